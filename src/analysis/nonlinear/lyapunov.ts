import type { Intervals } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import { formatCount, formatNumber } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import type { Progress, ProgressOption } from '../../core/progress.js';
import { integer, orNull, positive } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { embed, type Embedding, planNeighbourSearch } from '../../math/neighbours.js';
import { judgeIndices, type Result } from '../result.js';
import {
  type Chosen,
  chooseEmbeddingRange,
  dimensionsOf,
  EMBEDDING_RANGE_OPTIONS,
  type EmbeddingRangeOptions,
  planReferences,
  radiiHolding,
  REFERENCES_OPTION,
  type ReferencesOption,
} from './embedding.js';
import {
  checkResult,
  checkSize,
  insufficient,
  magnitudeOf,
  maxPointsOption,
  partOf,
  reachOf,
  resolveWork,
  tieWidth,
  varyingValues,
} from './input.js';
import {
  type DimensionFit,
  ESTIMATE_OPTIONS,
  type EstimateOptions,
  fitDimensions,
  type Search,
} from './scaling.js';

/** Options of `calculateMaxLyapunov`. */
export interface MaxLyapunovOptions extends EmbeddingRangeOptions, ReferencesOption {
  /** Vectors less than this apart are neighbours, in ms. Default null: one that holds about twice `minNeighs`. */
  readonly radius: number | null;
  /** The neighbours that a reference vector must have. Default 5. */
  readonly minNeighs: number;
  /** The search ends when this many reference vectors have been found. Default 500. */
  readonly minRefPoints: number;
  /** How long the neighbours are followed, in beats. Default 20. */
  readonly numberTimeSteps: number;
  /** More values than this are refused. Default 200,000. */
  readonly maxPoints: number;
}

export const MAX_LYAPUNOV_OPTIONS: OptionSpecs<MaxLyapunovOptions> = {
  ...EMBEDDING_RANGE_OPTIONS,
  radius: option(orNull(positive), null, 'ms', 'Vectors less than this apart are neighbours; null is chosen'),
  minNeighs: option(integer(1), 5, '', 'The neighbours that a reference vector must have'),
  minRefPoints: option(integer(1), 500, '', 'The reference vectors to look for'),
  numberTimeSteps: option(integer(1, 1000), 20, 'beats', 'How long the neighbours are followed'),
  ...REFERENCES_OPTION,
  maxPoints: maxPointsOption(200_000),
};

/** How neighbours part in one dimension. */
export interface DivergenceCurve {
  /** The dimension. */
  readonly embeddingDim: number;
  /** At each time, the mean over the references of ln of their neighbours' mean distance in ms. */
  readonly divergence: Column;
  /** The number of reference vectors that had enough neighbours. */
  readonly references: number;
}

/** The curves from which `estimateMaxLyapunov` works. */
export interface MaxLyapunovResult {
  /** The options in force, automatic choices included. */
  readonly options: MaxLyapunovOptions;
  /** 0, 1, 2 and so on, in beats. */
  readonly time: Column;
  /** One for each dimension in which a vector had enough neighbours. */
  readonly curves: readonly DivergenceCurve[];
  /** What was doubtful or left out. */
  readonly notices: readonly Notice[];
}

/** The maximal Lyapunov exponent, as the mean slope. */
export interface MaxLyapunovEstimate extends Result<EstimateOptions, 'maxLyapunov'> {
  /** Lines of the divergence against time. */
  readonly fits: readonly DimensionFit[];
}

/** A mean over fewer references than this is mostly chance. */
const FEW_REFERENCES = 30;

/**
 * How fast neighbouring delay vectors of any series part (Kantz 1994). Each reference vector counts once.
 * It joins the intervals across gaps.
 */
