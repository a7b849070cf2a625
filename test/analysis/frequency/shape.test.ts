import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datasets, frequency, HRVData } from '../../../src/index.js';
import { integrate } from '../../../src/math/integrate.js';
import { expectError, expectWithin, noticeCodes } from '../../support/helpers.js';
import { toneIntervals, whiteNoise } from '../../support/simulate.js';

const axis = Array.from({ length: 5000 }, (_, k) => (k + 1) / 10_000);
const spectrumOf = (density: (hertz: number) => number) => ({ frequency: axis, density: axis.map(density) });

describe('calculateEnergyInPSDBands', () => {
  it('gives the area under the broken line, on any axis', () => {
    const edge = fc.integer({ min: 0, max: 100 });
    fc.assert(
      fc.property(
        fc.uniqueArray(fc.integer({ min: 1, max: 99 }), { maxLength: 12 }),
        edge,
        edge,
        (inner, a, b) => {
          fc.pre(a < b);
          const x = Float64Array.from([0, ...inner, 100], (value) => value / 200).sort();
          const y = x.map((value) => 1 + Math.sin(99 * value));
          const { indices } = frequency.calculateEnergyInPSDBands(
            { frequency: x, density: y },
            { extraBands: [[a / 200, b / 200]] },
          );
          expect(indices.extra1).toBeCloseTo(integrate(x, y, a / 200, b / 200), 12);
        },
      ),
    );
  });

  it('counts a point on a limit once', () => {
    const { indices } = frequency.calculateEnergyInPSDBands(
      spectrumOf(() => 1000),
      { integration: 'bins' },
    );
    expectWithin(indices.lf, 110, 1e-9);
    expectWithin(indices.hf, 250, 1e-9);
  });

  it.each(['welch', 'ar'] as const)("repeats a session's %s powers, and measures other bands", (method) => {
    const hrv = datasets.load('twoTones').calculatePSD({ method, lfMax: 0.12, powerFactor: 2 });
    expect(hrv.indices()).toMatchObject(hrv.calculateEnergyInPSDBands().indices);
    expectWithin(hrv.calculateEnergyInPSDBands({ lfMax: 0.3, analysis: 0 }).indices.lf, 2000, 0.01);
  });

  it('does not make up what a spectrum lacks', () => {
    const part = { frequency: axis.slice(299), density: axis.slice(299) };
    expect(frequency.calculateEnergyInPSDBands(part).indices).toMatchObject({ vlf: null, totalPower: null });
    expectError(() => frequency.calculateEnergyInPSDBands(part, { hfMax: 0.6 }), 'INVALID_OPTION', /hfMax/);
    expectError(
      () => frequency.calculateEnergyInPSDBands(spectrumOf(Math.log10)),
      'INVALID_DATA',
      /decibels/,
    );
    expectError(() => frequency.calculateEnergyInPSDBands([1, 2] as any), 'INVALID_DATA', /calculatePSD/);
  });
});

describe('slopes', () => {
  it.each([
    [0.4, 0.7, 'fGn'],
    [1.6, 0.3, 'fBm'],
  ])('of an exact power law %d give H = %d of %s', (exponent, hurst, process) => {
    const result = frequency.estimatePSDSlope(spectrumOf((hertz) => 100 / hertz ** exponent));
    expect(result).toMatchObject({
      process,
      indices: { spectralIndex: expect.closeTo(exponent, 9), spectralHurst: expect.closeTo(hurst, 9) },
      fit: { intercept: expect.closeTo(2, 9) },
      notices: [],
    });
  });

  it('of a random walk are those of Brownian motion, and leave the band powers in place', () => {
    let level = 1000;
    const hrv = HRVData.fromRR(whiteNoise(30_000, 1).map((step) => (level += 0.5 * step)));
    expectWithin(hrv.calculatePSD({ size: 3000 }).indices().beta, -2, 0.05);
    const fitted = hrv
      .calculatePSD({ method: 'pgram' })
      .estimatePSDSlope({ regressionRange: [0.01, 0.1] })
      .estimatePSDSlope();
    expect(fitted.nonLinearAnalyses).toHaveLength(2);
    expectWithin(fitted.indices().spectralIndex, 2, 0.1);
    expect(fitted.indices().lf).toBeGreaterThan(0);
  });

  it('are not fitted below what the segments resolve', () => {
    const hrv = datasets.load('twoTones');
    expectError(() => hrv.estimatePSDSlope(), 'MISSING_STEP', /calculatePSD/);
    expect(noticeCodes(hrv.calculatePSD().estimatePSDSlope())).toContain('RANGE_CUT');
    expectError(
      () => hrv.calculatePSD().estimatePSDSlope({ regressionRange: [0.001, 0.01] }),
      'INVALID_OPTION',
      /resolves 0.003333/,
    );
  });
});

it('takes the most prominent peak, not the flank of a stronger band', () => {
  const { indices, peaks } = frequency.calculatePSD(
    toneIntervals(1800, [
      [60, 0.147],
      [10, 0.3],
      [5, 0.2],
    ]),
  );
  expectWithin(indices.hfPeak, 0.3, 0.01);
  expectWithin(peaks.hf[1]!.frequency, 0.2, 0.01);
});

describe('detectBands', () => {
  const centres = [0.02, 0.1, 0.3];
  const spectra = whiteNoise(30, 2).map((shift) =>
    spectrumOf((hertz) =>
      Math.max(...centres.map((centre) => Math.exp(-(((hertz - centre - 0.004 * shift) / 0.005) ** 2)))),
    ),
  );

  it('finds planted clusters, with borders half-way between equal ones', () => {
    const { bands, bic } = frequency.detectBands(spectra);
    bands.forEach(({ mean }, i) => expect(mean).toBeCloseTo(centres[i]!, 2));
    expect(bands[1]!.range).toEqual([expect.closeTo(0.06, 2), expect.closeTo(0.2, 2)]);
    expect(bic).toBeLessThan(frequency.detectBands(spectra, { bandCount: 2 }).bic);
  });

  it('refuses too few peaks', () => {
    expectError(() => frequency.detectBands(spectra.slice(0, 1)), 'INSUFFICIENT_DATA', /3 distinct peaks/);
  });
});
