import { runningMedian } from '../../math/running-median.js';

/** Intervals that differ from the median of their 11 neighbours by over 20 %, and by far more than is usual there. */
export function rhythmOutliers(rr: Float64Array): number[] {
  const level = runningMedian(rr, 5);
  const deviation = rr.map((interval, i) => Math.abs(interval - level[i]!));
  const usual = runningMedian(deviation, 20);
  return [...rr.keys()].filter(
    (i) => deviation[i]! > Math.min(Math.max(0.2 * level[i]!, 5 * usual[i]!), 0.4 * level[i]!),
  );
}
