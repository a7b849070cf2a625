import type { Series } from '../../beats/series.js';
import { mean, standardDeviation, sum } from '../../math/descriptive.js';
import { lowerBound } from '../../math/search.js';

/** The mean and standard deviation of each segment, in ms, and how many segments had too little data. */
export interface SegmentStatistics {
  readonly means: number[];
  readonly deviations: number[];
  readonly leftOut: number;
}

/**
 * Cuts the series into whole segments of `size` s from `origin`; an interval belongs where it ends. A segment
 * counts if its kept intervals fill `minCoverage` of it, since a few beats beside a dropout say little.
 */
export function segmentStatistics(
  { time, rr }: Series,
  origin: number,
  size: number,
  minCoverage: number,
): SegmentStatistics {
  const segmentOf = (i: number): number => Math.floor((time[i]! - origin) / size);
  const wholeSegments = time.length === 0 ? 0 : segmentOf(time.length - 1);
  const means: number[] = [];
  const deviations: number[] = [];
  for (let first = 0; first < time.length && segmentOf(first) < wholeSegments;) {
    // The search comes within rounding of the segment's end, and segmentOf has the last word.
    const current = segmentOf(first);
    let end = Math.max(lowerBound(time, origin + (current + 1) * size) - 1, first + 1);
    while (segmentOf(end) === current) end++;
    const segment = rr.subarray(first, end);
    if (segment.length > 1 && sum(segment) >= 1000 * size * minCoverage) {
      means.push(mean(segment));
      deviations.push(standardDeviation(segment));
    }
    first = end;
  }
  return { means, deviations, leftOut: wholeSegments - means.length };
}
