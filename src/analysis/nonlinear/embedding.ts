import { type Intervals, toValues } from '../../beats/series.js';
import { adoptColumn, type Column } from '../../core/column.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { integer, oneOf, orNull } from '../../core/rules.js';
import { extent } from '../../math/descriptive.js';
import { embed, type Embedding, sampleDistances } from '../../math/neighbours.js';
import { lowerBound } from '../../math/search.js';
import { EMBEDDING_DIM_OPTIONS, findEmbeddingDim, MAX_DIMENSION } from './embedding-dim.js';
import { checkLength, tieWidth, varyingValues } from './input.js';
import { chooseTimeLag, TIME_LAG } from './time-lag.js';

/** How a series becomes delay vectors. */
export interface EmbeddingOptions {
  /** The number of places in a vector. Default null, chosen by Cao's method. */
  readonly embeddingDim: number | null;
  /** Distance between the places, in beats. Default null, the median of five rules. */
  readonly timeLag: number | null;
}

/** The same for a run of dimensions. */
export interface EmbeddingRangeOptions {
  /** The first dimension. Default null, chosen by Cao's method. */
  readonly minEmbeddingDim: number | null;
  /** The last dimension. Default null: the first if that is given, or else two more. */
  readonly maxEmbeddingDim: number | null;
  /** Distance between the places of a vector, in beats. Default null, the median of five rules. */
  readonly timeLag: number | null;
  /** Vectors at most this many beats apart are not compared. Default null: 100, or a tenth of the vectors if less. */
  readonly theilerWindow: number | null;
}

/** Which vectors a method starts from, where it does not use all. */
export interface ReferencesOption {
  /** `'spread'` over the recording (the default), or the `'first'` ones, as in RHRV. */
  readonly references: 'spread' | 'first';
}

export const DIMENSION = integer(1, MAX_DIMENSION);

export const EMBEDDING_OPTIONS: OptionSpecs<EmbeddingOptions> = {
  embeddingDim: option(orNull(DIMENSION), null, '', 'Places in a delay vector; null is chosen'),
  timeLag: TIME_LAG,
};

export const EMBEDDING_RANGE_OPTIONS: OptionSpecs<EmbeddingRangeOptions> = {
  minEmbeddingDim: option(orNull(DIMENSION), null, '', 'The first dimension; null is chosen'),
  maxEmbeddingDim: option(orNull(DIMENSION), null, '', 'The last dimension; null follows the first'),
  timeLag: TIME_LAG,
  theilerWindow: option(
    orNull(integer(0, 10_000)),
    null,
    'beats',
    'Vectors this close in time are not compared; null is up to 100',
  ),
};

export const REFERENCES_OPTION: OptionSpecs<ReferencesOption> = {
  references: option(
    oneOf('spread', 'first'),
    'spread',
    '',
    'Where in the recording the reference vectors lie',
  ),
};

/** Options with every choice made. */
export type Chosen<Options> = { readonly [Name in keyof Options]: NonNullable<Options[Name]> };

/** Dimensions above the chosen one show whether an estimate has settled. */
export const EXTRA_DIMENSIONS = 2;

/** No method says anything of fewer vectors. */
const LEAST_VECTORS = 10;

/** Fills in the lag and dimension, and refuses a series that is too short for them. */
export function chooseEmbedding(
  call: string,
  values: Float64Array,
  given: EmbeddingOptions,
  leastVectors: number = LEAST_VECTORS,
): [options: Chosen<EmbeddingOptions>, notices: Notice[]] {
  const timeLag = given.timeLag ?? chooseTimeLag(values);
  const [embeddingDim, notices] =
    given.embeddingDim === null ? chooseDimension(call, values, timeLag) : [given.embeddingDim, []];
  checkLength(call, values, (embeddingDim - 1) * timeLag + leastVectors, 'a smaller dimension or timeLag');
  return [{ embeddingDim, timeLag }, notices];
}

