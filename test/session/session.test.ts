import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { datasets, describeIndex, HRVData } from '../../src/index.js';
import { expectError, expectWithin, noticeCodes, noticeText } from '../support/helpers.js';
import { describeShared, publicPath } from '../support/shared.js';

const rest = datasets.load('rest');
const steps = (hrv: HRVData) => hrv.history.map(({ step }) => step);

describe('analyze', () => {
  it('gives time indices from three intervals, and says what a spectrum needs', () => {
    const hrv = HRVData.fromRR([800, 810, 790]).analyze();
    expect(hrv.beats.time.toArray()).toEqual([0, 0.8, 1.61, 2.4]);
    expect(hrv.indices()).toMatchObject({
      meanNN: 800,
      sdnn: 10,
      rmssd: Math.sqrt(250),
      ulf: null,
      vlf: null,
      lf: null,
      hf: null,
      lfhf: null,
    });
    expect(noticeText(hrv)).toMatch(/1 min for HF, 2 min for LF/);
  });

  it('gives zeros and null ratios for a constant rhythm', () => {
    expect(HRVData.fromRR(Array(16).fill(500)).analyze().indices()).toMatchObject({
      sdnn: 0,
      rmssd: 0,
      lfhf: null,
      sd1sd2: null,
      sampEn: null,
    });
  });

  it.each([[[800]], [[9000, 9000, 9000]], [[800, null, 800]], [Array(2000).fill(812.3)]])(
    'gives numbers or nulls, each null with a notice (%#)',
    (rr) => {
      const hrv = HRVData.fromRR(rr, { unit: 'ms' }).analyze();
      for (const [name, value] of Object.entries(hrv.indices())) {
        if (value !== null) expect(value, name).toSatisfy(Number.isFinite);
        else
          expect(noticeText(hrv)).toMatch(
            describeIndex(name).domain === 'frequency' ? new RegExp(`${name}|spectral`) : name,
          );
      }
    },
  );

  it('cleans once, and not when told not to', () => {
    const cleanings = (hrv: HRVData) => steps(hrv).filter((step) => step === 'filterNIHR').length;
    expect(
      [
        rest.analyze(),
        rest.analyze({ clean: false }),
        rest.filterNIHR().analyze(),
        rest.filterNIHR().analyze({ clean: true }),
      ].map(cleanings),
    ).toEqual([1, 0, 1, 2]);
  });

  it('says so when beats that need cleaning are analysed without', () => {
    expect(noticeCodes(HRVData.fromRR([226_000, 800, 810, 790]).createTimeAnalysis())).toContain(
      'NOT_CLEANED',
    );
    expect(noticeCodes(datasets.load('pvc').calculateDFA())).toContain('NOT_CLEANED');
    expect(noticeCodes(rest.calculateDFA())).toEqual([]);
  });

  it('says so of a missed beat within the limits on the rate, but allows a dog its sinus arrhythmia', () => {
    const analysed = (rr: number[], preset?: 'dog') => HRVData.fromRR(rr, { preset }).createTimeAnalysis();
    expect(noticeText(analysed([800, 810, 1600, 790]))).toContain('2 jumps of over 65 %');
    expect(noticeCodes(analysed([800, 810, 1200, 790]))).not.toContain('NOT_CLEANED');
    expect(noticeCodes(analysed([500, 510, 950, 600], 'dog'))).not.toContain('NOT_CLEANED');
  });
});

describe('analyses', () => {
  it('runs the steps that only derive data, and records resolved options', () => {
    const hrv = rest.calculatePowerBand();
    expect(steps(hrv)).toEqual(['load', 'buildNIHR', 'interpolateNIHR', 'calculatePowerBand']);
    expect(hrv.history.at(-1)!.options).toMatchObject({ size: 300, shift: 30, fftSize: 2048, hfMax: 0.4 });
  });

  it('fills the newest analysis, and opens another rather than overwrite', () => {
    const hrv = rest
      .createFreqAnalysis({ label: 'first' })
      .calculatePSD()
      .calculatePowerBand()
      .calculatePSD({ method: 'lomb' });
    expect(
      hrv.freqAnalyses.map(({ label, psd, powerBand }) => [label, psd?.options.method, Boolean(powerBand)]),
    ).toEqual([
      ['first', 'welch', true],
      [null, 'lomb', false],
    ]);
    expect(hrv.indices().lf).toBe(hrv.freqAnalyses[1]!.psd!.indices.lf);
    expect(hrv.calculatePSD({ analysis: 'first', size: 100 }).freqAnalyses[0]!.psd!.options.size).toBe(100);
    expectError(() => hrv.plotPSD({ analysis: 'frist' }), 'NOT_FOUND', /Did you mean 'first'/);
  });

  it('does not pass off older analyses as current', () => {
    const cut = rest.analyze().window({ end: 600 });
    expect([cut.hr.value.length, cut.timeAnalyses.length]).toEqual([0, 1]);
    expect(new Set(Object.values(cut.indices()))).toEqual(new Set([null]));
    expect(noticeCodes(cut)).toContain('ANALYSES_OUT_OF_DATE');
    expectError(() => cut.plotPSD(), 'MISSING_STEP', /beats have changed/);
    expect(cut.calculateDFA().indices()).toMatchObject({
      dfaAlpha1: expect.any(Number),
      sd1: null,
      sdnn: null,
    });
  });

  it('lets a call override the configuration, and that the defaults', () => {
    const hrv = datasets
      .load('rest', { config: { bands: { hfMax: 0.5, lfMin: 0.05 } } })
      .calculatePSD({ lfMin: 0.06 });
    expect(hrv.freqAnalyses[0]!.psd!.options).toMatchObject({ hfMax: 0.5, lfMin: 0.06, lfMax: 0.15 });
  });
});

