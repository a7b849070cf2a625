import { adoptColumn, type Column, rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { formatCount } from '../core/format.js';
import { checkLimit, MAX_SAMPLES } from '../core/limits.js';
import { option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { oneOf, positive } from '../core/rules.js';
import { notAKnotSlopes } from '../math/not-a-knot.js';
import { monotoneSlopes, naturalSlopes } from '../math/splines.js';
import { findGaps, type Gaps } from './gaps.js';
import { type Intervals, type Series, toSeries } from './series.js';

/** Options of `interpolateNIHR`. */
export interface InterpolationOptions {
  /** Sampling rate, in Hz. Default 4. */
  readonly freqHR: number;
  /** `'spline'` is the natural cubic spline (the default); `'monotone'` is RHRV's spline and `'notAKnot'` mhrv's. */
  readonly method: 'spline' | 'monotone' | 'notAKnot' | 'linear';
  /** Whether the curve runs through the intervals (`'rr'`, the default) or the rates (`'hr'`). */
  readonly quantity: 'rr' | 'hr';
  /** The longest time between two kept intervals that is bridged, in s. Default 10. */
  readonly maxGap: number;
}

export const INTERPOLATION_OPTIONS: OptionSpecs<InterpolationOptions> = {
  freqHR: option(positive, 4, 'Hz', 'Sampling rate of the interpolated series'),
  method: option(
    oneOf('spline', 'monotone', 'notAKnot', 'linear'),
    'spline',
    '',
    'Natural cubic spline, monotone cubic, not-a-knot spline or straight lines',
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

const SLOPES = { monotone: monotoneSlopes, notAKnot: notAKnotSlopes, linear: () => null };

/** Samples the intervals evenly, from the end of the first to the end of the last. */
export function interpolateNIHR(intervals: Intervals, given?: Partial<InterpolationOptions>): Interpolated {
  const options = resolveOptions('interpolateNIHR', INTERPOLATION_OPTIONS, given);
  const { freqHR, method, quantity, maxGap } = options;
  const series = toSeries(intervals);
  const { time, rr } = series;
  if (time.length < 2) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Interpolation needs 2 intervals, but there ${time.length === 1 ? 'is' : 'are'} ${formatCount(time.length, 'kept interval')}.`,
    );
  }
  const start = time[0]!;
  const count = Math.floor((time.at(-1)! - start) * freqHR + 1e-9) + 1;
  checkLimit(count, MAX_SAMPLES, 'samples', 'Check the unit, lower freqHR, or take a part with window().');

  const knots = quantity === 'rr' ? rr : reciprocals(rr.slice());
  const breaks = method === 'spline' ? findBreaks(series, maxGap) : new Uint8Array(time.length);
  const slopes = method === 'spline' ? slopesByStretch(time, knots, breaks) : SLOPES[method](time, knots);
  const samples = sampleEvenly(time, knots, slopes, breaks, count, freqHR, maxGap);
  if (quantity === 'hr') reciprocals(samples);
  return { options, start, rr: adoptColumn(samples), gaps: findGaps(series, maxGap) };
}

/** Turns intervals in ms into rates in bpm, or the reverse, in place. */
function reciprocals(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = 60000 / values[i]!;
  return values;
}

/** 1 for each piece between two knots that is too long for a cubic. */
function findBreaks({ time, rr, follows }: Series, maxGap: number): Uint8Array {
  const breaks = new Uint8Array(time.length);
  for (let i = 0; i < time.length - 1; i++) {
    const width = time[i + 1]! - time[i]!;
    if (width > maxGap || (!follows[i + 1] && 2000 * width > LONGEST_CUBIC_STEP * (rr[i]! + rr[i + 1]!)))
      breaks[i] = 1;
  }
  return breaks;
}

/** A natural spline for each stretch between the breaks. */
function slopesByStretch(x: Float64Array, y: Float64Array, breaks: Uint8Array): Float64Array {
  const slopes = new Float64Array(x.length);
  for (let first = 0; first < x.length;) {
    const end = breaks.indexOf(1, first) + 1 || x.length;
    naturalSlopes(x.subarray(first, end), y.subarray(first, end), slopes.subarray(first, end));
    first = end;
  }
  return slopes;
}

/** `count` samples of the curve from its first knot on: straight across a break, and NaN across more than `maxGap`. */
function sampleEvenly(
  x: Float64Array,
  y: Float64Array,
  slopes: Float64Array | null,
  breaks: Uint8Array,
  count: number,
  fs: number,
  maxGap: number,
): Float64Array {
  const samples = new Float64Array(count);
  const start = x[0]!;
  const step = 1 / fs;
  for (let i = 0, j = 0; i < x.length - 1; i++) {
    const end = i === x.length - 2 ? count : Math.min(Math.ceil((x[i + 1]! - start) * fs), count) | 0;
    const width = x[i + 1]! - x[i]!;
    if (width > maxGap) for (; j < end; j++) samples[j] = NaN;
    // evaluatePiece's cubic, with all that belongs to the piece worked out once.
    const level = y[i]!;
    const rise = y[i + 1]! - level;
    const isCubic = slopes !== null && breaks[i] === 0;
    const left = isCubic ? slopes[i]! * width - rise : 0;
    const right = isCubic ? slopes[i + 1]! * width - rise : 0;
    const offset = start - x[i]!;
    const scale = 1 / width;
    // Beside an uncleaned artefact a spline can dive below zero, which has no rate.
    const floor = Math.min(level, level + rise) / 2;
    for (; j < end; j++) {
      const u = (offset + j * step) * scale;
      const value = level + u * (rise + (1 - u) * ((1 - u) * left - u * right));
      samples[j] = value > floor ? value : floor;
    }
  }
  return samples;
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
