import { expect, it } from 'vitest';
import { HRVData } from '../../src/index.js';
import { expectError, expectWithin } from '../support/helpers.js';
import { toneIntervals } from '../support/simulate.js';

it('draws straight lines through intervals or through rates', () => {
  const hrv = HRVData.fromRR([500, 1000]);
  const byInterval = hrv.interpolateNIHR({ method: 'linear', freqHR: 2 }).hr;
  expect(byInterval.time.toArray()).toEqual([0.5, 1, 1.5]);
  expect(byInterval.value.toArray()).toEqual([120, 80, 60]);
  expect(hrv.interpolateNIHR({ method: 'linear', freqHR: 2, quantity: 'hr' }).hr.value.at(1)).toBeCloseTo(
    90,
    12,
  );
});

it.each([
  ['spline', 1e-4],
  ['monotone', 1e-3],
  ['linear', 2e-3],
] as const)('follows a sine by %s', (method, tolerance) => {
  const { time, value } = HRVData.fromRR(toneIntervals(60, [[40, 0.1]])).interpolateNIHR({ method }).hr;
  for (let j = 20; j < time.length - 20; j++) {
    expectWithin(60000 / value.at(j)!, 800 + 40 * Math.sin(2 * Math.PI * 0.1 * time.at(j)!), tolerance);
  }
});

it('bridges a short gap without swinging, and leaves a long one open', () => {
  const withGap = (length: number) =>
    HRVData.fromRR([700, 800, 900, ...Array(length).fill(null), 900, 800, 700]).interpolateNIHR().hr;
  const bridged = withGap(8);
  expect(bridged.time.length).toBe(Math.floor((bridged.time.at(-1)! - 0.7) * 4 + 1e-9) + 1);
  expect(Math.min(...bridged.value)).toBeCloseTo(60000 / 900, 9);
  const open = withGap(40);
  expect(open.time.toArray().filter((time) => time > 2.4 && time < 39.3)).toEqual([]);
  expect(open.value.toArray().every((rate) => rate > 60 && rate < 90)).toBe(true);
});

it('refuses a series that a wrong unit would make enormous', () => {
  expectError(
    () => HRVData.fromRR(Array(20000).fill(800), { unit: 's' }).interpolateNIHR(),
    'LIMIT_EXCEEDED',
    /Check the unit/,
  );
});
