import type * as Types from '../../analysis/nonlinear/types.js';
import type { ProgressOption } from '../../core/progress.js';
import type { AnalysisOption, LabelOption, Placement } from '../analyses.js';
import { advance, stateOf } from '../session-core.js';
import { openAnalysis } from '../steps/calculate.js';
import * as estimates from '../steps/estimates.js';
import * as steps from '../steps/nonlinear.js';
import { FrequencyMethods } from './frequency.js';

/**
 * The steps of nonlinear analysis. They count in beats, so all but the Poincaré plot and symbolic dynamics join the
 * intervals across gaps. An estimate runs its calculation first if that is missing.
 */
export abstract class NonlinearMethods extends FrequencyMethods {
  /** Opens an empty nonlinear analysis. It is optional: a calculation opens one where needed. */
  createNonLinearAnalysis(options?: Partial<LabelOption>): this {
    return advance(this, openAnalysis, 'createNonLinearAnalysis', 'nonLinearAnalyses', options);
  }

  /**
   * Attaches SD1 and SD2 in ms, the confidence ellipse, CSI, CVI and the asymmetry indices, as `poincare`. By
   * default no pair spans a gap.
   */
  calculatePoincare(options?: Partial<Types.PoincareOptions & Placement>): this {
    return advance(this, steps.calculatePoincare, options);
  }

  /** Attaches detrended fluctuation analysis with α1 and α2, as `dfa`. */
  calculateDFA(options?: Partial<Types.DFAOptions & Placement>): this {
    return advance(this, steps.calculateDFA, options);
  }

  /** Adds the exponent over a range of box sizes to `dfa.estimates`. Call it once for each range. */
  estimateDFA(options?: Partial<Types.RegressionOptions & AnalysisOption>): this {
    return advance(this, estimates.estimateDFA, options);
  }

  /** Attaches the exact sample entropy, as `sampleEntropy`. For RHRV's, call `estimateSampleEntropy`. */
  calculateSampleEntropy(options?: Partial<Types.SampleEntropyOptions & ProgressOption & Placement>): this {
    return advance(this, steps.calculateSampleEntropy, options);
  }

  /** Attaches the sample entropy at each scale, plain or composite, as `multiscaleEntropy`. */
  calculateMultiscaleEntropy(
    options?: Partial<Types.MultiscaleEntropyOptions & ProgressOption & Placement>,
  ): this {
    return advance(this, steps.calculateMultiscaleEntropy, options);
  }

  /** Attaches Pincus's approximate entropy, as `apEn`. */
  calculateApEn(options?: Partial<Types.ApEnOptions & ProgressOption & Placement>): this {
    return advance(this, steps.calculateApEn, options);
  }

  /** Attaches the fuzzy entropy, as `fuzzyEntropy`. */
  calculateFuzzyEntropy(options?: Partial<Types.FuzzyEntropyOptions & ProgressOption & Placement>): this {
    return advance(this, steps.calculateFuzzyEntropy, options);
  }

  /** Attaches the permutation entropy, as `permutationEntropy`. */
  calculatePermutationEntropy(options?: Partial<Types.PermutationEntropyOptions & Placement>): this {
    return advance(this, steps.calculatePermutationEntropy, options);
  }

  /**
   * Attaches the percentages of 0V, 1V, 2LV and 2UV words, as `symbolicDynamics`. By default no word spans a
   * gap.
   */
  calculateSymbolicDynamics(options?: Partial<Types.SymbolicDynamicsOptions & Placement>): this {
    return advance(this, steps.calculateSymbolicDynamics, options);
  }

  /** Attaches a lag in beats for delay vectors, as `timeLag`. Later steps that are given no lag use it. */
  calculateTimeLag(options?: Partial<Types.TimeLagOptions & Placement>): this {
    return advance(this, steps.calculateTimeLag, options);
  }

  /**
   * Attaches Cao's dimension, as `embeddingDim`. Later steps at the same lag that are given no dimension use it.
   */
  calculateEmbeddingDim(options?: Partial<Types.EmbeddingDimOptions & ProgressOption & Placement>): this {
    return advance(this, steps.calculateEmbeddingDim, options);
  }

