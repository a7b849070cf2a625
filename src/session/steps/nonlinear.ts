import type { Indices } from '../../analysis/catalogue.js';
import type { PSDSlopeResult } from '../../analysis/frequency/types.js';
import { SPACINGS } from '../../analysis/nonlinear/dfa-grid.js';
import { EMBEDDING_OPTIONS, EXTRA_DIMENSIONS } from '../../analysis/nonlinear/embedding.js';
import { MAX_DIMENSION } from '../../analysis/nonlinear/embedding-dim.js';
import * as nonlinear from '../../analysis/nonlinear/index.js';
import { NONLINEAR_SECTIONS } from '../../analysis/nonlinear/sections.js';
import { SURROGATE_TEST_OPTIONS } from '../../analysis/nonlinear/surrogate-test.js';
import type * as Types from '../../analysis/nonlinear/types.js';
import { reshapeRecord } from '../../beats/shaping/reshape.js';
import { type NIHR, nihrOf } from '../../beats/series.js';
import { rawValues } from '../../core/column.js';
import { formatCount } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { type OptionSpecs, resolveOptions } from '../../core/options.js';
import { PROGRESS_OPTION, type ProgressOption } from '../../core/progress.js';
import { type Analysis, attachResult, type Placement, type ResultIn, type Slot } from '../analyses.js';
import { commitBeats, type SessionState } from '../state.js';
import { withNIHR } from './beats.js';
import { resolveCalculation, withCleaningNotice } from './calculate.js';

/** What the estimate steps add to a result: the estimates, and their indices beside its own. */
export type Estimated<Estimates> = Partial<Estimates> & {
  /** The indices of the result and of its estimates. */
  readonly indices?: Indices;
};

/** An attached nonlinear analysis, with the results calculated so far. */
export interface NonLinearAnalysis extends Analysis {
  /** From `calculatePoincare`. */
  readonly poincare?: Types.PoincareResult;
  /** From `calculateDFA`. */
  readonly dfa?: Types.DFAResult &
    Estimated<{
      /** One for each call of `estimateDFA`. */
      readonly estimates: readonly Types.DFAEstimate[];
    }>;
  /** From `calculateSampleEntropy`. */
  readonly sampleEntropy?: Types.SampleEntropyResult;
  /** From `calculateMultiscaleEntropy`. */
  readonly multiscaleEntropy?: Types.MultiscaleEntropyResult;
  /** From `calculateApEn`. */
  readonly apEn?: Types.ApEnResult;
  /** From `calculateFuzzyEntropy`. */
  readonly fuzzyEntropy?: Types.FuzzyEntropyResult;
  /** From `calculatePermutationEntropy`. */
  readonly permutationEntropy?: Types.PermutationEntropyResult;
  /** From `calculateSymbolicDynamics`. */
  readonly symbolicDynamics?: Types.SymbolicDynamicsResult;
  /** From `calculateTimeLag`. */
  readonly timeLag?: Types.TimeLagResult;
  /** From `calculateEmbeddingDim`. */
  readonly embeddingDim?: Types.EmbeddingDimResult;
  /** From `calculateCorrDim`. */
  readonly corrDim?: Types.CorrDimResult &
    Estimated<{
      /** From the last `estimateCorrDim`. */
      readonly estimate: Types.CorrDimEstimate;
      /** From the last `estimateSampleEntropy`. */
      readonly entropy: Types.SampleEntropyEstimate;
    }>;
  /** From `calculateInfDim`. */
  readonly infDim?: Types.InfDimResult &
    Estimated<{
      /** From the last `estimateInfDim`. */
      readonly estimate: Types.InfDimEstimate;
    }>;
  /** From `calculateFracDim`. */
  readonly fracDim?: Types.FracDimResult;
  /** From `calculateMaxLyapunov`. */
  readonly maxLyapunov?: Types.MaxLyapunovResult &
    Estimated<{
      /** From the last `estimateMaxLyapunov`. */
      readonly estimate: Types.MaxLyapunovEstimate;
    }>;
  /** From `rqa`. */
  readonly rqa?: Types.RQAResult;
  /** From `calculateRecurrencePlot`. */
  readonly recurrencePlot?: Types.RecurrencePlotResult;
  /** From `nonlinearityTests`. */
  readonly nonlinearityTests?: Types.NonlinearityTestsResult;
  /** From `surrogateTest`. */
  readonly surrogateTest?: Types.SurrogateTestResult;
  /** From `estimatePSDSlope`. */
  readonly psdSlope?: PSDSlopeResult & {
    /** The options in force. */
    readonly options: {
      /** The position of the analysis whose spectrum was fitted. */
      readonly freqAnalysis: number;
    };
  };
}

