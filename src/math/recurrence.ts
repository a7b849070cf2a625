import type { Progress } from '../core/progress.js';
import type { Embedding } from './neighbours.js';
import { matchLevels, rankValues, sortByKey } from './ranks.js';

/** The sets of bits that are prepared for each place. Their number is fixed, which keeps memory linear. */
const CHECKPOINTS = 256;

/**
 * Plans the rows of the recurrence matrix: bit j of row i is set where vectors i and j are neighbours. In each
 * place, the vectors within reach are the difference of two prepared sets, with the few between put right one
 * by one. A row ends in at least one clear bit. The returned array is reused by the next call.
 */
export function planRecurrenceRows(embedding: Embedding, radius: number): (vector: number) => Int32Array {
  const { values, dimension, lag, count } = embedding;
  const { ranks, levels } = rankValues(values);
  const { firstMatch, endMatch } = matchLevels(levels, radius);
  const words = (count >> 5) + 1;
  const spacing = Math.ceil(count / CHECKPOINTS);
  const places = Array.from({ length: dimension }, (_, place) => {
    const { order, starts } = sortByKey(ranks.subarray(place * lag, place * lag + count), levels.length);
    const sets = new Int32Array((CHECKPOINTS + 1) * words);
    for (let k = 1; k <= CHECKPOINTS; k++) {
      sets.copyWithin(k * words, (k - 1) * words, k * words);
      flipBits(sets, k * words, order, (k - 1) * spacing, k * spacing);
    }
    return { order, starts, sets };
  });
  const row = new Int32Array(words);
  const matching = new Int32Array(words);
  return (vector) => {
    row.fill(-1);
    for (let place = 0; place < dimension; place++) {
      const { order, starts, sets } = places[place]!;
      const from = starts[firstMatch[ranks[vector + place * lag]!]!]!;
      const to = starts[endMatch[ranks[vector + place * lag]!]!]!;
      const low = Math.round(from / spacing);
      const high = Math.round(to / spacing);
      flipBits(matching, 0, order, from, low * spacing);
      flipBits(matching, 0, order, to, high * spacing);
      narrow(row, matching, sets, low * words, high * words);
    }
    return row;
  };
}

/** Flips the bits of the vectors that stand between two turns of `order`. */
function flipBits(bits: Int32Array, offset: number, order: Int32Array, one: number, other: number): void {
  const end = Math.min(Math.max(one, other), order.length);
  for (let turn = Math.min(one, other); turn < end; turn++)
    bits[offset + (order[turn]! >> 5)]! ^= 1 << order[turn]!;
}

/** Keeps in `row` the difference of two sets, as amended by `flips`, which is left clear. */
function narrow(row: Int32Array, flips: Int32Array, sets: Int32Array, low: number, high: number): void {
  for (let word = 0; word < row.length; word++)
    row[word]! &= sets[low + word]! ^ sets[high + word]! ^ flips[word]!;
  flips.fill(0);
}

/** The position in its row of the lowest set bit of a word. */
export function lowestBit(word: number, bits: number): number {
  return 32 * word + 31 - Math.clz32(bits & -bits);
}

/** The lines of a recurrence matrix. Each array is indexed by length or by distance from the main diagonal. */
export interface RecurrenceLines {
  /** Diagonal lines in one triangle, by length. */
  readonly diagonal: Float64Array;
  /** Vertical lines, by length. */
  readonly vertical: Float64Array;
  /** The points on each diagonal of one triangle. */
  readonly points: Float64Array;
}

/** Measures every line, in memory linear in the vectors. Points less than `nearest` from the main diagonal are left out. */
export function measureLines(
  embedding: Embedding,
  radius: number,
  nearest: number,
  onProgress: Progress | null,
): RecurrenceLines {
  const { count } = embedding;
  const rowOf = planRecurrenceRows(embedding, radius);
  const lines = {
    diagonal: new Float64Array(count + 1),
    vertical: new Float64Array(count + 1),
    points: new Float64Array(count + 1),
  };
  const previous = new Int32Array((count >> 5) + 1);
  const began = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) {
    const row = rowOf(i);
    for (let j = Math.max(i + 1 - nearest, 0); j < Math.min(i + nearest, count); j++)
      row[j >> 5]! &= ~(1 << j);
    // The matrix is symmetric, so the runs along a row are the lines down a column.
    countRuns(row, lines.vertical);
    followDiagonals(row, previous, i, began, lines);
    previous.set(row);
    if (i % 1024 === 1023 || i === count - 1) onProgress?.(i + 1, count);
  }
  followDiagonals(new Int32Array(previous.length), previous, count, began, lines);
  return lines;
}

function countRuns(row: Int32Array, histogram: Float64Array): void {
  for (let word = 0, carry = 0, start = 0; word < row.length; word++) {
    const bits = row[word]!;
    for (let edges = bits ^ ((bits << 1) | carry); edges !== 0; edges &= edges - 1) {
      const column = lowestBit(word, edges);
      if (bits & edges & -edges) start = column;
      else histogram[column - start]!++;
    }
    carry = bits >>> 31;
  }
}

/** Opens and closes the diagonal lines to the right of the main one, where row `i` differs from the row before, moved on by one. */
function followDiagonals(
  row: Int32Array,
  previous: Int32Array,
  i: number,
  began: Int32Array,
  { diagonal, points }: RecurrenceLines,
): void {
  for (let word = i >> 5, carry = 0; word < row.length; word++) {
    const bits = row[word]!;
    for (let edges = bits ^ ((previous[word]! << 1) | carry); edges !== 0; edges &= edges - 1) {
      const distance = lowestBit(word, edges) - i;
      if (distance <= 0) continue;
      if (bits & edges & -edges) began[distance] = i;
      else {
        diagonal[i - began[distance]!]!++;
        points[distance]! += i - began[distance]!;
      }
    }
    carry = previous[word]! >>> 31;
  }
}
