import fc from 'fast-check';
import { expect, it } from 'vitest';
import { beats, datasets, HRVData } from '../../../src/index.js';
import { sum } from '../../../src/math/descriptive.js';
import { expectWithin, noticeCodes } from '../../support/helpers.js';

const around = (middle: number[]) => [...Array(30).fill(800), ...middle, ...Array(30).fill(800)];

it.each([
  [[300, 510], [810], 'merged'],
  [[1620], [810, 810], 'split'],
  [[2430], [810, 810, 810], 'split'],
  [[520, 1100], [810, 810], 'interpolated'],
  [[520, 850], [800, 800], 'interpolated'],
])('repairs %j to %j', (middle, repaired, reason) => {
  for (const method of ['auto', 'lipponen'] as const) {
    const { rr, time, intervals } = beats.correctNIHR(around(middle), { method });
    expect(rr.toArray()).toEqual(around(repaired));
    expect(intervals.reason.at(30)).toBe(reason);
    expectWithin(time.at(-1), sum(around(middle)) / 1000, 1e-12);
  }
});

it('merges a sliver with the neighbour that it completes', () => {
  for (const middle of [
    [760, 50],
    [50, 760],
  ])
    for (const method of ['auto', 'range'] as const)
      expect(beats.correctNIHR(around(middle), { method }).rr.toArray()).toEqual(around([810]));
});

it('removes what is too long to make up', () => {
  expect(beats.correctNIHR(around([8000])).intervals.fate.counts()).toEqual({ kept: 60, removed: 1 });
  expect(beats.correctNIHR(around([8000]), { maxRun: 10 }).intervals.fate.counts()).toEqual({
    kept: 60,
    corrected: 10,
  });
});

it('keeps the ends, the order of beats and every interval that it does not mark', () => {
  const interval = fc.oneof(
    { weight: 5, arbitrary: fc.integer({ min: 780, max: 820 }) },
    fc.integer({ min: 20, max: 4000 }),
    fc.constant(null),
  );
  const method = fc.constantFrom(
    'rhythm',
    'lipponen',
    'threshold',
    'adaptive',
    'quotient',
    'movingAverage' as const,
  );
  fc.assert(
    fc.property(fc.array(interval, { maxLength: 120, size: 'max' }), method, (rr, rule) => {
      const hrv = HRVData.fromRR([800, ...rr], { unit: 'ms', labels: Array(rr.length + 1).fill('N') });
      const corrected = hrv.correctNIHR({ method: rule });
      const times = corrected.beats.time.toArray();
      expect([times[0], times.at(-1)]).toEqual([0, hrv.beats.time.at(-1)]);
      expect(times.every((each, i) => i === 0 || each > times[i - 1]!)).toBe(true);
      expect(corrected.beats.label!.counts()).toEqual({ N: times.length });
      const original = new Map(hrv.intervals.time.toArray().map((each, i) => [each, hrv.intervals.rr.at(i)]));
      const { time, rr: values, fate } = corrected.intervals;
      expect(
        time.toArray().filter((each, i) => fate.at(i) !== 'corrected' && original.get(each) !== values.at(i)),
      ).toEqual([]);
      expect(corrected.measured.rr.toArray()).toEqual(hrv.intervals.rr.toArray());
    }),
  );
});

it('repairs the simulated night, counts as cleaning, and keeps what was measured through a window', () => {
  const night = datasets.load('apnea');
  const corrected = night.correctNIHR();
  expect(corrected.intervals.reason.counts()).toMatchObject({ merged: 8, split: 16, interpolated: 16 });
  const analysed = corrected.analyze();
  expect(analysed.history.map(({ step }) => step)).not.toContain('filterNIHR');
  expect(noticeCodes(analysed)).not.toContain('NOT_CLEANED');
  expectWithin(analysed.indices().rmssd, night.analyze().indices().rmssd!, 0.01);
  const span = { start: 900, end: 2000 };
  expect(corrected.window(span).measured.rr.toArray()).toEqual(night.window(span).intervals.rr.toArray());
});

it('calls a repaired beat normal, and leaves turbulence to the beats as measured', () => {
  const hrv = datasets.load('pvc');
  const corrected = hrv.correctNIHR();
  expect(corrected.beats.label!.counts()).toEqual({ N: hrv.beats.time.length });
  expect(corrected.calculateTurbulence().indices()).toEqual(hrv.calculateTurbulence().indices());
});
