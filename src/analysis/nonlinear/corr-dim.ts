import type { Intervals } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import { formatNumber } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import type { ProgressOption } from '../../core/progress.js';
import { integer, orNull, positive, type Range } from '../../core/rules.js';
import { correlationSums } from '../../math/correlation-sum.js';
import { mean, median } from '../../math/descriptive.js';
import { embed, type Embedding } from '../../math/neighbours.js';
import { judgeIndices, type Result } from '../result.js';
import {
  chooseEmbeddingRange,
  EMBEDDING_RANGE_OPTIONS,
  type EmbeddingRangeOptions,
  radiiHolding,
} from './embedding.js';
import {
  checkResult,
  checkSize,
  insufficient,
  magnitudeOf,
  reachOf,
  resolutionOf,
  resolveWork,
  type SizeOptions,
  sizeOptions,
  varyingValues,
} from './input.js';
import {
  type CurvePoint,
  type DimensionFit,
  ESTIMATE_OPTIONS,
  type EstimateOptions,
  fitDimensions,
  logGrid,
  saturationNotices,
} from './scaling.js';

/** Options of `calculateCorrDim`. By default it takes all values, and refuses over 50,000. */
export interface CorrDimOptions extends EmbeddingRangeOptions, SizeOptions {
  /** The least radius, in ms. Default null: one that a few hundred pairs lie within, above the grid of the values. */
  readonly minRadius: number | null;
  /** The greatest radius, in ms. Default null, the median distance in the last dimension. */
  readonly maxRadius: number | null;
  /** The number of radii, which are evenly spaced in the logarithm. Default 20. */
  readonly pointsRadius: number;
  /** The order q of the sums. Default 2. */
  readonly corrOrder: number;
}

export const CORR_DIM_OPTIONS: OptionSpecs<CorrDimOptions> = {
  ...EMBEDDING_RANGE_OPTIONS,
  minRadius: option(orNull(positive), null, 'ms', 'The least radius; null is chosen'),
  maxRadius: option(orNull(positive), null, 'ms', 'The greatest radius; null is chosen'),
  pointsRadius: option(integer(2, 200), 20, '', 'The number of radii'),
  corrOrder: option(integer(2, 20), 2, '', 'The order q of the sums'),
  ...sizeOptions(null, 50_000),
};

/** The correlation sums of one dimension. */
export interface CorrelationCurve {
  /** The dimension. */
  readonly embeddingDim: number;
  /** C at each radius, above 0 and at most 1. */
  readonly sum: Column;
}

/** Correlation sums, from which `estimateCorrDim` and `estimateSampleEntropy` work. */
export interface CorrDimResult {
  /** The options in force, automatic choices included. */
  readonly options: CorrDimOptions;
  /** The radii in ms, rising, without those at which a sum is 0. */
  readonly radius: Column;
  /** One for each dimension. */
  readonly curves: readonly CorrelationCurve[];
  /** What was doubtful or left out. */
  readonly notices: readonly Notice[];
}

/** The correlation dimension, as the mean slope. */
export interface CorrDimEstimate extends Result<EstimateOptions, 'corrDim'> {
  /** Lines of log₁₀ C against (q − 1)·log₁₀ radius. */
  readonly fits: readonly DimensionFit[];
}

/**
 * The correlation sums (Grassberger and Procaccia 1983) of any series: the share of pairs of delay vectors that
 * are less than each radius apart. It joins the intervals across gaps.
 */
export function calculateCorrDim(
  series: Intervals,
  given?: Partial<CorrDimOptions & ProgressOption>,
): CorrDimResult {
  const call = 'calculateCorrDim';
  const [options, onProgress] = resolveWork(call, CORR_DIM_OPTIONS, given);
  const values = varyingValues(call, series, 10, options.numberPoints);
  checkSize(call, values, options);
  const [chosen, notices] = chooseEmbeddingRange(call, values, options);
  const { minEmbeddingDim, maxEmbeddingDim, timeLag, theilerWindow } = chosen;
  const embedding = embed(values, maxEmbeddingDim, timeLag);
  const [minRadius, maxRadius] = chooseRadii(call, embedding, options);
  const radii = logGrid(minRadius, maxRadius, options.pointsRadius);
  const magnitude = magnitudeOf(values);
  const reaches = radii.map((radius) => reachOf(radius, true, magnitude));
  const sums = correlationSums(
    embedding,
    reaches,
    minEmbeddingDim,
    theilerWindow,
    options.corrOrder,
    onProgress,
  );

  const first = sums.at(-1)!.findIndex((sum) => sum > 0);
  if (first < 0) {
    throw insufficient(
      call,
      `no two vectors of dimension ${maxEmbeddingDim} lie within ${formatNumber(maxRadius)}. Raise maxRadius, or leave it out.`,
    );
  }
  if (first > 0) {
    const message = `${call}: the radii below ${formatNumber(radii[first]!)} are left out, since no two vectors of dimension ${maxEmbeddingDim} are that close.`;
    notices.push({ code: 'POINTS_LEFT_OUT', message });
  }
  return {
    options: { ...options, ...chosen, minRadius, maxRadius },
    radius: Column.from(radii.slice(first)),
    curves: sums.map((sum, k) => ({
      embeddingDim: minEmbeddingDim + k,
      sum: Column.from(sum.subarray(first)),
    })),
    notices,
  };
}

function chooseRadii(call: string, embedding: Embedding, { minRadius, maxRadius }: CorrDimOptions): Range {
  if (minRadius !== null && maxRadius !== null) {
    if (minRadius < maxRadius) return [minRadius, maxRadius];
    throw conflictingOptions(call, `minRadius ${minRadius} must be below maxRadius ${maxRadius}.`);
  }
  const fewPairs = Math.min(Math.max(400 / embedding.count ** 2, 2e-4), 0.05);
  const [near, middle] = radiiHolding(embedding, fewPairs, 0.5) as [number, number];
  const least =
    minRadius ?? Math.min(Math.max(near, 1.5 * resolutionOf(embedding.values)), (maxRadius ?? Infinity) / 2);
  return [least, maxRadius ?? Math.max(middle, 2 * least)];
}

/** The correlation dimension of order q: the slope of the sums in the scaling region, averaged over the dimensions. */
export function estimateCorrDim(sums: CorrDimResult, given?: Partial<EstimateOptions>): CorrDimEstimate {
  const call = 'estimateCorrDim';
  checkResult(call, 'calculateCorrDim', sums, 'corrOrder');
  const radii = sums.radius.toArray();
  const curves = sums.curves.map(({ embeddingDim, sum }) => ({
    embeddingDim,
    points: distinctPoints(radii, sum.toArray(), sums.options.corrOrder),
  }));
  const { options, fits, notices } = fitDimensions(
    call,
    curves,
    resolveOptions(call, ESTIMATE_OPTIONS, given),
  );
  const slopes = fits.map(({ slope }) => slope);
  const { indices } = judgeIndices({ corrDim: mean(slopes) }, {});
  return { options, indices, notices: [...notices, ...saturationNotices('corrDim', fits, slopes)], fits };
}

/** On a grid of values the sums rise in stairs. Each stair counts once, at its median radius. */
function distinctPoints(radii: readonly number[], sums: readonly number[], order: number): CurvePoint[] {
  return [...new Set(sums)].map((sum) => {
    const at = median(radii.filter((_, k) => sums[k] === sum));
    return { at, x: (order - 1) * Math.log10(at), y: Math.log10(sum) };
  });
}
