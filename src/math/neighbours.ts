import { selectInPlace } from './descriptive.js';
import { createRandom } from './random.js';
import { matchLevels, rankValues, sortByKey } from './ranks.js';

/**
 * The first `count` delay vectors of a series: vector i is values[i], values[i + lag], and so on. The distance
 * between two is their largest difference in any place, and neighbours are at most a radius apart.
 */
export interface Embedding {
  readonly values: Float64Array;
  readonly dimension: number;
  readonly lag: number;
  readonly count: number;
}

/** All the delay vectors of a series but the last `spare`. */
export function embed(values: Float64Array, dimension: number, lag: number, spare: number = 0): Embedding {
  return { values, dimension, lag, count: Math.max(values.length - (dimension - 1) * lag - spare, 0) };
}

/** The distance between two vectors. */
export function distanceBetween({ values, dimension, lag }: Embedding, i: number, j: number): number {
  let distance = 0;
  for (let offset = 0; offset < dimension * lag; offset += lag) {
    const difference = Math.abs(values[i + offset]! - values[j + offset]!);
    if (difference > distance) distance = difference;
  }
  return distance;
}

/**
 * Plans the search for a vector's neighbours, itself among them. Only vectors whose first value is within
 * reach are compared, which suits small radii. The returned array is reused by the next call.
 */
export function planNeighbourSearch(embedding: Embedding, radius: number): (vector: number) => Int32Array {
  const { values, dimension, lag, count } = embedding;
  const { ranks, levels } = rankValues(values.subarray(0, count));
  const { firstMatch, endMatch } = matchLevels(levels, radius);
  const { order, starts } = sortByKey(ranks, levels.length);
  const found = new Int32Array(count);
  const span = dimension * lag;
  return (vector) => {
    let total = 0;
    const end = starts[endMatch[ranks[vector]!]!]!;
    for (let turn = starts[firstMatch[ranks[vector]!]!]!; turn < end; turn++) {
      const other = order[turn]!;
      let offset = span - lag;
      while (offset > 0 && Math.abs(values[vector + offset]! - values[other + offset]!) <= radius)
        offset -= lag;
      if (offset === 0) found[total++] = other;
    }
    return found.subarray(0, total);
  };
}

/** The distances from a vector to its `wanted` nearest, rising, among those more than `theiler` positions away. */
export function nearestDistances(
  embedding: Embedding,
  vector: number,
  theiler: number,
  wanted: number,
  work: Float64Array,
): Float64Array {
  let total = 0;
  for (let other = 0; other < embedding.count; other++) {
    if (Math.abs(other - vector) > theiler) work[total++] = distanceBetween(embedding, vector, other);
  }
  if (wanted < total) selectInPlace(work.subarray(0, total), wanted - 1);
  return work.subarray(0, Math.min(wanted, total)).sort();
}

/** The distances between all pairs of vectors, in no order. */
export function allDistances(embedding: Embedding): Float64Array {
  const { count } = embedding;
  const distances = new Float64Array((count * (count - 1)) / 2);
  for (let i = 1, next = 0; i < count; i++) {
    for (let j = 0; j < i; j++) distances[next++] = distanceBetween(embedding, i, j);
  }
  return distances;
}

const SAMPLED_PAIRS = 100_000;

/** The distances, rising, between all pairs of vectors, or a fixed random sample where there are too many. */
export function sampleDistances(embedding: Embedding): Float64Array {
  const { count } = embedding;
  if (count * (count - 1) <= 2 * SAMPLED_PAIRS) return allDistances(embedding).sort();
  const { uniform } = createRandom(1);
  const distances = new Float64Array(SAMPLED_PAIRS);
  for (let pair = 0; pair < SAMPLED_PAIRS; pair++) {
    const i = pair % count;
    distances[pair] = distanceBetween(embedding, i, (i + 1 + Math.floor(uniform() * (count - 1))) % count);
  }
  return distances.sort();
}

/** For each dimension from 1 at index 0: what a vector's nearest neighbours do when one more place is added. */
export interface NearestByDimension {
  /** The distance to the nearest vectors that differ from it; Infinity if there are none. */
  readonly distance: Float64Array;
  /** The number of those, which are equally near. */
  readonly ties: Int32Array;
  /** The sum over them of the difference in the added place. */
  readonly added: Float64Array;
  /** The sum over them of the distance with that place. */
  readonly extended: Float64Array;
  /** 1 where another vector equals it. */
  readonly hasTwin: Uint8Array;
}

/**
 * Plans the search for a vector's nearest neighbours in every dimension up to `most` at once, among the vectors
 * that have one more place. Distances within `tie` are equal. The returned arrays are reused by the next call.
 */
export function planNearestByDimension(
  values: Float64Array,
  lag: number,
  most: number,
  tie: number,
): (vector: number) => NearestByDimension {
  const distance = new Float64Array(most);
  const ties = new Int32Array(most);
  const added = new Float64Array(most);
  const extended = new Float64Array(most);
  const hasTwin = new Uint8Array(most);
  const apart = new Float64Array(values.length);
  const others = new Int32Array(values.length);
  return (vector) => {
    const depth = Math.min(most, Math.floor((values.length - 1 - vector) / lag));
    distance.fill(Infinity);
    hasTwin.fill(0);
    const bound = boundOnNearest(values, lag, depth, vector, tie) + tie;
    let alive = 0;
    for (let other = 0; other < values.length; other++) if (other !== vector) others[alive++] = other;
    apart.fill(0);
    for (let d = 0; d < depth; d++) {
      const offset = d * lag;
      while (alive > 0 && others[alive - 1]! + offset + lag >= values.length) alive--;
      const own = values[vector + offset]!;
      let nearest = Infinity;
      let kept = 0;
      for (let k = 0; k < alive; k++) {
        const other = others[k]!;
        const gap = Math.max(apart[k]!, Math.abs(values[other + offset]! - own));
        others[kept] = other;
        apart[kept] = gap;
        kept += +(gap <= bound);
        if (gap > nearest + tie) continue;
        if (gap <= tie) {
          hasTwin[d] = 1;
          continue;
        }
        if (gap < nearest - tie) {
          distance[d] = nearest = gap;
          ties[d] = added[d] = extended[d] = 0;
        }
        const next = Math.abs(values[other + offset + lag]! - values[vector + offset + lag]!);
        ties[d]!++;
        added[d]! += next;
        extended[d]! += Math.max(gap, next);
      }
      alive = kept;
    }
    return { distance, ties, added, extended, hasTwin };
  };
}

/** No dimension's nearest neighbour is further than this: the best of some vectors that differ in their first place. */
function boundOnNearest(
  values: Float64Array,
  lag: number,
  depth: number,
  vector: number,
  tie: number,
): number {
  let bound = Infinity;
  for (let other = vector % 4; other + depth * lag < values.length; other += 4) {
    let gap = Math.abs(values[other]! - values[vector]!);
    if (gap <= tie) continue;
    for (let offset = lag; offset < depth * lag && gap < bound; offset += lag)
      gap = Math.max(gap, Math.abs(values[other + offset]! - values[vector + offset]!));
    if (gap < bound) bound = gap;
  }
  return bound;
}
