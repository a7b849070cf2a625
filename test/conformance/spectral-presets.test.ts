import { expect, it } from 'vitest';
import { HRVData } from '../../src/index.js';
import { mean } from '../../src/math/descriptive.js';
import { expectWithin } from '../support/helpers.js';
import { describeShared, readReference, sharedPath } from '../support/shared.js';
import { toneIntervals } from '../support/simulate.js';

const meanOf = (values: any) => (Array.isArray(values) ? mean(values) : values.sum / values.length);

function expectBands(hrv: HRVData, expected: Record<string, any>) {
  const indices: any = hrv.indices();
  for (const [name, power] of Object.entries(expected)) expectWithin(indices[name], power, 0.03);
}

describeShared("a whole session under a preset gives the peer's band powers within 3 %", () => {
  const files = ['rest-5min', 'rest-30min'];
  const load = (file: string, preset: any) =>
    HRVData.load(sharedPath(`data/made/${file}.rr.txt`), { preset }).filterNIHR();
  const expectedIn = (path: string, name: string) =>
    readReference(`${path}.json`).cases.find((each: any) => each.name === name).expected;

  it.each([
    ['rest-5min', 'fourier, default padding', { size: 120, shift: 10 }],
    ['rest-5min', 'fourier, no padding', { size: 64, shift: 16 }],
    ['rest-5min', 'wavelet, defaults', { type: 'wavelet' }],
    ['rest-30min', 'fourier, 300 s', { size: 300, shift: 30 }],
    ['rest-30min', 'wavelet, defaults', { type: 'wavelet' }],
  ] as const)('rhrv, %s: %s', (file, name, options) => {
    const { ULF, VLF, LF, HF, HRV } = expectedIn(`rhrv-core/${file}`, name).FreqAnalysis;
    const [ulf, vlf, lf, hf, totalPower] = [ULF, VLF, LF, HF, HRV].map(meanOf);
    expectBands(load(file, 'rhrv').calculatePowerBand(options), { ulf, vlf, lf, hf, totalPower });
  });

  it('rhrv, by the periodogram and AR', () => {
    const { ULF, VLF, LF, HF } = expectedIn('rhrv-core/rest-5min', 'pgram energy').result;
    expectBands(load('rest-5min', 'rhrv').calculatePSD(), { ulf: ULF, vlf: VLF, lf: LF, hf: HF });
    const long = expectedIn('rhrv-core/rest-30min', 'pgram energy, Task Force bands').result;
    const options = { spans: [9, 9], ulfMax: 0.0033, vlfMin: 0.0033, vlfMax: 0.04, lfMin: 0.04 };
    expectBands(load('rest-30min', 'rhrv').calculatePSD(options), {
      vlf: long.VLF,
      lf: long.LF,
      hf: long.HF,
    });
    const ar = expectedIn('rhrv-core/rest-5min', 'ar energy').result;
    expectBands(load('rest-5min', 'rhrv').calculatePSD({ method: 'ar' }), { lf: ar.LF, hf: ar.HF });
  });

  it.each(files)('mhrv, %s', (file) => {
    const expected = expectedIn(`mhrv/${file}`, 'frequency, four methods');
    const columns = {
      vlf: 'VLF_POWER',
      lf: 'LF_POWER',
      hf: 'HF_POWER',
      totalPower: 'TOTAL_POWER',
      lfPercent: 'LF_NORM',
    };
    for (const [method, suffix] of [
      [undefined, 'LOMB'],
      ['ar', 'AR'],
      ['welch', 'WELCH'],
      ['bartlett', 'FFT'],
    ] as const) {
      const entries = Object.entries(columns).map(([name, column]) => [
        name,
        expected[`${column}_${suffix}`],
      ]);
      expectBands(load(file, 'mhrv').calculatePSD({ method }), Object.fromEntries(entries));
    }
  });

  it.each(files)('pypsg, %s', (file) => {
    const { vlf_power, lf_power, hf_power, total_power } = expectedIn(`pypsg/${file}`, 'comp_freq');
    expectBands(load(file, 'pypsg').analyze(), {
      vlf: vlf_power,
      lf: lf_power,
      hf: hf_power,
      totalPower: total_power,
    });
  });
});

it.each([
  ['dog', 500, 0.15, 0.4],
  ['rabbit', 230, 0.2, 0.6],
  ['mouse', 100, 0.5, 2],
] as const)('the %s preset finds tones in its own bands, beside any peer', (species, meanRR, low, high) => {
  const rr = toneIntervals(
    400,
    [
      [4, low],
      [2, high],
    ],
    meanRR,
  );
  const hrv = HRVData.fromRR(rr, { preset: species });
  expectBands(hrv.analyze(), { lf: 8, hf: 2 });
  expectBands(hrv.calculatePowerBand({ type: 'wavelet' }), { lf: 8, hf: 2 });
  expect(hrv.calculateSpectrogram().freqAnalyses[0]!.spectrogram!.frequency.at(-1)).toBeGreaterThan(high);
  expectBands(HRVData.fromRR(rr, { preset: ['mhrv', species] }).calculatePSD({ method: 'ar' }), {
    lf: 4,
    hf: 1,
  });
});
