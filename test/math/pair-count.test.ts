import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countMatchingPairs } from '../../src/math/pair-count.js';
import { whiteNoise } from '../support/simulate.js';

function bruteForce(values: Float64Array, m: number, radius: number) {
  const pairs = [0, 0];
  for (let i = 0; i < values.length - m; i++) {
    for (let j = 0; j < i; j++) {
      let place = 0;
      while (place <= m && Math.abs(values[i + place]! - values[j + place]!) <= radius) place++;
      if (place >= m) pairs[0]!++;
      if (place > m) pairs[1]!++;
    }
  }
  return pairs;
}

/** Steps of the grid that the values lie on: coarse, fine with some ties, and none. */
const steps = fc.constantFrom(1, 1 / 128, 0);
const noise = (size: number, seed: number, step: number) =>
  Float64Array.from(whiteNoise(size, seed), (each) =>
    step ? step * Math.round((3 * each) / step) : 3 * each,
  );

it('counts the pairs that comparing all of them finds, on tied and on continuous values', () => {
  fc.assert(
    fc.property(
      fc.nat(400),
      fc.nat(1e6),
      steps,
      fc.constantFrom(0, 0.05, 1, 2, 5, 99),
      fc.nat(5),
      (size, seed, step, radius, m) => {
        const values = noise(size, seed, step);
        expect(countMatchingPairs(values, m, radius)).toEqual(bruteForce(values, m, radius));
      },
    ),
    { numRuns: 300 },
  );
});

it('does so where the runs fill several blocks and crowded cells', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2000, max: 3500 }),
      fc.nat(1e6),
      steps,
      fc.constantFrom(0.5, 2, 5),
      fc.constantFrom(2, 2, 3),
      (size, seed, step, radius, m) => {
        const values = noise(size, seed, step);
        expect(countMatchingPairs(values, m, radius)).toEqual(bruteForce(values, m, radius));
      },
    ),
    { numRuns: 16 },
  );
});