export function calculateMaxLyapunov(
  series: Intervals,
  given?: Partial<MaxLyapunovOptions & ProgressOption>,
): MaxLyapunovResult {
  const call = 'calculateMaxLyapunov';
  const [asked, onProgress] = resolveWork(call, MAX_LYAPUNOV_OPTIONS, given);
  const { minNeighs, minRefPoints, numberTimeSteps } = asked;
  const values = varyingValues(call, series, 10);
  checkSize(call, values, asked);
  const [chosen, notices] = chooseEmbeddingRange(call, values, asked, numberTimeSteps);
  const embedIn = (dimension: number): Embedding => embed(values, dimension, chosen.timeLag, numberTimeSteps);
  const last = embedIn(chosen.maxEmbeddingDim);
  const radius =
    asked.radius ?? radiiHolding(last, (2 * minNeighs) / (last.count - 2 * chosen.theilerWindow))[0]!;
  const options = { ...asked, ...chosen, radius };
  const curves = dimensionsOf(chosen).map((dimension, k, { length }) =>
    divergenceCurve(embedIn(dimension), options, partOf(onProgress, k, length)),
  );
  const lack = `${formatCount(minNeighs, 'neighbour')} within ${formatNumber(radius)} that are not all its exact twins. Raise radius`;
  if (curves.every(({ references }) => references === 0)) throw insufficient(call, `no vector has ${lack}.`);
  for (const { embeddingDim, references } of curves) {
    if (references >= Math.min(FEW_REFERENCES, minRefPoints)) continue;
    const message = `${call}: in dimension ${embeddingDim}, ${references} of the vectors have ${lack}.`;
    notices.push({ code: 'FEW_NEIGHBOURS', message });
  }
  return {
    options,
    time: Column.from(Array.from({ length: numberTimeSteps + 1 }, (_, step) => step)),
    curves: curves.filter(({ references }) => references > 0),
    notices,
  };
}

function divergenceCurve(
  embedding: Embedding,
  options: Chosen<MaxLyapunovOptions>,
  onProgress: Progress | null,
): DivergenceCurve {
  const { values, dimension, lag, count } = embedding;
  const { theilerWindow, minNeighs, minRefPoints, numberTimeSteps } = options;
  const neighboursOf = planNeighbourSearch(embedding, reachOf(options.radius, true, magnitudeOf(values)));
  const referenceAt = planReferences(count, options.references);
  const tie = tieWidth(values);
  const lastPlace = values.subarray((dimension - 1) * lag);
  const gaps = new Float64Array(numberTimeSteps + 1);
  const totals = new Float64Array(gaps.length);
  let references = 0;
  for (let k = 0; k < count && references < minRefPoints; k++) {
    if (k % 1024 === 1023) onProgress?.(k, count);
    const vector = referenceAt(k);
    const admitted = sumGaps(lastPlace, vector, neighboursOf(vector), theilerWindow, gaps);
    // On a grid of values all neighbours can tie with the reference, and 0 has no logarithm.
    if (admitted < minNeighs || gaps.some((gap) => gap <= tie * admitted)) continue;
    references++;
    for (let step = 0; step < gaps.length; step++) totals[step]! += Math.log(gaps[step]! / admitted);
  }
  onProgress?.(count, count);
  return {
    embeddingDim: dimension,
    divergence: Column.from(totals.map((total) => total / references)),
    references,
  };
}

/** Sums into `gaps` how far the neighbours outside the Theiler window are at each later step, and gives their number. */
function sumGaps(
  values: Float64Array,
  vector: number,
  neighbours: Int32Array,
  theiler: number,
  gaps: Float64Array,
): number {
  let admitted = 0;
  gaps.fill(0);
  for (let k = 0; k < neighbours.length; k++) {
    const other = neighbours[k]!;
    if (Math.abs(other - vector) <= theiler) continue;
    admitted++;
    for (let step = 0; step < gaps.length; step++)
      gaps[step]! += Math.abs(values[vector + step]! - values[other + step]!);
  }
  return admitted;
}

/** The maximal Lyapunov exponent per beat: the slope of the divergence before it levels off, averaged over the dimensions. */
export function estimateMaxLyapunov(
  result: MaxLyapunovResult,
  given?: Partial<EstimateOptions>,
): MaxLyapunovEstimate {
  const call = 'estimateMaxLyapunov';
  checkResult(call, 'calculateMaxLyapunov', result, 'minNeighs');
  const curves = result.curves.map(({ embeddingDim, divergence }) => ({
    embeddingDim,
    points: divergence.toArray().map((y, at) => ({ at, x: at, y })),
  }));
  // Neighbours take a few steps to turn to the direction of fastest growth. A later straight part is the plateau.
  const search: Search = { isEligible: ([start]) => start <= 2, whole: [1, result.options.numberTimeSteps] };
  const { options, fits, notices } = fitDimensions(
    call,
    curves,
    resolveOptions(call, ESTIMATE_OPTIONS, given),
    search,
  );
  const { indices } = judgeIndices({ maxLyapunov: mean(fits.map(({ slope }) => slope)) }, {});
  return { options, indices, notices, fits };
}
