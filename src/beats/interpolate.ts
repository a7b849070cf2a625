import { adoptColumn, type Column, rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { formatCount } from '../core/format.js';
import { checkLimit, MAX_SAMPLES } from '../core/limits.js';
import { option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { oneOf, positive } from '../core/rules.js';
import { evaluatePiece, monotoneSlopes, naturalSlopes } from '../math/splines.js';
import { findGaps, type Gaps } from './gaps.js';
import { type Intervals, toSeries } from './series.js';

/** Options of `interpolateNIHR`. */
export interface InterpolationOptions {
  /** Sampling rate, in Hz. Default 4. */
  readonly freqHR: number;
  /** `'spline'` is the natural cubic spline (the default); `'monotone'` is what RHRV calls spline. */
  readonly method: 'spline' | 'monotone' | 'linear';
  /** Whether the curve runs through the intervals (`'rr'`, the default) or the rates (`'hr'`). */
  readonly quantity: 'rr' | 'hr';
  /** The longest time between two kept intervals that is bridged, in s. Default 10. */
  readonly maxGap: number;
}

export const INTERPOLATION_OPTIONS: OptionSpecs<InterpolationOptions> = {
  freqHR: option(positive, 4, 'Hz', 'Sampling rate of the interpolated series'),
  method: option(
    oneOf('spline', 'monotone', 'linear'),
    'spline',
    '',
    'Natural cubic spline, monotone cubic or straight lines',
  ),
  quantity: option(oneOf('rr', 'hr'), 'rr', '', 'Whether intervals or rates are interpolated'),
  maxGap: option(positive, 10, 's', 'Longest time between two kept intervals that is bridged'),
};

/** Intervals sampled evenly in time, as the spectral methods read them. */
export interface Interpolated {
  /** The options in force. */
  readonly options: InterpolationOptions;
  /** The time of the first sample, in s. Sample j is at `start + j / options.freqHR`. */
  readonly start: number;
  /** In ms; NaN inside a gap that was too long to bridge. */
  readonly rr: Column;
  /** Every gap, bridged or not. */
  readonly gaps: Gaps;
}

/** The interpolated heart rate. Samples inside a gap that was too long to bridge are absent. */
export interface HeartRate {
  /** In s. */
  readonly time: Column;
  /** In bpm. */
  readonly value: Column;
}

/** A cubic swings wide over a stretch of more than this many intervals, so a straight line bridges that. */
const LONGEST_CUBIC_STEP = 3.5;

/** Samples the intervals evenly, from the end of the first to the end of the last. */
export function interpolateNIHR(intervals: Intervals, given?: Partial<InterpolationOptions>): Interpolated {
  const options = resolveOptions('interpolateNIHR', INTERPOLATION_OPTIONS, given);
  const { freqHR, method, quantity, maxGap } = options;
  const series = toSeries(intervals);
  const { time, rr, follows } = series;
  if (time.length < 2) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Interpolation needs 2 intervals, but there ${time.length === 1 ? 'is' : 'are'} ${formatCount(time.length, 'kept interval')}.`,
    );
  }
  const start = time[0]!;
  const count = Math.floor((time.at(-1)! - start) * freqHR + 1e-9) + 1;
  checkLimit(count, MAX_SAMPLES, 'samples', 'Check the unit, lower freqHR, or take a part with window().');

  const knots = quantity === 'rr' ? rr : rr.map((interval) => 60000 / interval);
  const isOpen = (i: number): boolean => time[i + 1]! - time[i]! > maxGap;
  const isStraight = (i: number): boolean =>
    method === 'spline' &&
    (isOpen(i) ||
      (!follows[i + 1] && 2000 * (time[i + 1]! - time[i]!) > LONGEST_CUBIC_STEP * (rr[i]! + rr[i + 1]!)));
  const slopes =
    method === 'linear'
      ? null
      : method === 'monotone'
        ? monotoneSlopes(time, knots)
        : slopesByStretch(time, knots, isStraight);

  const samples = new Float64Array(count);
  for (let i = 0, j = 0; i < time.length - 1; i++) {
    const end = i === time.length - 2 ? count : Math.min(Math.ceil((time[i + 1]! - start) * freqHR), count);
    if (isOpen(i)) {
      samples.fill(NaN, j, end);
      j = end;
    }
    const pieceSlopes = isStraight(i) ? null : slopes;
    // Beside an uncleaned artefact a spline can dive below zero, which has no rate.
    const floor = Math.min(knots[i]!, knots[i + 1]!) / 2;
    for (; j < end; j++) {
      const value = Math.max(evaluatePiece(time, knots, pieceSlopes, i, start + j / freqHR), floor);
      samples[j] = quantity === 'rr' ? value : 60000 / value;
    }
  }
  return { options, start, rr: adoptColumn(samples), gaps: findGaps(series, maxGap) };
}

/** A natural spline for each stretch between the pieces that `breaksAt` names. */
function slopesByStretch(
  x: Float64Array,
  y: Float64Array,
  breaksAt: (piece: number) => boolean,
): Float64Array {
  const slopes = new Float64Array(x.length);
  for (let i = 0, first = 0; i < x.length; i++) {
    if (i < x.length - 1 && !breaksAt(i)) continue;
    slopes.set(naturalSlopes(x.subarray(first, i + 1), y.subarray(first, i + 1)), first);
    first = i + 1;
  }
  return slopes;
}

const heartRates = new WeakMap<Interpolated, HeartRate>();

/** The samples as times and rates. */
export function heartRateOf(interpolated: Interpolated): HeartRate {
  const known = heartRates.get(interpolated);
  if (known) return known;
  const rr = rawValues(interpolated.rr);
  const time = new Float64Array(rr.length);
  const value = new Float64Array(rr.length);
  let count = 0;
  for (let j = 0; j < rr.length; j++) {
    if (Number.isNaN(rr[j])) continue;
    time[count] = interpolated.start + j / interpolated.options.freqHR;
    value[count++] = 60000 / rr[j]!;
  }
  const heartRate = Object.freeze({
    time: adoptColumn(time.subarray(0, count)),
    value: adoptColumn(value.subarray(0, count)),
  });
  heartRates.set(interpolated, heartRate);
  return heartRate;
}
