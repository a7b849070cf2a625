import { describe, expect, it } from 'vitest';
import { datasets, frequency, HRVData } from '../../../src/index.js';
import { mean, sum } from '../../../src/math/descriptive.js';
import { expectError, expectWithin, noticeCodes } from '../../support/helpers.js';
import { toneIntervals } from '../../support/simulate.js';

/** LF until 1000 s, then HF, seen from 400 s. */
const change = HRVData.fromRR([
  ...toneIntervals(1000, [[40, 0.1]]),
  ...toneIntervals(1000, [[20, 0.25]]),
]).window({ start: 400 });
const bandsOf = (hrv: HRVData) => hrv.freqAnalyses.at(-1)!.powerBand!;

it('follows a change through time, on the axis of the beats', () => {
  const bands = bandsOf(change.calculatePowerBand({ size: 120, shift: 10 }));
  expect(bands.time.at(0)).toBeCloseTo(change.nihr.time.at(0)! + 60, 9);
  expectWithin(bands.lf.at(0), 800, 0.01);
  expectWithin(bands.hf.at(-1), 200, 0.02);
  expect(bands.lf.at(-1)).toBeLessThan(0.1);
  expect(bands.indices.vlf).toBeNull();
});

it('refuses frames longer than the recording', () => {
  expectError(
    () => datasets.load('shortRest').calculatePowerBand({ size: 400 }),
    'INSUFFICIENT_DATA',
    /size of at most/,
  );
});

it('gives a spectrogram whose rows hold the variance at the right frequency', () => {
  const {
    time,
    frequency: axis,
    density,
  } = change.calculateSpectrogram({ size: 120 }).freqAnalyses[0]!.spectrogram!;
  expect([density.length, axis.at(-1)]).toEqual([time.length * axis.length, 0.5]);
  for (const [row, power, peak] of [
    [0, 800, 0.1],
    [time.length - 1, 200, 0.25],
  ] as const) {
    const values = density.toArray().slice(row * axis.length, (row + 1) * axis.length);
    expectWithin(sum(values) * axis.at(1)!, power, 0.02);
    expectWithin(axis.at(values.indexOf(Math.max(...values))), peak, 0.02);
  }
});

it('gives normalised units, but not of a band that the frames cannot resolve', () => {
  const hrv = datasets.load('twoTones');
  const { lf, hf, vlf } = hrv.calculatePowerBand().getNormSpectralUnits();
  expectWithin(lf.at(3), 80, 0.01);
  expect([lf.at(3)! + hf.at(3)!, vlf]).toEqual([expect.closeTo(100, 9), null]);
  expectError(
    () => hrv.calculatePowerBand({ size: 60 }).getNormSpectralUnits({ includeVLF: true }),
    'INSUFFICIENT_DATA',
    /vlf/,
  );
  expectError(() => hrv.getNormSpectralUnits(), 'MISSING_STEP', /calculatePowerBand/);
});

describe('wavelets', () => {
  const type = 'wavelet';

  it('show a burst when it happened, unless they are not aligned', () => {
    const rr = Array.from(
      { length: 1500 },
      (_, i) => 800 + 40 * Math.exp(-(((i - 600) / 20) ** 2)) * Math.sin(i / 2),
    );
    const centre = (options: object) => {
      const { time, lf } = frequency.calculatePowerBand(rr, { type, ...options });
      return sum(lf.toArray().map((power, i) => power * time.at(i)!)) / sum(lf.toArray());
    };
    for (const wavelet of ['la8', 'la20', 'haar'])
      expect(Math.abs(centre({ wavelet }) - 480.8)).toBeLessThan(3);
    expect(centre({ align: false })).toBeGreaterThan(520);
  });

  it('make no LF or HF of a steady slowing, unless its end is joined to its start', () => {
    const ramp = Array.from({ length: 900 }, (_, i) => 700 + i / 4);
    const { lf, hf } = frequency.calculatePowerBand(ramp, { type }).indices;
    expect(lf! + hf!).toBeLessThan(0.01);
    expect(frequency.calculatePowerBand(ramp, { type, boundary: 'periodic' }).indices.lf).toBeGreaterThan(50);
  });

  it('average their power over frames', () => {
    const samples = bandsOf(change.calculatePowerBand({ type }));
    const frames = bandsOf(change.calculatePowerBand({ type, size: 60, shift: 30 }));
    expect(samples.options).toMatchObject({ size: 0.25, shift: 0.25 });
    expectWithin(frames.lf.at(2), mean(samples.lf.toArray().slice(240, 480)), 1e-12);
    expectWithin(frames.time.at(2), mean(samples.time.toArray().slice(240, 480)), 1e-12);
  });

  it('keep ULF out of VLF, however wide the tolerance', () => {
    const rr = toneIntervals(8000, [
      [60, 0.0005],
      [30, 0.02],
    ]);
    for (const bandTolerance of [null, 0.01]) {
      const { indices, packets } = frequency.calculatePowerBand(rr, {
        type,
        bandTolerance,
        extraBands: [[0.01, 0.04]],
      });
      expectWithin(indices.ulf, 1800, 0.03);
      expectWithin(indices.vlf, 450, 0.06);
      expectWithin(indices.extra1, 450, 0.06);
      expect(packets!.limits.vlf[0]).toBe(packets!.limits.ulf[1]);
    }
  });

  it('meet each limit within 5 % by default, and give HF from 90 s', () => {
    const { limits } = bandsOf(change.calculatePowerBand({ type })).packets!;
    [...limits.vlf, ...limits.hf].forEach((limit, i) =>
      expectWithin(limit, [0.003, 0.04, 0.15, 0.4][i]!, 0.05),
    );
    const { indices } = frequency.calculatePowerBand(toneIntervals(90, [[20, 0.25]]), { type });
    expectWithin(indices.hf, 200, 0.06);
    expect(indices.ulf).toBeNull();
  });

  it('refuse a tolerance that leaves no band, and warn of a wavelet that loses power', () => {
    expectError(
      () => change.calculatePowerBand({ type, hfMin: 0.305, hfMax: 0.33, bandTolerance: 0.02 }),
      'INVALID_OPTION',
      /nothing is left/,
    );
    expectError(
      () => change.calculatePowerBand({ type, relative: true }),
      'INVALID_OPTION',
      /needs a bandTolerance/,
    );
    expect(noticeCodes(change.calculatePowerBand({ type, wavelet: 'bs3.1' }))).toContain('POWER_SCALED');
  });
});
