export type { MixtureComponent } from '../../math/gaussian-mixture.js';
export type { TaperFunction, TaperName } from '../../math/tapers.js';
export type { WaveletName } from '../../math/wavelet-filters.js';
export type { BandIndexName, PSDIndexName } from './band-indices.js';
export type { IntegrationOptions } from './band-power.js';
export type { Band, BandOptions } from './bands.js';
export type { ExtraIndexName } from './catalogue.js';
export type { DetectBandsOptions, DetectedBand, DetectedBands } from './detect-bands.js';
export type { EnergyOptions, EnergyResult } from './energy.js';
export type { FrameOptions } from './frames.js';
export type { NormSpectralUnits, NormUnitOptions } from './normalised-units.js';
export type { PowerBandResult } from './power-band.js';
export type { PowerBandMethodOptions, PowerBandOptions } from './power-band-options.js';
export type {
  MethodSettings,
  PerMethod,
  PSDMethod,
  PSDMethodOptions,
  PSDOptions,
  PSDResultOptions,
} from './psd-options.js';
export type { ARModel, PSDDetails, PSDResult, Significance, Smoothing } from './psd-result.js';
export type {
  Detrending,
  ScaleOptions,
  SegmentCount,
  SegmentOptions,
  StoredOptions,
  WindowCorrection,
} from './segments.js';
export type { PowerLaw, SpectralPeak, Spectrum } from './shape.js';
export type { PSDSlopeOptions, PSDSlopeResult } from './slope.js';
export type { SpectrogramOptions, SpectrogramResult } from './spectrogram.js';
export type { WaveletPackets } from './wavelet-bands.js';
