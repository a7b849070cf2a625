import { HRVError } from '../core/errors.js';
import { formatNumber } from '../core/format.js';
import type { Range } from '../core/rules.js';
import { type Episode, overlaps, tagsOf } from '../episodes/episode.js';
import type { Axis } from './axis.js';
import type { PlotOptions } from './frame.js';
import { type Layer, line, stripes, type Style } from './layers.js';
import { drawPanel, type Panel, stackPanels } from './panel.js';
import { shadeAt } from './theme.js';
import { type Point, thinLine, trim, X_DIGITS } from './thin.js';
import { OVER_TIME } from './zoom.js';

/** What a plot over time needs besides its data. */
export interface TimeView extends PlotOptions {
  /** The episodes to shade. */
  readonly episodes: readonly Episode[];
  /** The clock at time 0 in ISO 8601, if the axis is to show it. */
  readonly datetime: string | null;
}

/** A view with its span and width settled. Layers are made for it with x in s. */
export interface TimeFrame extends TimeView {
  /** In s. */
  readonly span: Range;
  readonly width: number;
}

/** One panel over time. */
export interface TimePanel extends Omit<Panel, 'x' | 'width'> {
  /** Set on a panel to which the user's `ylim` and `ylab` do not apply. */
  readonly ownY?: boolean;
  /** Marks episodes by a strip along the top, for a picture that would hide stripes. */
  readonly opaque?: boolean;
}

/** Settles a view of data that run from `first` to `last`, in s. */
export function frameTime(view: TimeView, [first, last]: Range): TimeFrame {
  const { xlim } = view;
  if (xlim && (xlim[1] < first || xlim[0] > last)) {
    throw new HRVError(
      'INVALID_OPTION',
      `xlim is in seconds, and there is nothing to plot from ${xlim[0]} s to ${xlim[1]} s. Choose a span between ${formatNumber(first)} s and ${formatNumber(last)} s.`,
    );
  }
  const span = xlim ?? (last > first ? [first, last] : [first - 1, last + 1]);
  return { ...view, span, width: view.width ?? 720 };
}

/** A series as a thinned line, which breaks where time jumps by more than `longestStep` s. */
export function timeLine(
  { span, width }: TimeFrame,
  time: ArrayLike<number>,
  value: ArrayLike<number>,
  longestStep: number,
  style?: Style,
): Layer {
  return line(thinLine(time, value, { span, columns: width, longestStep }), { size: 1, ...style });
}

function timeAxis({ span: [first, last], datetime }: TimeFrame): [Axis, (seconds: number) => number] {
  if (datetime !== null) {
    // The reading is taken as UTC and shown as UTC, so that no viewer's time zone can move it.
    const zero = Date.parse(`${datetime.replace(/Z$|[+-]\d\d:\d\d$/, '')}Z`);
    const toClock = (seconds: number): number => trim(zero + 1000 * seconds, 15);
    return [{ title: 'Clock time', clock: true, domain: [toClock(first), toClock(last)] }, toClock];
  }
  const [unit, size] = last - first > 3 * 3600 ? ['h', 3600] : last - first > 600 ? ['min', 60] : ['s', 1];
  const toUnit = (seconds: number): number => trim(seconds / size, X_DIGITS);
  return [{ title: `Time (${unit})`, domain: [toUnit(first), toUnit(last)] }, toUnit];
}

/** A layer for each tag. Episodes are at least a pixel wide, and those that then touch are drawn as one. */
function episodeLayers({ episodes, span: [first, last], width }: TimeFrame): Layer[] {
  const pixel = (last - first) / width;
  const spans = new Map(tagsOf(episodes).map((tag) => [tag, [] as { x: number; x2: number }[]]));
  for (const episode of episodes) {
    if (!overlaps(episode, first, last)) continue;
    const { tag, start, duration } = episode;
    const [x, x2] = [Math.max(start, first), Math.min(start + Math.max(duration, pixel), last)];
    const previous = spans.get(tag)!.at(-1);
    if (previous && x <= previous.x2) previous.x2 = Math.max(previous.x2, x2);
    else spans.get(tag)!.push({ x, x2 });
  }
  return [...spans].map(([name, points], position) => stripes(points, { name, colour: shadeAt(position) }));
}

const STRIP_HEIGHT = 7;
const STRIP_LANES = 4;

/** Panels over one time axis, one above the other, each with the episodes shaded. */
export function drawTimePanels(frame: TimeFrame, panels: readonly TimePanel[]): object {
  const [axis, toX] = timeAxis(frame);
  const place = (point: Point): Point => ({
    ...point,
    ...(point.x !== undefined && { x: toX(point.x) }),
    ...(point.x2 !== undefined && { x2: toX(point.x2) }),
  });
  const shading = episodeLayers(frame);
  const strips = shading.map((layer, position) => {
    const top = STRIP_HEIGHT * (position % STRIP_LANES);
    return { ...layer, opacity: 1, encoding: { y: { value: top }, y2: { value: top + STRIP_HEIGHT } } };
  });
  const charts = panels.map(({ ownY, opaque, ...panel }, position) => {
    const layers = opaque ? [...panel.layers, ...strips] : [...shading, ...panel.layers];
    const chart = drawPanel(
      {
        height: panels.length > 1 ? 100 : 240,
        ...panel,
        y: { ...panel.y, stacked: panels.length > 1 },
        x: { ...axis, unlabelled: position < panels.length - 1 },
        layers: layers.map((layer) => ({ ...layer, points: layer.points.map(place) })),
        legends: { boxes: 'Episodes', ...panel.legends },
      },
      { ...frame, xlim: null, ...(ownY && { ylim: null, ylab: null }) },
    );
    return { description: OVER_TIME, ...chart };
  });
  return stackPanels(charts);
}
