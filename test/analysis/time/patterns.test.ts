import fc from 'fast-check';
import { expect, it } from 'vitest';
import { time, type TimeOptions } from '../../../src/index.js';
import { quantile, sum } from '../../../src/math/descriptive.js';
import { quartiles } from '../../../src/math/quartiles.js';
import { runningQuantile } from '../../../src/math/running-median.js';
import { expectWithin, noticeText } from '../../support/helpers.js';

const indicesOf = (rr: (number | null)[], options?: Partial<TimeOptions>) =>
  time.createTimeAnalysis(rr, options).indices;

it('gives the median, the coefficients of variation and the stress index', () => {
  expect(indicesOf([700, 800, 900])).toMatchObject({ medianNN: 800, cvnn: 0.125, cvsd: 0.125 });
  expectWithin(
    indicesOf([760, 810, 820, 830, 840, 860]).stressIndex,
    (100 * (4 / 6)) / (2 * 0.825 * 0.1),
    1e-12,
  );
  expect(indicesOf(Array(16).fill(500))).toMatchObject({
    stressIndex: null,
    ials: null,
    pas: 0,
    decelerationCapacity: null,
  });
});

it('gives deceleration and acceleration capacity, from small changes and never across a gap', () => {
  const cycle = Array(25).fill([800, 810, 820, 810]).flat();
  const rr = [810, 820, 810, ...cycle, 800, 810, 820, 810];
  expect(indicesOf([...cycle, 800, 810, 820])).toMatchObject({
    decelerationCapacity: 5,
    accelerationCapacity: -5,
  });
  expect(indicesOf([800, 800, 810, 830, null, 900, 910])).toMatchObject({
    decelerationCapacity: 10,
    accelerationCapacity: null,
  });
  expect(noticeText(time.createTimeAnalysis(rr, { maxAnchorChange: 1 }))).toMatch(
    /Capacity: null.*up to 1 %/,
  );
});

it('gives the fragmentation that the definitions give, stretch by stretch', () => {
  const stretch = fc.array(fc.constantFrom(800, 810, 820, 830, 840), {
    minLength: 3,
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(fc.array(stretch, { minLength: 1, maxLength: 3 }), (stretches) => {
      const signs = stretches
        .map((rr) =>
          rr
            .slice(1)
            .map((each, i) => 'd0u'[Math.sign(each - rr[i]!) + 1])
            .join(''),
        )
        .join(' ');
      const count = (pattern: RegExp) => [...signs.matchAll(pattern)].length;
      const segments = signs.match(/u+|d+/g)?.map(({ length }) => length) ?? [];
      const differences = count(/\S/g);
      const singles = signs.replace(/u{2,}|d{2,}/g, '0').match(/[ud]{3,}/g) ?? [];
      const { pip, ials, pss, pas } = indicesOf(stretches.flatMap((rr) => [...rr, null]));
      expectWithin(pip, (100 * count(/(?=\S\S)(?!uu|dd)/g)) / (count(/(?=\S\S)/g) + 2), 1e-12);
      expect(ials ?? NaN).toEqual(segments.length / sum(segments));
      expectWithin(
        pss,
        (100 * (differences - sum(segments.filter((length) => length >= 3)))) / (differences + 1),
        1e-12,
      );
      expectWithin(
        pas,
        (100 * sum(singles.map(({ length }) => length + 1))) / stretches.flat().length,
        1e-12,
      );
    }),
  );
});

it('finds quartiles, whole and running, as sorting does', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 0, max: 30 }), { minLength: 1, maxLength: 40, size: 'max' }),
      (values) => {
        const sorted = values.toSorted((a, b) => a - b);
        const at = (p: number) => {
          const position = p * (values.length - 1);
          return (
            sorted[Math.floor(position)]! +
            (position % 1) * (sorted[Math.ceil(position)]! - sorted[Math.floor(position)]!)
          );
        };
        expect(quartiles(Float64Array.from(values))).toEqual([at(0.25), at(0.5), at(0.75)]);
        expect([...runningQuantile(Float64Array.from(values), 4, 0.25)]).toEqual(
          values.map((_, i) => quantile(values.slice(Math.max(i - 4, 0), i + 5), 0.25)),
        );
      },
    ),
  );
});