/** The same for a run of dimensions, with the Theiler window. The last `spare` vectors cannot be used. */
export function chooseEmbeddingRange(
  call: string,
  values: Float64Array,
  given: EmbeddingRangeOptions,
  spare: number = 0,
): [options: Chosen<EmbeddingRangeOptions>, notices: Notice[]] {
  const { minEmbeddingDim: least, maxEmbeddingDim: most } = given;
  if (least !== null && most !== null && most < least)
    throw conflictingOptions(call, `maxEmbeddingDim ${most} is below minEmbeddingDim ${least}. Swap them.`);
  const [{ embeddingDim, timeLag }, notices] = chooseEmbedding(call, values, {
    embeddingDim: least,
    timeLag: given.timeLag,
  });
  const maxEmbeddingDim = most ?? least ?? embeddingDim + EXTRA_DIMENSIONS;
  const { count } = embed(values, maxEmbeddingDim, timeLag, spare);
  const theilerWindow = given.theilerWindow ?? Math.min(100, Math.floor(count / 10));
  checkLength(
    call,
    values,
    (maxEmbeddingDim - 1) * timeLag + spare + 2 * theilerWindow + LEAST_VECTORS,
    'a smaller dimension, timeLag or theilerWindow',
  );
  return [
    { minEmbeddingDim: Math.min(embeddingDim, maxEmbeddingDim), maxEmbeddingDim, timeLag, theilerWindow },
    notices,
  ];
}

/** The dimensions of a run, in order. */
export function dimensionsOf({ minEmbeddingDim, maxEmbeddingDim }: Chosen<EmbeddingRangeOptions>): number[] {
  return Array.from({ length: maxEmbeddingDim + 1 - minEmbeddingDim }, (_, k) => minEmbeddingDim + k);
}

function chooseDimension(call: string, values: Float64Array, timeLag: number): [number, Notice[]] {
  // Vectors that span over a third of the series would leave too few for the method that asked.
  const maxEmbeddingDim = Math.max(3, Math.min(20, Math.floor(values.length / 3 / timeLag)));
  const options = resolveOptions(call, EMBEDDING_DIM_OPTIONS, { timeLag, maxEmbeddingDim });
  const { indices, e1, tiedShare } = findEmbeddingDim(call, values, options, null);
  if (indices.embeddingDim !== null) return [indices.embeddingDim, []];
  const merit = e1.toArray().map((each, d) => each - Math.round(tiedShare.at(d)!));
  const dimension = merit.indexOf(extent(merit)[1]) + 1;
  const message = `${call}: Cao's method found no sufficient dimension, so ${dimension} is used, where its E1 is highest. See calculateEmbeddingDim(), and give the dimension yourself.`;
  return [dimension, [{ code: 'NO_EMBEDDING_DIMENSION', message }]];
}

/**
 * For each share, a radius within which about that share of the pairs lies. It stands midway between two distances
 * that occur, so no tie falls on it, and takes in more than exact twins.
 */
export function radiiHolding(embedding: Embedding, ...shares: number[]): number[] {
  const distances = sampleDistances(embedding);
  const tie = tieWidth(embedding.values);
  const leastApart = lowerBound(distances, tie);
  return shares.map((share) => {
    const inner =
      distances[Math.min(Math.max(Math.floor(share * distances.length), leastApart), distances.length - 1)]!;
    const outer = distances[lowerBound(distances, inner + tie)] ?? 2 * inner;
    return Math.max((inner + outer) / 2, tie);
  });
}

/** The position of the kth of `count` vectors in an order whose every start is spread evenly over the recording. */
export function planReferences(count: number, references: 'spread' | 'first'): (k: number) => number {
  if (references === 'first') return (k) => k;
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  // Steps of the golden ratio never bunch up, and one that is prime to the count visits each vector once.
  let stride = Math.round((count * (Math.sqrt(5) - 1)) / 2);
  while (divisor(stride, count) !== 1) stride++;
  return (k) => (k * stride) % count;
}

/** Delay vectors. */
export interface TakensResult {
  /** The dimension and lag in force. */
  readonly options: EmbeddingOptions;
  /** One column for each place: vector i is row i of them all. */
  readonly columns: readonly Column[];
  /** Why a choice is doubtful. */
  readonly notices: readonly Notice[];
}

/** The delay vectors (Takens 1981) of any series. It joins the intervals across gaps. */
export function buildTakens(series: Intervals, given?: Partial<EmbeddingOptions>): TakensResult {
  const call = 'buildTakens';
  const asked = resolveOptions(call, EMBEDDING_OPTIONS, given);
  const mustChoose = asked.embeddingDim === null || asked.timeLag === null;
  const values = (mustChoose ? varyingValues(call, series, LEAST_VECTORS) : toValues(series)).slice();
  const [options, notices] = chooseEmbedding(call, values, asked, 1);
  const { dimension, lag, count } = embed(values, options.embeddingDim, options.timeLag);
  const columns = Array.from({ length: dimension }, (_, place) =>
    adoptColumn(values.subarray(place * lag, place * lag + count)),
  );
  return { options, columns, notices };
}
