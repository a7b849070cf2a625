import { TIE_MS } from '../../beats/series.js';
import { adoptColumn, type Column, rawValues } from '../../core/column.js';
import type { Range } from '../../core/rules.js';
import { extent } from '../../math/descriptive.js';

/** The histogram of the intervals. Bin k is [start + k·binWidth, start + (k + 1)·binWidth). */
export interface Histogram {
  /** In ms. */
  readonly start: number;
  /** In ms. */
  readonly binWidth: number;
  /** The intervals in each bin. */
  readonly counts: Column;
}

/** The triangle behind TINN. */
export interface Triangle {
  /** Its two feet, in ms. */
  readonly base: Range;
  /** The centre of the fullest bin, in ms. */
  readonly peak: number;
  /** The count in that bin. */
  readonly height: number;
}

/** Enough for an uncleaned dropout of a day at the standard bin width. */
const MAX_BINS = 12_000_000;

/** Whether the bins' edges lie on multiples of their width, or the bins are centred on the range, as in RHRV. */
export type BinPlacement = 'multiples' | 'centred';

/** Baevsky's bins, in ms. */
const STRESS_BIN = 50;

/**
 * Bins of the given width, or `binCount` bins over the range. On multiples, bins do not depend on the extremes.
 * Centred bins hold their upper edge, not their lower. Null where there is no interval or too many bins.
 */
export function buildHistogram(
  rr: Float64Array,
  width: number,
  binCount: number | null,
  placement: BinPlacement = 'multiples',
  range: Range = extent(rr),
): Histogram | null {
  const byCount = binCount !== null && range[1] - range[0] > TIE_MS;
  const [start, binWidth, size] = byCount
    ? binsByCount(range, binCount, placement)
    : binsByWidth(range, width, placement);
  if (rr.length === 0 || size > MAX_BINS) return null;
  const counts = countBins(rr, start + (placement === 'centred' ? TIE_MS : -TIE_MS), binWidth, size);
  return { start, binWidth, counts: adoptColumn(counts) };
}

type Bins = [start: number, width: number, count: number];

function binsByWidth([least, greatest]: Range, width: number, placement: BinPlacement): Bins {
  if (placement === 'centred') {
    const side = Math.max(Math.ceil(((greatest - least) / 2 - TIE_MS) / width), 1);
    return [(least + greatest) / 2 - side * width, width, 2 * side];
  }
  const start = Math.floor((least + TIE_MS) / width) * width;
  return [start, width, Math.max(Math.floor((greatest + TIE_MS - start) / width), 0) + 1];
}

function binsByCount([least, greatest]: Range, count: number, placement: BinPlacement): Bins {
  const margin = placement === 'centred' && count > 2 ? (greatest - least) / (count - 2) / 2 : 0;
  return [least - margin, (greatest - least + 2 * margin) / count, count];
}

function countBins(values: Float64Array, origin: number, width: number, size: number): Float64Array {
  const counts = new Float64Array(size);
  const perMs = 1 / width;
  for (let i = 0; i < values.length; i++) counts[Math.min(((values[i]! - origin) * perMs) | 0, size - 1)]!++;
  return counts;
}

/** Baevsky's AMo / (2 · Mo · MxDMn): the fullest bin's percentage, over twice its centre times the range, both in s. */
export function stressIndex(rr: Float64Array, range: Range): number {
  const histogram = buildHistogram(rr, STRESS_BIN, null, 'multiples', range);
  if (!histogram || range[1] - range[0] <= TIE_MS) return NaN;
  const { peak, height } = fitTriangle(histogram);
  return (100 * height) / rr.length / (2 * (peak / 1000) * ((range[1] - range[0]) / 1000));
}

/**
 * The least-squares triangle with its apex on the fullest bin (the first, on a tie) and its feet on bin
 * centres, at most one bin outside the histogram (Task Force 1996).
 */
export function fitTriangle({ start, binWidth, counts: column }: Histogram): Triangle {
  const counts = rawValues(column);
  const height = extent(counts)[1];
  const apex = counts.indexOf(height);
  const centre = (bin: number): number => start + (bin + 0.5) * binWidth;
  return {
    base: [centre(bestFoot(counts, apex, -1)), centre(bestFoot(counts, apex, 1))],
    peak: centre(apex),
    height,
  };
}

/** The two sides are independent, and running sums give each foot's error in O(1). The nearest wins a tie. */
function bestFoot(counts: Float64Array, apex: number, direction: 1 | -1): number {
  const height = counts[apex]!;
  let [total, moment, leastError, best] = [0, 0, Infinity, apex];
  for (
    let reach = 1, foot = apex + direction;
    foot >= -1 && foot <= counts.length;
    reach++, foot += direction
  ) {
    // Σ(D − q)² less the constant ΣD², over the height.
    const error = (height * (reach - 1) * (2 * reach - 1) - 12 * (total * reach - moment)) / (6 * reach);
    if (error < leastError) [leastError, best] = [error, foot];
    total += counts[foot] ?? 0;
    moment += reach * (counts[foot] ?? 0);
  }
  return best;
}
