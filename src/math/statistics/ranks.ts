/** Groups ranked together. */
export interface Ranking {
  /** The sum of each group's ranks, which count from 1. Equal values share the mean of theirs. */
  readonly sums: readonly number[];
  /** The number of values in all. */
  readonly count: number;
  /** Σ(t³ − t) over the runs of t equal values. */
  readonly ties: number;
}

/** Ranks the values of all groups as one list. */
export function rankTogether(groups: readonly Float64Array[]): Ranking {
  const pooled = groups
    .flatMap((values, group) => Array.from(values, (value) => ({ value, group })))
    .sort((a, b) => a.value - b.value);
  const sums = groups.map(() => 0);
  let ties = 0;
  for (let from = 0, to = 0; from < pooled.length; from = to) {
    while (to < pooled.length && pooled[to]!.value === pooled[from]!.value) to++;
    for (let i = from; i < to; i++) sums[pooled[i]!.group]! += (from + 1 + to) / 2;
    ties += (to - from) ** 3 - (to - from);
  }
  return { sums, count: pooled.length, ties };
}

/** The variance of the ranks, with divisor n − 1. */
export function rankVariance({ count, ties }: Ranking): number {
  return (count ** 3 - count - ties) / (12 * (count - 1));
}

/**
 * The sum xᵢ + yⱼ of the given rank, from 1, for rising x and y; with `half`, among those with i ≤ j.
 * Bisection finds it without listing the sums, which may be billions.
 */
export function selectSum(x: Float64Array, y: Float64Array, rank: number, half: boolean): number {
  let [low, high] = [x[0]! + y[0]!, x.at(-1)! + y.at(-1)!];
  while (low < high) {
    const middle = low + (high - low) / 2;
    const pivot = middle < high ? middle : low;
    let [count, below, above] = [0, low, high];
    for (let i = 0, end = y.length; i < x.length; i++) {
      while (end > 0 && x[i]! + y[end - 1]! > pivot) end--;
      count += Math.max(end - (half ? i : 0), 0);
      if (end > 0) below = Math.max(below, x[i]! + y[end - 1]!);
      if (end < y.length) above = Math.min(above, x[i]! + y[end]!);
    }
    if (count >= rank) high = below;
    else low = above;
  }
  return low;
}
