import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { autoregressivePower, fitAutoregression } from '../../src/math/autoregression.js';
import { planChirpPower } from '../../src/math/chirp-z.js';
import { daniellWeights, smoothSpectrum } from '../../src/math/daniell.js';
import { sum } from '../../src/math/descriptive.js';
import { findProminentPeaks } from '../../src/math/prominence.js';
import { TAPERS } from '../../src/math/tapers.js';
import { SCALING_FILTERS, type WaveletName } from '../../src/math/wavelet-filters.js';
import { coverWithNodes, packetPowers } from '../../src/math/wavelet-packets.js';
import { expectWithin } from '../support/helpers.js';
import { whiteNoise } from '../support/simulate.js';

const seeds = fc.integer({ min: 1, max: 1e6 });
const noise = (count: number, seed: number) => Float64Array.from(whiteNoise(count, seed));
const squares = (values: Float64Array) => sum(values.map((value) => value ** 2));

it('gives the power spectrum at any step, as the direct sum does', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 60 }),
      fc.integer({ min: 200, max: 30_000 }),
      seeds,
      (length, hundredths, seed) => {
        const [values, period] = [noise(length, seed), hundredths / 100];
        planChirpPower(
          length,
          period,
          20,
        )(values).forEach((power, k) => {
          const part = (wave: (angle: number) => number) =>
            sum(values.map((x, j) => x * wave((2 * Math.PI * j * k) / period)));
          expect(power).toBeCloseTo(part(Math.cos) ** 2 + part(Math.sin) ** 2, 8);
        });
      },
    ),
    { numRuns: 30 },
  );
});

it('has tapers that reach 1 in the middle and their published values at the ends', () => {
  const ends = { hann: 0, hamming: 0.08, blackman: 0, blackmanHarris: 6e-5, triangular: 0, rectangular: 1 };
  for (const [name, taper] of Object.entries(TAPERS)) {
    expect(taper(0.5)).toBeCloseTo(1, 12);
    expect(taper(0)).toBeCloseTo(ends[name as keyof typeof ends], 12);
  }
  expect(TAPERS.blackmanHarris(1 / 6)).toBeCloseTo(0.35875 - 0.48829 / 2 - 0.14128 / 2 + 0.01168, 12);
});

it('smooths a spectrum without losing power', () => {
  expect([...daniellWeights([3, 3])]).toEqual([1, 4, 6, 4, 1].map((weight) => weight / 16));
  const half = noise(33, 1).map(Math.abs);
  const area = (values: Float64Array) => sum(values) - (values[0]! + values.at(-1)!) / 2;
  expectWithin(area(smoothSpectrum(half, 64, daniellWeights([5, 8]))), area(half), 1e-12);
});

it('finds the prominences that a walk from each peak finds', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 6 }), { maxLength: 40 }), (values) => {
      const expected = values.flatMap((height, index) => {
        const next = values.slice(index).find((value) => value !== height);
        if (!(height > values[index - 1]! && next! < height)) return [];
        const dip = (side: number[]) =>
          Math.min(
            ...side.slice(
              0,
              [...side, Infinity].findIndex((value) => value > height),
            ),
          );
        return {
          index,
          prominence: height - Math.max(dip(values.slice(0, index).reverse()), dip(values.slice(index))),
        };
      });
      expect(findProminentPeaks(Float64Array.from(values))).toEqual(expected);
    }),
  );
});

