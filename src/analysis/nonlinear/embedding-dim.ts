import type { Intervals } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import { option, type OptionSpecs } from '../../core/options.js';
import type { Progress, ProgressOption } from '../../core/progress.js';
import { integer, positive } from '../../core/rules.js';
import { standardDeviation } from '../../math/descriptive.js';
import { planNearestByDimension } from '../../math/neighbours.js';
import { judgeIndices, type Result } from '../result.js';
import {
  checkLength,
  checkSize,
  insufficient,
  middleOf,
  resolutionOf,
  resolveWork,
  type SizeOptions,
  sizeOptions,
  tieWidth,
  varyingValues,
} from './input.js';
import { chooseTimeLag, TIME_LAG } from './time-lag.js';

/** Options of `calculateEmbeddingDim`. By default it takes the middle 5,000 values, and refuses over 20,000. */
export interface EmbeddingDimOptions extends SizeOptions {
  /** Distance between the places of a delay vector, in beats. Default null, chosen. */
  readonly timeLag: number | null;
  /** The largest dimension that is examined. The answer is at least 2 below it. Default 15, or less for a short series. */
  readonly maxEmbeddingDim: number;
  /** The least E1 of a sufficient dimension. Default 0.95. */
  readonly threshold: number;
  /** E1 must change by less than this share from that dimension to the next. Default 0.05. */
  readonly maxRelativeChange: number;
}

export const MAX_DIMENSION = 50;

export const EMBEDDING_DIM_OPTIONS: OptionSpecs<EmbeddingDimOptions> = {
  timeLag: TIME_LAG,
  maxEmbeddingDim: option(integer(3, MAX_DIMENSION), 15, '', 'The largest dimension that is examined'),
  threshold: option(positive, 0.95, '', 'The least E1 of a sufficient dimension'),
  maxRelativeChange: option(positive, 0.05, '', 'The change in E1 below which it has settled'),
  ...sizeOptions(5000, 20_000),
};

/** The least sufficient dimension, and the curves it was picked from. Each column starts at dimension 1. */
export interface EmbeddingDimResult extends Result<EmbeddingDimOptions, 'embeddingDim'> {
  /** E(d + 1)/E(d), which settles near 1 once the dimension suffices. */
  readonly e1: Column;
  /** E*(d + 1)/E*(d), which is near 1 throughout for noise. */
  readonly e2: Column;
  /** E: the mean factor by which the nearest neighbour recedes when a place is added. */
  readonly e: Column;
  /** E*: the mean difference from it in the added place, in standard deviations of the series. */
  readonly eStar: Column;
  /** The share of vectors with a twin or, on a grid, a neighbour one step away. Where most have one, the grid decides E1, and the dimension is not chosen. */
  readonly tiedShare: Column;
}

/** Fewer vectors than this say nothing of their neighbours. */
const LEAST_VECTORS = 20;

/**
 * The embedding dimension of any series by Cao's method (1997). A vector's neighbour is the nearest that differs
 * from it, and equally near ones are averaged, so that no order of search decides on quantised intervals.
 */
export function calculateEmbeddingDim(
  series: Intervals,
  given?: Partial<EmbeddingDimOptions & ProgressOption>,
): EmbeddingDimResult {
  const call = 'calculateEmbeddingDim';
  const [options, onProgress] = resolveWork(call, EMBEDDING_DIM_OPTIONS, given);
  return findEmbeddingDim(call, varyingValues(call, series, LEAST_VECTORS + 3), options, onProgress);
}

/** The same, with errors in the name of another call. */
export function findEmbeddingDim(
  call: string,
  whole: Float64Array,
  options: EmbeddingDimOptions,
  onProgress: Progress | null,
): EmbeddingDimResult {
  const values = middleOf(whole, options.numberPoints);
  checkSize(call, values, options);
  const timeLag = options.timeLag ?? chooseTimeLag(whole);
  checkLength(call, values, LEAST_VECTORS + 3 * timeLag, 'a smaller timeLag');
  const most = Math.min(options.maxEmbeddingDim, Math.floor((values.length - LEAST_VECTORS) / timeLag));
  const { e, eStar, tiedShare } = caoMeans(values, timeLag, most, onProgress);
  if (!e.every(Number.isFinite))
    throw insufficient(call, 'the values are nearly all equal, so no vector has a neighbour.');
  // Where the added place never differs, as in an exact cycle, nothing changes from one dimension to the next.
  const ratios = (means: number[]): number[] =>
    means.slice(1).map((next, d) => (means[d]! > 0 ? next / means[d]! : 1));
  const e1 = ratios(e);
  const found = e1.findIndex(
    (here, d) =>
      tiedShare[d]! <= 0.5 &&
      here >= options.threshold &&
      Math.abs(e1[d + 1]! - here) < options.maxRelativeChange * here,
  );
  const reason =
    tiedShare[most - 3]! > 0.5
      ? 'the values are too coarse or too regular to tell near neighbours apart'
      : `E1 does not settle by dimension ${most - 2}; raise maxEmbeddingDim or lower threshold`;
  const spread = standardDeviation(whole);
  return {
    options: { ...options, timeLag, maxEmbeddingDim: most },
    ...judgeIndices(
      { embeddingDim: found < 0 ? NaN : found + 1 },
      { intervals: values.length },
      { reasons: { embeddingDim: reason } },
    ),
    e1: Column.from(e1),
    e2: Column.from(ratios(eStar)),
    e: Column.from(e),
    eStar: Column.from(eStar.map((each) => each / spread)),
    tiedShare: Column.from(tiedShare),
  };
}

function caoMeans(
  values: Float64Array,
  lag: number,
  most: number,
  onProgress: Progress | null,
): { e: number[]; eStar: number[]; tiedShare: number[] } {
  const nearestTo = planNearestByDimension(values, lag, most, tieWidth(values));
  const totals = Array.from({ length: most }, () => ({
    vectors: 0,
    twins: 0,
    close: 0,
    factor: 0,
    added: 0,
  }));
  const count = values.length - lag;
  const step = resolutionOf(values);
  for (let vector = 0; vector < count; vector++) {
    const { distance, ties, added, extended, hasTwin } = nearestTo(vector);
    for (let d = 0; d < most && distance[d]! < Infinity; d++) {
      const total = totals[d]!;
      total.vectors++;
      total.twins += hasTwin[d]!;
      if (hasTwin[d] || distance[d]! < 1.5 * step) total.close++;
      total.factor += extended[d]! / ties[d]! / distance[d]!;
      total.added += added[d]! / ties[d]!;
    }
    if (vector % 256 === 255 || vector === count - 1) onProgress?.(vector + 1, count);
  }
  const isOnGrid = totals[0]!.twins > count / 2;
  return {
    e: totals.map(({ factor, vectors }) => factor / vectors),
    eStar: totals.map(({ added, vectors }) => added / vectors),
    tiedShare: totals.map(({ twins, close, vectors }) => (isOnGrid ? close : twins) / vectors),
  };
}
