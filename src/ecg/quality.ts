import { adoptColumn, type Column, type Numbers } from '../core/column.js';
import { checkLimit, MAX_SAMPLES } from '../core/limits.js';
import { option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { orNull, positive } from '../core/rules.js';
import { median } from '../math/descriptive.js';
import { runningMedian } from '../math/running-median.js';
import { lowerBound } from '../math/search.js';
import { matchBeats, readBeatTimes, TIE_SECONDS } from './compare.js';
import { QUALITY_OPTIONS, type QualityOptions } from './options.js';

/** The quality of an ECG through time. */
export interface Quality {
  /** The centre of each window, in s. */
  readonly time: Column;
  /** Its bSQI, from 0 to 1. */
  readonly value: Column;
}

/** How long a recording is. */
export interface DurationOption {
  /** In s. Default null: up to the last beat. */
  readonly duration: number | null;
}

/** The rate at which a window has its stated size, in bpm. */
const STANDARD_BPM = 70;

/**
 * The beat signal quality index (Li et al. 2008): the F1 of two detectors' beats, given as times in s. It runs
 * from 0, where they never agree or find nothing, to 1.
 */
export function calculateBSQI(
  first: Numbers,
  second: Numbers,
  given?: Partial<Pick<QualityOptions, 'tolerance'>>,
): number {
  const { tolerance } = resolveOptions('calculateBSQI', { tolerance: QUALITY_OPTIONS.tolerance }, given);
  return bsqi(readBeatTimes(first, 'first times'), readBeatTimes(second, 'second times'), tolerance);
}

/** bSQI in a sliding window, as mhrv's ecgsqi gives it. The rate of the first detector sets each window's length. */
export function calculateQuality(
  first: Numbers,
  second: Numbers,
  given?: Partial<QualityOptions & DurationOption>,
): Quality {
  const specs: OptionSpecs<QualityOptions & DurationOption> = {
    ...QUALITY_OPTIONS,
    duration: option(orNull(positive), null, 's', 'Length of the recording'),
  };
  const { duration, ...options } = resolveOptions('calculateQuality', specs, given);
  const [a, b] = [readBeatTimes(first, 'first times'), readBeatTimes(second, 'second times')];
  return qualityOf(a, b, duration ?? Math.max(a.at(-1) ?? 0, b.at(-1) ?? 0, 0), options);
}

/** The series from time 0 to `duration` s. */
export function qualityOf(
  first: Float64Array,
  second: Float64Array,
  duration: number,
  { tolerance, size, shift, threshold, smoothing }: QualityOptions,
): Quality {
  const count = Math.floor(duration / shift + TIE_SECONDS) + 1;
  checkLimit(count, MAX_SAMPLES, 'windows', 'Check that the times are in s, or use a longer shift.');
  const time = new Float64Array(count);
  // The running median takes the signal beyond each end to be perfect.
  const padded = new Float64Array(count + 2 * smoothing).fill(1);
  for (let j = 0; j < count; j++) {
    const centre = (time[j] = j * shift);
    const stretch = STANDARD_BPM / medianRate(around(first, centre, size));
    const value = Number.isNaN(stretch)
      ? 0
      : bsqi(around(first, centre, stretch * size), around(second, centre, stretch * size), tolerance);
    padded[j + smoothing] = threshold === null ? value : Number(value > threshold);
  }
  const smoothed = smoothing > 0 && count > 2 * smoothing ? runningMedian(padded, smoothing) : padded;
  return Object.freeze({
    time: adoptColumn(time),
    value: adoptColumn(smoothed.subarray(smoothing, smoothing + count)),
  });
}

/** The beats strictly inside a window that reaches whole seconds to each side of `centre`. */
function around(times: Float64Array, centre: number, size: number): Float64Array {
  const [start, end] = [
    centre - Math.floor(size / 2 + TIE_SECONDS),
    centre + Math.ceil(size / 2 - TIE_SECONDS),
  ];
  return times.subarray(lowerBound(times, start + TIE_SECONDS), lowerBound(times, end - TIE_SECONDS));
}

/** In bpm; NaN for fewer than two beats. */
function medianRate(times: Float64Array): number {
  const rates: number[] = [];
  for (let i = 1; i < times.length; i++) rates.push(60 / (times[i]! - times[i - 1]!));
  return median(rates);
}

/** bSQI of two lists of times in order. */
export function bsqi(first: Float64Array, second: Float64Array, tolerance: number): number {
  const partner = matchBeats(first, second, tolerance - TIE_SECONDS);
  let agreed = 0;
  for (let i = 0; i < partner.length; i++) if (partner[i]! >= 0) agreed++;
  return agreed === 0 ? 0 : (2 * agreed) / (first.length + second.length);
}
