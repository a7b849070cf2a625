import type { Interpolated } from '../../beats/interpolate.js';
import type { Intervals } from '../../beats/series.js';
import { adoptColumn, type Column } from '../../core/column.js';
import type { Notice } from '../../core/notice.js';
import { resolveOptions } from '../../core/options.js';
import type { Range } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { ratio, type Result } from '../result.js';
import { bandCandidates, type BandIndexName, checkLength, judgeCandidates } from './band-indices.js';
import { NO_POINT_IN_BAND, planArea, withTrend } from './band-power.js';
import { BANDS, checkBands, mapBands, measuredRanges, type PerBand, topFrequency } from './bands.js';
import { toInterpolated, usableSeconds } from './even-segments.js';
import { type FourierFrames, planFourierFrames } from './frames.js';
import { POWER_BAND_OPTIONS, type PowerBandOptions } from './power-band-options.js';
import {
  scaleNotices,
  type SegmentCount,
  segmentNotices,
  type StoredOptions,
  storedWindow,
} from './segments.js';
import { type WaveletPackets, waveletBands } from './wavelet-bands.js';

/** Band power through time. The indices come from the mean powers over the frames. */
export interface PowerBandResult extends Result<StoredOptions<PowerBandOptions>, BandIndexName> {
  /** The middle of each frame, in s; a frame lasts `options.size`. Frames with too much gap are absent. */
  readonly time: Column;
  /** In ms². By default it includes the frame's departure from the mean of the whole series. */
  readonly ulf: Column;
  /** In ms². */
  readonly vlf: Column;
  /** In ms². */
  readonly lf: Column;
  /** In ms². */
  readonly hf: Column;
  /** In ms². For wavelets it is the sum of the four bands. */
  readonly totalPower: Column;
  /** NaN in a frame with no HF power. */
  readonly lfhf: Column;
  /** The power in each of `extraBands`, in ms². */
  readonly extra: readonly Column[];
  /** How many frames were analysed and left out. */
  readonly segments: SegmentCount;
  /** The limits that the wavelet packets give the bands; null for Fourier analysis. */
  readonly packets: WaveletPackets | null;
}

/** What either method finds. */
export interface BandSeries {
  readonly time: Float64Array;
  readonly powers: PerBand<Float64Array>;
  /** The frames, those left out included. */
  readonly frameCount: number;
  /** The time in s that limits which frequencies are resolved. */
  readonly resolvedTime: number;
  /** Why a power would be NaN. */
  readonly absent: string;
  readonly chosen: Partial<PowerBandOptions>;
  readonly packets: WaveletPackets | null;
  readonly notices: readonly Notice[];
}

const CALL = 'calculatePowerBand';

/** The power of each band in frames that slide along intervals in ms, or along an interpolated series. */
export function calculatePowerBand(
  input: Intervals | Interpolated,
  given?: Partial<PowerBandOptions>,
): PowerBandResult {
  const options = resolveOptions(CALL, POWER_BAND_OPTIONS, given);
  const series = toInterpolated(input);
  checkBands(CALL, options, series.options.freqHR / 2, 'Raise freqHR in interpolateNIHR().');
  const seconds = usableSeconds(series);
  checkLength(seconds, options);
  const found = (options.type === 'wavelet' ? waveletBands : fourierBands)(series, options);
  const { time, powers } = found;
  const segments = { used: time.length, leftOut: found.frameCount - time.length };
  const gapNotices = segmentNotices(segments, options.maxGapShare);
  const candidates = bandCandidates(mapBands(powers, mean), options, found.absent);
  const { indices, notices } = judgeCandidates(candidates, seconds, found.resolvedTime);
  return {
    options: { ...options, ...found.chosen, window: storedWindow(options.window) },
    indices,
    notices: [...notices, ...gapNotices, ...found.notices],
    time: adoptColumn(time),
    ...mapBands(powers, adoptColumn),
    lfhf: adoptColumn(ratios(powers.lf, powers.hf)),
    segments,
    packets: found.packets,
  };
}

function ratios(dividends: Float64Array, divisors: Float64Array): Float64Array {
  const quotients = new Float64Array(dividends.length);
  for (let i = 0; i < quotients.length; i++) quotients[i] = ratio(dividends[i]!, divisors[i]!);
  return quotients;
}

function fourierBands(series: Interpolated, options: PowerBandOptions): BandSeries {
  const frames = planFourierFrames(CALL, series, options, topFrequency(options));
  const { size, shift, fftSize, count } = frames;
  const bands = mapBands(measuredRanges(options), (range) => ({
    range,
    areaOf: planArea(frames.frequency, range, options.integration),
    power: new Float64Array(count),
  }));
  const list = [...BANDS.map((band) => bands[band]), bands.totalPower, ...bands.extra];
  const time = new Float64Array(count);
  const used = measureFrames(frames.firstOf, frames.spectrumAt, list, options.includeTrend, time);
  for (let i = 0; i < used; i++) time[i] = frames.timeOf(time[i]!);
  return {
    time: time.subarray(0, used),
    powers: mapBands(bands, ({ power }) => power.subarray(0, used)),
    frameCount: count,
    resolvedTime: size,
    absent: NO_POINT_IN_BAND,
    chosen: { size, shift, fftSize },
    packets: null,
    notices: scaleNotices(options),
  };
}

/** Fills in each band's power and the number of each frame that can be used, and gives their count. */
function measureFrames(
  firstOf: FourierFrames['firstOf'],
  spectrumAt: FourierFrames['spectrumAt'],
  bands: readonly { range: Range; areaOf: (density: Float64Array) => number; power: Float64Array }[],
  includeTrend: boolean,
  frameNumbers: Float64Array,
): number {
  let used = 0;
  for (let frame = 0; frame < frameNumbers.length; frame++) {
    const spectrum = spectrumAt(firstOf(frame));
    if (!spectrum) continue;
    for (const { range, areaOf, power } of bands)
      power[used] = withTrend(areaOf(spectrum.density), range, spectrum.trendPower, includeTrend);
    frameNumbers[used++] = frame;
  }
  return used;
}