/** The results whose name is also a section of the configuration. */
type Method = Slot<'nonLinearAnalyses'> & keyof typeof NONLINEAR_SECTIONS;

/** A step with the options of a pure function, and those that say where its result goes. */
export type NonlinearStep<Options> = (
  state: SessionState,
  given?: Partial<Options & Placement>,
) => SessionState;

/** A step that runs a pure function on the kept intervals. `more` declares the options that no configuration holds. */
function nonlinearStep<Options extends object, S extends Method>(
  step: string,
  slot: S,
  calculate: (
    intervals: NIHR,
    options?: Partial<Options>,
  ) => ResultIn<'nonLinearAnalyses', S> & { notices: readonly Notice[] },
  more: object = {},
): NonlinearStep<Options> {
  return (state, given) => {
    const specs = { ...NONLINEAR_SECTIONS[slot], ...more } as unknown as OptionSpecs<Options>;
    const [options, placement] = resolveCalculation(
      step,
      specs,
      given,
      configured(state, slot, given) as Partial<Options>,
    );
    const result = withCleaningNotice(
      state,
      calculate(nihrOf(state.record), withEarlierChoices(state, options)),
    );
    return attachResult(withNIHR(state), step, ['nonLinearAnalyses', slot], result, placement);
  };
}

/** A method's section of the configuration. A call that lays out DFA's boxes in its own way replaces the way there. */
function configured(
  state: SessionState,
  slot: Method,
  given: Readonly<Record<string, unknown>> | undefined,
): object | undefined {
  const { dfa } = state.config;
  if (slot !== 'dfa') return state.config[slot];
  if (given?.windowSizes)
    return { ...dfa, windowSizeRange: null, npoints: null, step: null, stepsPerOctave: null };
  if (SPACINGS.some((name) => given?.[name]))
    return { ...dfa, ...Object.fromEntries(SPACINGS.map((name) => [name, null])) };
  return given?.windowSizeRange ? { ...dfa, windowSizes: null } : dfa;
}

/** Fills in a lag or dimension that was left out from `calculateTimeLag` and `calculateEmbeddingDim`, if they have run on these beats. */
function withEarlierChoices<Options extends object>(state: SessionState, options: Options): Options {
  const open = options as Partial<Types.EmbeddingOptions & Types.EmbeddingRangeOptions>;
  if (open.timeLag === undefined) return options;
  const newestFirst = state.nonLinearAnalyses.filter(({ revision }) => revision === state.revision).reverse();
  const dimensions = newestFirst.flatMap(({ embeddingDim }) => embeddingDim ?? []);
  const timeLag =
    open.timeLag ??
    newestFirst.find((each) => each.timeLag)?.timeLag!.indices.timeLag ??
    dimensions[0]?.options.timeLag ??
    null;
  const dimension = dimensions.find((each) => each.options.timeLag === timeLag)?.indices.embeddingDim;
  if (dimension && open.embeddingDim === null) return { ...options, timeLag, embeddingDim: dimension };
  if (!dimension || open.minEmbeddingDim !== null) return { ...options, timeLag };
  const maxEmbeddingDim = open.maxEmbeddingDim ?? Math.min(dimension + EXTRA_DIMENSIONS, MAX_DIMENSION);
  return { ...options, timeLag, minEmbeddingDim: Math.min(dimension, maxEmbeddingDim), maxEmbeddingDim };
}

