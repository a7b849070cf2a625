import { gapShareOf } from '../../beats/gaps.js';
import { type Interpolated, interpolateNIHR } from '../../beats/interpolate.js';
import type { Intervals } from '../../beats/series.js';
import { rawValues } from '../../core/column.js';
import { conflictingOptions } from '../../core/options.js';
import { sum } from '../../math/descriptive.js';
import { type Levels, type Prepared, prepareSegment, type SegmentOptions } from './segments.js';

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

/** The samples in a segment of `size` s. */
export function samplesIn(call: string, size: number, freqHR: number): number {
  const length = Math.floor(size * freqHR + 1e-9);
  if (length >= 4) return length;
  throw conflictingOptions(call, `size must span at least 4 samples, which is ${4 / freqHR} s.`);
}

/** The mean of the samples that are present. Summing offsets makes it exact for a constant series. */
export function meanOfPresent(samples: Float64Array): number {
  const first = samples.find((value) => !Number.isNaN(value)) ?? NaN;
  return first + meanOffset(samples, first);
}

function meanOffset(samples: Float64Array, centre: number): number {
  let total = 0;
  let count = 0;
  for (let i = 0; i < samples.length; i++) {
    const offset = samples[i]! - centre;
    if (Number.isNaN(offset)) continue;
    total += offset;
    count++;
  }
  return total / count;
}

/** Σ (x − centre) from `from` to before `to`, passing over what is missing. */
function sumOfOffsets(samples: Float64Array, from: number, to: number, centre: number): number {
  let total = 0;
  for (let i = from; i < to; i++) {
    const offset = samples[i]! - centre;
    if (!Number.isNaN(offset)) total += offset;
  }
  return total;
}

/** Time over the number of beats in it, which is the harmonic mean of even samples. */
function meanInterval(samples: Float64Array): number {
  const present = samples.filter((value) => !Number.isNaN(value));
  return present.length / sum(present.map((value) => 1 / value));
}

/** Plans the test of whether the segment of `length` samples that starts at a sample holds too much gap. */
export function planGapTest(
  series: Interpolated,
  length: number,
  maxGapShare: number,
): (first: number) => boolean {
  return holdsTooMuchGap.bind(null, series, gapShareOf(series.gaps), length, maxGapShare);
}

function holdsTooMuchGap(
  { start, options: { freqHR } }: Interpolated,
  gapShare: (from: number, to: number) => number,
  length: number,
  maxGapShare: number,
  first: number,
): boolean {
  const from = start + first / freqHR;
  return gapShare(from, from + length / freqHR) > maxGapShare + 1e-9;
}

/**
 * Plans the detrending and tapering of segments as long as `weights`. The plan writes the segment that starts at
 * a sample to the head of `output`, or gives null if it holds too much gap.
 */
export function planEvenSegments(
  series: Interpolated,
  weights: Float64Array,
  { detrend, maxGapShare }: Pick<SegmentOptions, 'detrend' | 'maxGapShare'>,
): (output: Float64Array, first: number) => Prepared | null {
  const samples = rawValues(series.rr);
  return prepareEven.bind(null, {
    samples,
    weights,
    weightSum: sum(weights),
    energy: sumOfSquares(weights),
    detrend,
    levels: { mean: meanOfPresent(samples), meanNN: detrend === 'meanNN' ? meanInterval(samples) : NaN },
    isLeftOut: planGapTest(series, weights.length, maxGapShare),
    sliding: { first: -Infinity, total: NaN },
    scratch: null,
  });
}

interface EvenPlan extends Pick<SegmentOptions, 'detrend'>, Pick<Prepared, 'weightSum' | 'energy'> {
  readonly samples: Float64Array;
  readonly weights: Float64Array;
  readonly levels: Levels;
  readonly isLeftOut: (first: number) => boolean;
  /** The last segment's first sample, and its Σ (x − mean). */
  readonly sliding: { first: number; total: number };
  scratch: Float64Array | null;
}

function prepareEven(plan: EvenPlan, output: Float64Array, first: number): Prepared | null {
  const { samples, weights, weightSum, energy } = plan;
  const { length } = weights;
  if (plan.isLeftOut(first)) return null;
  if (plan.detrend !== 'mean') return prepareAroundGaps(plan, output, first);
  // The usual segment has no open gap and loses only its mean, which takes one pass.
  const offset = slideTotal(plan, first) / length;
  const moment = taperAbout(output, samples.subarray(first), weights, plan.levels.mean + offset);
  if (Number.isNaN(moment)) return prepareAroundGaps(plan, output, first);
  return { count: length, weightSum, energy, trendPower: offset * (offset + (2 * moment) / energy) };
}

/** Samples in an open gap get no weight, so the rest give the level of the spectrum. */
function prepareAroundGaps(plan: EvenPlan, output: Float64Array, first: number): Prepared | null {
  const { samples, weights } = plan;
  const { length } = weights;
  const scratch = (plan.scratch ??= new Float64Array(3 * length));
  let count = 0;
  for (let i = 0; i < length; i++) {
    if (Number.isNaN(samples[first + i])) continue;
    scratch[count] = i;
    scratch[length + count] = samples[first + i]!;
    scratch[2 * length + count++] = weights[i]!;
  }
  const positions = scratch.subarray(0, count);
  const values = scratch.subarray(length, length + count);
  const segment = { positions, values, weights: scratch.subarray(2 * length) };
  const prepared = prepareSegment(values, segment, plan.detrend, plan.levels);
  output.fill(0, 0, length);
  for (let i = 0; i < count; i++) output[positions[i]!] = values[i]!;
  return count >= 4 && prepared.energy > 0 ? prepared : null;
}

function sumOfSquares(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i]! ** 2;
  return total;
}

/** Σ (x − mean) over a segment. One that mostly overlaps the last costs only what has changed. */
function slideTotal(
  { samples, weights: { length }, levels: { mean }, sliding }: EvenPlan,
  first: number,
): number {
  const last = sliding.first;
  sliding.first = first;
  return (sliding.total =
    first >= last && 2 * (first - last) < length
      ? sliding.total +
        sumOfOffsets(samples, last + length, first + length, mean) -
        sumOfOffsets(samples, last, first, mean)
      : sumOfOffsets(samples, first, first + length, mean));
}

/** Writes w·(x − level), and gives Σ w²·(x − level). It runs on every frame, so it takes four values a round. */
function taperAbout(
  output: Float64Array,
  values: Float64Array,
  weights: Float64Array,
  level: number,
): number {
  let moment = 0;
  let i = 0;
  for (const end = weights.length - 3; i < end; i += 4) {
    const w0 = weights[i]!;
    const w1 = weights[i + 1]!;
    const w2 = weights[i + 2]!;
    const w3 = weights[i + 3]!;
    const t0 = (output[i] = w0 * (values[i]! - level));
    const t1 = (output[i + 1] = w1 * (values[i + 1]! - level));
    const t2 = (output[i + 2] = w2 * (values[i + 2]! - level));
    const t3 = (output[i + 3] = w3 * (values[i + 3]! - level));
    moment += w0 * t0 + w1 * t1 + (w2 * t2 + w3 * t3);
  }
  for (; i < weights.length; i++) moment += weights[i]! * (output[i] = weights[i]! * (values[i]! - level));
  return moment;
}
