import type { PSDSlopeResult } from '../../analysis/frequency/types.js';
import type { DFAResult, PoincareResult, SampleEntropyResult } from '../../analysis/nonlinear/types.js';
import { DFA_OPTIONS, type DFAOptions } from '../../analysis/nonlinear/dfa.js';
import * as nonlinear from '../../analysis/nonlinear/index.js';
import { POINCARE_OPTIONS, type PoincareOptions } from '../../analysis/nonlinear/poincare.js';
import {
  SAMPLE_ENTROPY_OPTIONS,
  type SampleEntropyOptions,
} from '../../analysis/nonlinear/sample-entropy.js';
import { type NIHR, nihrOf } from '../../beats/series.js';
import type { Notice } from '../../core/notice.js';
import type { OptionSpecs } from '../../core/options.js';
import { type Analysis, attachResult, type Placement, type ResultIn, type Slot } from '../analyses.js';
import type { SessionState } from '../state.js';
import { withNIHR } from './beats.js';
import { resolveCalculation, withCleaningNotice } from './calculate.js';

/** An attached nonlinear analysis, with the results calculated so far. */
export interface NonLinearAnalysis extends Analysis {
  /** From `calculatePoincare`. */
  readonly poincare?: PoincareResult;
  /** From `calculateDFA`. */
  readonly dfa?: DFAResult;
  /** From `calculateSampleEntropy`. */
  readonly sampleEntropy?: SampleEntropyResult;
  /** From `estimatePSDSlope`. */
  readonly psdSlope?: PSDSlopeResult & { readonly options: { readonly freqAnalysis: number } };
}

/** A step that runs a pure function on the kept intervals. The result's slot is also its section of the configuration. */
function nonlinearStep<
  Options extends object,
  S extends Slot<'nonLinearAnalyses'> & keyof SessionState['config'],
>(
  step: string,
  slot: S,
  specs: OptionSpecs<Options>,
  calculate: (
    intervals: NIHR,
    options: Options,
  ) => ResultIn<'nonLinearAnalyses', S> & { notices: readonly Notice[] },
): (state: SessionState, given?: Partial<Options & Placement>) => SessionState {
  return (state, given) => {
    const [options, placement] = resolveCalculation(
      step,
      specs,
      given,
      state.config[slot] as Partial<Options>,
    );
    const result = withCleaningNotice(state, calculate(nihrOf(state.record), options));
    return attachResult(withNIHR(state), step, ['nonLinearAnalyses', slot], result, placement);
  };
}

export const calculatePoincare = nonlinearStep<PoincareOptions, 'poincare'>(
  'calculatePoincare',
  'poincare',
  POINCARE_OPTIONS,
  nonlinear.calculatePoincare,
);
export const calculateDFA = nonlinearStep<DFAOptions, 'dfa'>(
  'calculateDFA',
  'dfa',
  DFA_OPTIONS,
  nonlinear.calculateDFA,
);
export const calculateSampleEntropy = nonlinearStep<SampleEntropyOptions, 'sampleEntropy'>(
  'calculateSampleEntropy',
  'sampleEntropy',
  SAMPLE_ENTROPY_OPTIONS,
  nonlinear.calculateSampleEntropy,
);
