import type { Interpolated } from '../../beats/interpolate.js';
import type { Intervals } from '../../beats/series.js';
import { adoptColumn, Column } from '../../core/column.js';
import { checkLimit, MAX_SAMPLES } from '../../core/limits.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { orNull, positive } from '../../core/rules.js';
import { toInterpolated } from './even-segments.js';
import { FRAME_OPTIONS, type FrameOptions, planFourierFrames } from './frames.js';
import {
  orWindowFunction,
  type SegmentCount,
  segmentNotices,
  type StoredOptions,
  storedWindow,
} from './segments.js';

/** Options of `calculateSpectrogram`. */
export interface SpectrogramOptions extends FrameOptions {
  /** The highest frequency kept, in Hz. Default null: 0.5, or in a session a quarter above the top band. */
  readonly maxFrequency: number | null;
}

export const SPECTROGRAM_METHOD_OPTIONS: OptionSpecs<StoredOptions<SpectrogramOptions, never>> = {
  ...FRAME_OPTIONS,
  maxFrequency: option(
    orNull(positive),
    null,
    'Hz',
    'Highest frequency; null is a quarter above the top band',
  ),
};

export const SPECTROGRAM_OPTIONS: OptionSpecs<SpectrogramOptions> = {
  ...SPECTROGRAM_METHOD_OPTIONS,
  window: orWindowFunction(FRAME_OPTIONS.window),
};

/** The spectrum through time. */
export interface SpectrogramResult {
  /** The options in force, defaults and automatic choices included. */
  readonly options: StoredOptions<SpectrogramOptions>;
  /** What was left out. */
  readonly notices: readonly Notice[];
  /** The middle of each frame, in s; a frame lasts `options.size`. Frames with too much gap are absent. */
  readonly time: Column;
  /** In Hz, from 0. */
  readonly frequency: Column;
  /** One-sided, in ms²/Hz, frame after frame: that of frame i at frequency k is at `i * frequency.length + k`. */
  readonly density: Column;
  /** How many frames were analysed and left out. */
  readonly segments: SegmentCount;
}

const CALL = 'calculateSpectrogram';

/** The spectra of frames that slide along intervals in ms, or along an interpolated series. */
export function calculateSpectrogram(
  input: Intervals | Interpolated,
  given?: Partial<SpectrogramOptions>,
): SpectrogramResult {
  const options = resolveOptions(CALL, SPECTROGRAM_OPTIONS, given);
  const series = toInterpolated(input);
  const nyquist = series.options.freqHR / 2;
  const maxFrequency = options.maxFrequency ?? Math.min(0.5, nyquist);
  if (maxFrequency > nyquist) {
    throw conflictingOptions(
      CALL,
      `maxFrequency (${maxFrequency} Hz) is above the highest frequency, ${nyquist} Hz. Raise freqHR in interpolateNIHR().`,
    );
  }
  const frames = planFourierFrames(
    CALL,
    series,
    { ...options, windowCorrection: 'power', powerFactor: 1 },
    maxFrequency,
  );
  const { size, shift, fftSize, count, frequency } = frames;
  checkLimit(
    count * frequency.length,
    MAX_SAMPLES,
    'densities',
    'Raise shift, or lower maxFrequency or fftSize.',
  );
  const density = new Float64Array(count * frequency.length);
  const time: number[] = [];
  for (let frame = 0; frame < count; frame++) {
    const spectrum = frames.spectrumAt(frames.firstOf(frame));
    if (!spectrum) continue;
    density.set(spectrum.density, time.length * frequency.length);
    time.push(frames.timeOf(frame));
  }
  const segments = { used: time.length, leftOut: count - time.length };
  return {
    options: { ...options, size, shift, fftSize, maxFrequency, window: storedWindow(options.window) },
    notices: segmentNotices(segments, options.maxGapShare),
    time: Column.from(time),
    frequency: adoptColumn(frequency),
    density: adoptColumn(density.subarray(0, time.length * frequency.length)),
    segments,
  };
}
