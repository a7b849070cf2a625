import { expect, it } from 'vitest';
import { nonlinear } from '../../../src/index.js';
import { runOf, surrogateTest, tests } from '../../conformance/adapters/rhrv-nonlinear.js';
import { readCases } from '../../conformance/cases.js';
import * as slow from '../../support/brute-force.js';
import { expectError, expectWithin } from '../../support/helpers.js';
import { describeShared } from '../../support/shared.js';
import { henon, iterate, linear } from '../../support/systems.js';

it('rejects a linear process at about the nominal rate, in each test', () => {
  const runs = slow.upTo(300).map((seed) => {
    const values = linear(256, seed);
    return {
      ...nonlinear.nonlinearityTests(values, { seed }).indices,
      ...nonlinear.surrogateTest(values, { seed: seed + 1000 }).indices,
    };
  });
  expect(Object.keys(runs[0]!)).toHaveLength(7);
  for (const name of Object.keys(runs[0]!)) {
    const pValues: number[] = runs.map((run: any) => run[name]);
    // 15 are expected, and 5 to 26 hold 99.5 % of the binomial distribution.
    expect(pValues.filter((p) => p <= 0.05).length, name).toSatisfy(
      (count: number) => count >= 5 && count <= 26,
    );
    expect(
      pValues.every((p) => p > 0 && p <= 1),
      name,
    ).toBe(true);
  }
});

it.each<[string, Parameters<typeof iterate>[2], string[]]>([
  [
    'two regimes',
    ([x], shock) => (x! > 0 ? -0.6 : 0.7) * x! + shock,
    ['terasvirtaP', 'whiteP', 'tsayP', 'thresholdP'],
  ],
  ['a curved map', ([x], shock) => 0.5 * x! + 1.5 * Math.cos(x!) + 0.7 * shock, ['terasvirtaP', 'keenanP']],
  ['bursts of variance', ([x], shock) => Math.sqrt(0.4 + 0.6 * x! * x!) * shock, ['mcLeodLiP']],
])('detects %s', (_, rule, names) => {
  const indices: any = nonlinear.nonlinearityTests(iterate(800, 1, rule)).indices;
  expect(names.filter((name) => !(indices[name] !== null && indices[name] < 0.001))).toEqual([]);
});

it('splits the threshold test only between distinct values', () => {
  const values = linear(120, 3).map((each) => Math.round(2 * each));
  const rows = slow.vectors(values, 2, 1);
  const squares = (part: number[][]) =>
    slow.total(
      slow
        .residuals(
          [part.map(() => 1), part.map(([x]) => x!)],
          part.map(([, y]) => y!),
        )
        .map((each) => each ** 2),
    );
  const splits = [...new Set(values)]
    .map((level) => [rows.filter(([x]) => x! <= level), rows.filter(([x]) => x! > level)] as const)
    .filter(([below]) => below.length >= 29 && below.length <= 90);
  const least = Math.min(...splits.map(([below, above]) => squares(below) + squares(above)));
  expect(nonlinear.nonlinearityTests(values, { order: 1 }).threshold!.statistic).toBeCloseTo(
    (119 * (squares(rows) - least)) / least,
    8,
  );
});

it.each([127, 128])('makes surrogates of %i values that keep the spectrum, or the values too', (length) => {
  const values = linear(length, 2).map((each) => Math.exp(each / 2));
  const wrapped = (series: number[], lag: number) =>
    slow.total(series.map((each, i) => each * series[(i + lag) % length]!));
  const phase = nonlinear.buildSurrogates(values)[0]!.toArray();
  const iaaft = nonlinear.buildSurrogates(values, { method: 'iaaft' })[0]!.toArray();
  for (const lag of [0, 1, 2, 9]) {
    expectWithin(wrapped(phase, lag), wrapped(values, lag), 1e-12);
    expectWithin(wrapped(iaaft, lag), wrapped(values, lag), 0.02);
  }
  expect([...iaaft].sort()).toEqual([...values].sort());
  expect(Math.min(slow.distance(phase, values), slow.distance(iaaft, values))).toBeGreaterThan(1);
});

it('gives the same numbers for the same seed, and others for another', () => {
  const values = linear(100, 1);
  for (const run of [nonlinear.surrogateTest, nonlinear.nonlinearityTests]) {
    const numbers = (seed: number) => JSON.stringify({ ...run(values, { seed }), options: null });
    expect(numbers(5)).toBe(numbers(5));
    expect(numbers(5)).not.toBe(numbers(6));
  }
});

it("tests with a user's statistic, which is not kept", () => {
  const orbit = henon(256);
  const statistic = (values: Float64Array) => nonlinear.calculateSampleEntropy(values).indices.sampEn!;
  expect(nonlinear.surrogateTest(orbit, { statistic, method: 'iaaft', oneSided: true })).toMatchObject({
    rejected: true,
    indices: { surrogateP: 0.05 },
    options: { statistic: 'custom' },
  });
  expect(
    nonlinear.surrogateTest(orbit, { statistic: (values) => slow.deviation([...values]) }).indices.surrogateP,
  ).toBe(1);
  expectError(
    () => nonlinear.surrogateTest(orbit, { statistic: () => NaN }),
    'INVALID_OPTION',
    /finite number/,
  );
});

describeShared("the spread of RHRV's random draws", () => {
  const cases: any[] = readCases().filter(
    (each) => each.id.startsWith('rhrv-nonlinear/rest-5min') && 'random' in each,
  );

  it("holds White's statistic", () => {
    const reference = cases.find(({ call }) => call === 'NonlinearityTests');
    const run = runOf(reference);
    const draws = slow.upTo(15).map((seed) => tests(run, seed).white!.statistic);
    const { mean, sd } = reference.random.WhiteStatistic;
    expect(Math.abs(slow.average(draws) - mean)).toBeLessThan((3 * sd) / Math.sqrt(draws.length));
  });

  it.each(cases.filter(({ call }) => call === 'SurrogateTest'))(
    'is that of our surrogates in $name',
    (reference) => {
      const { surrogateStatistics } = surrogateTest(runOf(reference), { k: 30 });
      expectWithin(
        slow.deviation(surrogateStatistics.toArray()),
        reference.random.surrogateStatistic.sd,
        0.25,
      );
    },
  );
});
