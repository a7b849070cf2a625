import { describe, expect, it } from 'vitest';
import { datasets, frequency, HRVData } from '../../../src/index.js';
import { expectError, expectWithin, noticeCodes, noticeText } from '../../support/helpers.js';
import { toneIntervals } from '../../support/simulate.js';

const TONES: [number, number][] = [
  [40, 0.1],
  [20, 0.25],
];
const METHODS = ['welch', 'lomb'] as const;

describe('two tones hold LF 800 and HF 200 ms²', () => {
  const hrv = datasets.load('twoTones');
  const expectTones = (session: HRVData) => {
    expectWithin(session.indices().lf, 800, 0.03);
    expectWithin(session.indices().hf, 200, 0.03);
  };

  it.each([null, 1200, 1201, 4096, 16384])('by Welch and short-time Fourier, padded to %s', (fftSize) => {
    expectTones(hrv.calculatePSD({ fftSize }));
    expectTones(hrv.calculatePowerBand({ fftSize }));
  });

  it.each([1, 4, 16])('by Lomb, oversampled %i times', (oversampling) => {
    expectTones(hrv.calculatePSD({ method: 'lomb', oversampling }));
    expectTones(hrv.calculatePSD({ method: 'lomb', oversampling, size: 'whole' }));
  });

  it.each(['hann', 'hamming', 'blackman', 'rectangular'] as const)('under the %s window', (window) => {
    for (const method of METHODS) expectTones(hrv.calculatePSD({ method, window, detrend: 'linear' }));
  });

  it('by the exact Lomb sum and after cleaning', () => {
    expectTones(hrv.calculatePSD({ method: 'lomb', exact: true }));
    expectTones(hrv.analyze());
  });
});

describe.each(METHODS)('%s', (method) => {
  it('finds ULF and VLF, though a segment is shorter than a ULF period', () => {
    const { indices } = frequency.calculatePSD(toneIntervals(20_000, [[60, 0.0003], [30, 0.02], ...TONES]), {
      method,
    });
    expectWithin(indices.ulf, 1800, 0.03);
    expectWithin(indices.vlf, 450, 0.03);
    expectWithin(indices.totalPower, 3250, 0.03);
  });

  it('leaves out and counts the segments in a dropout', () => {
    const rr = toneIntervals(3600, TONES).map((interval, i) => (i > 1500 && i < 2300 ? null : interval));
    const result = frequency.calculatePSD(rr, { method });
    expectWithin(result.indices.lf, 800, 0.03);
    expectWithin(result.indices.hf, 200, 0.03);
    expect(result.segments.leftOut).toBeGreaterThan(3);
    expect(noticeCodes(result)).toContain('SEGMENTS_LEFT_OUT');
  });

  it('keeps the level of a segment with a hole in its middle', () => {
    const rr = toneIntervals(300, TONES).map((interval, i) => (i > 170 && i < 200 ? null : interval));
    expectWithin(frequency.calculatePSD(rr, { method }).indices.totalPower, 1000, 0.05);
  });

  it('gives HF but not LF from 90 s, and refuses 20 s', () => {
    const result = frequency.calculatePSD(toneIntervals(90, TONES), { method });
    expectWithin(result.indices.hf, 200, 0.03);
    expect([result.indices.lf, result.indices.lfhf]).toEqual([null, null]);
    expect(noticeText(result)).toMatch(/lf.*: null.*2 min/);
    expectError(
      () => frequency.calculatePSD(toneIntervals(20, TONES), { method }),
      'INSUFFICIENT_DATA',
      /1 min for HF/,
    );
  });

  it('has no power and no ratio in a constant rhythm', () => {
    expect(frequency.calculatePSD(Array(800).fill(812.3), { method }).indices).toMatchObject({
      lf: 0,
      hf: 0,
      lfhf: null,
    });
  });
});

it("warns when Lomb's bands pass the beats' Nyquist frequency", () => {
  expect(noticeCodes(frequency.calculatePSD(toneIntervals(600, TONES, 1500), { method: 'lomb' }))).toContain(
    'BAND_ABOVE_NYQUIST',
  );
});

it('follows a change through time, on the axis of the beats', () => {
  const hrv = HRVData.fromRR([
    ...toneIntervals(1000, [[40, 0.1]]),
    ...toneIntervals(1000, [[20, 0.25]]),
  ]).window({ start: 400 });
  const bands = hrv.calculatePowerBand({ size: 120, shift: 10 }).freqAnalyses[0]!.powerBand!;
  expect(bands.time.at(0)).toBeCloseTo(hrv.nihr.time.at(0)! + 60, 9);
  expectWithin(bands.lf.at(0), 800, 0.01);
  expectWithin(bands.hf.at(-1), 200, 0.02);
  expect(bands.lf.at(-1)).toBeLessThan(0.1);
  expect(bands.indices.vlf).toBeNull();
});

it('refuses frames longer than the recording, and bands it cannot see', () => {
  const hrv = datasets.load('shortRest');
  expectError(() => hrv.calculatePowerBand({ size: 400 }), 'INSUFFICIENT_DATA', /size of at most/);
  expectError(() => hrv.calculatePSD({ hfMax: 3 }), 'INVALID_OPTION', /freqHR/);
  expectError(() => hrv.calculatePSD({ lfMin: 0.2 }), 'INVALID_OPTION', /lfMin \(0.2\) must be below/);
});
