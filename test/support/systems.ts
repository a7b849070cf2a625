import { whiteNoise } from './simulate.js';

const TRANSIENT = 200;

/** Values from a rule that is given those so far, newest first, and a standard normal shock. */
export function iterate(
  count: number,
  seed: number,
  rule: (past: number[], shock: number) => number,
  start = 0.1,
) {
  let past = [start, start, start];
  return whiteNoise(count + TRANSIENT, seed)
    .map((shock) => (past = [rule(past, shock), past[0]!, past[1]!])[0]!)
    .slice(TRANSIENT);
}

export const henon = (count: number) => iterate(count, 1, ([x, y]) => 1 - 1.4 * x! * x! + 0.3 * y!);
export const logistic = (count: number) => iterate(count, 1, ([x]) => 4 * x! * (1 - x!));

/** A linear Gaussian process of order 2. */
export const linear = (count: number, seed: number) =>
  iterate(count, seed, ([x, y], shock) => 0.6 * x! - 0.3 * y! + shock);
