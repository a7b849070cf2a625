import type { Intervals } from '../../beats/series.js';
import { adoptColumn, type Column } from '../../core/column.js';
import { formatNumber } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type OptionSpecs } from '../../core/options.js';
import type { ProgressOption } from '../../core/progress.js';
import { orNull, positive } from '../../core/rules.js';
import { embed, planNeighbourSearch } from '../../math/neighbours.js';
import { chooseEmbedding, EMBEDDING_OPTIONS, planReferences } from './embedding.js';
import {
  checkSize,
  magnitudeOf,
  maxPointsOption,
  reachOf,
  resolutionOf,
  resolveWork,
  tieWidth,
  varyingValues,
} from './input.js';

/** Options of `nonLinearNoiseReduction`. */
export interface NoiseReductionOptions {
  /** The number of places in a delay vector, whose lag is 1. Default null: Cao's, lowered until half have a neighbour, and at least 3. */
  readonly embeddingDim: number | null;
  /** Vectors less than this apart are averaged, in ms. Default null: three times the noise of rounding the beats. */
  readonly radius: number | null;
  /** The rate at which the beats were timed, in Hz, from which that noise follows. Default null, read from the values. */
  readonly ecgSamplingFreq: number | null;
  /** More values than this are refused. Default 150,000. */
  readonly maxPoints: number;
}

export const NOISE_REDUCTION_OPTIONS: OptionSpecs<NoiseReductionOptions> = {
  embeddingDim: EMBEDDING_OPTIONS.embeddingDim,
  radius: option(
    orNull(positive),
    null,
    'ms',
    'Vectors less than this apart are averaged; null follows the resolution',
  ),
  ecgSamplingFreq: option(
    orNull(positive),
    null,
    'Hz',
    'The rate at which the beats were timed; null reads it from them',
  ),
  maxPoints: maxPointsOption(150_000),
};

/** A series with less noise. */
export interface NoiseReductionResult {
  /** The options in force, automatic choices included. */
  readonly options: NoiseReductionOptions;
  /** The new series, as long as the old one without its missing values. The ends are as they were. */
  readonly values: Column;
  /** The number of values that changed. */
  readonly changed: number;
  /** What was doubtful. */
  readonly notices: readonly Notice[];
}

/**
 * Simple nonlinear noise reduction (Schreiber 1993) of any series: the middle value of each delay vector becomes
 * its mean over the vector's neighbours. Nothing is random. It joins the intervals across gaps.
 */
export function nonLinearNoiseReduction(
  series: Intervals,
  given?: Partial<NoiseReductionOptions & ProgressOption>,
): NoiseReductionResult {
  const call = 'nonLinearNoiseReduction';
  const [options, onProgress] = resolveWork(call, NOISE_REDUCTION_OPTIONS, given);
  const values = varyingValues(call, series, 10);
  checkSize(call, values, options);
  const radius = radiusOf(call, values, options);
  const reach = reachOf(radius, true, magnitudeOf(values));
  const [chosen, notices] = chooseEmbedding(call, values, { embeddingDim: options.embeddingDim, timeLag: 1 });
  const embeddingDim = options.embeddingDim ?? crowdedDimension(values, chosen.embeddingDim, reach);
  const embedding = embed(values, embeddingDim, 1);
  const neighboursOf = planNeighbourSearch(embedding, reach);
  const middle = embeddingDim >> 1;
  const tie = tieWidth(values);
  const reduced = values.slice();
  let changed = 0;
  for (let vector = 0; vector < embedding.count; vector++) {
    const neighbours = neighboursOf(vector);
    let total = 0;
    for (let k = 0; k < neighbours.length; k++) total += values[neighbours[k]! + middle]!;
    if (Math.abs(total / neighbours.length - values[vector + middle]!) > tie) {
      reduced[vector + middle] = total / neighbours.length;
      changed++;
    }
    if (vector % 1024 === 1023 || vector === embedding.count - 1) onProgress?.(vector + 1, embedding.count);
  }
  if (changed < values.length / 10) {
    const message = `${call}: ${changed} of ${values.length} values changed, since few vectors of dimension ${embeddingDim} have a neighbour within ${formatNumber(radius)}. Raise radius, or lower embeddingDim.`;
    notices.push({ code: 'FEW_NEIGHBOURS', message });
  }
  return { options: { ...options, embeddingDim, radius }, values: adoptColumn(reduced), changed, notices };
}

function radiusOf(
  call: string,
  values: Float64Array,
  { radius, ecgSamplingFreq }: NoiseReductionOptions,
): number {
  if (radius !== null && ecgSamplingFreq === null) return radius;
  // An interval has the rounding errors of two beats, each with a variance of a twelfth of the step squared.
  const implied =
    (3 * (ecgSamplingFreq === null ? resolutionOf(values) : 1000 / ecgSamplingFreq)) / Math.sqrt(6);
  if (radius === null || radius === implied) return implied;
  throw conflictingOptions(call, 'ecgSamplingFreq only sets the radius. Give one of the two.');
}

/** A vector needs a place on each side of the one that changes. */
const LEAST_DIMENSION = 3;
const SAMPLED_VECTORS = 100;

/** The largest dimension up to `most` in which half of the vectors have a neighbour, without which nothing changes. */
function crowdedDimension(values: Float64Array, most: number, reach: number): number {
  for (let dimension = most; dimension > LEAST_DIMENSION; dimension--) {
    const embedding = embed(values, dimension, 1);
    const neighboursOf = planNeighbourSearch(embedding, reach);
    const referenceAt = planReferences(embedding.count, 'spread');
    let accompanied = 0;
    for (let k = 0; k < SAMPLED_VECTORS; k++) if (neighboursOf(referenceAt(k)).length > 1) accompanied++;
    if (accompanied >= SAMPLED_VECTORS / 2) return dimension;
  }
  return LEAST_DIMENSION;
}
