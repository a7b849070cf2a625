import { NONLINEAR_SECTIONS as SECTIONS } from '../../analysis/nonlinear/sections.js';
import { ESTIMATE_OPTIONS } from '../../analysis/nonlinear/scaling.js';
import type * as Types from '../../analysis/nonlinear/types.js';
import { formatCount, formatShare } from '../../core/format.js';
import { figure, listed, sourceOf, span, type Writer, writer } from './writer.js';

function tolerance({ m, r, relative }: Pick<Types.SampleEntropyOptions, 'm' | 'r' | 'relative'>): string {
  return `m = ${m} and r = ${figure(r)} ${relative ? 'SD' : 'in the unit of the series'}`;
}

function embedding({ embeddingDim, timeLag }: Types.EmbeddingOptions): string {
  return `in ${formatCount(embeddingDim!, 'dimension')} at a lag of ${formatCount(timeLag!, 'beat')}`;
}

function embeddings(options: Types.EmbeddingRangeOptions): string {
  const { minEmbeddingDim: first, maxEmbeddingDim: last, timeLag, theilerWindow } = options;
  const dimensions = first === last ? `dimension ${first}` : `dimensions ${first} to ${last}`;
  return `in embedding ${dimensions}, at a lag of ${formatCount(timeLag!, 'beat')} and with a Theiler window of ${theilerWindow}`;
}

/** An estimate from a part of its curves. The history has the part, whether it was given or found. */
function estimate(name: string, index: string, [axis, unit]: readonly [string, string]): Writer {
  return writer<Types.EstimateOptions>({ ...ESTIMATE_OPTIONS, ...SECTIONS.corrEntropy }, (options) => {
    const { regressionRange, useEmbeddings } = options;
    const dimensions = useEmbeddings
      ? `, in ${useEmbeddings.length > 1 ? 'dimensions' : 'dimension'} ${listed(useEmbeddings)}`
      : '';
    return `${name} (${sourceOf(index)}) was estimated over ${axis} of ${span(regressionRange)}${unit}${dimensions}`;
  });
}

const LAG_RULES = {
  'first.e.decay': () => 'fell to 1/e of its start',
  'first.zero': () => 'fell to zero',
  'first.value': (value: number) => `fell to ${figure(value)}`,
  'first.minimum': () => 'had a minimum',
};

export const describeNoiseReduction = writer<Types.NoiseReductionOptions>(
  SECTIONS.noiseReduction,
  ({ embeddingDim, radius }) =>
    `Noise in the intervals was reduced by averaging delay vectors of dimension ${embeddingDim} within a radius of ${figure(radius)} ms`,
);

