import { mean } from '../../math/descriptive.js';

/** The settings of RHRV's rule. The limits are in bpm, and a rate on a limit is out. */
export interface AdaptiveSettings {
  readonly long: number;
  readonly last: number;
  readonly minBpm: number;
  readonly maxBpm: number;
}

/**
 * RHRV's adaptive rule (Vila et al. 1997), on rates in bpm. A rate stays if it is near the one before, the one
 * after or the mean of the latest `long`. The threshold, in percent, starts at `last` and then follows the
 * spread of each block of `long` rates. Gives the positions of the rest.
 */
export function adaptiveOutliers(
  hr: Float64Array,
  { long, last, minBpm, maxBpm }: AdaptiveSettings,
): number[] {
  const outliers: number[] = [];
  let threshold = last;
  for (let i = 0; i < hr.length; i++) {
    const rate = hr[i]!;
    if (i >= long && i % long === 0) {
      threshold = Math.floor(Math.min(Math.max(10 + spread(hr, i - long, i), 12), 20));
    }
    const stays =
      rate > minBpm &&
      rate < maxBpm &&
      ((i > 0 && percentFrom(rate, hr[i - 1]!) < threshold) ||
        (i + 1 < hr.length && percentFrom(rate, hr[i + 1]!) < threshold) ||
        percentFrom(rate, average(hr, Math.max(i + 1 - long, 0), i + 1)) < Math.floor(1.5 * threshold));
    if (!stays) outliers.push(i);
  }
  return outliers;
}

function percentFrom(value: number, reference: number): number {
  return (100 * Math.abs(value - reference)) / reference;
}

function average(values: Float64Array, from: number, to: number): number {
  return mean(values.subarray(from, to));
}

/** The population standard deviation. */
function spread(values: Float64Array, from: number, to: number): number {
  const centre = average(values, from, to);
  let total = 0;
  for (let i = from; i < to; i++) total += (values[i]! - centre) ** 2;
  return Math.sqrt(total / (to - from));
}
