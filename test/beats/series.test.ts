import { expect, it } from 'vitest';
import { beats, frequency, HRVData, nonlinear, time, turbulence } from '../../src/index.js';
import { expectError } from '../support/helpers.js';

const seconds = [0.8, 0.81, 0.8, 0.79, 0.8];

it('refuses intervals in s where a pure function needs ms', () => {
  const calls = [
    () => time.createTimeAnalysis(seconds),
    () => frequency.calculatePSD(seconds),
    () => nonlinear.calculatePoincare(seconds),
    () => beats.filterNIHR(seconds),
    () => turbulence.calculateTurbulence(seconds, [...'NNVNN']),
  ];
  for (const call of calls) expectError(call, 'INVALID_DATA', /seem to be in s/);
  expect(HRVData.fromRR(seconds).createTimeAnalysis().indices().rmssd).toBeCloseTo(10);
});

it("takes a mouse's intervals with a sliver among them", () => {
  expect(time.createTimeAnalysis([100, 2, 98, 100]).indices.meanNN).toBe(75);
});
