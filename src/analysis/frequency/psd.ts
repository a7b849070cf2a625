import type { Interpolated } from '../../beats/interpolate.js';
import { type Intervals, toSeries } from '../../beats/series.js';
import { adoptColumn, type Column } from '../../core/column.js';
import { formatNumber } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, onlyFor, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { either, flag, numberThat, oneOf, orNull, positive } from '../../core/rules.js';
import { sum } from '../../math/descriptive.js';
import type { Result } from '../result.js';
import {
  BAND_OPTIONS,
  type BandOptions,
  bandPowers,
  checkBands,
  checkLength,
  type FrequencyIndexName,
  judgeBands,
  totalRange,
} from './bands.js';
import {
  FFT_SIZE,
  isInterpolated,
  planFourierSegments,
  toInterpolated,
  usableSeconds,
} from './fourier-segments.js';
import { planLombSegments } from './lomb-segments.js';
import {
  coveringStarts,
  SEGMENT_OPTIONS,
  type SegmentCount,
  segmentNotices,
  type SegmentOptions,
  type SegmentSpectrum,
} from './segments.js';

/** How `calculatePSD` estimates the spectrum. */
export interface PSDMethodOptions extends SegmentOptions {
  /** `'welch'` (the default) reads the interpolated series; `'lomb'` reads the intervals at their own times. */
  readonly method: 'welch' | 'lomb';
  /** Length of the segments whose spectra are averaged, in s, or `'whole'`. A shorter recording is one segment. Default 300. */
  readonly size: number | 'whole';
  /** The least share by which segments overlap. Default 0.5. */
  readonly overlap: number;
  /** Welch: the length to which segments are padded with zeros. Default null, the next power of two. */
  readonly fftSize: number | null;
  /** Lomb: frequencies in each step of 1 / size. Default 4. */
  readonly oversampling: number;
  /** Lomb: the highest frequency, in Hz. Default null, a quarter above the top band. */
  readonly maxFrequency: number | null;
  /** Lomb: whether to take the direct sum, in O(n²). The default, false, agrees with it to 1e-6 of the peak. */
  readonly exact: boolean;
}

/** Options of `calculatePSD`. */
export interface PSDOptions extends PSDMethodOptions, BandOptions {}

export const PSD_METHOD_OPTIONS: OptionSpecs<PSDMethodOptions> = {
  method: option(oneOf('welch', 'lomb'), 'welch', '', 'Spectral estimator'),
  size: option(
    either(positive, oneOf('whole')),
    300,
    's',
    'Length of the segments whose spectra are averaged',
  ),
  overlap: option(
    numberThat('a number from 0 to 0.99', (value) => value >= 0 && value <= 0.99),
    0.5,
    '',
    'Least share by which segments overlap',
  ),
  ...SEGMENT_OPTIONS,
  fftSize: onlyFor('method', ['welch'], FFT_SIZE),
  oversampling: onlyFor(
    'method',
    ['lomb'],
    option(
      numberThat('a number of 1 or more', (value) => value >= 1),
      4,
      '',
      'Frequencies in each step of 1 / size',
    ),
  ),
  maxFrequency: onlyFor(
    'method',
    ['lomb'],
    option(orNull(positive), null, 'Hz', 'Highest frequency; null is a quarter above the top band'),
  ),
  exact: onlyFor('method', ['lomb'], option(flag, false, '', 'Whether to take the direct sum')),
};

export const PSD_OPTIONS: OptionSpecs<PSDOptions> = { ...PSD_METHOD_OPTIONS, ...BAND_OPTIONS };

/** A power spectrum and its band powers. */
export interface PSDResult extends Result<PSDOptions, FrequencyIndexName> {
  /** In Hz. */
  readonly frequency: Column;
  /** One-sided, in ms²/Hz: its area over a band is the variance in that band. */
  readonly density: Column;
  /** The variance of changes slower than a segment, in ms². It is not in `density`, but counts towards ULF. */
  readonly trendPower: number;
  /** How many segments were averaged and left out. */
  readonly segments: SegmentCount;
}