export const calculatePoincare = nonlinearStep('calculatePoincare', 'poincare', nonlinear.calculatePoincare);
export const calculateDFA = nonlinearStep('calculateDFA', 'dfa', nonlinear.calculateDFA);
export const calculateSampleEntropy = nonlinearStep(
  'calculateSampleEntropy',
  'sampleEntropy',
  nonlinear.calculateSampleEntropy,
  PROGRESS_OPTION,
);
export const calculateMultiscaleEntropy = nonlinearStep(
  'calculateMultiscaleEntropy',
  'multiscaleEntropy',
  nonlinear.calculateMultiscaleEntropy,
  PROGRESS_OPTION,
);
export const calculateApEn = nonlinearStep('calculateApEn', 'apEn', nonlinear.calculateApEn, PROGRESS_OPTION);
export const calculateFuzzyEntropy = nonlinearStep(
  'calculateFuzzyEntropy',
  'fuzzyEntropy',
  nonlinear.calculateFuzzyEntropy,
  PROGRESS_OPTION,
);
export const calculatePermutationEntropy = nonlinearStep(
  'calculatePermutationEntropy',
  'permutationEntropy',
  nonlinear.calculatePermutationEntropy,
);
export const calculateSymbolicDynamics = nonlinearStep(
  'calculateSymbolicDynamics',
  'symbolicDynamics',
  nonlinear.calculateSymbolicDynamics,
);
export const calculateTimeLag = nonlinearStep('calculateTimeLag', 'timeLag', nonlinear.calculateTimeLag);
export const calculateEmbeddingDim = nonlinearStep(
  'calculateEmbeddingDim',
  'embeddingDim',
  nonlinear.calculateEmbeddingDim,
  PROGRESS_OPTION,
);
export const calculateCorrDim = nonlinearStep(
  'calculateCorrDim',
  'corrDim',
  nonlinear.calculateCorrDim,
  PROGRESS_OPTION,
);
export const calculateInfDim = nonlinearStep(
  'calculateInfDim',
  'infDim',
  nonlinear.calculateInfDim,
  PROGRESS_OPTION,
);
export const calculateFracDim = nonlinearStep('calculateFracDim', 'fracDim', nonlinear.calculateFracDim);
export const calculateMaxLyapunov = nonlinearStep(
  'calculateMaxLyapunov',
  'maxLyapunov',
  nonlinear.calculateMaxLyapunov,
  PROGRESS_OPTION,
);
export const rqa = nonlinearStep('rqa', 'rqa', nonlinear.rqa, PROGRESS_OPTION);
export const calculateRecurrencePlot = nonlinearStep(
  'calculateRecurrencePlot',
  'recurrencePlot',
  nonlinear.calculateRecurrencePlot,
  PROGRESS_OPTION,
);
export const nonlinearityTests = nonlinearStep(
  'nonlinearityTests',
  'nonlinearityTests',
  nonlinear.nonlinearityTests,
);
export const surrogateTest = nonlinearStep('surrogateTest', 'surrogateTest', nonlinear.surrogateTest, {
  ...SURROGATE_TEST_OPTIONS,
  ...PROGRESS_OPTION,
});

export function buildTakens(
  state: SessionState,
  given?: Partial<Types.EmbeddingOptions>,
): Types.TakensResult {
  const options = resolveOptions('buildTakens', EMBEDDING_OPTIONS, given);
  return nonlinear.buildTakens(nihrOf(state.record), withEarlierChoices(state, options));
}

export function integralCorrelation(
  state: SessionState,
  given?: Partial<Types.ApEnOptions & ProgressOption>,
): Types.IntegralCorrelationResult {
  const specs = { ...NONLINEAR_SECTIONS.apEn, ...PROGRESS_OPTION };
  const options = resolveOptions<Types.ApEnOptions & ProgressOption>(
    'integralCorrelation',
    specs,
    given,
    state.config.apEn,
  );
  return nonlinear.integralCorrelation(nihrOf(state.record), options);
}

export function nonLinearNoiseReduction(
  state: SessionState,
  given?: Partial<Types.NoiseReductionOptions & ProgressOption>,
): SessionState {
  const step = 'nonLinearNoiseReduction';
  const specs = { ...NONLINEAR_SECTIONS.noiseReduction, ...PROGRESS_OPTION };
  const asked = resolveOptions<Types.NoiseReductionOptions & ProgressOption>(
    step,
    specs,
    given,
    state.config.noiseReduction,
  );
  const { values, changed, options, notices } = nonlinear.nonLinearNoiseReduction(
    nihrOf(state.record),
    asked,
  );
  const { record } = reshapeRecord(step, state.record, () => ({ rr: rawValues(values), options }), options);
  const message = `${step} smoothed ${formatCount(changed, 'interval')}, which lowers the short-term indices. The intervals as they were are in .measured.`;
  const outcome = {
    step,
    options,
    notices: changed > 0 ? [{ code: 'INTERVALS_ALTERED', message }, ...notices] : notices,
  };
  return commitBeats(withNIHR(state), record, withCleaningNotice(state, outcome));
}
