import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datasets, nonlinear } from '../../../src/index.js';
import * as slow from '../../support/brute-force.js';
import { expectError, noticeCodes } from '../../support/helpers.js';
import { whiteNoise } from '../../support/simulate.js';
import { henon, iterate, logistic } from '../../support/systems.js';

const offBy = (actual: number | null, expected: number) => Math.abs((actual ?? NaN) - expected);

describe('known systems, with everything left to be chosen', () => {
  const orbit = henon(3000);

  it('gives the Hénon map a dimension of 1.2 and an exponent of 0.42', () => {
    const dimension = nonlinear.estimateCorrDim(nonlinear.calculateCorrDim(orbit));
    const information = nonlinear.estimateInfDim(nonlinear.calculateInfDim(orbit));
    const exponent = nonlinear.estimateMaxLyapunov(nonlinear.calculateMaxLyapunov(orbit));
    expect(offBy(dimension.indices.corrDim, 1.2)).toBeLessThan(0.1);
    expect(offBy(information.indices.infDim, 1.26)).toBeLessThan(0.1);
    expect(offBy(exponent.indices.maxLyapunov, 0.42)).toBeLessThan(0.04);
    expect([dimension, information, exponent].flatMap(noticeCodes)).toEqual([]);
    expect(dimension.fits[0]!.rSquared).toBeGreaterThan(0.99);
  });

  it('gives the logistic map an exponent and an entropy of ln 2', () => {
    const values = logistic(3000);
    expect(
      offBy(
        nonlinear.estimateMaxLyapunov(nonlinear.calculateMaxLyapunov(values)).indices.maxLyapunov,
        Math.LN2,
      ),
    ).toBeLessThan(0.05);
    expect(
      offBy(
        nonlinear.estimateSampleEntropy(nonlinear.calculateCorrDim(values)).indices.corrEntropy,
        Math.LN2,
      ),
    ).toBeLessThan(0.05);
  });

  it('gives DFA 0.5 for white noise and 1.5 for a random walk over long scales', () => {
    const grid = { windowSizeRange: [16, 1000], npoints: 25 } as const;
    const alpha = (values: number[]) =>
      nonlinear.estimateDFA(nonlinear.calculateDFA(values, grid)).indices.dfaAlpha;
    expect(offBy(alpha(whiteNoise(50_000, 3)), 0.5)).toBeLessThan(0.05);
    expect(offBy(alpha(iterate(50_000, 3, ([x], shock) => x! + shock)), 1.5)).toBeLessThan(0.05);
  });

  it('finds no attractor and no exponent in noise', () => {
    const noise = whiteNoise(2000, 1);
    const embedding = { minEmbeddingDim: 2, maxEmbeddingDim: 4 };
    expect(noticeCodes(nonlinear.estimateCorrDim(nonlinear.calculateCorrDim(noise, embedding)))).toContain(
      'NO_SATURATION',
    );
    expect(
      noticeCodes(nonlinear.estimateMaxLyapunov(nonlinear.calculateMaxLyapunov(noise, embedding))),
    ).toEqual(['NO_SCALING_REGION']);
  });

  it('gives a plane an information dimension of 2 at masses of a few vectors', () => {
    const uniform = iterate(2200, 5, (_, shock) => (1000 * Math.abs(shock)) % 1);
    const curves = nonlinear.calculateInfDim(uniform, {
      minEmbeddingDim: 2,
      minFixedMass: 1e-4,
      maxFixedMass: 0.005,
      numberPoints: 2000,
    });
    expect(offBy(nonlinear.estimateInfDim(curves, { findRegion: false }).indices.infDim, 2)).toBeLessThan(
      0.1,
    );
  });
});

describe("Cao's method", () => {
  it('equals its definition, ties included', () => {
    fc.assert(
      fc.property(fc.nat(1e6), fc.boolean(), fc.integer({ min: 1, max: 3 }), (seed, isTied, timeLag) => {
        const values = whiteNoise(90, seed).map((noise) => (isTied ? Math.round(2 * noise) : noise));
        const { e, eStar } = nonlinear.calculateEmbeddingDim(values, { timeLag, maxEmbeddingDim: 5 });
        for (let d = 0; d < 5; d++) {
          const expected = slow.cao(values, d + 1, timeLag);
          expect(e.at(d)! / expected.e).toBeCloseTo(1, 9);
          expect(eStar.at(d)! * slow.deviation(values)).toBeCloseTo(expected.eStar, 9);
        }
      }),
      { numRuns: 20 },
    );
  });

  it('finds nearly the same dimension when the intervals are rounded to 128 Hz', () => {
    const intervals = iterate(1500, 2, ([x], shock) => 0.9 * x! + 15 * shock).map((each) => 800 + each);
    const dimension = (values: number[]) =>
      nonlinear.calculateEmbeddingDim(values, { timeLag: 1 }).indices.embeddingDim;
    expect(
      offBy(dimension(intervals.map((each) => Math.round(each / 7.8125) * 7.8125)), dimension(intervals)!),
    ).toBeLessThanOrEqual(2);
  });
});