  /** Attaches the correlation sums, as `corrDim`, for `estimateCorrDim` and `estimateSampleEntropy`. */
  calculateCorrDim(options?: Partial<Types.CorrDimOptions & ProgressOption & Placement>): this {
    return advance(this, steps.calculateCorrDim, options);
  }

  /** Fits the correlation dimension over a range of radii in ms, or one that it finds, as `corrDim.estimate`. */
  estimateCorrDim(options?: Partial<Types.EstimateOptions & AnalysisOption>): this {
    return advance(this, estimates.estimateCorrDim, options);
  }

  /** Takes RHRV's sample entropy from the correlation sums, as `corrDim.entropy` and the index `corrEntropy`. */
  estimateSampleEntropy(
    options?: Partial<Types.EstimateOptions & Types.CorrelationEntropyOptions & AnalysisOption>,
  ): this {
    return advance(this, estimates.estimateSampleEntropy, options);
  }

  /** Attaches the radii that hold fixed masses, as `infDim`, for `estimateInfDim`. */
  calculateInfDim(options?: Partial<Types.InfDimOptions & ProgressOption & Placement>): this {
    return advance(this, steps.calculateInfDim, options);
  }

  /** Fits the information dimension over a range of masses, or one that it finds, as `infDim.estimate`. */
  estimateInfDim(options?: Partial<Types.EstimateOptions & AnalysisOption>): this {
    return advance(this, estimates.estimateInfDim, options);
  }

  /** Attaches the fractal dimension of the middle 1,000 intervals, as `fracDim`. */
  calculateFracDim(options?: Partial<Types.FracDimOptions & Placement>): this {
    return advance(this, steps.calculateFracDim, options);
  }

  /** Attaches the divergence of neighbours, as `maxLyapunov`, for `estimateMaxLyapunov`. */
  calculateMaxLyapunov(options?: Partial<Types.MaxLyapunovOptions & ProgressOption & Placement>): this {
    return advance(this, steps.calculateMaxLyapunov, options);
  }

  /** Fits the exponent per beat over a range of time steps, or one that it finds, as `maxLyapunov.estimate`. */
  estimateMaxLyapunov(options?: Partial<Types.EstimateOptions & AnalysisOption>): this {
    return advance(this, estimates.estimateMaxLyapunov, options);
  }

  /** Attaches recurrence quantification analysis, as `rqa`. */
  rqa(options?: Partial<Types.RQAOptions & ProgressOption & Placement>): this {
    return advance(this, steps.rqa, options);
  }

  /** Attaches the image of a recurrence plot, by default of the middle 1,000 intervals, as `recurrencePlot`. */
  calculateRecurrencePlot(options?: Partial<Types.RecurrencePlotOptions & ProgressOption & Placement>): this {
    return advance(this, steps.calculateRecurrencePlot, options);
  }

  /** Attaches six tests of linearity, as `nonlinearityTests`. */
  nonlinearityTests(options?: Partial<Types.NonlinearityTestsOptions & Placement>): this {
    return advance(this, steps.nonlinearityTests, options);
  }

  /** Attaches a test of linearity against seeded surrogates, as `surrogateTest`. */
  surrogateTest(options?: Partial<Types.SurrogateTestOptions & ProgressOption & Placement>): this {
    return advance(this, steps.surrogateTest, options);
  }

  /** Replaces each interval by its mean over the like stretches of the recording. The beats stay where they are. */
  nonLinearNoiseReduction(options?: Partial<Types.NoiseReductionOptions & ProgressOption>): this {
    return advance(this, steps.nonLinearNoiseReduction, options);
  }

  /** The delay vectors of the intervals, in ms. Nothing is attached. */
  buildTakens(options?: Partial<Types.EmbeddingOptions>): Types.TakensResult {
    return steps.buildTakens(stateOf(this), options);
  }

  /** For each run of intervals, the share of all runs that match it. Nothing is attached. */
  integralCorrelation(
    options?: Partial<Types.ApEnOptions & ProgressOption>,
  ): Types.IntegralCorrelationResult {
    return steps.integralCorrelation(stateOf(this), options);
  }
}
