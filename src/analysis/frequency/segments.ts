import { HRVError } from '../../core/errors.js';
import { formatCount, formatShare } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { option, type OptionSpecs } from '../../core/options.js';
import { numberThat, oneOf } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { fitLine } from '../../math/regression.js';
import { type TaperName, TAPERS } from '../../math/tapers.js';

/** How each segment is prepared, in every spectral method. */
export interface SegmentOptions {
  /** The window function. Default `'hann'`. */
  readonly window: TaperName;
  /** What is taken out of each segment first. Default `'mean'`. */
  readonly detrend: 'mean' | 'linear';
  /** A segment with a greater share of its time in gaps is left out and counted. Default 0.2. */
  readonly maxGapShare: number;
}

export const SEGMENT_OPTIONS: OptionSpecs<SegmentOptions> = {
  window: option(oneOf(...(Object.keys(TAPERS) as TaperName[])), 'hann', '', 'Window function'),
  detrend: option(oneOf('mean', 'linear'), 'mean', '', 'What is taken out of each segment'),
  maxGapShare: option(
    numberThat('a number from 0 to 0.9', (value) => value >= 0 && value <= 0.9),
    0.2,
    '',
    'Greatest share of a segment that may be gap',
  ),
};

/** How many segments entered a result. */
export interface SegmentCount {
  /** Those that were analysed. */
  readonly used: number;
  /** Those that held too much gap. */
  readonly leftOut: number;
}

/** One segment's spectrum. `density` is reused for the next segment. */
export interface SegmentSpectrum {
  /** One-sided, in ms²/Hz. */
  readonly density: Float64Array;
  /** What detrending took out, about the mean of the whole series, in ms². */
  readonly trendPower: number;
}

/**
 * Where segments of `size` start so that they cover `span` from end to end, at most `step` apart.
 * Stepping from the start alone would ignore the end, which is up to a third of a short recording.
 */
export function coveringStarts(span: number, size: number, step: number): number[] {
  const steps = Math.max(Math.ceil((span - size) / step - 1e-9), 0);
  return Array.from({ length: steps + 1 }, (_, k) => (k === 0 ? 0 : (k * (span - size)) / steps));
}

/**
 * Detrends and tapers `values`, taken at `positions`, into `output`. Gives the weights' sum of squares, which
 * scales a density so that its area is variance, and the weighted power that detrending took out.
 */
export function prepareSegment(
  output: Float64Array,
  segment: { positions: Float64Array; values: Float64Array; weights: Float64Array },
  detrend: SegmentOptions['detrend'],
  overallMean: number,
): { energy: number; trendPower: number } {
  const { positions, values, weights } = segment;
  const { slope, intercept } =
    detrend === 'linear' ? fitLine(positions, values) : { slope: 0, intercept: mean(values) };
  let energy = 0;
  let removed = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = weights[i]!;
    const tapered = weight * (values[i]! - intercept - slope * positions[i]!);
    output[i] = tapered;
    energy += weight * weight;
    removed += (weight * (values[i]! - overallMean)) ** 2 - tapered * tapered;
  }
  return { energy, trendPower: removed / energy };
}

/** Refuses a result with no segment in it, and else reports those left out. */
export function segmentNotices({ used, leftOut }: SegmentCount, maxGapShare: number): Notice[] {
  const cause = `more than ${formatShare(maxGapShare)} gap`;
  if (used === 0) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Every spectral segment holds ${cause}. Take a cleaner part with window(), shorten size, or raise maxGapShare.`,
    );
  }
  const message = `${leftOut} of ${formatCount(used + leftOut, 'spectral segment')} held ${cause} and ${leftOut === 1 ? 'was' : 'were'} left out.`;
  return leftOut > 0 ? [{ code: 'SEGMENTS_LEFT_OUT', message }] : [];
}
