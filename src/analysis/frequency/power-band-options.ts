import { onlyFor, option, type Option, type OptionSpecs } from '../../core/options.js';
import { flag, oneOf, orNull, positive } from '../../core/rules.js';
import { SCALING_FILTERS, type WaveletName } from '../../math/wavelet-filters.js';
import { INTEGRATION_OPTIONS, type IntegrationOptions } from './band-power.js';
import { BAND_OPTIONS, type BandOptions } from './bands.js';
import { FRAME_OPTIONS, type FrameOptions } from './frames.js';
import { orWindowFunction, SCALE_OPTIONS, type ScaleOptions, type StoredOptions } from './segments.js';

/** How `calculatePowerBand` follows the bands through time. */
export interface PowerBandMethodOptions extends FrameOptions, IntegrationOptions, ScaleOptions {
  /** Short-time Fourier analysis (the default), or wavelet packets, whose power is averaged over each frame. */
  readonly type: 'fourier' | 'wavelet';
  /** Wavelets: the filter. A longer one parts the bands better and time worse. Default `'la20'`. */
  readonly wavelet: WaveletName;
  /** Wavelets: how far a band's limit may be moved to fit the packets, in Hz. Default null, 5 % of the limit. */
  readonly bandTolerance: number | null;
  /** Wavelets: whether `bandTolerance` is in percent of the band's width instead. Default false. */
  readonly relative: boolean;
  /** Wavelets: whether the filters' delays are taken out, so that power shows when it happened. Default true. */
  readonly align: boolean;
  /** Wavelets: whether the series is mirrored at its ends (the default), or its end joins its start, as in RHRV. */
  readonly boundary: 'reflection' | 'periodic';
}

/** Options of `calculatePowerBand`. */
export interface PowerBandOptions extends PowerBandMethodOptions, BandOptions {}

const forFourier = <Value>(spec: Option<Value>): Option<Value> => onlyFor('type', ['fourier'], spec);
const forWavelets = <Value>(spec: Option<Value>): Option<Value> => onlyFor('type', ['wavelet'], spec);

// prettier-ignore
export const POWER_BAND_METHOD_OPTIONS: OptionSpecs<StoredOptions<PowerBandMethodOptions, never>> = {
  type: option(oneOf('fourier', 'wavelet'), 'fourier', '', 'Time-frequency method'),
  size: { ...FRAME_OPTIONS.size, description: `${FRAME_OPTIONS.size.description}, and one sample for wavelets` },
  shift: FRAME_OPTIONS.shift,
  maxGapShare: FRAME_OPTIONS.maxGapShare,
  window: forFourier(FRAME_OPTIONS.window),
  symmetricWindow: forFourier(FRAME_OPTIONS.symmetricWindow),
  detrend: forFourier(FRAME_OPTIONS.detrend),
  fftSize: forFourier(FRAME_OPTIONS.fftSize),
  integration: forFourier(INTEGRATION_OPTIONS.integration),
  includeTrend: forFourier(INTEGRATION_OPTIONS.includeTrend),
  windowCorrection: forFourier(SCALE_OPTIONS.windowCorrection),
  powerFactor: forFourier(SCALE_OPTIONS.powerFactor),
  wavelet: forWavelets(option(oneOf(...(Object.keys(SCALING_FILTERS) as WaveletName[])), 'la20', '', 'Wavelet filter')),
  bandTolerance: forWavelets(option(orNull(positive), null, 'Hz', "How far a band's limit may be moved; null is 5 % of the limit")),
  relative: forWavelets(option(flag, false, '', "Whether bandTolerance is in percent of the band's width")),
  align: forWavelets(option(flag, true, '', "Whether the filters' delays are taken out")),
  boundary: forWavelets(option(oneOf('reflection', 'periodic'), 'reflection', '', 'How the series goes on past its ends')),
};

export const POWER_BAND_OPTIONS: OptionSpecs<PowerBandOptions> = {
  ...POWER_BAND_METHOD_OPTIONS,
  window: orWindowFunction(POWER_BAND_METHOD_OPTIONS.window),
  ...BAND_OPTIONS,
};
