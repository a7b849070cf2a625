import type { Interpolated } from '../../beats/interpolate.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions } from '../../core/options.js';
import { checkLength } from './band-indices.js';
import { checkBands } from './bands.js';
import { samplesIn, usableSeconds } from './even-segments.js';
import type { PSDSettings } from './psd-options.js';
import type { PSDDetails } from './psd-result.js';
import { type SegmentSpectrum, segmentStarts } from './segments.js';

export const CALL = 'calculatePSD';

/** How a recording is cut into segments. */
export interface Layout {
  /** In the method's own unit: samples or seconds. */
  readonly starts: readonly number[];
  /** The length of a segment, in s. */
  readonly size: number;
  /** From the first value to the last, in s. */
  readonly span: number;
  /** The part of that outside gaps, in s. */
  readonly seconds: number;
}

/** A method's segments, ready to be averaged. */
export interface SegmentPlan extends Layout {
  /** In Hz, from 0. */
  readonly frequency: Float64Array;
  /** The spectrum of a segment, or null if it holds too much gap. */
  readonly spectrumAt: (start: number) => SegmentSpectrum | null;
  /** What the method adds once the spectra are averaged. */
  readonly finish: (density: Float64Array) => {
    readonly density: Float64Array;
    readonly chosen: Partial<PSDSettings>;
    readonly details?: Partial<PSDDetails>;
    readonly notices?: readonly Notice[];
  };
}

/** Cuts an even series into segments of `length` samples. */
export function layOutSamples(series: Interpolated, settings: PSDSettings): Layout & { length: number } {
  const { freqHR } = series.options;
  const total = series.rr.length;
  checkBands(CALL, settings, freqHR / 2, 'Raise freqHR in interpolateNIHR().');
  const seconds = usableSeconds(series);
  checkLength(seconds, settings);
  const length = settings.size === 'whole' ? total : Math.min(samplesIn(CALL, settings.size, freqHR), total);
  const step = length - Math.floor(length * settings.overlap);
  const starts = segmentStarts(total, length, step, settings.remainder).map(Math.round);
  return { starts, length, size: length / freqHR, span: total / freqHR, seconds };
}

/** The padded length that `oversampling` asks for, or null if it is not set. */
export function oversampledLength(length: number, { oversampling, fftSize }: PSDSettings): number | null {
  if (oversampling === null) return null;
  if (fftSize === null) return oversampling * length;
  throw conflictingOptions(CALL, 'fftSize and oversampling both set the frequency step. Set one to null.');
}
