import fc from 'fast-check';
import { expect, it } from 'vitest';
import { median, quantile } from '../../src/math/descriptive.js';
import { planFFT, planPowerSpectrum } from '../../src/math/fft.js';
import { integrate } from '../../src/math/integrate.js';
import { runningMedian } from '../../src/math/running-median.js';
import { evaluatePiece, monotoneSlopes, naturalSlopes } from '../../src/math/splines.js';
import { whiteNoise } from '../support/simulate.js';

const smallIntegers = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 80, size: 'max' });

it('finds the quantiles that sorting gives', () => {
  fc.assert(
    fc.property(smallIntegers, fc.integer({ min: 0, max: 8 }), (values, eighths) => {
      const sorted = values.toSorted((a, b) => a - b);
      const position = (eighths / 8) * (values.length - 1);
      const [below, above] = [sorted[Math.floor(position)]!, sorted[Math.ceil(position)]!];
      expect(quantile(values, eighths / 8)).toBeCloseTo(below + (position % 1) * (above - below), 12);
    }),
  );
});

it('slides a median as if each window were sorted afresh', () => {
  fc.assert(
    fc.property(smallIntegers, fc.nat(12), (values, reach) => {
      const expected = values.map((_, i) => median(values.slice(Math.max(i - reach, 0), i + reach + 1)));
      expect([...runningMedian(Float64Array.from(values), reach)]).toEqual(expected);
    }),
  );
});

it.each([1, 2, 3, 4, 8, 15, 16, 32, 97, 128, 2048])(
  'transforms %i values as the direct sum does',
  (length) => {
    const values = whiteNoise(length, length);
    const output = new Float64Array(2 * length);
    planFFT(length)(output, Float64Array.from(values.flatMap((value) => [value, 0])));
    const power = planPowerSpectrum(length)(Float64Array.from(values));
    for (let k = 0; k < length; k++) {
      const part = (wave: (angle: number) => number) =>
        values.reduce(
          (total, value, j) => total + value * wave((-2 * Math.PI * ((j * k) % length)) / length),
          0,
        );
      expect(output[2 * k]).toBeCloseTo(part(Math.cos), 10);
      expect(output[2 * k + 1]).toBeCloseTo(part(Math.sin), 10);
      if (k <= length / 2) expect(power[k]).toBeCloseTo(part(Math.cos) ** 2 + part(Math.sin) ** 2, 9);
    }
  },
);

it('gives a natural spline continuous curvature, and none at its ends', () => {
  const x = Float64Array.of(0, 0.7, 1.9, 2.3, 4, 4.8);
  const y = Float64Array.from(whiteNoise(6, 1));
  const slopes = naturalSlopes(x, y);
  const at = (piece: number, position: number) => evaluatePiece(x, y, slopes, piece, position);
  // A central second difference is exact for a cubic.
  const curvature = (piece: number, position: number) =>
    at(piece, position - 1) - 2 * at(piece, position) + at(piece, position + 1);
  expect(curvature(0, 0)).toBeCloseTo(0, 10);
  expect(curvature(4, 4.8)).toBeCloseTo(0, 10);
  for (let i = 1; i < 5; i++) {
    expect(at(i - 1, x[i]!)).toBeCloseTo(y[i]!, 12);
    expect(curvature(i - 1, x[i]!)).toBeCloseTo(curvature(i, x[i]!), 9);
  }
});

it('keeps a monotone spline rising over a step', () => {
  const x = Float64Array.of(0, 1, 2, 3, 4, 5);
  const y = Float64Array.of(0, 0, 0.1, 10, 10.1, 10.1);
  const slopes = monotoneSlopes(x, y);
  const curve = Array.from({ length: 100 }, (_, j) =>
    evaluatePiece(x, y, slopes, Math.floor(j / 20), j / 20),
  );
  expect(curve).toEqual(curve.toSorted((a, b) => a - b));
});

it('integrates a line exactly between its points', () => {
  const x = Float64Array.of(0, 1, 2, 3);
  expect(integrate(x, x, 0.5, 2.25)).toBeCloseTo((2.25 ** 2 - 0.5 ** 2) / 2, 12);
  expect(integrate(x, x, -1, 9)).toBe(4.5);
});
