import { checkLimit } from '../core/limits.js';
import type { Progress } from '../core/progress.js';
import type { Embedding } from './neighbours.js';
import { matchLevels, rankValues, sortByKey } from './ranks.js';
import { instantiate } from './wasm/load.js';
import { BASE64 } from './wasm/neighbour-count-binary.js';

interface Functions {
  countInBlock(
    vectors: number,
    dimension: number,
    least: number,
    ranks: number,
    firstMatch: number,
    endMatch: number,
    sets: number,
    setsPerPlace: number,
    counts: number,
  ): void;
}

/** The vectors in a block, and the 32-bit words in a set of them. */
const BLOCK = 1024;
const WORDS = BLOCK / 32;

/** 1 GB. */
const MAX_WORDS = 2 ** 28;

/** The neighbours of each vector, itself included, at a radius (by its position in the list) and a dimension. */
export type NeighbourCounts = (radiusIndex: number, dimension: number) => Int32Array;

/**
 * Counts every vector's neighbours at each radius, in each dimension from `least` to the embedding's own.
 * Vectors are sorted by their first value and cut into blocks. In each place, a block's vectors within reach of
 * a value are the difference of two prepared sets of bits, so one step compares a vector with a whole block.
 */
export function countNeighbours(
  { values, dimension, lag, count }: Embedding,
  radii: readonly number[],
  least: number = dimension,
  onProgress: Progress | null = null,
): NeighbourCounts {
  const { ranks, levels } = rankValues(values);
  const { order, starts } = sortByKey(ranks.subarray(0, count), levels.length);
  const width = dimension + 1 - least;
  const setsPerPlace = levels.length + 1;
  const bitsPerPlace = (BLOCK + 1) * WORDS;
  const rankStart = dimension * bitsPerPlace;
  const setStart = rankStart + count * dimension;
  const radiusStart = setStart + dimension * setsPerPlace;
  const perRadius = 2 * levels.length + count * width;
  const words = radiusStart + radii.length * perRadius;
  checkLimit(words, MAX_WORDS, 'counts of neighbours', 'Use fewer radii or dimensions, or a shorter series.');
  const { functions, buffer } = instantiate<Functions>(BASE64, 4 * words);
  const memory = new Int32Array(buffer);

  for (let turn = 0, next = rankStart; turn < count; turn++) {
    for (let place = 0; place < dimension; place++) memory[next++] = ranks[order[turn]! + place * lag]!;
  }
  const areas = radii.map((radius, k) => {
    const { firstMatch, endMatch } = matchLevels(levels, radius);
    const first = radiusStart + k * perRadius;
    memory.set(firstMatch, first);
    memory.set(endMatch, first + levels.length);
    return { first, end: first + levels.length, counts: first + 2 * levels.length };
  });

  const keys = new Float64Array(BLOCK);
  for (let start = 0; start < count; start += BLOCK) {
    const size = Math.min(BLOCK, count - start);
    for (let place = 0; place < dimension; place++) {
      for (let bit = 0; bit < size; bit++)
        keys[bit] = ranks[order[start + bit]! + place * lag]! * BLOCK + bit;
      const sets = memory.subarray(setStart + place * setsPerPlace, setStart + (place + 1) * setsPerPlace);
      prepareSets(memory, place * bitsPerPlace, sets, keys.subarray(0, size).sort());
    }
    for (const { first, end, counts } of areas) {
      const from = starts[memory[first + ranks[order[start]!]!]!]!;
      const to = starts[memory[end + ranks[order[start + size - 1]!]!]!]!;
      const [ownRanks, ownCounts] = [rankStart + from * dimension, counts + from * width];
      // prettier-ignore
      functions.countInBlock(to - from, dimension, least, 4 * ownRanks, 4 * first, 4 * end, 4 * setStart, setsPerPlace, 4 * ownCounts);
    }
    onProgress?.(start + size, count);
  }

  return (radiusIndex, wanted) => {
    const counts = new Int32Array(count);
    const first = areas[radiusIndex]!.counts + wanted - least;
    for (let turn = 0; turn < count; turn++) counts[order[turn]!] = memory[first + turn * width]!;
    return counts;
  };
}

/** Writes, from the word `at` on, the set of a block's vectors below each rank, and into `sets` its address in bytes. */
function prepareSets(memory: Int32Array, at: number, sets: Int32Array, sortedKeys: Float64Array): void {
  let filled = 0;
  for (let k = 0; k < sortedKeys.length; k++) {
    const rank = Math.floor(sortedKeys[k]! / BLOCK);
    const bit = sortedKeys[k]! - rank * BLOCK;
    if (rank >= filled) {
      sets.fill(4 * at, filled, rank + 1);
      filled = rank + 1;
      memory.copyWithin(at + WORDS, at, at + WORDS);
      at += WORDS;
    }
    memory[at + (bit >> 5)]! |= 1 << bit;
  }
  sets.fill(4 * at, filled);
}
