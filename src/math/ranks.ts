import { sortTogether } from './radix-sort.js';

/** A series reduced to ranks among its distinct values, so that counting needs only integers and is exact. */
export interface Ranking {
  readonly ranks: Int32Array;
  /** The distinct values, rising. */
  readonly levels: Float64Array;
}

/** A value of rank r matches the ranks from `firstMatch[r]` up to but not including `endMatch[r]`. */
export interface Matches {
  readonly firstMatch: Int32Array;
  readonly endMatch: Int32Array;
}

/** The positions of a series in order of value. Those at level r stand from `starts[r]` on, the earlier first. */
export interface Ordering {
  readonly order: Int32Array;
  readonly starts: Int32Array;
  /** The distinct values, rising. */
  readonly levels: Float64Array;
}

/** Orders a series, in linear time. */
export function orderValues(values: Float64Array): Ordering {
  const sorted = values.slice();
  const order = new Int32Array(values.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  sortTogether(sorted, order, 0, order.length);
  const starts = new Int32Array(values.length + 1);
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i > 0 && sorted[i] === sorted[count - 1]) continue;
    starts[count] = i;
    sorted[count++] = sorted[i]!;
  }
  starts[count] = values.length;
  return { order, starts: starts.subarray(0, count + 1), levels: sorted.subarray(0, count) };
}

/** Ranks a series. */
export function rankValues(values: Float64Array): Ranking {
  const { order, starts, levels } = orderValues(values);
  const ranks = new Int32Array(values.length);
  for (let turn = 0, rank = 0; turn < order.length; turn++) {
    if (turn === starts[rank + 1]) rank++;
    ranks[order[turn]!] = rank;
  }
  return { ranks, levels };
}

/** Which levels lie at most `radius` from each. */
export function matchLevels(levels: Float64Array, radius: number): Matches {
  const firstMatch = new Int32Array(levels.length);
  const endMatch = new Int32Array(levels.length);
  for (let rank = 0, first = 0, end = 0; rank < levels.length; rank++) {
    while (levels[rank]! - levels[first]! > radius) first++;
    while (end < levels.length && levels[end]! - levels[rank]! <= radius) end++;
    firstMatch[rank] = first;
    endMatch[rank] = end;
  }
  return { firstMatch, endMatch };
}

/** A stable counting sort of positions by their keys, which are below `keyCount`. Key k stands from `starts[k]` on. */
export function sortByKey(keys: Int32Array, keyCount: number): { order: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i]! + 1]!++;
  for (let key = 1; key <= keyCount; key++) starts[key]! += starts[key - 1]!;
  const free = starts.slice();
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[free[keys[i]!]!++] = i;
  return { order, starts };
}
