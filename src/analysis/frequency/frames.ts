import type { Interpolated } from '../../beats/interpolate.js';
import { HRVError } from '../../core/errors.js';
import { formatDuration } from '../../core/format.js';
import { conflictingOptions, option, type OptionSpecs } from '../../core/options.js';
import { orNull, positive } from '../../core/rules.js';
import { taperWeights } from '../../math/tapers.js';
import { samplesIn } from './even-segments.js';
import { FFT_SIZE, paddedLength, planFourierSegments, planGrid } from './fourier-segments.js';
import {
  type ScaleOptions,
  SEGMENT_OPTIONS,
  type SegmentOptions,
  type SegmentSpectrum,
  type StoredOptions,
  taperOf,
} from './segments.js';

/** How frames slide along the interpolated series. */
export interface FrameOptions extends SegmentOptions {
  /** Length of each frame, in s. Default null: 300, or 120 for a recording under 15 minutes; for wavelets one sample. */
  readonly size: number | null;
  /** Time from one frame to the next, in s. Default null: a tenth of `size`, and at least one sample. */
  readonly shift: number | null;
  /** The length to which frames are padded with zeros (RHRV's `sizesp`). Default null, the next power of two. */
  readonly fftSize: number | null;
}

export const FRAME_OPTIONS: OptionSpecs<StoredOptions<FrameOptions, never>> = {
  size: option(
    orNull(positive),
    null,
    's',
    'Length of each frame; null is 300, or 120 for a recording under 15 minutes',
  ),
  shift: option(orNull(positive), null, 's', 'Time from one frame to the next; null is a tenth of size'),
  ...SEGMENT_OPTIONS,
  fftSize: FFT_SIZE,
};

/** Where the frames lie. */
export interface Frames {
  /** In s. */
  readonly size: number;
  /** In s. */
  readonly shift: number;
  readonly count: number;
  /** The samples in a frame. */
  readonly length: number;
  /** The first sample of a frame. */
  readonly firstOf: (frame: number) => number;
}

/** Lays frames of `size` s from the start of a series for as long as they fit. */
export function layOutFrames(call: string, series: Interpolated, size: number, given: number | null): Frames {
  const { freqHR } = series.options;
  const span = series.rr.length / freqHR;
  const shift = given ?? Math.max(size / 10, 1 / freqHR);
  if (size > span) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Frames of ${formatDuration(size)} do not fit in a recording of ${formatDuration(span)}. Give a size of at most ${Math.floor(span)}.`,
    );
  }
  if (Math.min(size, shift) * freqHR < 1 - 1e-9)
    throw conflictingOptions(call, `size and shift must be at least one sample, which is ${1 / freqHR} s.`);
  const length = Math.floor(size * freqHR + 1e-9);
  const count = Math.floor((series.rr.length - length) / (shift * freqHR) + 1e-9) + 1;
  return { size, shift, count, length, firstOf: firstSample.bind(null, shift, freqHR) };
}

function firstSample(shift: number, freqHR: number, frame: number): number {
  return Math.floor(frame * shift * freqHR + 1e-6);
}

/** The short-time Fourier transform of a series. */
export interface FourierFrames extends Frames {
  readonly fftSize: number;
  /** In Hz, from 0. */
  readonly frequency: Float64Array;
  /** The middle of a frame, in s. */
  readonly timeOf: (frame: number) => number;
  /** The spectrum of the frame that starts at a sample, or null if it holds too much gap. */
  readonly spectrumAt: (first: number) => SegmentSpectrum | null;
}

/** Plans the spectra of the frames, as far as `top` Hz. */
export function planFourierFrames(
  call: string,
  series: Interpolated,
  options: FrameOptions & ScaleOptions,
  top: number,
): FourierFrames {
  const { freqHR } = series.options;
  const span = series.rr.length / freqHR;
  const size = options.size ?? Math.min(span < 900 ? 120 : 300, span);
  const length = samplesIn(call, size, freqHR);
  const frames = layOutFrames(call, series, size, options.shift);
  const fftSize = paddedLength(call, length, options.fftSize);
  const grid = planGrid(length, fftSize, freqHR, top);
  const weights = taperWeights(taperOf(call, options.window), length, options.symmetricWindow);
  const spectrumAt = planFourierSegments(series, weights, grid, options);
  return {
    ...frames,
    fftSize,
    frequency: grid.frequency,
    timeOf: frameTime.bind(null, series.start, frames.shift, length / (2 * freqHR)),
    spectrumAt,
  };
}

function frameTime(start: number, shift: number, halfFrame: number, frame: number): number {
  return start + frame * shift + halfFrame;
}
