import { gapShareOf } from '../../beats/gaps.js';
import { type Interpolated, interpolateNIHR } from '../../beats/interpolate.js';
import type { Intervals } from '../../beats/series.js';
import { rawValues } from '../../core/column.js';
import { conflictingOptions, option, type Option } from '../../core/options.js';
import { integer, orNull } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { nextPowerOfTwo, planPowerSpectrum } from '../../math/fft.js';
import { taperWeights } from '../../math/tapers.js';
import { prepareSegment, type SegmentOptions, type SegmentSpectrum } from './segments.js';

export const FFT_SIZE: Option<number | null> = option(
  orNull(integer(2, 2 ** 24)),
  null,
  'samples',
  'Length to which segments are padded with zeros; null is the next power of two',
);

/** Whether a spectral function was given an interpolated series rather than intervals. */
export function isInterpolated(input: Intervals | Interpolated): input is Interpolated {
  return typeof input === 'object' && input !== null && 'gaps' in input;
}

/** The input as an even series; plain intervals are interpolated with the defaults. */
export function toInterpolated(input: Intervals | Interpolated): Interpolated {
  return isInterpolated(input) ? input : interpolateNIHR(input);
}

/** The time in s that an even series covers outside its gaps. */
export function usableSeconds({ start, rr, gaps, options }: Interpolated): number {
  const span = rr.length / options.freqHR;
  return span * (1 - gapShareOf(gaps)(start, start + span));
}

/** The periodograms of the segments of one series: the core of Welch's method and of short-time Fourier. */
export interface FourierSegments {
  readonly fftSize: number;
  /** In Hz, from 0 to half the sampling rate. */
  readonly frequency: Float64Array;
  /** The spectrum of the segment that starts at a sample, or null if it holds too much gap. */
  readonly spectrumAt: (first: number) => SegmentSpectrum | null;
}

/** Plans segments of `length` samples. */
export function planFourierSegments(
  call: string,
  series: Interpolated,
  length: number,
  options: SegmentOptions & { fftSize: number | null },
): FourierSegments {
  const { freqHR } = series.options;
  const fftSize = options.fftSize ?? nextPowerOfTwo(length);
  if (length < 4)
    throw conflictingOptions(call, `size must span at least 4 samples, which is ${4 / freqHR} s.`);
  if (fftSize < length)
    throw conflictingOptions(call, `fftSize (${fftSize}) must be at least a segment's ${length} samples.`);
  const samples = rawValues(series.rr);
  const isPresent = (value: number): boolean => !Number.isNaN(value);
  const overallMean = mean(samples.every(isPresent) ? samples : samples.filter(isPresent));
  const gapShare = gapShareOf(series.gaps);
  const weights = taperWeights(options.window, length);
  const positions = Float64Array.from({ length }, (_, i) => i);
  const powerSpectrum = planPowerSpectrum(fftSize);
  const padded = new Float64Array(fftSize);
  const frequency = Float64Array.from(
    { length: Math.floor(fftSize / 2) + 1 },
    (_, k) => (k * freqHR) / fftSize,
  );

  /** Samples in an open gap get no weight, so the rest give the level of the spectrum. */
  const prepareAroundGap = (values: Float64Array): ReturnType<typeof prepareSegment> => {
    const present = positions.filter((i) => isPresent(values[i]!));
    const tapered = new Float64Array(present.length);
    const segment = {
      positions: present,
      values: present.map((i) => values[i]!),
      weights: present.map((i) => weights[i]!),
    };
    const prepared = prepareSegment(tapered, segment, options.detrend, overallMean);
    padded.fill(0);
    present.forEach((position, i) => (padded[position] = tapered[i]!));
    return prepared;
  };

  const spectrumAt = (first: number): SegmentSpectrum | null => {
    const start = series.start + first / freqHR;
    const share = gapShare(start, start + length / freqHR);
    if (share > options.maxGapShare) return null;
    const values = samples.subarray(first, first + length);
    let prepared = prepareSegment(padded, { positions, values, weights }, options.detrend, overallMean);
    if (Number.isNaN(prepared.trendPower)) prepared = prepareAroundGap(values);
    if (Number.isNaN(prepared.trendPower)) return null;
    const density = powerSpectrum(padded);
    // The end points are doubled like the rest, because the trapezoid rule gives them half weight.
    const scale = 2 / (freqHR * prepared.energy);
    for (let k = 0; k < density.length; k++) density[k]! *= scale;
    return { density, trendPower: prepared.trendPower };
  };
  return { fftSize, frequency, spectrumAt };
}
