import type { Interpolated } from '../../beats/interpolate.js';
import { checkLimit, MAX_SAMPLES } from '../../core/limits.js';
import { conflictingOptions, option, type Option } from '../../core/options.js';
import { integer, orNull, type Rule } from '../../core/rules.js';
import { planChirpPower } from '../../math/chirp-z.js';
import { nextPowerOfTwo, planPowerSpectrum } from '../../math/fft.js';
import { planEvenSegments } from './even-segments.js';
import { scaleOf, type ScaleOptions, type SegmentOptions, type SegmentSpectrum } from './segments.js';

export const FFT_LENGTH: Rule<number> = integer(2, 2 ** 26);

export const FFT_SIZE: Option<number | null> = option(
  orNull(FFT_LENGTH),
  null,
  'samples',
  'Length to which segments are padded with zeros; null is the next power of two',
);

/** The length to which a segment of `length` samples is padded. */
export function paddedLength(call: string, length: number, fftSize: number | 'fast' | null): number {
  if (fftSize === 'fast') return nextSmoothLength(length);
  if (fftSize === null || fftSize >= length) return fftSize ?? nextPowerOfTwo(length);
  throw conflictingOptions(call, `fftSize (${fftSize}) must be at least a segment's ${length} samples.`);
}

function nextSmoothLength(length: number): number {
  let best = Infinity;
  for (let fives = 1; fives < 5 * length; fives *= 5)
    for (let odd = fives; odd < 3 * length; odd *= 3)
      best = Math.min(best, odd * nextPowerOfTwo(length / odd));
  return best;
}

/** Evenly spaced frequencies, with the transform that gives the power at them. */
export interface Grid {
  /** The padded length, in samples. It need not be whole. */
  readonly period: number;
  /** In Hz, from 0. */
  readonly frequency: Float64Array;
  /** The values to transform, followed by zeros. */
  readonly input: Float64Array;
  /** The squared amplitudes of `input`, in an array that is reused. */
  readonly transform: () => Float64Array;
}

/** Plans steps of freqHR / `period` Hz for `length` values, as far as it takes to reach `top` Hz or Nyquist's. */
export function planGrid(length: number, period: number, freqHR: number, top: number = Infinity): Grid {
  const count = Math.min(Math.floor(period / 2), Math.ceil((top * period) / freqHR - 1e-9)) + 1;
  checkLimit(count, MAX_SAMPLES, 'frequencies', 'Lower size, fftSize or oversampling.');
  const isWhole = Number.isInteger(period) && period >= length;
  const powerOf = isWhole ? planPowerSpectrum(period, count) : planChirpPower(length, period, count);
  const input = new Float64Array(isWhole ? period : length);
  return {
    period,
    frequency: evenFrequencies(count, freqHR, period),
    input,
    transform: powerOf.bind(null, input),
  };
}

/** `count` frequencies from 0, in steps of `rate` / `period`. */
export function evenFrequencies(count: number, rate: number, period: number): Float64Array {
  const frequency = new Float64Array(count);
  for (let k = 0; k < count; k++) frequency[k] = (k * rate) / period;
  return frequency;
}

/**
 * Plans the periodograms of segments under `weights`: the core of every Fourier method. The plan gives the
 * spectrum of the segment that starts at a sample, or null if it holds too much gap.
 */
export function planFourierSegments(
  series: Interpolated,
  weights: Float64Array,
  grid: Grid,
  options: Pick<SegmentOptions, 'detrend' | 'maxGapShare'> & ScaleOptions,
): (first: number) => SegmentSpectrum | null {
  const scaling = { windowCorrection: options.windowCorrection, powerFactor: options.powerFactor };
  return fourierSegment.bind(
    null,
    planEvenSegments(series, weights, options),
    grid,
    scaling,
    series.options.freqHR,
  );
}

function fourierSegment(
  prepare: ReturnType<typeof planEvenSegments>,
  grid: Grid,
  scaling: ScaleOptions,
  freqHR: number,
  first: number,
): SegmentSpectrum | null {
  const prepared = prepare(grid.input, first);
  if (!prepared) return null;
  const scale = scaleOf(scaling, prepared, grid.period);
  // The end points are doubled like the rest, because the trapezoid rule gives them half weight.
  const density = multiply(grid.transform(), (2 * scale) / (freqHR * prepared.energy));
  return { density, trendPower: scale * prepared.trendPower };
}

/** Scales the values in place. */
export function multiply(values: Float64Array, factor: number): Float64Array {
  for (let k = 0; k < values.length; k++) values[k]! *= factor;
  return values;
}