describe('autoregression', () => {
  const process = noise(20_000, 3);
  for (let t = 2; t < process.length; t++) process[t]! += 1.2 * process[t - 1]! - 0.7 * process[t - 2]!;

  it.each(['yuleWalker', 'burg'] as const)('recovers a known process by %s, across gaps too', (estimator) => {
    for (const values of [process, process.map((value, t) => (t % 4000 < 500 ? NaN : value))]) {
      const { coefficients, variance } = fitAutoregression(values, estimator, 2, false);
      const standardError = Math.sqrt((1 - 0.7 ** 2) / 17_500);
      [1.2, -0.7].forEach((expected, l) =>
        expect(Math.abs(coefficients[l]! - expected)).toBeLessThan(4 * standardError),
      );
      expectWithin(variance, 1, 0.03);
    }
    const aic = [...Array(13).keys()].map(
      (p) => 20_000 * Math.log(fitAutoregression(process, estimator, p, false).variance) + 2 * p,
    );
    expect(fitAutoregression(process, estimator, 12, true).coefficients).toHaveLength(
      aic.indexOf(Math.min(...aic)),
    );
  });

  it("gives Burg's last coefficient as the errors of the model below give it", () => {
    const values = process.slice(0, 50);
    for (let p = 0; p < 6; p++) {
      const below = fitAutoregression(values, 'burg', p, false).coefficients;
      const error = (t: number, way: number) =>
        values[t]! - sum(below.map((phi, l) => phi * values[t + way * (l + 1)]!));
      const pairs = [...values.keys()].slice(p + 1).map((t) => [error(t, -1), error(t - p - 1, 1)] as const);
      const expected = sum(pairs.map(([f, b]) => 2 * f * b)) / sum(pairs.map(([f, b]) => f * f + b * b));
      expect(fitAutoregression(values, 'burg', p + 1, false).coefficients[p]).toBeCloseTo(expected, 10);
    }
  });

  it('integrates to the variance of the values, at any order', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 40 }),
        fc.constantFrom('yuleWalker', 'burg'),
        seeds,
        (order, estimator, seed) => {
          const values = noise(301, seed).map(
            (value, t) => 0.01 * value + Math.sin(0.3 * t) + Math.sin(0.33 * t),
          );
          const power = autoregressivePower(fitAutoregression(values, estimator, order, false), 0, 0.5);
          expectWithin(power, squares(values) / values.length, 1e-6);
        },
      ),
      { numRuns: 30 },
    );
  });

  it.each([1e-2, 1e-5, 1e-8])('does not miss a peak %d wide', (width) => {
    const [a, b] = [2 * (1 - width) * Math.cos(0.7), -((1 - width) ** 2)];
    const model = { coefficients: Float64Array.of(a, b), variance: 1 };
    expectWithin(autoregressivePower(model, 0, 0.5), (1 - b) / ((1 + b) * ((1 - b) ** 2 - a * a)), 1e-6);
  });
});

describe('wavelet packets', () => {
  const orthogonal = Object.keys(SCALING_FILTERS).filter((name) => name !== 'bs3.1') as WaveletName[];

  it('tiles a range with the fewest nodes', () => {
    expect(coverWithNodes(5 / 64, 13 / 64).map(({ level, index }) => [level, index])).toEqual([
      [6, 5],
      [5, 3],
      [4, 2],
      [6, 12],
    ]);
  });

  it('conserves energy over any split, even where the filters wrap round many times', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...orthogonal),
        fc.integer({ min: 3, max: 200 }),
        fc.integer({ min: 1, max: 127 }),
        seeds,
        (wavelet, length, split, seed) => {
          const values = noise(length, seed);
          const covers = [coverWithNodes(0, split / 128), coverWithNodes(split / 128, 1)];
          const powers = packetPowers(values, wavelet, covers, { align: true, boundary: 'periodic' });
          expectWithin(sum(powers.map(sum)), squares(values), 1e-5);
        },
      ),
    );
  });

  it('mirrors only as much as it takes to equal the transform of the series and its whole mirror image', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...orthogonal),
        fc.integer({ min: 3, max: 600 }),
        fc.integer({ min: 1, max: 15 }),
        fc.boolean(),
        seeds,
        (wavelet, length, split, align, seed) => {
          const values = noise(length, seed);
          const covers = [coverWithNodes(0, split / 16), coverWithNodes(split / 16, 1)];
          const doubled = Float64Array.of(...values, ...values.toReversed());
          const expected = packetPowers(doubled, wavelet, covers, { align, boundary: 'periodic' });
          packetPowers(values, wavelet, covers, { align, boundary: 'reflection' }).forEach((power, band) =>
            expect(Math.max(...power.map((each, t) => Math.abs(each - expected[band]![t]!)))).toBeLessThan(
              1e-12,
            ),
          );
        },
      ),
    );
  });

  it("gives Haar's half differences", () => {
    const [power] = packetPowers(Float64Array.of(1, 4, 2, 8), 'haar', [[{ level: 1, index: 1 }]], {
      align: false,
      boundary: 'periodic',
    });
    [-3.5, 1.5, -1, 3].forEach((half, t) => expect(power![t]).toBeCloseTo(half ** 2, 12));
  });
});
