import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { beats, datasets, describeIndex, frequency, HRVData } from '../../../src/index.js';
import { mean, sum } from '../../../src/math/descriptive.js';
import { expectError, expectWithin, noticeCodes, noticeText } from '../../support/helpers.js';
import { toneIntervals, whiteNoise } from '../../support/simulate.js';

const TONES: [number, number][] = [
  [40, 0.1],
  [20, 0.25],
];
const METHODS = ['welch', 'pgram', 'bartlett', 'ar', 'lomb'] as const;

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

  it.each(['hann', 'hamming', 'blackman', 'blackmanHarris', 'triangular', 'rectangular'] as const)(
    'under the %s window',
    (window) => {
      for (const method of METHODS.filter((each) => each !== 'ar'))
        expectTones(hrv.calculatePSD({ method, window, detrend: 'linear' }));
    },
  );

  it.each(METHODS)('by %s, with the peaks at their frequencies', (method) => {
    for (const oversampling of [null, 2.7]) {
      const session = hrv.calculatePSD({ method, oversampling });
      expectTones(session);
      const { lfPeak, hfPeak, lfnu, hfnu, lfPercent } = session.indices();
      [
        [lfPeak, 0.1],
        [hfPeak, 0.25],
        [lfnu, 80],
        [hfnu, 20],
        [lfPercent, 80],
      ].forEach(([actual, expected]) => expectWithin(actual, expected!, 0.01));
    }
  });

  it.each(['yuleWalker', 'burg'] as const)('by %s, however coarse the drawn spectrum', (estimator) => {
    for (const order of [null, 16, 60])
      expectTones(hrv.calculatePSD({ method: 'ar', estimator, order, fftSize: 100 }));
    expectTones(hrv.calculatePSD({ method: 'ar', estimator, size: 300 }));
  });

  it('by a smoothed periodogram', () => {
    expectTones(hrv.calculatePSD({ method: 'pgram', spans: [9, 15], taper: 0.5, fftSize: 'fast' }));
  });

  it.each([null, 0.01])('by the la20 wavelet, at tolerance %s', (bandTolerance) => {
    const { lf, hf } = hrv.calculatePowerBand({ type: 'wavelet', wavelet: 'la20', bandTolerance }).indices();
    expectWithin(lf, 800, 0.06);
    expectWithin(hf, 200, 0.06);
  });

  it('by the exact Lomb sum and after cleaning', () => {
    expectTones(hrv.calculatePSD({ method: 'lomb', exact: true }));
    expectTones(hrv.analyze());
  });
});

describe.each(['welch', 'lomb'] as const)('%s', (method) => {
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
});

describe.each(METHODS)('%s', (method) => {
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
      lfnu: null,
      hfPeak: null,
      beta: null,
    });
  });
});

it("warns when Lomb's bands pass the beats' Nyquist frequency", () => {
  expect(noticeCodes(frequency.calculatePSD(toneIntervals(600, TONES, 1500), { method: 'lomb' }))).toContain(
    'BAND_ABOVE_NYQUIST',
  );
});

it('averages the periodograms that the direct sum gives', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: 60, max: 90 }), (seed, size) => {
      const series = beats.interpolateNIHR(
        whiteNoise(300, seed).map((value) => 800 + 30 * value),
        { freqHR: 1 },
      );
      const window = (position: number) => position * (1 - position);
      const psd = frequency.calculatePSD(series, {
        size,
        window,
        overlap: 0.75,
        remainder: 'drop',
        fftSize: 100,
      });
      const step = size - Math.floor(0.75 * size);
      const weights = Array.from({ length: size }, (_, i) => window(i / size));
      const segments = Array.from({ length: Math.floor((series.rr.length - size) / step) + 1 }, (_, i) =>
        series.rr.toArray().slice(i * step, i * step + size),
      );
      for (const k of [0, 7, 50]) {
        const part = (values: number[], wave: (angle: number) => number) =>
          sum(values.map((x, j) => weights[j]! * (x - mean(values)) * wave((2 * Math.PI * j * k) / 100)));
        const power = mean(
          segments.map((values) => part(values, Math.cos) ** 2 + part(values, Math.sin) ** 2),
        );
        expectWithin(psd.density.at(k), (2 * power) / sum(weights.map((weight) => weight ** 2)), 1e-9);
      }
    }),
    { numRuns: 10 },
  );
});

describe('a one-hour dropout in a day', () => {
  const half = toneIntervals(41_400, TONES).map((rr, i) => rr + 30 * Math.sin(i / 900) + 5 * Math.sin(i * i));
  const raw = HRVData.fromRR([...half, 3_600_000, ...half], { unit: 'ms' });
  const hrv = raw.filterNIHR({ method: 'range' }).interpolateNIHR();
  const expectSound = (result: { indices: any; notices: any }) => {
    expect(Object.keys(result.indices).filter((name) => !Number.isFinite(result.indices[name]))).toEqual([]);
    expectWithin(result.indices.lf, 800, 0.03);
    expect(noticeCodes(result).join()).toMatch(/SEGMENTS_LEFT_OUT|GAPS_IN_SPECTRUM/);
  };

  it.each([...METHODS.map((method) => ({ method })), { method: 'ar', estimator: 'burg' } as const])(
    'leaves every index finite and is reported by %o',
    (options) => expectSound(hrv.calculatePSD(options).freqAnalyses[0]!.psd!),
  );

  it.each(['fourier', 'wavelet'] as const)('and by %s band power, which has no frame in it', (type) => {
    const bands = hrv.calculatePowerBand({ type }).freqAnalyses[0]!.powerBand!;
    expectSound(bands);
    expect(bands.time.toFloat64Array().some((time) => time > 41_410 && time < 44_990)).toBe(false);
    expect(bands.totalPower.toFloat64Array().every(Number.isFinite)).toBe(true);
  });

  it('does not enter Lomb as an interval, even if nobody cleaned it', () => {
    expectSound(raw.calculatePSD({ method: 'lomb', size: 'whole', oversampling: 1 }).freqAnalyses[0]!.psd!);
  });

  it('comes with a warning that one AR model cannot part ULF from VLF', () => {
    expect(noticeCodes(hrv.calculatePSD({ method: 'ar' }))).toContain('MODEL_TOO_SHORT');
  });
});

