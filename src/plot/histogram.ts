import type { TimeResult } from '../analysis/time/types.js';
import { rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { formatCount } from '../core/format.js';
import type { Range } from '../core/rules.js';
import { sum } from '../math/descriptive.js';
import { fitDomain } from './axis.js';
import { caption, quoteIndices } from './captions.js';
import { framePlot, type PlotOptions } from './frame.js';
import { boxes, line } from './layers.js';
import { drawPanel } from './panel.js';
import type { Plot } from './plot.js';
import { COLOUR } from './theme.js';
import { type Point, pointsOf, trim } from './thin.js';

/** More bars than this are drawn as the tallest of each few. */
const MOST_BARS = 1000;

/** The occupied bins that lie no further from the central 98 % of the counts than it is wide. */
function bulkOf(counts: Float64Array): Range {
  const total = sum(counts);
  const tail = Math.min(Math.max(0.01 * total, 2), total / 2);
  const binAt = (rank: number): number => {
    let seen = 0;
    return counts.findIndex((count) => (seen += count) >= rank);
  };
  const [low, high] = [binAt(tail), binAt(total - tail + 0.5)];
  const reach = Math.max(high - low, 10);
  return [
    counts.findIndex((count, bin) => count > 0 && bin >= low - reach),
    counts.findLastIndex((count, bin) => count > 0 && bin <= high + reach) + 1,
  ];
}

export function histogramPlot({ histogram, triangle, indices }: TimeResult, options: PlotOptions): Plot {
  if (!histogram || !triangle) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      'There is no histogram: no interval is kept, or the bins would be too many. Check the unit and the filter.',
    );
  }
  const counts = rawValues(histogram.counts);
  const edge = (bin: number): number => trim(histogram.start + bin * histogram.binWidth, 8);
  const domain = options.xlim ?? fitDomain([...bulkOf(counts).map(edge), ...triangle.base]);
  const [first, end] = domain.map((limit, side) =>
    Math.min(Math.max(Math.floor((limit - histogram.start) / histogram.binWidth) + side, 0), counts.length),
  ) as [number, number];
  const stride = Math.ceil((end - first) / MOST_BARS);
  const bars: Point[] = [];
  for (let bin = first; bin < end; bin += stride) {
    const y = counts.subarray(bin, bin + stride).reduce((most, count) => Math.max(most, count));
    if (y > 0) bars.push({ x: edge(bin), x2: edge(bin + stride), y, y2: 0 });
  }
  const outline = pointsOf([triangle.base[0], triangle.peak, triangle.base[1]], [0, triangle.height, 0]);
  const beyond = sum(counts) - sum(counts.subarray(first, end));
  const chart = drawPanel(
    {
      x: { title: 'RR interval (ms)', domain },
      y: { title: 'Intervals (count)', fromZero: true, whole: true },
      layers: [
        boxes(bars, { colour: COLOUR.sky, outlined: true }),
        line(outline, { name: 'Fitted triangle', colour: COLOUR.red }),
      ],
    },
    options,
  );
  return framePlot(
    chart,
    'RR histogram',
    options,
    caption(
      quoteIndices(indices, ['tinn', 'triangularIndex']),
      beyond > 0 && `${formatCount(beyond, 'interval')} beyond the axis`,
    ),
  );
}