/** A method's segments, ready to be averaged. */
interface Plan {
  readonly frequency: Float64Array;
  readonly starts: readonly number[];
  readonly spectrumAt: (start: number) => SegmentSpectrum | null;
  /** Usable recording, in s. */
  readonly seconds: number;
  readonly chosen: Partial<PSDOptions> & { size: number };
  readonly notices: readonly Notice[];
}

const CALL = 'calculatePSD';

/**
 * The power spectral density of intervals in ms, averaged over segments. Plain intervals are interpolated
 * with the defaults where the method needs that.
 *
 * @example
 * // A sine of 40 ms at 0.1 Hz has the variance 40² / 2.
 * frequency.calculatePSD(intervals, { method: 'lomb' }).indices.lf; // 800
 */
export function calculatePSD(input: Intervals | Interpolated, given?: Partial<PSDOptions>): PSDResult {
  const options = resolveOptions(CALL, PSD_OPTIONS, given);
  const plan =
    options.method === 'lomb' ? planLomb(input, options) : planWelch(toInterpolated(input), options);
  const density = new Float64Array(plan.frequency.length);
  let used = 0;
  let trendTotal = 0;
  for (const start of plan.starts) {
    const spectrum = plan.spectrumAt(start);
    if (!spectrum) continue;
    used++;
    trendTotal += spectrum.trendPower;
    for (let k = 0; k < density.length; k++) density[k]! += spectrum.density[k]!;
  }
  const segments = { used, leftOut: plan.starts.length - used };
  const gapNotices = segmentNotices(segments, options.maxGapShare);
  for (let k = 0; k < density.length; k++) density[k]! /= used;

  const trendPower = Math.max(trendTotal / used, 0);
  const powers = bandPowers(plan.frequency, { density, trendPower }, options);
  const { indices, notices } = judgeBands(powers, options, plan.seconds, plan.chosen.size);
  return {
    options: { ...options, ...plan.chosen },
    indices,
    notices: [...notices, ...gapNotices, ...plan.notices],
    frequency: adoptColumn(plan.frequency),
    density: adoptColumn(density),
    trendPower,
    segments,
  };
}

function planWelch(series: Interpolated, options: PSDOptions): Plan {
  const { freqHR } = series.options;
  checkBands(CALL, options, freqHR / 2, 'Raise freqHR in interpolateNIHR().');
  const seconds = usableSeconds(series);
  checkLength(seconds, options);
  const length = Math.min(
    options.size === 'whole' ? Infinity : Math.floor(options.size * freqHR),
    series.rr.length,
  );
  const { frequency, spectrumAt, fftSize } = planFourierSegments(CALL, series, length, options);
  const starts = coveringStarts(series.rr.length, length, length * (1 - options.overlap)).map(Math.round);
  return { frequency, starts, spectrumAt, seconds, chosen: { size: length / freqHR, fftSize }, notices: [] };
}

function planLomb(input: Intervals | Interpolated, options: PSDOptions): Plan {
  if (isInterpolated(input))
    throw conflictingOptions(
      CALL,
      "method 'lomb' takes the intervals themselves, not an interpolated series.",
    );
  const series = toSeries(input);
  const top = totalRange(options)[1];
  const maxFrequency = options.maxFrequency ?? 1.25 * top;
  checkBands(CALL, options, maxFrequency, 'Raise maxFrequency.');
  const span = (series.time.at(-1) ?? 0) - (series.time[0] ?? 0);
  const seconds = sum(series.rr.subarray(1)) / 1000;
  checkLength(seconds, options);
  const size = Math.min(options.size === 'whole' ? Infinity : options.size, span);
  const { frequency, spectrumAt } = planLombSegments(series, size, { ...options, maxFrequency });
  const starts = coveringStarts(span, size, size * (1 - options.overlap)).map(
    (offset) => series.time[0]! + offset,
  );
  const nyquist = (series.rr.length - 1) / (2 * seconds);
  const aliasing = {
    code: 'BAND_ABOVE_NYQUIST',
    message: `The bands reach ${top} Hz, but beats this slow carry nothing above ${formatNumber(nyquist)} Hz. Lomb's spectrum mirrors lower frequencies there, which inflates hf; lower hfMax or use 'welch'.`,
  };
  return {
    frequency,
    starts,
    spectrumAt,
    seconds,
    chosen: { size, maxFrequency },
    notices: top > nyquist ? [aliasing] : [],
  };
}
