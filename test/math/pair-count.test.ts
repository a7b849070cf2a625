import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countMatchingPairs, rankSeries } from '../../src/math/pair-count.js';
import { whiteNoise } from '../support/simulate.js';

it('counts the pairs that comparing all of them finds, on tied and on continuous values', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 400 }),
      fc.nat(1e6),
      fc.boolean(),
      fc.constantFrom(0, 0.05, 1, 2, 5, 99),
      fc.nat(5),
      (size, seed, tied, radius, length) => {
        const values = Float64Array.from(whiteNoise(size, seed), (noise) =>
          tied ? Math.round(3 * noise) : 3 * noise,
        );
        const count = Math.max(size - length, 0);
        let expected = 0;
        for (let i = 0; i < count; i++) {
          for (let j = 0; j < i; j++) {
            let place = 0;
            while (place < length && Math.abs(values[i + place]! - values[j + place]!) <= radius) place++;
            if (place === length) expected++;
          }
        }
        expect(countMatchingPairs(rankSeries(values, radius), length, count)).toBe(expected);
      },
    ),
    { numRuns: 400 },
  );
});