export const NONLINEAR_WRITERS: Readonly<Record<string, Writer>> = {
  calculatePoincare: writer<Types.PoincareOptions>(
    SECTIONS.poincare,
    ({ timeLag, acrossGaps }) =>
      `Poincaré indices (${sourceOf('sd1')}) were taken at a lag of ${formatCount(timeLag, 'beat')}, ${acrossGaps ? 'including' : 'without'} pairs that spanned a gap`,
  ),
  calculateDFA: writer<Types.DFAOptions>(
    SECTIONS.dfa,
    ({ quantity, alpha1Range, alpha2Range }) =>
      `Detrended fluctuation analysis (${sourceOf('dfaAlpha1')}) of the ${quantity === 'hr' ? 'heart rate' : 'intervals'}, joined across gaps, used boxes of ${span(alpha1Range)} beats for α1 and ${span(alpha2Range)} for α2`,
  ),
  estimateDFA: estimate('A further scaling exponent', 'dfaAlpha', ['boxes', ' beats']),
  calculateSampleEntropy: writer<Types.SampleEntropyOptions>(
    SECTIONS.sampleEntropy,
    (options) => `Sample entropy (${sourceOf('sampEn')}) was computed with ${tolerance(options)}`,
  ),
  calculateMultiscaleEntropy: writer<Types.MultiscaleEntropyOptions>(
    SECTIONS.multiscaleEntropy,
    (options) => {
      const kind = {
        standard: 'Multiscale',
        composite: 'Composite multiscale',
        refinedComposite: 'Refined composite multiscale',
      };
      return `${kind[options.method]} entropy was computed at scales 1 to ${options.maxScale}, with ${tolerance(options)}`;
    },
  ),
  calculateApEn: writer<Types.ApEnOptions>(
    SECTIONS.apEn,
    (options) => `Approximate entropy (${sourceOf('apEn')}) was computed with ${tolerance(options)}`,
  ),
  calculateFuzzyEntropy: writer<Types.FuzzyEntropyOptions>(
    SECTIONS.fuzzyEntropy,
    ({ m, r, n }) =>
      `Fuzzy entropy (${sourceOf('fuzzyEn')}) was computed with m = ${m}, r = ${r} and n = ${n}`,
  ),
  calculatePermutationEntropy: writer<Types.PermutationEntropyOptions>(
    SECTIONS.permutationEntropy,
    ({ m, timeLag }) =>
      `Permutation entropy (${sourceOf('permEn')}) was computed with order ${m} and lag ${timeLag}`,
  ),
  calculateSymbolicDynamics: writer<Types.SymbolicDynamicsOptions>(SECTIONS.symbolicDynamics, (options) => {
    const levels =
      options.coding === 'mean'
        ? `four levels, cut at the mean and ${formatShare(options.margin)} on either side of it`
        : `${options.levels} levels of equal ${options.coding === 'range' ? 'width' : 'probability'}`;
    return `Symbolic dynamics (${sourceOf('sym0V')}) used ${levels}`;
  }),
  calculateTimeLag: writer<Types.TimeLagOptions>(
    SECTIONS.timeLag,
    ({ technique, method, value }) =>
      `The time lag was the first at which the ${technique === 'acf' ? 'autocorrelation' : 'average mutual information'} ${LAG_RULES[method](value)}`,
  ),
  calculateEmbeddingDim: writer<Types.EmbeddingDimOptions>(
    SECTIONS.embeddingDim,
    ({ timeLag, maxEmbeddingDim, threshold }) =>
      `The embedding dimension was sought by Cao's method (${sourceOf('embeddingDim')}) up to ${maxEmbeddingDim}, at a lag of ${formatCount(timeLag!, 'beat')} and with a threshold of ${threshold} on E1`,
  ),
  calculateCorrDim: writer<Types.CorrDimOptions>(
    SECTIONS.corrDim,
    (options) =>
      `Correlation sums of order ${options.corrOrder} were computed at ${options.pointsRadius} radii of ${span([options.minRadius!, options.maxRadius!])} ms, ${embeddings(options)}`,
  ),
  estimateCorrDim: estimate('The correlation dimension', 'corrDim', ['radii', ' ms']),
  estimateSampleEntropy: estimate('The entropy of the correlation sums', 'corrEntropy', ['radii', ' ms']),
  calculateInfDim: writer<Types.InfDimOptions>(
    SECTIONS.infDim,
    (options) =>
      `Fixed-mass curves were computed at ${options.numberFixedMassPoints} masses of ${span([options.minFixedMass!, options.maxFixedMass])} from up to ${options.numberPoints} reference vectors, ${embeddings(options)}`,
  ),
  estimateInfDim: estimate('The information dimension', 'infDim', ['masses', '']),
  calculateFracDim: writer<Types.FracDimOptions>(
    SECTIONS.fracDim,
    ({ m, timeLag, levels, numberPoints }) =>
      `The fractal dimension was computed with m = ${m} and lag ${timeLag}, between the levels ${listed(levels)} of the correlation sum, from up to ${numberPoints} values in the middle of the series`,
  ),
  calculateMaxLyapunov: writer<Types.MaxLyapunovOptions>(
    SECTIONS.maxLyapunov,
    (options) =>
      `Neighbours within ${figure(options.radius)} ms were followed for ${options.numberTimeSteps} beats ${embeddings(options)}`,
  ),
  estimateMaxLyapunov: estimate('The maximal Lyapunov exponent', 'maxLyapunov', ['times', ' beats']),
  rqa: writer<Types.RQAOptions>(
    SECTIONS.rqa,
    (options) =>
      `Recurrence quantification (${sourceOf('rqaRec')}) was done ${embedding(options)}, with a radius of ${figure(options.radius)} ms and diagonal and vertical lines of at least ${options.lmin} and ${options.vmin} points`,
  ),
  calculateRecurrencePlot: writer<Types.RecurrencePlotOptions>(
    SECTIONS.recurrencePlot,
    (options) =>
      `A recurrence plot was made ${embedding(options)}, with a radius of ${figure(options.radius)} ms`,
  ),
  nonlinearityTests: writer<Types.NonlinearityTestsOptions>(
    SECTIONS.nonlinearityTests,
    ({ order }) =>
      `Linearity was tested against an autoregressive model of order ${order} by the Teräsvirta, White, Keenan, McLeod-Li, Tsay and threshold tests`,
  ),
  surrogateTest: writer<Types.SurrogateTestOptions>(
    SECTIONS.surrogateTest,
    ({ method, statistic, oneSided, significance, seed }) =>
      `A ${oneSided ? 'one' : 'two'}-sided surrogate test (${sourceOf('surrogateP')}) at the level ${significance} used ${method === 'iaaft' ? 'IAAFT' : 'phase-randomised'} surrogates from seed ${seed} and ${statistic === 'custom' ? 'a custom statistic' : `the statistic ${String(statistic)}`}`,
  ),
};