describe("Lomb's significance level", () => {
  it.each([
    { size: 'whole', window: 'rectangular' },
    { size: 'whole', window: 'hann' },
    { size: 60, window: 'hann' },
  ] as const)('is passed by white noise about as often as alpha says, with %o', (options) => {
    const passes = Array.from({ length: 300 }, (_, seed) => {
      const rr = whiteNoise(300, seed + 1).map((value) => 800 + 20 * value);
      const { significance, density } = frequency.calculatePSD(rr, {
        method: 'lomb',
        alpha: 0.2,
        ...options,
      });
      expect(significance!.pValue < 0.2).toBe(Math.max(...density) > significance!.level);
      return Number(significance!.pValue < 0.2);
    });
    // The formulas are upper bounds.
    expect(mean(passes)).toBeGreaterThan(0.08);
    expect(mean(passes)).toBeLessThan(0.25);
  });
});

describe('options', () => {
  const hrv = datasets.load('twoTones');

  it('never keeps a window function', () => {
    const window = (position: number) => Math.sin(Math.PI * position) ** 2;
    const steps = (options: object) =>
      hrv.calculatePSD(options).calculatePowerBand(options).calculateSpectrogram(options);
    const own = steps({ window });
    expectWithin(own.indices().lf, steps({}).indices().lf!, 1e-12);
    expect(own.history.slice(-3).map(({ options }) => options.window)).toEqual([
      'custom',
      'custom',
      'custom',
    ]);
    expect(Object.isFrozen(window)).toBe(false);
    expectError(
      () => datasets.load('twoTones', { config: { psd: { window } } as any }),
      'INVALID_OPTION',
      /window/,
    );
    expectError(() => hrv.calculatePSD({ window: () => NaN }), 'INVALID_OPTION', /no finite number/);
  });

  it('takes a value for each method, and records the one in force', () => {
    const given = { powerFactor: { ar: 0.5 }, size: { welch: 200 } };
    expectWithin(hrv.calculatePSD({ ...given, method: 'ar' }).indices().lf, 400, 0.01);
    expect(hrv.calculatePSD(given).history.at(-1)!.options).toMatchObject({
      powerFactor: 1,
      size: 200,
      order: null,
    });
    expect(noticeCodes(hrv.calculatePSD({ powerFactor: 2 }))).toContain('POWER_SCALED');
    expectError(() => hrv.calculatePSD({ size: { welsh: 200 } as any }), 'INVALID_OPTION', /size must be/);
  });

  it.each(METHODS)('records options with which %s gives the same again', (method) => {
    const { options, indices } = frequency.calculatePSD(hrv.nihr, { method });
    expect(frequency.calculatePSD(hrv.nihr, options as any).indices).toEqual(indices);
  });

  it('scales the four bands, and adds others that the catalogue describes', () => {
    const indices = hrv.calculatePSD({ bandFactor: 2, extraBands: [[0.2, 0.3]] }).indices();
    expectWithin(indices.lf, 1000, 0.01);
    expectWithin(indices.extra1, 200, 0.03);
    expectWithin(indices.extra1Percent, 20, 0.03);
    expect([describeIndex('extra1').unit, describeIndex('extra12Percent').unit]).toEqual(['ms²', '%']);
  });

  it('drops what is slower than a segment on request', () => {
    const rr = toneIntervals(20_000, [[60, 0.0001], ...TONES]);
    expectWithin(frequency.calculatePSD(rr).indices.totalPower, 2800, 0.03);
    expectWithin(frequency.calculatePSD(rr, { includeTrend: false }).indices.totalPower, 1000, 0.03);
  });

  it('makes analyze() give null for just the indices that a spectrum would have', () => {
    const config = { bands: { extraBands: [[0.1, 0.2] as const] } };
    const names = (seconds: number) =>
      Object.keys(HRVData.fromRR(toneIntervals(seconds, TONES), { config }).analyze().indices());
    expect(names(30)).toEqual(names(300));
  });

  it.each([
    [{ hfMax: 3 }, /freqHR/],
    [{ extraBands: [[1, 3]] }, /extraBands/],
    [{ lfMin: 0.2 }, /lfMin \(0.2\) must be below/],
    [{ order: 16 }, /no effect with method 'welch'/],
    [{ fftSize: 4096, oversampling: 2 }, /both set/],
    [{ method: 'ar', order: 900, size: 100 }, /order of 900/],
    [{ method: 'lomb', size: 2 }, /at least 5 intervals/],
    [{ method: 'pgram', spans: 9001 }, /spans cover/],
  ])('refuses %o', (options, message) => {
    expectError(() => hrv.calculatePSD(options as any), 'INVALID_OPTION', message);
  });
});
