import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ecg } from '../../src/index.js';
import { expectError } from '../support/helpers.js';
import { SHAPES, simulateECG } from '../support/simulate-ecg.js';

describe('filterECG', () => {
  const fs = 500;
  const sine = (frequency: number, rate = fs) =>
    Array.from({ length: 20 * rate }, (_, i) => Math.cos((2 * Math.PI * frequency * i) / rate));

  it("has the square of Butterworth's gain, and no delay", () => {
    const warp = (frequency: number) => Math.tan((Math.PI * frequency) / fs);
    fc.assert(
      fc.property(fc.double({ min: 0.5, max: 200, noNaN: true }), (frequency) => {
        const gain = 1 / (1 + (warp(4) / warp(frequency)) ** 4) / (1 + (warp(frequency) / warp(45)) ** 10);
        const values = sine(frequency);
        const result = ecg.filterECG(values, { fs, lowCut: 4, highCut: 45 });
        for (const i of [5000, 5001, 5037]) expect(result.at(i)).toBeCloseTo(gain * values[i]!, 9);
      }),
      { numRuns: 20 },
    );
  });

  it('takes out the mains, even at its alias, and leaves its neighbours', () => {
    const notched = (frequency: number, rate: number) =>
      ecg
        .filterECG(sine(frequency, rate), { fs: rate, lowCut: null, highCut: null, notch: [60] })
        .at(10 * rate);
    expect(notched(60, 500)).toBeCloseTo(0, 9);
    expect(notched(60, 100)).toBeCloseTo(0, 9);
    expect(notched(30, 500)).toBeCloseTo(1, 2);
  });

  it('keeps a missing sample to itself', () => {
    const result = ecg.filterECG(sine(10).with(700, NaN), { fs }).toArray();
    expect(result.flatMap((value, i) => (Math.abs(value) < 2.5 ? [] : i))).toEqual([700]);
  });

  it('refuses a band that is upside down', () => {
    expectError(() => ecg.filterECG([1, 2], { fs, lowCut: 50 }), 'INVALID_OPTION', /below highCut/);
  });
});

describe('jqrs and the searches for a peak', () => {
  const { samples, times, fs } = simulateECG({
    noise: 0,
    beat: () => [SHAPES.symmetric, 1],
    gain: (time) => (time < 30 ? 1 : 0.1),
  });
  const onSamples = times.map((time) => Math.round(time * fs) / fs);

  it('follows a drop in amplitude only in windows', () => {
    const late = (window: number | null) =>
      ecg
        .jqrs(samples, { fs, window })
        .toArray()
        .filter((time) => time > 40);
    expect(
      ecg.compareBeats(
        times.filter((time) => time > 40),
        late(10),
        { tolerance: 1 / fs },
      ).f1,
    ).toBe(100);
    expect(late(null)).toEqual([]);
  });

  it.each([1, -1])('moves marks to the R peaks of a lead of sign %i', (sign) => {
    const lead = samples.map((value) => sign * value);
    expect(
      ecg
        .adjustPeaks(
          lead,
          times.map((time) => time + 0.02),
          { fs },
        )
        .toArray(),
    ).toEqual(onSamples);
    expect(
      ecg
        .rqrs(
          lead,
          times.map((time) => time - 0.04),
          { fs },
        )
        .toArray(),
    ).toEqual(onSamples);
  });

  it('refuses sample numbers for times', () => {
    expectError(() => ecg.adjustPeaks(samples, [107, 320], { fs }), 'INVALID_DATA', /Give times in s/);
  });
});

describe('compareBeats', () => {
  it('matches each beat once, up to and including the tolerance', () => {
    const score = ecg.compareBeats([1, 2, 3, 4, 9], [0.9, 1.01, 2.15, 3.16, 4.02, 8.5], {
      exclude: [[8, 10]],
    });
    expect(score).toMatchObject({
      truePositives: 3,
      falsePositives: 2,
      falseNegatives: 1,
      sensitivity: 75,
      ppv: 60,
    });
    expect(score.f1).toBeCloseTo(200 / 3, 9);
    expect(score.meanError).toBeCloseTo(60, 9);
    expect(score.sdError).toBeCloseTo(Math.sqrt((50 ** 2 + 90 ** 2 + 40 ** 2) / 2), 9);
    expect([score.missed.toArray(), score.extra.toArray()]).toEqual([[3], [0.9, 3.16]]);
  });

  it('counts the reference beats that have a detection near them', () => {
    const ticks = fc.uniqueArray(fc.nat(400)).map((values) => values.sort((a, b) => a - b));
    fc.assert(
      fc.property(ticks, ticks, (slots, marks) => {
        const [reference, test] = [slots.map((slot) => slot * 0.4), marks.map((mark) => mark * 0.37)];
        const found = reference.filter((time) =>
          test.some((other) => Math.abs(other - time) < 0.1500001),
        ).length;
        expect(ecg.compareBeats(reference, test)).toMatchObject({
          truePositives: found,
          falsePositives: test.length - found,
        });
      }),
    );
  });

  it('gives null for what it cannot know, and refuses times out of order', () => {
    expect(ecg.compareBeats([1], [])).toMatchObject({ sensitivity: 0, ppv: null, f1: 0, meanError: null });
    expectError(() => ecg.compareBeats([2, 1], []), 'INVALID_DATA', /index 1.*Sort the reference/);
  });
});

it('gives bSQI as a whole and through time', () => {
  const first = Array.from({ length: 70 }, (_, i) => 0.3 + (i * 60) / 70);
  const second = first.map((time) => time + (time > 30 ? 0.05 : 0.049));
  expect(ecg.calculateBSQI(first, second)).toBe(0.5);
  const { time, value } = ecg.calculateQuality(first, second, { shift: 10, duration: 60 });
  expect(time.toArray()).toEqual([0, 10, 20, 30, 40, 50, 60]);
  // From 28 s to 33 s there are six beats, of which two come before 30 s.
  expect(value.toArray()).toEqual([1, 1, 1, 2 / 6, 0, 0, 0]);
});
