import fc from 'fast-check';
import { expect, it } from 'vitest';
import { correlationSums } from '../../src/math/correlation-sum.js';
import { autocorrelation } from '../../src/math/dependence.js';
import { growingResiduals, nestedResiduals } from '../../src/math/least-squares.js';
import { countNeighbours } from '../../src/math/neighbour-count.js';
import { embed, nearestDistances, planNeighbourSearch } from '../../src/math/neighbours.js';
import { orderValues } from '../../src/math/ranks.js';
import { measureLines } from '../../src/math/recurrence.js';
import * as slow from '../support/brute-force.js';
import { whiteNoise } from '../support/simulate.js';

/** Delay vectors of tied or continuous values, with a radius that ties fall on. */
const embeddings = (least: number, most: number) =>
  fc
    .record({
      size: fc.integer({ min: least, max: most }),
      seed: fc.nat(1e6),
      isTied: fc.boolean(),
      dimension: fc.integer({ min: 1, max: 5 }),
      lag: fc.integer({ min: 1, max: 3 }),
      radius: fc.constantFrom(0, 1, 2, 4, 99),
      theiler: fc.nat(6),
    })
    .map(({ size, seed, isTied, dimension, lag, ...rest }) => {
      const values = whiteNoise(size, seed).map((noise) => (isTied ? Math.round(2 * noise) : 2 * noise));
      return {
        ...rest,
        embedding: embed(Float64Array.from(values), dimension, lag),
        all: slow.vectors(values, dimension, lag),
      };
    });

const small = embeddings(30, 140);
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

it('orders any finite values stably', () => {
  const value = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.nat(5),
    fc.nat(99).map((k) => 800 + k * 1e-11),
  );
  fc.assert(
    fc.property(fc.array(value, { maxLength: 600, size: 'max' }), (values) => {
      const expected = slow
        .upTo(values.length)
        .sort((a, b) => Number(values[a]! > values[b]!) - Number(values[a]! < values[b]!));
      expect([...orderValues(Float64Array.from(values)).order]).toEqual(expected);
    }),
  );
});

it('finds the neighbours and the nearest distances of each vector', () => {
  fc.assert(
    fc.property(small, ({ embedding, all, radius, theiler }) => {
      const search = planNeighbourSearch(embedding, radius);
      expect(all.map((_, i) => [...search(i).sort()])).toEqual(slow.neighbours(all, radius));
      const distances = all.flatMap((other, j) =>
        Math.abs(j - 9) > theiler ? [slow.distance(all[9]!, other)] : [],
      );
      expect([...nearestDistances(embedding, 9, theiler, 7, new Float64Array(all.length))]).toEqual(
        distances.sort((a, b) => a - b).slice(0, 7),
      );
    }),
  );
});

it('counts neighbours across several blocks', () => {
  fc.assert(
    fc.property(embeddings(1030, 2200), ({ embedding, all, radius }) => {
      const counts = countNeighbours(embedding, [0.5, radius])(1, embedding.dimension);
      expect([...counts]).toEqual(slow.neighbours(all, radius).map(({ length }) => length));
    }),
    { numRuns: 6 },
  );
});

it('gives correlation sums of any order, in each dimension', () => {
  fc.assert(
    fc.property(
      small,
      fc.integer({ min: 2, max: 4 }),
      fc.nat(4),
      ({ embedding, all, theiler }, order, skipped) => {
        const radii = [0, 1, 2.5];
        const least = Math.min(1 + skipped, embedding.dimension);
        const expected = slow.upTo(embedding.dimension + 1 - least).map((k) =>
          radii.map((radius) =>
            slow.correlationSum(
              all.map((vector) => vector.slice(0, least + k)),
              radius,
              theiler,
              order,
            ),
          ),
        );
        expect(
          correlationSums(embedding, radii, least, theiler, order, null).map((sums) => [...sums]),
        ).toEqual(expected.map(closeTo));
      },
    ),
  );
});

it('measures every line of a recurrence matrix', () => {
  const lengths = (histogram: Float64Array) =>
    [...histogram].flatMap((lines, length) => Array(lines).fill(length));
  const rising = (values: number[]) => values.sort((a, b) => a - b);
  fc.assert(
    fc.property(
      fc.oneof({ arbitrary: small, weight: 8 }, embeddings(520, 600)),
      ({ embedding, all, radius, theiler }) => {
        const { diagonal, vertical, points } = measureLines(embedding, radius, theiler, null);
        const expected = slow.recurrenceLines(all, radius, theiler - 1);
        expect(lengths(diagonal).join()).toBe(rising(expected.diagonal).join());
        expect(lengths(vertical).join()).toBe(rising(expected.vertical).join());
        expect([...points.subarray(1, all.length)]).toEqual(expected.points);
      },
    ),
  );
});

it('gives the autocorrelation by sums and by transforms', () => {
  fc.assert(
    fc.property(fc.nat(1e6), fc.constantFrom(20, 199), (seed, most) => {
      const values = whiteNoise(200, seed);
      const centre = slow.average(values);
      const sums = slow
        .upTo(most + 1)
        .map((lag) =>
          slow.total(slow.vectors(values, 2, lag).map(([a, b]) => (a! - centre) * (b! - centre))),
        );
      expect([...autocorrelation(Float64Array.from(values), most)]).toEqual(
        closeTo(sums.map((each) => each / sums[0]!)),
      );
    }),
    { numRuns: 10 },
  );
});

it('gives the residuals of nested and of growing regressions', () => {
  fc.assert(
    fc.property(fc.nat(1e6), (seed) => {
      const [response, ...regressors] = slow.upTo(4).map((k) => whiteNoise(30, seed + k)) as [
        number[],
        ...number[][],
      ];
      const squares = (columns: number, rows: number) =>
        slow.total(
          slow
            .residuals(
              regressors.slice(0, columns).map((each) => each.slice(0, rows)),
              response.slice(0, rows),
            )
            .map((each) => each ** 2),
        );
      const typed = [regressors.map((each) => Float64Array.from(each)), Float64Array.from(response)] as const;
      expect(nestedResiduals(...typed)).toEqual(closeTo(slow.upTo(4).map((columns) => squares(columns, 30))));
      expect([...growingResiduals(...typed, Int32Array.from(slow.upTo(30))).subarray(4)]).toEqual(
        closeTo(slow.upTo(27).map((k) => squares(3, k + 4))),
      );
    }),
    { numRuns: 10 },
  );
});
