import { lowerBound } from './search.js';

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

/** Ranks a series. */
export function rankValues(values: Float64Array): Ranking {
  const sorted = values.slice().sort();
  let levelCount = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || sorted[i] !== sorted[levelCount - 1]) sorted[levelCount++] = sorted[i]!;
  }
  const levels = sorted.subarray(0, levelCount);
  const ranks = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) ranks[i] = lowerBound(levels, values[i]!);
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
