import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HRVData, time } from '../../../src/index.js';
import { noticeCodes, noticeText } from '../../support/helpers.js';

const fromCounts = (counts: number[]) =>
  counts.flatMap((count, bin) => Array(count).fill((100 + bin) * 7.8125));

it('gives the closed forms for 800, 810, 790, 860', () => {
  const expected = {
    meanNN: 815,
    meanHR: 60000 / 815,
    minHR: 60000 / 860,
    maxHR: 60000 / 790,
    sdnn: Math.sqrt(2900 / 3),
    sem: Math.sqrt(2900 / 3) / 2,
    rmssd: Math.sqrt(5400 / 3),
    sdsd: Math.sqrt(4200 / 2),
    nn50: 1,
    pnn50: 100 / 3,
    pnn20: 100 / 3,
    'pnn12.5': 200 / 3,
    irrr: 822.5 - 797.5,
    madrr: 20,
    triangularIndex: 4,
    tinnArea: 62.5,
  };
  const { indices } = time.createTimeAnalysis([800, 810, 790, 860], { pnn: 12.5 });
  for (const [name, value] of Object.entries(expected))
    expect(indices[name as 'sdnn'], name).toBeCloseTo(value, 10);
});

it('takes no difference across a gap, unless asked', () => {
  expect(HRVData.fromRR([800, 810, null, 900, 910]).createTimeAnalysis().indices().rmssd).toBe(10);
  expect(HRVData.fromRR([800, 810, 5000, 900, 910]).analyze().indices().rmssd).toBe(10);
  expect(
    time.createTimeAnalysis({ time: [0.8, 1.61, 9, 9.91], rr: [800, 810, 900, 910] }).indices.rmssd,
  ).toBe(10);
  expect(time.createTimeAnalysis([800, 810, null, 900, 910], { acrossGaps: true }).indices.rmssd).toBeCloseTo(
    Math.sqrt(8300 / 3),
    10,
  );
  const alone = time.createTimeAnalysis([800, null, 900]);
  expect([alone.indices.rmssd, alone.indices.nn50]).toEqual([null, null]);
  expect(noticeText(alone)).toMatch(/rmssd.*adjacent/);
});

it('never counts a difference of exactly 50 ms, whatever the rounding', () => {
  let sample = 9_000_001;
  const times = Array.from({ length: 500 }, (_, i) => (sample += 289 + 18 * (i % 2)) / 360);
  expect(HRVData.fromBeats(times).createTimeAnalysis().indices()).toMatchObject({ pnn50: 0, pnn20: 100 });
});

it('averages adjacent intervals for the extreme rates', () => {
  const { indices } = time.createTimeAnalysis([1000, 500, 700, null, 500, 1500], { hrAverage: 2 });
  expect([indices.minHR, indices.maxHR]).toEqual([60, 100]);
});

it('takes SDANN from whole segments that hold enough data', () => {
  const rr = [
    ...Array(19).fill(500),
    ...Array(10).fill(1000),
    ...Array(9).fill(null),
    1000,
    ...Array(3).fill(1000),
  ];
  const result = time.createTimeAnalysis(rr, { size: 10 });
  expect(result.indices.sdann).toBeCloseTo(500 / Math.SQRT2, 10);
  expect(result.indices.sdnnIndex).toBe(0);
  expect(noticeCodes(result)).toContain('SEGMENTS_LEFT_OUT');
});

it('fits TINN 46.875 to the counts 1, 2, 3, 2, 1', () => {
  expect(time.createTimeAnalysis(fromCounts([1, 2, 3, 2, 1])).indices.tinn).toBe(46.875);
});

it('fits the triangle that trying every pair of feet finds', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(12), { maxLength: 14 }), (inner) => {
      const counts = [1, ...inner, 1];
      const height = Math.max(...counts);
      const apex = counts.indexOf(height);
      const error = (left: number, right: number) =>
        counts.reduce((total, count, bin) => {
          const line = bin < apex ? (bin - left) / (apex - left) : (right - bin) / (right - apex);
          return total + (count - height * Math.max(line, 0)) ** 2;
        }, 0);
      const errors = [];
      for (let left = -1; left < apex; left++)
        for (let right = apex + 1; right <= counts.length; right++) errors.push(error(left, right));
      const [left, right] = time
        .createTimeAnalysis(fromCounts(counts))
        .triangle!.base.map((foot) => foot / 7.8125 - 100.5);
      expect(error(left!, right!)).toBeCloseTo(Math.min(...errors), 9);
    }),
  );
});
