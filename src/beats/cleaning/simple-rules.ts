// Each rule takes intervals and gives the positions of those that it rejects.
import { mean } from '../../math/descriptive.js';
import { runningMedian } from '../../math/running-median.js';

/** Intervals outside the closed range. */
export function rangeOutliers(rr: Float64Array, shortest: number, longest: number): number[] {
  const outliers: number[] = [];
  for (let i = 0; i < rr.length; i++) if (rr[i]! < shortest || rr[i]! > longest) outliers.push(i);
  return outliers;
}

/**
 * mhrv's moving average: the mean of the `reach` values on either side, taken twice over. The series is
 * reflected in its end points, so the average there is the value itself. A short series shrinks the reach.
 */
export function neighbourAverage(rr: Float64Array, reach: number): Float64Array {
  const n = rr.length;
  const side = Math.min(reach, (n - 1) >> 1);
  if (side < 1) return rr;
  const padded = new Float64Array(n + 4 * side);
  padded.set(rr, 2 * side);
  for (let j = 1; j <= 2 * side; j++) {
    padded[2 * side - j] = 2 * rr[0]! - rr[j]!;
    padded[2 * side + n - 1 + j] = 2 * rr[n - 1]! - rr[n - 1 - j]!;
  }
  return meanAround(meanAround(padded, side), side);
}

/** For each value with `side` others on either side, the mean of those others. */
function meanAround(values: Float64Array, side: number): Float64Array {
  const means = new Float64Array(values.length - 2 * side);
  let total = 0;
  for (let i = 0; i < 2 * side; i++) total += values[i]!;
  for (let i = 0; i < means.length; i++) {
    total += values[i + 2 * side]!;
    means[i] = (total - values[i + side]!) / (2 * side);
    total -= values[i]!;
  }
  return means;
}

/** Intervals more than `percent` from their {@link neighbourAverage}. */
export function movingAverageOutliers(rr: Float64Array, reach: number, percent: number): number[] {
  const average = neighbourAverage(rr, reach);
  const outliers: number[] = [];
  for (let i = 0; i < rr.length; i++)
    if (Math.abs(rr[i]! - average[i]!) > (percent / 100) * average[i]!) outliers.push(i);
  return outliers;
}

/** The earlier of each two intervals whose quotient, either way up, is more than `percent` from 1. */
export function quotientOutliers(rr: Float64Array, percent: number): number[] {
  const outliers: number[] = [];
  for (let i = 0; i + 1 < rr.length; i++)
    if (Math.max(rr[i]! / rr[i + 1]!, rr[i + 1]! / rr[i]!) > 1 + percent / 100) outliers.push(i);
  return outliers;
}

/** Intervals in ms farther from the median of five than `threshold`, which is in ms at 60 bpm and scales with the mean. */
export function thresholdOutliers(rr: Float64Array, threshold: number): number[] {
  const level = runningMedian(rr, 2);
  const limit = (threshold * mean(rr)) / 1000;
  const outliers: number[] = [];
  for (let i = 0; i < rr.length; i++) if (Math.abs(rr[i]! - level[i]!) > limit) outliers.push(i);
  return outliers;
}
