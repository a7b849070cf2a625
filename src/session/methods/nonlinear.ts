import type { DFAOptions, PoincareOptions, SampleEntropyOptions } from '../../analysis/nonlinear/types.js';
import type { LabelOption, Placement } from '../analyses.js';
import { advance } from '../session-core.js';
import { openAnalysis } from '../steps/calculate.js';
import * as steps from '../steps/nonlinear.js';
import { FrequencyMethods } from './frequency.js';

/** The steps of nonlinear analysis. */
export abstract class NonlinearMethods extends FrequencyMethods {
  /** Opens an empty nonlinear analysis. It is optional: a calculation opens one where needed. */
  createNonLinearAnalysis(options?: Partial<LabelOption>): this {
    return advance(this, openAnalysis, 'createNonLinearAnalysis', 'nonLinearAnalyses', options);
  }

  /** Attaches SD1 and SD2 in ms, as `poincare`. By default no pair spans a gap. */
  calculatePoincare(options?: Partial<PoincareOptions & Placement>): this {
    return advance(this, steps.calculatePoincare, options);
  }

  /** Attaches detrended fluctuation analysis with α1 and α2, as `dfa`. It joins the intervals across gaps. */
  calculateDFA(options?: Partial<DFAOptions & Placement>): this {
    return advance(this, steps.calculateDFA, options);
  }

  /** Attaches the exact sample entropy, as `sampleEntropy`. It joins the intervals across gaps. */
  calculateSampleEntropy(options?: Partial<SampleEntropyOptions & Placement>): this {
    return advance(this, steps.calculateSampleEntropy, options);
  }
}
