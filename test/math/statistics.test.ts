import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Correction, stats } from '../../src/index.js';
import { median } from '../../src/math/descriptive.js';
import { expectError, expectWithin } from '../support/helpers.js';
import { whiteNoise } from '../support/simulate.js';

const distinct = (least: number, most: number) =>
  fc.uniqueArray(fc.integer({ min: 1, max: 500 }), { minLength: least, maxLength: most });
const subsets = <Item>(items: Item[]) =>
  Array.from({ length: 2 ** items.length }, (_, mask) => items.filter((_, i) => (mask >> i) & 1));
const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const twoSided = (all: number[], seen: number) =>
  Math.min(
    (2 * Math.min(all.filter((x) => x <= seen).length, all.filter((x) => x >= seen).length)) / all.length,
    1,
  );

describe('Wilcoxon tests', () => {
  const wins = (a: number[], b: number[]) => total(a.map((x) => b.filter((y) => x > y).length));

  it('give the p-value of all the ways to split the values', () => {
    fc.assert(
      fc.property(distinct(4, 9), fc.integer({ min: 1, max: 3 }), (values, size) => {
        const [a, b] = [values.slice(0, size), values.slice(size)];
        const splits = subsets(values).filter(({ length }) => length === size);
        const all = splits.map((first) =>
          wins(
            first,
            values.filter((value) => !first.includes(value)),
          ),
        );
        const result = stats.wilcoxonTest(a, b);
        expect(result.statistic).toBe(wins(a, b));
        expect(result.p).toBeCloseTo(twoSided(all, wins(a, b)), 12);
        expect(result.effectSize).toBeCloseTo((wins(a, b) - wins(b, a)) / (a.length * b.length), 12);
      }),
    );
  });

  it('give the p-value of all the ways to sign the ranks', () => {
    fc.assert(
      fc.property(distinct(2, 8), (sizes) => {
        const result = stats.wilcoxonTest(sizes.map((size) => (size % 2 ? size : -size)));
        const ranks = sizes.map((size) => sizes.filter((other) => other <= size).length);
        const seen = total(ranks.filter((_, i) => sizes[i]! % 2));
        expect(result.p).toBeCloseTo(twoSided(subsets(ranks).map(total), seen), 12);
      }),
    );
  });

  it('estimate the median of all differences, or of all means of two, ties or not', () => {
    const sample = fc.array(
      fc.integer({ min: 1, max: 30 }).map((value) => value / 7),
      { minLength: 1, maxLength: 60 },
    );
    fc.assert(
      fc.property(sample, sample, (a, b) => {
        const shifted = b.map((value) => value - 1.01);
        expect(stats.wilcoxonTest(a, shifted).difference).toBeCloseTo(
          median(a.flatMap((x) => shifted.map((y) => x - y))),
          12,
        );
        const halves = shifted.flatMap((x, i) => shifted.slice(i).map((y) => (x + y) / 2));
        expect(stats.wilcoxonTest(shifted).difference).toBeCloseTo(median(halves), 12);
      }),
    );
  });

  it.each([8, 70])(
    'give as the interval the shifts that the test would not reject, for %i values',
    (count) => {
      const [a, b] = [whiteNoise(count, 1), whiteNoise(count, 2)];
      for (const paired of [false, true]) {
        const [low, high] = stats.wilcoxonTest(a, b, { paired }).interval!;
        const rejects = (shift: number) =>
          stats.wilcoxonTest(
            a.map((value) => value - shift),
            b,
            { paired },
          ).p < 0.05;
        expect([low - 1e-9, low + 1e-9, high - 1e-9, high + 1e-9].map(rejects)).toEqual([
          true,
          false,
          false,
          true,
        ]);
      }
    },
  );

  it('give no interval where the values are too few for its level', () => {
    expect(stats.wilcoxonTest([1, 2, 3], [4, 5, 6]).interval).toBeNull();
  });
});

