import type { Interpolated } from '../../beats/interpolate.js';
import type { Intervals } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatDuration } from '../../core/format.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { oneOf, orNull, positive } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { ratio, type Result } from '../result.js';
import {
  BAND_OPTIONS,
  type BandOptions,
  type BandPowers,
  bandPowers,
  checkBands,
  checkLength,
  type FrequencyIndexName,
  judgeBands,
} from './bands.js';
import { FFT_SIZE, planFourierSegments, toInterpolated, usableSeconds } from './fourier-segments.js';
import { SEGMENT_OPTIONS, type SegmentCount, segmentNotices, type SegmentOptions } from './segments.js';

/** How `calculatePowerBand` follows the bands through time. */
export interface PowerBandMethodOptions extends SegmentOptions {
  /** Short-time Fourier analysis. */
  readonly type: 'fourier';
  /** Length of each frame, in s. Default null: 300, or 120 for a recording under 15 minutes. */
  readonly size: number | null;
  /** Time from one frame to the next, in s. Default null, a tenth of `size`. */
  readonly shift: number | null;
  /** The length to which frames are padded with zeros (RHRV's `sizesp`). Default null, the next power of two. */
  readonly fftSize: number | null;
}

/** Options of `calculatePowerBand`. */
export interface PowerBandOptions extends PowerBandMethodOptions, BandOptions {}

export const POWER_BAND_METHOD_OPTIONS: OptionSpecs<PowerBandMethodOptions> = {
  type: option(oneOf('fourier'), 'fourier', '', 'Time-frequency method'),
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

export const POWER_BAND_OPTIONS: OptionSpecs<PowerBandOptions> = {
  ...POWER_BAND_METHOD_OPTIONS,
  ...BAND_OPTIONS,
};

/** Band power through time. The indices are means over the frames, and `lfhf` the ratio of two of those. */
export interface PowerBandResult extends Result<PowerBandOptions, FrequencyIndexName> {
  /** The middle of each frame, in s. Frames with too much gap are absent. */
  readonly time: Column;
  /** In ms². It includes the frame's departure from the mean of the whole series. */
  readonly ulf: Column;
  /** In ms². */
  readonly vlf: Column;
  /** In ms². */
  readonly lf: Column;
  /** In ms². */
  readonly hf: Column;
  /** In ms². */
  readonly totalPower: Column;
  /** NaN in a frame with no HF power. */
  readonly lfhf: Column;
  /** How many frames were analysed and left out. */
  readonly segments: SegmentCount;
}

const CALL = 'calculatePowerBand';

/** The power of each band in frames that slide along intervals in ms, or along an interpolated series. */
export function calculatePowerBand(
  input: Intervals | Interpolated,
  given?: Partial<PowerBandOptions>,
): PowerBandResult {
  const options = resolveOptions(CALL, POWER_BAND_OPTIONS, given);
  const series = toInterpolated(input);
  const { freqHR } = series.options;
  checkBands(CALL, options, freqHR / 2, 'Raise freqHR in interpolateNIHR().');
  const [span, seconds] = [series.rr.length / freqHR, usableSeconds(series)];
  checkLength(seconds, options);
  const size = options.size ?? Math.min(span < 900 ? 120 : 300, span);
  const shift = options.shift ?? Math.max(size / 10, 1 / freqHR);
  if (size > span) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Frames of ${formatDuration(size)} do not fit in a recording of ${formatDuration(span)}. Give a size of at most ${Math.floor(span)}.`,
    );
  }
  if (shift * freqHR < 1)
    throw conflictingOptions(CALL, `shift must be at least one sample, which is ${1 / freqHR} s.`);
  const length = Math.floor(size * freqHR + 1e-9);
  const { frequency, spectrumAt, fftSize } = planFourierSegments(CALL, series, length, options);

  const time: number[] = [];
  const frames: BandPowers[] = [];
  const frameCount = Math.floor((series.rr.length - length) / (shift * freqHR) + 1e-9) + 1;
  for (let frame = 0; frame < frameCount; frame++) {
    const spectrum = spectrumAt(Math.floor(frame * shift * freqHR + 1e-9));
    if (!spectrum) continue;
    time.push(series.start + frame * shift + length / (2 * freqHR));
    frames.push(bandPowers(frequency, spectrum, options));
  }
  const segments = { used: frames.length, leftOut: frameCount - frames.length };
  const gapNotices = segmentNotices(segments, options.maxGapShare);
  const eachBand = <Value>(reduce: (powers: number[]) => Value): Record<keyof BandPowers, Value> => {
    const of = (band: keyof BandPowers): Value => reduce(frames.map((powers) => powers[band]));
    return { ulf: of('ulf'), vlf: of('vlf'), lf: of('lf'), hf: of('hf'), totalPower: of('totalPower') };
  };
  const { indices, notices } = judgeBands(eachBand(mean), options, seconds, size);
  return {
    options: { ...options, size, shift, fftSize },
    indices,
    notices: [...notices, ...gapNotices],
    time: Column.from(time),
    ...eachBand((powers) => Column.from(powers)),
    lfhf: Column.from(frames.map(({ lf, hf }) => ratio(lf, hf))),
    segments,
  };
}