describe('on the simulated recordings', () => {
  const [short, long] = [datasets.load('shortRest').nihr, datasets.load('rest').nihr];
  const withCopy = ({ rr }: typeof short) => [rr.at(0)!, ...rr];

  it('counts each Lyapunov reference once', () => {
    const curves = nonlinear.calculateMaxLyapunov(withCopy(long), {
      minEmbeddingDim: 3,
      timeLag: 1,
      radius: 15.5,
      references: 'first',
    });
    expect(
      nonlinear.estimateMaxLyapunov(curves, { regressionRange: [0, 4] }).indices.maxLyapunov,
    ).toBeCloseTo(0.468, 3);
  });

  it('leaves the main diagonal and the Theiler window out of RQA', () => {
    const options = { embeddingDim: 3, timeLag: 1, radius: 20.5 };
    expect(nonlinear.rqa(withCopy(short), options).indices.rqaDet).toBeCloseTo(0.638, 3);
    const { indices, recurrenceRate } = nonlinear.rqa(short, { ...options, radius: 1000, theilerWindow: 2 });
    expect(indices).toMatchObject({ rqaRec: 1, rqaLmax: 354, rqaTrend: 0 });
    expect(recurrenceRate.toArray().slice(0, 4)).toEqual([0, 0, 1, 1]);
  });

  it('lets no rounding noise decide a distance that equals the radius', () => {
    const noisy = short.rr.toArray().map((each, i) => each + 1e-8 * Math.sin(i));
    const rate = (values: number[], radius: number) =>
      nonlinear.rqa(values, { embeddingDim: 2, timeLag: 1, radius }).indices.rqaRec;
    expect(rate(noisy, 10)).toBe(rate(short.rr.toArray(), 9.5));
  });

  it('reduces a recurrence plot to the share of points in each cell', () => {
    const options = { embeddingDim: 1, timeLag: 1, radius: 20.5, numberPoints: 100, size: 10 };
    const { image, first, side } = nonlinear.calculateRecurrencePlot(short, options);
    const near = slow.neighbours(slow.vectors(short.rr.toArray().slice(129, 229), 1, 1), 20.5);
    const inCell = (cell: number) =>
      near
        .slice(cell - (cell % 10), cell - (cell % 10) + 10)
        .flat()
        .filter((j) => Math.floor(j / 10) === cell % 10).length;
    expect([first, side]).toEqual([129, 10]);
    expect(image.toArray()).toEqual(slow.upTo(100).map((cell) => inCell(cell) / 100));
  });

  it('takes no short stretch for a scaling region', () => {
    const sums = nonlinear.calculateCorrDim(long, { minEmbeddingDim: 2, minRadius: 20, maxRadius: 30 });
    expect(nonlinear.estimateCorrDim(sums).notices[0]!.message).toMatch(/too short to show a scaling region/);
  });

  it('names what an estimate cannot use', () => {
    const sums = nonlinear.calculateCorrDim(short, { minEmbeddingDim: 2, minRadius: 10, maxRadius: 50 });
    expectError(
      () => nonlinear.estimateCorrDim(sums, { useEmbeddings: [7] }),
      'INVALID_OPTION',
      /dimensions 2, but got \[7\]/,
    );
    expectError(
      () => nonlinear.estimateCorrDim(sums, { regressionRange: [60, 90] }),
      'INVALID_OPTION',
      /run from 10 to 50/,
    );
    expectError(() => nonlinear.estimateSampleEntropy(sums), 'INSUFFICIENT_DATA', /maxEmbeddingDim/);
    expectError(() => nonlinear.estimateInfDim(sums as any), 'MISSING_STEP', /calculateInfDim/);
    expectError(
      () => nonlinear.calculateCorrDim(short, { theilerWindow: 200 }),
      'INSUFFICIENT_DATA',
      /theilerWindow/,
    );
    expect(
      noticeCodes(nonlinear.estimateDFA(nonlinear.calculateDFA(long), { regressionRange: [16, 200] })),
    ).toContain('POINTS_LEFT_OUT');
  });
});

it('says when the values are too coarse for RQA to choose a radius', () => {
  const twoLevels = whiteNoise(900, 1).map((each) => (each > 0 ? 808 : 800));
  expect(noticeCodes(nonlinear.rqa(twoLevels))).toContain('COARSE_VALUES');
  expect(noticeCodes(nonlinear.rqa(twoLevels, { radius: 10 }))).not.toContain('COARSE_VALUES');
  expect(noticeCodes(nonlinear.rqa(henon(900)))).toEqual([]);
});

it('takes noise off the Hénon map', () => {
  const clean = henon(3000);
  const noisy = whiteNoise(clean.length, 1).map((noise, i) => clean[i]! + 0.04 * noise);
  const { values } = nonlinear.nonLinearNoiseReduction(noisy, { embeddingDim: 5, radius: 0.15 });
  expect(slow.deviation(clean.map((each, i) => values.at(i)! - each))).toBeLessThan(0.02);
});