describe('tests of means', () => {
  it("give Hedges' g with its exact correction", () => {
    // The pooled deviation is 1 on 4 degrees of freedom, where the factor is Γ(2) / (√2·Γ(1.5)).
    expectWithin(stats.tTest([4, 5, 6], [1, 2, 3]).effectSize, 3 * Math.sqrt(2 / Math.PI), 1e-12);
  });

  it('agree with each other on two groups', () => {
    const [a, b] = [whiteNoise(9, 3), whiteNoise(14, 4)];
    const t = stats.tTest(a, b, { equalVariances: true });
    expectWithin(stats.anova({ a, b }).p, t.p, 1e-10);
    expectWithin(stats.anova({ a, b }).effectSize, t.statistic ** 2 / (t.statistic ** 2 + t.df), 1e-10);
    expectWithin(stats.pairwiseTTest({ a, b }).rows[0]!.low, t.interval[0], 1e-10);
    const ranked = stats.wilcoxonTest(a, b, { exact: false, continuity: false });
    expectWithin(stats.kruskalWallisTest({ a, b }).p, ranked.p, 1e-10);
    expectWithin(stats.dunnTest({ a, b }).rows[0]!.p, ranked.p, 1e-10);
  });

  it('leave out missing values, and pairs with one', () => {
    expect(stats.tTest([1, null, 2, 4], [NaN, 5, 9])).toEqual(stats.tTest([1, 2, 4], [5, 9]));
    expect(stats.tTest([1, null, 2, 4], [3, 7, 5, 9], { paired: true }).difference).toBeCloseTo(-10 / 3, 12);
  });

  it('give a seeded bootstrap close to the t interval on normal values', () => {
    const values = whiteNoise(200, 5);
    const interval = stats.meanInterval(values, { method: 'bootstrap' });
    expect(interval).toEqual(stats.meanInterval(values).map((end) => expect.closeTo(end, 1.5)));
    expect(stats.meanInterval(values, { method: 'bootstrap' })).toEqual(interval);
    expect(stats.meanInterval(values, { method: 'bootstrap', seed: 2 })).not.toEqual(interval);
  });

  it('refuse what they cannot test', () => {
    expectError(() => stats.tTest([1], [2, 3]), 'INSUFFICIENT_DATA', /needs 2 values/);
    expectError(() => stats.tTest([0.1, 0.1, 0.1], [0.3, 0.3]), 'INSUFFICIENT_DATA', /vary/);
    expectError(() => stats.tTest([1, 2], [1, 2, 3], { paired: true }), 'INVALID_DATA', /equally long/);
    expectError(() => stats.kruskalWallisTest({ a: [1, 1], b: [1] }), 'INSUFFICIENT_DATA', /vary/);
    expectError(() => stats.anova({ a: [1, 2], b: [] }), 'INSUFFICIENT_DATA', /2 groups/);
    expectError(() => stats.anova([[1, 2], [3]] as never), 'INVALID_DATA', /by name/);
    expectError(() => stats.adjustPValues([0.1, 5]), 'INVALID_DATA', /index 1/);
  });
});

describe('shapiroWilkTest', () => {
  it('is exact for three values', () => {
    // W = 27/28 for 1, 2, 4.
    expectWithin(
      stats.shapiroWilkTest([1, 2, 4]).p,
      (6 / Math.PI) * (Math.asin(Math.sqrt(27 / 28)) - Math.PI / 3),
      1e-12,
    );
  });

  it.each([7, 25])('rejects about one in ten normal samples of %i at the level 0.1', (count) => {
    const noise = whiteNoise(400 * count, count);
    const p = Array.from(
      { length: 400 },
      (_, k) => stats.shapiroWilkTest(noise.slice(k * count, (k + 1) * count)).p,
    );
    // Three standard deviations of the binomial count.
    expect(Math.abs(p.filter((value) => value < 0.1).length - 40)).toBeLessThan(18);
    expect(stats.shapiroWilkTest(noise.slice(0, 100).map(Math.exp)).p).toBeLessThan(1e-6);
  });
});

describe('adjustPValues', () => {
  const pValues = fc.array(
    fc.integer({ min: 1, max: 100 }).map((value) => value ** 2 / 1e4),
    { minLength: 1, maxLength: 7 },
  );
  const closure = (p: number[], test: (sorted: number[]) => number) =>
    p.map((_, i) => {
      const sets = subsets([...p.keys()]).filter((set) => set.includes(i));
      return expect.closeTo(
        Math.min(Math.max(...sets.map((set) => test(set.map((j) => p[j]!).sort((a, b) => a - b)))), 1),
        12,
      );
    });

  it("gives Holm's and Hommel's as the closures of Bonferroni's and Simes's tests", () => {
    fc.assert(
      fc.property(pValues, (p) => {
        expect(stats.adjustPValues(p)).toEqual(closure(p, (set) => set.length * set[0]!));
        const simes = (set: number[]) => Math.min(...set.map((value, j) => (set.length * value) / (j + 1)));
        expect(stats.adjustPValues(p, { correction: 'hommel' })).toEqual(closure(p, simes));
      }),
    );
  });

  it('orders the corrections by their harshness', () => {
    const order: Correction[] = ['none', 'BH', 'hochberg', 'holm', 'bonferroni'];
    fc.assert(
      fc.property(pValues, (p) => {
        const adjusted = order.map((correction) => stats.adjustPValues(p, { correction }));
        for (let k = 1; k < order.length; k++)
          p.forEach((_, i) => expect(adjusted[k]![i]! + 1e-15).toBeGreaterThanOrEqual(adjusted[k - 1]![i]!));
      }),
    );
  });
});
