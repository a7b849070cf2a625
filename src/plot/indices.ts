import { describeIndex } from '../analysis/catalogue.js';
import { formatDuration } from '../core/format.js';
import type { Range } from '../core/rules.js';
import { indexTitle } from './captions.js';
import { framePlot } from './frame.js';
import { dots } from './layers.js';
import type { Plot } from './plot.js';
import { drawTimePanels, frameTime, timeLine, type TimePanel, type TimeView } from './time-panel.js';

/** Indices in windows. A window without a value has NaN. */
export interface IndexSeries {
  /** The middle of each window, in s. */
  readonly time: readonly number[];
  readonly values: ReadonlyMap<string, readonly number[]>;
  /** In s. */
  readonly span: Range;
  /** The length of a window, in s. */
  readonly size: number;
}

/** A panel for each index. */
export function indicesPlot({ time, values, span, size }: IndexSeries, view: TimeView): Plot {
  const frame = frameTime(view, span);
  const panels = [...values].map(([name, series]): TimePanel => {
    const trace = timeLine(frame, time, series, Infinity, { size: 1.2 });
    const isSparse = trace.points.length < frame.width / 6;
    return {
      y: { title: indexTitle(name), fromZero: describeIndex(name).unit === 'ms²' },
      layers: isSparse ? [trace, dots(trace.points, { size: 16 })] : [trace],
    };
  });
  return framePlot(
    drawTimePanels(frame, panels),
    'Indices through time',
    view,
    `Windows of ${formatDuration(size)}`,
  );
}
