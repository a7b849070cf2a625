import { AP_EN_OPTIONS } from './approximate-entropy.js';
import { CORR_DIM_OPTIONS } from './corr-dim.js';
import { CORRELATION_ENTROPY_OPTIONS } from './correlation-entropy.js';
import { DFA_OPTIONS } from './dfa.js';
import { EMBEDDING_DIM_OPTIONS } from './embedding-dim.js';
import { FRAC_DIM_OPTIONS } from './fractal-dim.js';
import { FUZZY_ENTROPY_OPTIONS } from './fuzzy-entropy.js';
import { INF_DIM_OPTIONS } from './inf-dim.js';
import { MAX_LYAPUNOV_OPTIONS } from './lyapunov.js';
import { MULTISCALE_ENTROPY_OPTIONS } from './multiscale-entropy.js';
import { NOISE_REDUCTION_OPTIONS } from './noise-reduction.js';
import { NONLINEARITY_TESTS_OPTIONS } from './nonlinearity-tests.js';
import { PERMUTATION_ENTROPY_OPTIONS } from './permutation-entropy.js';
import { POINCARE_OPTIONS } from './poincare.js';
import { RECURRENCE_PLOT_OPTIONS } from './recurrence-plot.js';
import { RQA_OPTIONS } from './rqa.js';
import { SAMPLE_ENTROPY_OPTIONS } from './sample-entropy.js';
import { SCALING_OPTIONS } from './scaling.js';
import { SURROGATE_TEST_SETTINGS } from './surrogate-test.js';
import { SYMBOLIC_DYNAMICS_OPTIONS } from './symbolic-dynamics.js';
import { TIME_LAG_OPTIONS } from './time-lag.js';

/** The nonlinear sections of the configuration. Most are named as their method's result is in an analysis. */
export const NONLINEAR_SECTIONS = {
  poincare: POINCARE_OPTIONS,
  dfa: DFA_OPTIONS,
  sampleEntropy: SAMPLE_ENTROPY_OPTIONS,
  multiscaleEntropy: MULTISCALE_ENTROPY_OPTIONS,
  apEn: AP_EN_OPTIONS,
  fuzzyEntropy: FUZZY_ENTROPY_OPTIONS,
  permutationEntropy: PERMUTATION_ENTROPY_OPTIONS,
  symbolicDynamics: SYMBOLIC_DYNAMICS_OPTIONS,
  timeLag: TIME_LAG_OPTIONS,
  embeddingDim: EMBEDDING_DIM_OPTIONS,
  corrDim: CORR_DIM_OPTIONS,
  infDim: INF_DIM_OPTIONS,
  fracDim: FRAC_DIM_OPTIONS,
  maxLyapunov: MAX_LYAPUNOV_OPTIONS,
  rqa: RQA_OPTIONS,
  recurrencePlot: RECURRENCE_PLOT_OPTIONS,
  nonlinearityTests: NONLINEARITY_TESTS_OPTIONS,
  surrogateTest: SURROGATE_TEST_SETTINGS,
  noiseReduction: NOISE_REDUCTION_OPTIONS,
  scaling: SCALING_OPTIONS,
  corrEntropy: CORRELATION_ENTROPY_OPTIONS,
};
