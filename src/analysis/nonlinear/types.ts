export type { LjungBoxTest, NonlinearityTest, ThresholdTest } from '../../math/nonlinearity.js';
export type {
  ApEnOptions,
  ApEnResult,
  IntegralCorrelationResult,
  RunOptions,
} from './approximate-entropy.js';
export type { AsymmetryIndex } from './asymmetry.js';
export type { CorrDimEstimate, CorrDimOptions, CorrDimResult, CorrelationCurve } from './corr-dim.js';
export type {
  CorrelationEntropyOptions,
  EntropyCurve,
  EntropyLevel,
  SampleEntropyEstimate,
} from './correlation-entropy.js';
export type { DFAGridOptions } from './dfa-grid.js';
export type { DFAEstimate, DFAOptions, DFAResult } from './dfa.js';
export type { EmbeddingDimOptions, EmbeddingDimResult } from './embedding-dim.js';
export type { EmbeddingOptions, EmbeddingRangeOptions, ReferencesOption, TakensResult } from './embedding.js';
export type { FracDimOptions, FracDimResult } from './fractal-dim.js';
export type { FuzzyEntropyOptions, FuzzyEntropyResult } from './fuzzy-entropy.js';
export type { FixedMassCurve, InfDimEstimate, InfDimOptions, InfDimResult } from './inf-dim.js';
export type { QuantityOption, SizeOptions } from './input.js';
export type {
  DivergenceCurve,
  MaxLyapunovEstimate,
  MaxLyapunovOptions,
  MaxLyapunovResult,
} from './lyapunov.js';
export type { MultiscaleEntropyOptions, MultiscaleEntropyResult } from './multiscale-entropy.js';
export type { NoiseReductionOptions, NoiseReductionResult } from './noise-reduction.js';
export type { NonlinearityTestsOptions, NonlinearityTestsResult } from './nonlinearity-tests.js';
export type { PermutationEntropyOptions, PermutationEntropyResult } from './permutation-entropy.js';
export type { PoincareEllipse, PoincareOptions, PoincareResult } from './poincare.js';
export type { RecurrenceOptions, RecurrencePlotOptions, RecurrencePlotResult } from './recurrence-plot.js';
export type { RQAOptions, RQAResult } from './rqa.js';
export type { SampleEntropyOptions, SampleEntropyResult } from './sample-entropy.js';
export type {
  DimensionFit,
  EstimateOptions,
  RegressionOptions,
  ScalingFit,
  ScalingOptions,
} from './scaling.js';
export type {
  BuildSurrogatesOptions,
  SurrogateOptions,
  SurrogateStatistic,
  SurrogateTestOptions,
  SurrogateTestResult,
} from './surrogate-test.js';
export type { SymbolicDynamicsOptions, SymbolicDynamicsResult } from './symbolic-dynamics.js';
export type { TimeLagOptions, TimeLagResult } from './time-lag.js';
