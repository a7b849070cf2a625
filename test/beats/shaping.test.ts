import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { beats, HRVData } from '../../src/index.js';
import { mean, variance } from '../../src/math/descriptive.js';
import { notAKnotSlopes } from '../../src/math/not-a-knot.js';
import { polynomialTrend, smoothnessPriorsTrend } from '../../src/math/trend.js';
import { expectError, expectWithin, noticeCodes } from '../support/helpers.js';
import { toneIntervals } from '../support/simulate.js';

const tones = toneIntervals(1200, [
  [40, 0.06],
  [20, 0.25],
]);

describe('kernels', () => {
  it('solves the smoothness priors as a dense solver does', () => {
    const values = fc.array(fc.integer({ min: 400, max: 1200 }), { minLength: 3, maxLength: 30 });
    fc.assert(
      fc.property(values, fc.integer({ min: 1, max: 500 }), (x, lambda) => {
        const second = new Matrix(x.slice(2).map((_, i) => x.map((_, j) => [1, -2, 1][j - i] ?? 0)));
        const system = second
          .transpose()
          .mmul(second)
          .mul(lambda ** 2)
          .add(Matrix.eye(x.length));
        const dense = solve(system, Matrix.columnVector(x)).to1DArray();
        smoothnessPriorsTrend(Float64Array.from(x), lambda).forEach((each, i) =>
          expect(each).toBeCloseTo(dense[i]!, 4),
        );
      }),
    );
  });

  it('reproduces a cubic, by a polynomial and by the not-a-knot spline', () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.integer({ min: -20, max: 20 }), { minLength: 4 }), (knots) => {
        const x = Float64Array.from(knots).sort();
        const y = x.map((each) => each ** 3 - 2 * each);
        polynomialTrend(x, y, 3).forEach((each, i) => expect(each).toBeCloseTo(y[i]!, 6));
        notAKnotSlopes(x, y).forEach((slope, i) => expect(slope).toBeCloseTo(3 * x[i]! ** 2 - 2, 6));
      }),
    );
    expect([...notAKnotSlopes(Float64Array.of(0, 1, 3), Float64Array.of(0, 1, 9))]).toEqual([0, 2, 6]);
  });
});

describe('detrendNIHR', () => {
  it.each([{}, { method: 'polynomial', degree: 2 }] as const)(
    'takes off a drift and keeps the mean, with %j',
    (options) => {
      const drifting = tones.map((each, i) => each + 0.2 * i);
      const hrv = HRVData.fromRR(drifting).detrendNIHR(options).createTimeAnalysis();
      expectWithin(hrv.indices().meanNN, mean(drifting), 1e-9);
      expectWithin(hrv.indices().sdnn, Math.sqrt(1000), 0.02);
      expect(hrv.measured.rr.toArray()).toEqual(HRVData.fromRR(drifting).intervals.rr.toArray());
      expect(noticeCodes(hrv)).toContain('INTERVALS_ALTERED');
    },
  );

  it('halves a wave of 2π√λ beats', () => {
    const wave = Array.from({ length: 5000 }, (_, i) => 800 + 50 * Math.sin(i / Math.sqrt(500)));
    expectWithin(Math.sqrt(2 * variance(beats.detrendNIHR(wave).rr.toArray())), 25, 0.03);
  });

  it('does not ring at a dropout, and refuses to make intervals negative', () => {
    const rr = [...Array(200).fill(600), 60_000, ...Array(200).fill(1000)];
    expect(new Set(HRVData.fromRR(rr).filterNIHR({ method: 'range' }).detrendNIHR().nihr.rr)).toEqual(
      new Set([800]),
    );
    expectError(
      () => beats.detrendNIHR(rr.with(200, 600_000), { maxGap: 1000, lambda: 10 }),
      'INVALID_DATA',
      /filterNIHR/,
    );
  });
});

describe('frequencyFilterNIHR', () => {
  it.each([
    ['low', 800],
    ['high', 200],
  ] as const)('passes the %s tone and the mean', (type, power) => {
    const hrv = HRVData.fromRR(tones).frequencyFilterNIHR({ cutoff: 0.15, type }).createTimeAnalysis();
    expectWithin(hrv.indices().sdnn! ** 2, power, 0.03);
    expectWithin(hrv.indices().meanNN, mean(tones), 0.001);
    expect(hrv.history.at(-2)!.options.order).toBe(110);
    expect(hrv.intervals.reason.at(0)).toBe('edge');
  });

  it('says why it cannot work', () => {
    expectError(() => beats.frequencyFilterNIHR(tones, { cutoff: 3 }), 'INVALID_OPTION', /half of freqHR/);
    expectError(
      () => beats.frequencyFilterNIHR(tones, { cutoff: 0.002 }),
      'INSUFFICIENT_DATA',
      /Raise the cutoff/,
    );
    expectError(() => beats.frequencyFilterNIHR(tones, {} as any), 'INVALID_OPTION', /cutoff must be/);
  });
});

describe('addSinesNIHR', () => {
  it('adds the power asked for, at the frequency asked for', () => {
    const hrv = HRVData.fromRR(Array(1500).fill(800)).addSinesNIHR({
      frequencies: 0.1,
      variance: 400,
      mix: 1,
      snr: null,
    });
    const { lf, lfPeak } = hrv.calculatePSD().indices();
    expectWithin(lf, 400, 0.02);
    expectWithin(lfPeak, 0.1, 0.02);
  });

  it('adds seeded noise of the size asked for', () => {
    const run = (seed: number, snr: number | null = 2) =>
      beats
        .addSinesNIHR(Array(3000).fill(800), { frequencies: [0.1], variance: 400, seed, snr })
        .rr.toArray();
    expect(run(1)).toEqual(run(1));
    expect(run(2)).not.toEqual(run(1));
    const quiet = run(1, null);
    expectWithin(variance(run(1).map((each, i) => each - quiet[i]!)), 25, 0.1);
    expectError(() => beats.addSinesNIHR(tones, { frequencies: 1 }), 'INVALID_OPTION', /half the rate/);
  });
});
