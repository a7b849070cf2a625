import type { PowerBandOptions, PSDOptions } from '../../analysis/frequency/types.js';
import type { LabelOption, Placement } from '../analyses.js';
import { advance } from '../session-core.js';
import { openAnalysis } from '../steps/calculate.js';
import * as steps from '../steps/frequency.js';
import { TimeMethods } from './time.js';

/** The steps of the frequency domain. */
export abstract class FrequencyMethods extends TimeMethods {
  /** Opens an empty frequency analysis. It is optional: a calculation opens one where needed. */
  createFreqAnalysis(options?: Partial<LabelOption>): this {
    return advance(this, openAnalysis, 'createFreqAnalysis', 'freqAnalyses', options);
  }

  /** Attaches the power spectral density in ms²/Hz and its band powers in ms², as `psd`. */
  calculatePSD(options?: Partial<PSDOptions & Placement>): this {
    return advance(this, steps.calculatePSD, options);
  }

  /** Attaches the power of each band through time, in ms², as `powerBand`. */
  calculatePowerBand(options?: Partial<PowerBandOptions & Placement>): this {
    return advance(this, steps.calculatePowerBand, options);
  }
}
