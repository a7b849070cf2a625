import type { Progress } from '../core/progress.js';
import { sum } from './descriptive.js';
import { countNeighbours } from './neighbour-count.js';
import { type Matches, matchLevels, rankValues, sortByKey } from './ranks.js';

/** A series as ranks, with the ranks that each matches. */
export interface RankedSeries extends Matches {
  readonly ranks: Int32Array;
}

/** Counting runs of up to this length takes little more than linear time. */
export const LONGEST_QUICK_RUN = 3;

/** Among the runs of m + 1 successive values, the pairs within `radius` in their first m places, and in all. */
export function countMatchingPairs(
  values: Float64Array,
  m: number,
  radius: number,
  onProgress: Progress | null = null,
): [shorter: number, longer: number] {
  const count = Math.max(values.length - m, 0);
  if (m >= LONGEST_QUICK_RUN) {
    const neighbours = countNeighbours({ values, dimension: m + 1, lag: 1, count }, [radius], m, onProgress);
    return [(sum(neighbours(0, m)) - count) / 2, (sum(neighbours(0, m + 1)) - count) / 2];
  }
  const { ranks, levels } = rankValues(values);
  const series = { ranks, ...matchLevels(levels, radius) };
  const pairs: [number, number] = [sweepPairs(series, m, count), sweepPairs(series, m + 1, count)];
  onProgress?.(count, count);
  return pairs;
}

/**
 * Among the first `count` runs of `length` successive values, the pairs that match in every place.
 * The runs are swept in order of their first value, and those within reach are held in a structure that
 * counts matches in the other places: O(n log n) up to length 2 and nearly so for 3. Longer runs are
 * compared with each run within reach.
 */
function sweepPairs(series: RankedSeries, length: number, count: number): number {
  if (count < 2) return 0;
  if (length === 0) return (count * (count - 1)) / 2;
  const { ranks, firstMatch } = series;
  const { order } = sortByRank(series, 0, count);
  const held = length === 1 ? null : length === 2 ? holdInTree(series) : holdInGrid(series, order);
  let pairs = 0;
  for (let next = 0, oldest = 0; next < count; next++) {
    const run = order[next]!;
    for (; ranks[order[oldest]!]! < firstMatch[ranks[run]!]!; oldest++) held?.add(order[oldest]!, -1);
    pairs += held ? held.countMatches(run, oldest, next) : next - oldest;
    held?.add(run, 1);
  }
  return pairs;
}

/** The runs within reach of the sweep, which are those at the turns from `oldest` up to `next`. */
interface HeldRuns {
  add(run: number, change: 1 | -1): void;
  countMatches(run: number, oldest: number, next: number): number;
}

/** A counting sort of the runs by their value at `place`; those of rank r stand from `starts[r]` on. */
function sortByRank(
  { ranks, firstMatch }: RankedSeries,
  place: number,
  count: number,
): { order: Int32Array; starts: Int32Array } {
  return sortByKey(ranks.subarray(place, place + count), firstMatch.length);
}

/** The total from `first` up to `end` in the Fenwick tree that starts at `offset`. */
function treeTotal(tree: Int32Array, offset: number, first: number, end: number): number {
  let total = 0;
  for (; end > first; end &= end - 1) total += tree[offset + end]!;
  for (; first > end; first &= first - 1) total -= tree[offset + first]!;
  return total;
}

/** A Fenwick tree over the second value. */
function holdInTree({ ranks, firstMatch, endMatch }: RankedSeries): HeldRuns {
  const tree = new Int32Array(firstMatch.length + 1);
  return {
    add(run, change) {
      for (let node = ranks[run + 1]! + 1; node < tree.length; node += node & -node) tree[node]! += change;
    },
    countMatches: (run) => treeTotal(tree, 0, firstMatch[ranks[run + 1]!]!, endMatch[ranks[run + 1]!]!),
  };
}

/**
 * A two-dimensional Fenwick tree over bins of the second and third values. A measured series has so few
 * distinct values that each gets its own bin. Otherwise the bins that a query cuts are searched one by one.
 */
function holdInGrid(series: RankedSeries, sweep: Int32Array): HeldRuns {
  const { ranks, firstMatch, endMatch } = series;
  const count = sweep.length;
  const levelCount = firstMatch.length;
  const binLimit = Math.min(4096, Math.ceil(3 * Math.sqrt(count)));
  const shift = Math.max(0, Math.ceil(Math.log2(levelCount / binLimit)));
  const side = (levelCount >> shift) + 2;
  const tree = new Int32Array(side * side);
  const turnOf = new Int32Array(count);
  sweep.forEach((run, turn) => (turnOf[run] = turn));

  /** Counts held runs by their rank at `place` (from, to) and at the other place (first, end). */
  const searchStrips = (
    place: 1 | 2,
  ): ((from: number, to: number, first: number, end: number, oldest: number, next: number) => number) => {
    const { order, starts } = sortByRank(series, place, count);
    const turns = order.map((run) => turnOf[run]!);
    const others = order.map((run) => ranks[run + 3 - place]!);
    return (from, to, first, end, oldest, next) => {
      let found = 0;
      const stop = starts[Math.min(Math.max(from, to), levelCount)]!;
      for (let i = starts[Math.min(from, to, levelCount)]!; i < stop; i++) {
        const turn = turns[i]!;
        const other = others[i]!;
        // Sign bits in place of branches, which would be mispredicted half the time.
        found += ((turn - next) & (other - end) & ~((turn - oldest) | (other - first))) >>> 31;
      }
      return from <= to ? found : -found;
    };
  };
  const inRows = searchStrips(1);
  const inColumns = searchStrips(2);
  const half = (1 << shift) >> 1;

  return {
    add(run, change) {
      const firstNode = (ranks[run + 2]! >> shift) + 1;
      for (let row = (ranks[run + 1]! >> shift) + 1; row < side; row += row & -row) {
        for (let node = firstNode; node < side; node += node & -node) tree[row * side + node]! += change;
      }
    },
    countMatches(run, oldest, next) {
      const top = firstMatch[ranks[run + 1]!]!;
      const bottom = endMatch[ranks[run + 1]!]!;
      const left = firstMatch[ranks[run + 2]!]!;
      const right = endMatch[ranks[run + 2]!]!;
      // The box is rounded to the nearest bin edges, and the strips between are added or taken away.
      const topBin = (top + half) >> shift;
      const bottomBin = (bottom + half) >> shift;
      const leftBin = (left + half) >> shift;
      const rightBin = (right + half) >> shift;
      let total = 0;
      let end = bottomBin;
      for (; end > topBin; end &= end - 1) total += treeTotal(tree, end * side, leftBin, rightBin);
      for (let first = topBin; first > end; first &= first - 1)
        total -= treeTotal(tree, first * side, leftBin, rightBin);
      if (shift === 0) return total;
      return (
        total +
        inRows(top, topBin << shift, left, right, oldest, next) +
        inRows(bottomBin << shift, bottom, left, right, oldest, next) +
        inColumns(left, leftBin << shift, topBin << shift, bottomBin << shift, oldest, next) +
        inColumns(rightBin << shift, right, topBin << shift, bottomBin << shift, oldest, next)
      );
    },
  };
}
