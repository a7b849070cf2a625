import { type BeatRecord, FATE, recordSpan } from '../beats/beat-record.js';
import type { HeartRate } from '../beats/interpolate.js';
import { nihrOf } from '../beats/series.js';
import { rawValues } from '../core/column.js';
import { formatCount, formatWhole } from '../core/format.js';
import { rawLabels } from '../core/label-column.js';
import type { Range } from '../core/rules.js';
import { lowerBound } from '../math/search.js';
import { plausibleDomain, plausibleRange } from './axis.js';
import { framePlot } from './frame.js';
import { dots, type Layer } from './layers.js';
import type { Plot } from './plot.js';
import { inkAt, shapeAt } from './theme.js';
import { thinDots, trim } from './thin.js';
import {
  drawTimePanels,
  frameTime,
  type TimeFrame,
  timeLine,
  type TimePanel,
  type TimeView,
} from './time-panel.js';

/** Whether a plot shows rates or intervals. */
export type Quantity = 'hr' | 'rr';

const AXIS_TITLES = { hr: 'Heart rate (bpm)', rr: 'RR interval (ms)' };

/** The line breaks at a dropout of more than this many seconds. */
const LONGEST_STEP = 10;

/** Dots nearer than this many pixels are drawn as one. */
const DOT_SPACING = 4;

interface Dated {
  readonly time: number[];
  readonly value: number[];
}

/** The values in the span; all of them if it holds none. */
function inSpan(time: Float64Array, value: Float64Array, [first, last]: Range): Float64Array {
  const shown = value.subarray(lowerBound(time, first), lowerBound(time, last) + 1);
  return shown.length > 0 ? shown : value;
}

/** The intervals in the span that were not simply kept, by what became of them and why. */
function byFate(record: BeatRecord, quantity: Quantity, [first, last]: Range): Map<string, Dated> {
  const [time, rr] = [rawValues(record.time), rawValues(record.rr)];
  const [fates, reasons] = [rawLabels(record.fate), rawLabels(record.reason)];
  const groups = new Map<string, Dated>();
  for (let i = Math.max(lowerBound(time, first) - 1, 0); i < rr.length && time[i + 1]! <= last; i++) {
    if (fates.codes[i] === FATE.kept || fates.codes[i] === FATE.gap) continue;
    const name = `${fates.levels[fates.codes[i]!]}: ${reasons.levels[reasons.codes[i]!]}`;
    if (!groups.has(name)) groups.set(name, { time: [], value: [] });
    groups.get(name)!.time.push(time[i + 1]!);
    groups.get(name)!.value.push(quantity === 'rr' ? rr[i]! : 60000 / rr[i]!);
  }
  return groups;
}

/** Dots on their values, or just inside the edge for those beyond it. A tooltip gives the `actual` one. */
function pinnedDots(
  { time, value }: Dated,
  frame: TimeFrame,
  domain: Range,
  spacing: number,
): Layer['points'] {
  const inset = 0.015 * (domain[1] - domain[0]);
  const pinned = value.map((each) => Math.min(Math.max(each, domain[0] + inset), domain[1] - inset));
  const [columns, rows] = [frame.width, frame.height ?? 240].map((size) => Math.ceil(size / spacing));
  const shown = thinDots(time, pinned, { x: frame.span, y: domain, columns: columns!, rows: rows! });
  return shown.map(({ x, y, position }) => ({ x, y, actual: trim(value[position]!) }));
}

const offAxis = (values: ArrayLike<number>, [low, high]: Range): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i]! < low || values[i]! > high) count++;
  return count;
};

export function nihrPlot(record: BeatRecord, quantity: Quantity, view: TimeView): Plot {
  const frame = frameTime(view, recordSpan(record));
  const nihr = nihrOf(record);
  const [time, value] = [rawValues(nihr.time), rawValues(nihr[quantity])];
  const groups = byFate(record, quantity, frame.span);
  const kept = inSpan(time, value, frame.span);
  const marked = [...groups.values()].flatMap((group) => group.value);
  const all = new Float64Array(kept.length + marked.length);
  all.set(kept);
  all.set(marked, kept.length);
  const domain = view.ylim ?? plausibleDomain(all, plausibleRange(kept.length > 0 ? kept : all));
  const spacing = marked.length > 3000 ? 2 * DOT_SPACING : DOT_SPACING;
  const marks = [...groups].map(([name, group], i) =>
    dots(pinnedDots(group, frame, domain, spacing), {
      name: `${name} (${formatWhole(group.time.length)})`,
      colour: inkAt(i + 1),
      shape: shapeAt(i),
      size: 24,
    }),
  );
  const trace = timeLine(frame, time, value, LONGEST_STEP);
  const beats = kept.length < frame.width / 6 ? [dots(trace.points, { size: 14 })] : [];
  const beyond = offAxis(all, domain);
  return framePlot(
    drawTimePanels(frame, [
      {
        y: { title: AXIS_TITLES[quantity], domain },
        layers: [trace, ...beats, ...marks],
        legends: { dots: 'Intervals' },
      },
    ]),
    quantity === 'hr' ? 'Non-interpolated heart rate' : 'RR intervals',
    view,
    beyond > 0 ? `${formatCount(beyond, 'interval')} off the scale, shown at its edge` : '',
  );
}

/** The interpolated rate as a panel, whose limits no artefact can stretch. */
export function hrPanel(rate: HeartRate, frame: TimeFrame, title: string): TimePanel {
  const [time, value] = [rawValues(rate.time), rawValues(rate.value)];
  return {
    y: { title, domain: plausibleDomain(inSpan(time, value, frame.span)) },
    layers: [timeLine(frame, time, value, LONGEST_STEP)],
  };
}

export function hrPlot(rate: HeartRate, span: Range, view: TimeView): Plot {
  const frame = frameTime(view, span);
  return framePlot(
    drawTimePanels(frame, [hrPanel(rate, frame, AXIS_TITLES.hr)]),
    'Interpolated heart rate',
    view,
  );
}
