import type { Indices } from '../../analysis/catalogue.js';
import { ENTROPY_ESTIMATE_OPTIONS } from '../../analysis/nonlinear/correlation-entropy.js';
import * as nonlinear from '../../analysis/nonlinear/index.js';
import { ESTIMATE_OPTIONS, REGRESSION_OPTIONS } from '../../analysis/nonlinear/scaling.js';
import type { Notice } from '../../core/notice.js';
import { type OptionSpecs, resolveOptions } from '../../core/options.js';
import { ANALYSIS_OPTION, type AnalysisOption, findResult, type ResultIn } from '../analyses.js';
import { commit, type SessionState } from '../state.js';
import * as steps from './nonlinear.js';

/** The results that estimates work from, with the step that makes each. */
const SOURCES = {
  dfa: 'calculateDFA',
  corrDim: 'calculateCorrDim',
  infDim: 'calculateInfDim',
  maxLyapunov: 'calculateMaxLyapunov',
} as const;

type Source<S extends keyof typeof SOURCES> = ResultIn<'nonLinearAnalyses', S>;

interface Estimate {
  readonly options: object;
  readonly indices: Indices;
  readonly notices: readonly Notice[];
}

/** A step that keeps an estimate inside the result that it came from, so that the two cannot part. */
function estimateStep<S extends keyof typeof SOURCES, Options extends object, Found extends Estimate>(
  step: string,
  slot: S,
  specs: OptionSpecs<Options>,
  estimate: (source: Source<S>, options: NoInfer<Options>) => Found,
  keep: (found: Found, source: Source<S>) => object,
): (state: SessionState, given?: Partial<Options & AnalysisOption>) => SessionState {
  return (state, given) => {
    const all = { ...specs, ...ANALYSIS_OPTION } as OptionSpecs<Options & AnalysisOption>;
    const configured = { ...state.config.scaling, ...state.config.corrEntropy } as Partial<
      Options & AnalysisOption
    >;
    const { analysis, ...options } = resolveOptions(step, all, given, configured);
    const isThere =
      analysis !== null ||
      state.nonLinearAnalyses.some((each) => slot in each && each.revision === state.revision);
    const ready = isThere ? state : steps[SOURCES[slot]](state);
    const { result, position } = findResult(ready, ['nonLinearAnalyses', slot], SOURCES[slot], analysis);
    const found = estimate(result, options as Options);
    const nonLinearAnalyses = ready.nonLinearAnalyses.map((each, k) =>
      k === position
        ? {
            ...each,
            [slot]: { ...result, ...keep(found, result), indices: { ...result.indices, ...found.indices } },
          }
        : each,
    );
    return commit(ready, {
      step,
      options: { ...found.options, ...(analysis !== null && { analysis }) },
      changes: { nonLinearAnalyses },
      notices: found.notices,
    });
  };
}

const asEstimate = (estimate: Estimate): object => ({ estimate });

export const estimateDFA = estimateStep(
  'estimateDFA',
  'dfa',
  REGRESSION_OPTIONS,
  nonlinear.estimateDFA,
  (found, { estimates = [] }) => ({
    estimates: [...estimates, found],
  }),
);
export const estimateCorrDim = estimateStep(
  'estimateCorrDim',
  'corrDim',
  ESTIMATE_OPTIONS,
  nonlinear.estimateCorrDim,
  asEstimate,
);
export const estimateSampleEntropy = estimateStep(
  'estimateSampleEntropy',
  'corrDim',
  ENTROPY_ESTIMATE_OPTIONS,
  nonlinear.estimateSampleEntropy,
  (entropy) => ({ entropy }),
);
export const estimateInfDim = estimateStep(
  'estimateInfDim',
  'infDim',
  ESTIMATE_OPTIONS,
  nonlinear.estimateInfDim,
  asEstimate,
);
export const estimateMaxLyapunov = estimateStep(
  'estimateMaxLyapunov',
  'maxLyapunov',
  ESTIMATE_OPTIONS,
  nonlinear.estimateMaxLyapunov,
  asEstimate,
);
