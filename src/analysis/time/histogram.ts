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

/**
 * Bins of the given width with edges on its multiples, so that the bins do not depend on the extremes; or
 * `binCount` bins over the range. Null where there is no interval or there would be too many bins.
 */
export function buildHistogram(rr: Float64Array, width: number, binCount: number | null): Histogram | null {
  const [least, greatest] = extent(rr);
  const byCount = binCount !== null && greatest - least > TIE_MS;
  const binWidth = byCount ? (greatest - least) / binCount : width;
  const start = byCount ? least : Math.floor((least + TIE_MS) / binWidth) * binWidth;
  const binOf = (value: number): number => Math.max(Math.floor((value + TIE_MS - start) / binWidth), 0);
  const size = byCount ? binCount : binOf(greatest) + 1;
  if (rr.length === 0 || size > MAX_BINS) return null;
  const counts = new Float64Array(size);
  for (let i = 0; i < rr.length; i++) counts[Math.min(binOf(rr[i]!), size - 1)]!++;
  return { start, binWidth, counts: adoptColumn(counts) };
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
