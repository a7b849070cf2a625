import type {
  EnergyOptions,
  EnergyResult,
  NormSpectralUnits,
  NormUnitOptions,
  PowerBandOptions,
  PSDOptions,
  PSDSlopeOptions,
  SpectrogramOptions,
} from '../../analysis/frequency/types.js';
import type { AnalysisOption, LabelOption, Placement } from '../analyses.js';
import { advance, stateOf } from '../session-core.js';
import { openAnalysis } from '../steps/calculate.js';
import * as steps from '../steps/frequency.js';
import { TimeMethods } from './time.js';

/** The steps of the frequency domain. */
export abstract class FrequencyMethods extends TimeMethods {
  /** Opens an empty frequency analysis. It is optional: a calculation opens one where needed. */
  createFreqAnalysis(options?: Partial<LabelOption>): this {
    return advance(this, openAnalysis, 'createFreqAnalysis', 'freqAnalyses', options);
  }

  /** Attaches the power spectral density in ms²/Hz with its band powers in ms² and its peaks, as `psd`. */
  calculatePSD(options?: Partial<PSDOptions & Placement>): this {
    return advance(this, steps.calculatePSD, options);
  }

  /** Attaches the power of each band through time, in ms², by short-time Fourier analysis or wavelets, as `powerBand`. */
  calculatePowerBand(options?: Partial<PowerBandOptions & Placement>): this {
    return advance(this, steps.calculatePowerBand, options);
  }

  /** Attaches the density in ms²/Hz through time, as `spectrogram`. */
  calculateSpectrogram(options?: Partial<SpectrogramOptions & Placement>): this {
    return advance(this, steps.calculateSpectrogram, options);
  }

  /**
   * Fits a power law to the lowest frequencies of the spectrum from `calculatePSD`. As in RHRV, its spectral index and
   * Hurst exponent go into a nonlinear analysis, as `psdSlope`.
   */
  estimatePSDSlope(options?: Partial<PSDSlopeOptions & steps.FreqAnalysisOption & Placement>): this {
    return advance(this, steps.estimatePSDSlope, options);
  }

  /** The powers in ms² of the spectrum from `calculatePSD`, in its own bands or in others. Nothing is attached. */
  calculateEnergyInPSDBands(options?: Partial<EnergyOptions & AnalysisOption>): EnergyResult {
    return steps.calculateEnergyInPSDBands(stateOf(this), options);
  }

  /** The frames from `calculatePowerBand` in normalised units, from 0 to 100. */
  getNormSpectralUnits(options?: Partial<NormUnitOptions & AnalysisOption>): NormSpectralUnits {
    return steps.getNormSpectralUnits(stateOf(this), options);
  }
}
