import { type Column, rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { type Episode, overlaps } from '../episodes/episode.js';
import { COLOURS } from './frame.js';
import { thinLine, trim } from './thin.js';

/** A series over time, and how to draw it. */
export interface TimePanel {
  readonly time: Column;
  readonly value: Column;
  /** The y axis, with its unit. */
  readonly title: string;
  /** The line breaks where it would jump by more seconds than this. */
  readonly longestStep: number;
  readonly fromZero: boolean;
  readonly episodes: readonly Episode[];
  readonly width: number;
  readonly height: number;
  /** False for a panel that has another below it. */
  readonly labelTime?: boolean;
}

/** A line over time, on top of shaded episodes. */
export function timePanel(panel: TimePanel): object {
  const { episodes, width, height, labelTime = true } = panel;
  const time = rawValues(panel.time);
  if (time.length === 0)
    throw new HRVError(
      'INSUFFICIENT_DATA',
      'There is nothing to plot: no interval is kept. Check the unit and the filter.',
    );
  const [first, last] = [time[0]!, time.at(-1)!];
  const [unit, seconds] = last - first > 3 * 3600 ? ['h', 3600] : last - first > 600 ? ['min', 60] : ['s', 1];
  const x = {
    field: 'x',
    type: 'quantitative',
    scale: { domain: [first / seconds, last / seconds], nice: false },
    axis: { title: labelTime ? `Time (${unit})` : null, labels: labelTime, tickCount: Math.ceil(width / 80) },
  };
  const spans = episodes
    .filter((episode) => overlaps(episode, first, last))
    .map(({ tag, start, duration }) => ({
      tag,
      x: trim(Math.max(start, first) / seconds),
      end: trim(Math.min(start + duration, last) / seconds),
    }));
  const shading = {
    data: { values: spans },
    mark: { type: 'rect', opacity: 0.25 },
    encoding: {
      x,
      x2: { field: 'end' },
      color: { field: 'tag', type: 'nominal', title: 'Episodes', scale: { range: COLOURS.slice(1) } },
    },
  };
  const line = {
    data: {
      values: thinLine(
        time.map((each) => each / seconds),
        rawValues(panel.value),
        width,
        panel.longestStep / seconds,
      ),
    },
    mark: {
      type: 'line',
      color: COLOURS[0],
      strokeWidth: 1,
      strokeJoin: 'round',
      invalid: 'break-paths-filter-domains',
    },
    encoding: {
      x,
      y: { field: 'y', type: 'quantitative', title: panel.title, scale: { zero: panel.fromZero } },
    },
  };
  return { width, height, layer: spans.length > 0 ? [shading, line] : [line] };
}