describe('window and episodes', () => {
  const hrv = HRVData.fromBeats([0, 1, 2, 3, 4, 5]).addEpisodes([
    { tag: 'B', start: 3, duration: 9, value: 2 },
    { tag: 'A', start: 0, duration: 1 },
    { tag: 'A', start: 0, duration: 1 },
  ]);

  it('sorts episodes and drops repeats', () => {
    expect(hrv.episodes).toEqual([
      { tag: 'A', start: 0, duration: 1, value: null },
      { tag: 'B', start: 3, duration: 9, value: 2 },
    ]);
    expectError(
      () => hrv.addEpisodes({ tag: 'A', start: 1, duration: -1 }),
      'INVALID_OPTION',
      /episode 0: duration/,
    );
    expect(noticeCodes(hrv.addEpisodes({ tag: 'A', start: 99, duration: 1 }))).toEqual([
      'EPISODES_OUTSIDE_RECORDING',
    ]);
  });

  it('keeps [start, end) with its times', () => {
    const cut = hrv.window({ start: 1, end: 4 });
    expect([cut.beats.time.toArray(), cut.nihr.time.toArray(), cut.episodes.map(({ tag }) => tag)]).toEqual([
      [1, 2, 3],
      [2, 3],
      ['B'],
    ]);
    expectError(() => hrv.window({ start: 50, end: 60 }), 'INSUFFICIENT_DATA', /runs from 0 s to 5 s/);
  });

  it('shares the columns that a step leaves alone', () => {
    const next = hrv.addEpisodes({ tag: 'C', start: 1, duration: 1 });
    expect(next.beats.time).toBe(hrv.beats.time);
    expect(next.nihr).toBe(hrv.nihr);
  });
});

it('interpolates again as it was asked to, until it is configured otherwise', () => {
  const chosen = { method: 'linear', freqHR: 2 } as const;
  const linear = rest.interpolateNIHR(chosen);
  const hf = (hrv: HRVData) => hrv.window({ end: 900 }).calculatePSD().indices().hf;
  const configured = rest.configure({ config: { interpolation: chosen } });
  expect(hf(linear)).toBe(hf(configured));
  expect(linear.analyzeWindows({ indices: 'hf' }).rows).toEqual(
    configured.analyzeWindows({ indices: 'hf' }).rows,
  );
  expect(hf(linear.configure({ config: { interpolation: { freqHR: 4 } } }))).toBe(hf(rest));
});

it('lets no noise of 32-bit numbers decide pNN50', () => {
  const hrv = HRVData.fromRR(Float32Array.of(0.8, 0.85, 0.8, 0.75, 1.0078125));
  expect(hrv.nihr.rr.toArray()).toEqual([800, 850, 800, 750, 1007.8125]);
  expect(hrv.createTimeAnalysis().indices().nn50).toBe(1);
});

it("asks for a preset when cleaning takes an animal's beats for artefacts", () => {
  const rabbit = rest.nihr.rr.toArray().map((interval) => 0.3 * interval);
  expect(noticeText(HRVData.fromRR(rabbit).filterNIHR())).toMatch(/give an animal its preset/);
  expect(noticeCodes(HRVData.fromRR(rabbit, { preset: 'rabbit' }).filterNIHR())).toEqual([]);
});

it('says when labels leave missed beats, or are not understood', () => {
  const rr = [800, 810, 500, 1100, 800, 805, 1610, 800, 795, 805, 800, 810];
  const labelled = (normal: string) =>
    HRVData.fromRR(rr, { labels: rr.map((_, i) => (i === 2 ? 'V' : normal)) });
  expect(noticeText(labelled('N').filterNIHR())).toMatch(/left 2 jumps/);
  expect(
    labelled('N')
      .filterNIHR({ method: ['rhythm', 'labels'] })
      .nihr.rr.toArray(),
  ).not.toContain(1610);
  expect(noticeText(labelled('Sinus').filterNIHR())).toMatch(/'Sinus'.*normalLabels/);
});

it('prints a short summary', () => {
  const lines = inspect(datasets.load('apnea').analyze()).split('\n');
  expect(lines[0]).toBe('HRVData apnea-2h.beats.txt: beat times in s');
  expect(lines).toContain('  episodes  3 APNEA');
  expect(lines.length).toBeLessThan(10);
});

it('prints steps only when verbose', () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  rest.calculateDFA();
  expect(log).not.toHaveBeenCalled();
  rest.setVerbose(true).calculateDFA();
  expect(log).toHaveBeenLastCalledWith(expect.stringMatching(/^buildNIHR.*\ncalculateDFA/));
  log.mockRestore();
});

it('loads every dataset that it lists', () => {
  for (const { name } of datasets.list())
    expect(
      datasets
        .load(name as never)
        .analyze()
        .indices().lf,
    ).toBeGreaterThan(0);
  expectError(() => datasets.load('nap' as never), 'INVALID_OPTION', /one of 'rest'/);
});

describeShared('real recordings', () => {
  it('gives SDNN 168.5 ms for a day whose first interval is 226 s', () => {
    const indices = HRVData.load(publicPath('rr/nsr001_rr_secs.txt')).analyze().indices();
    expectWithin(indices.sdnn, 168.5, 0.03);
    expect(Object.values(indices).every(Number.isFinite)).toBe(true);
  });

  it.each(['example.beats', 'a01.beats.txt', 'chf201_rr_secs.txt'])('gives every index for %s', (name) => {
    expect(
      Object.values(
        HRVData.load(publicPath(`rr/${name}`))
          .analyze()
          .indices(),
      ).every(Number.isFinite),
    ).toBe(true);
  });
});
