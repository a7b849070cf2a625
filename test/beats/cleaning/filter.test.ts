import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { beats, datasets, type FilterOptions, HRVData, time } from '../../../src/index.js';
import { expectError, expectWithin, noticeCodes, noticeText, scratchFile } from '../../support/helpers.js';
import { toneIntervals, whiteNoise } from '../../support/simulate.js';

const steady = (count: number, seed = 1) =>
  whiteNoise(count, seed).map((noise, i) => 800 + 15 * Math.sin(1.2 * i) + 8 * noise);
const around = (middle: number[]) => [...steady(100), ...middle, ...steady(100, 2)];

/** The reason of each interval that was not simply kept, by position. */
function reasons(rr: number[], options?: Partial<FilterOptions>) {
  const { reason } = beats.filterNIHR(rr, options).intervals;
  return Object.fromEntries([...reason.toArray().entries()].filter(([, each]) => each !== ''));
}
const removed = (rr: number[], options?: Partial<FilterOptions>) =>
  Object.keys(reasons(rr, options)).map(Number);

describe('the rhythm rule', () => {
  it.each([
    ['an early beat', [560, 1040]],
    ['a slightly early beat', [700, 900]],
    ['a couplet', [560, 520, 1320]],
    ['a missed beat', [1600]],
    ['two missed beats', [1600, 1600]],
    ['an extra beat', [400, 400]],
    ['an extra beat near a true one', [140, 660]],
    ['bigeminy', Array(30).fill([540, 1060]).flat()],
  ])('removes %s and nothing else', (_, middle) => {
    expect(removed(around(middle))).toEqual(middle.map((_, i) => 100 + i));
  });

  it('tests the first and last interval', () => {
    expect(reasons([226_000, ...steady(50), 1600])).toEqual({ 0: 'range', 51: 'rhythm' });
    expect(reasons([1600, ...steady(50), 400])).toEqual({ 0: 'rhythm', 51: 'rhythm' });
  });

  it.each([
    ['a sigh', around([1150, 980, 870])],
    ["a child's sinus arrhythmia", toneIntervals(600, [[130, 0.33]], 700)],
    [
      "an athlete's, at three beats a breath",
      toneIntervals(
        600,
        [
          [150, 0.23],
          [60, 0.1],
        ],
        1300,
      ),
    ],
    ['slow deep breathing', toneIntervals(600, [[220, 0.1]], 900)],
    [
      'a sprint and its recovery',
      Array.from({ length: 400 }, (_, i) => 310 + 600 * Math.exp(-Math.min(i, 400 - i) / 15)),
    ],
    ['five intervals that show no rhythm', [600, 1200, 600, 1200, 600]],
  ])('keeps %s, simulated', (_, rr) => expect(removed(rr)).toEqual([]));

  it('does not depend on the rate', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: 400, max: 1600 }), { minLength: 1, maxLength: 80 }),
        (middle) => {
          const [rr, open] = [around(middle), { minBpm: null, maxBpm: null }];
          expect(
            removed(
              rr.map((each) => each / 8),
              open,
            ),
          ).toEqual(removed(rr, open));
        },
      ),
    );
  });
});

describe('the other rules', () => {
  it.each([
    [[500, 1100], { 100: 'ectopic', 101: 'ectopic' }],
    [[1600], { 100: 'missed' }],
    [[350, 450], { 100: 'extra', 101: 'extra' }],
    [[1150], { 100: 'long' }],
    [[550], { 100: 'short' }],
  ])("gives Lipponen and Tarvainen's class of %j", (middle, classes) => {
    const regular = toneIntervals(80, [[20, 0.11]]).slice(0, 100);
    expect(reasons([...regular, ...middle, ...regular], { method: 'lipponen' })).toEqual(classes);
    expect(reasons(Array(100).fill(800).with(50, 808), { method: 'lipponen' })).toEqual({});
  });

  it('scales the threshold levels with the mean interval, on both sides', () => {
    const rr = Array(400).fill(500).with(100, 630).with(200, 370).with(300, 600);
    expect(removed(rr, { method: 'threshold' })).toEqual([100, 200]);
    expect(removed(rr, { method: 'threshold', level: 'strong' })).toEqual([100, 200, 300]);
    expect(removed(rr, { method: 'threshold', level: 270 })).toEqual([]);
  });

  it('runs several in turn, each on what is left', () => {
    const rr = Array(100).fill(800).with(20, 3000).with(50, 1100);
    expect(reasons(rr, { method: 'quotient' })).toEqual({ 20: 'range', 49: 'quotient', 50: 'quotient' });
    expect(reasons(rr, { method: ['movingAverage', 'quotient'] })).toEqual({
      20: 'range',
      50: 'movingAverage',
    });
    expect(reasons(rr, { method: 'adaptive' })).toEqual({ 20: 'range', 50: 'adaptive' });
    expect(reasons(rr, { method: 'range', minBpm: null })).toEqual({});
  });

  it('refuses options that would be ignored or contradict', () => {
    expectError(() => removed([800], { long: 20 }), 'INVALID_OPTION', /use method 'adaptive'/);
    expectError(() => removed([800], { minBpm: 300 }), 'INVALID_OPTION', /below maxBpm/);
    expectError(() => removed([800], { method: 'labels' }), 'INSUFFICIENT_DATA', /no labels/);
  });
});

describe('a session', () => {
  it.each([
    [null, 'rhythm'],
    ['N', 'rhythm'],
    ['Q', ['rhythm', 'labels']],
    ['V', 'labels'],
  ])('records what auto chose for a beat labelled %s', (label, method) => {
    const labels = label === null ? null : Array(50).fill('N').with(20, label);
    expect(HRVData.fromRR(steady(50), { labels }).filterNIHR().history.at(-1)!.options.method).toEqual(
      method,
    );
  });

  it('takes no difference across a beat that its label removed', () => {
    const hrv = datasets.load('pvc');
    const [rr, label] = [hrv.intervals.rr.toArray(), hrv.beats.label!.toArray()];
    const steps = rr.flatMap((each, i) =>
      label.slice(i - 1, i + 2).join('') === 'NNN' ? [each - rr[i - 1]!] : [],
    );
    const cleaned = hrv.filterNIHR().createTimeAnalysis();
    expect(cleaned.intervals.reason.counts().labels).toBe(72);
    expectWithin(cleaned.indices().rmssd, Math.hypot(...steps) / Math.sqrt(steps.length), 1e-12);
  });

  it('gives the share removed, overall and by window, and warns of a heavy one', () => {
    const rr = [...Array(10).fill(1000), 5000, null, ...Array(5).fill(1000)];
    const hrv = HRVData.fromRR(rr).filterNIHR();
    expect(hrv.cleaningTable().rows).toMatchObject([
      { start: 0, end: 25, intervals: 16, removed: 1, removedShare: 1 / 16, coverage: 0.6 },
    ]);
    expect(hrv.cleaningTable({ size: 8 }).rows).toMatchObject([
      { intervals: 7, removedShare: 0, coverage: 1 },
      { intervals: 4, removedShare: 0.25, coverage: 0.25 },
      { intervals: 3, removedShare: 0, coverage: 0.5 },
      { start: 24, end: 25, intervals: 2, coverage: 1 },
    ]);
    expect(noticeCodes(hrv)).toContain('HEAVY_REMOVAL');
  });

  it('reports a one-hour dropout in a simulated day, and leaves every index finite', () => {
    const half = (seed: number) =>
      steady(52_000, seed).map((each, i) => Math.round(each + 60 * Math.sin(i / 900)));
    const hrv = HRVData.fromRR([...half(1), 3_600_000, ...half(2)]).analyze();
    expect(noticeText(hrv)).toMatch(/no usable interval for 1 h, from 41\d\d\d s/);
    expect(Object.entries(hrv.indices()).filter(([, value]) => !Number.isFinite(value))).toEqual([]);
  });

  it('hands the gaps on to the next pure function', () => {
    const filtered = beats.filterNIHR([800, 810, 5000, 900, 910]);
    expect(time.createTimeAnalysis(filtered).indices.rmssd).toBe(10);
    expect(beats.filterNIHR(filtered).intervals.fate.toArray()).toEqual([
      'kept',
      'kept',
      'gap',
      'kept',
      'kept',
    ]);
  });
});

describe('editNIHR', () => {
  const hrv = HRVData.fromRR([800, 810, 3000, 790, null, 800]).filterNIHR();

  it('removes and restores by time, from lists or a file, and later filters respect it', () => {
    const edits = { remove: [1.613], restore: [4.61] };
    for (const given of [edits, scratchFile('edits.json', `\uFEFF${JSON.stringify(edits)}`)]) {
      const edited = hrv.editNIHR(given);
      expect(edited.history.at(-1)).toEqual({ step: 'editNIHR', options: edits });
      expect(edited.filterNIHR({ method: 'range' }).intervals.reason.toArray()).toEqual([
        '',
        'edit',
        'restored',
        '',
        'missing',
        '',
      ]);
      expect(edited.nihr.rr.toArray()).toEqual([800, 3000, 790, 800]);
    }
  });

  it('refuses what names no interval', () => {
    expectError(() => hrv.editNIHR({ remove: [1.7] }), 'INVALID_OPTION', /1.7 s.*nearest ends at 1.61 s/);
    expectError(() => hrv.editNIHR({ remove: [0] }), 'INVALID_OPTION', /no interval ends there/);
    expectError(() => hrv.editNIHR({ remove: [0.8], restore: [0.8] }), 'INVALID_OPTION', /in both/);
    expectError(() => hrv.editNIHR({ restore: [6.19] }), 'INVALID_OPTION', /gap/);
    expectError(
      () => hrv.editNIHR(scratchFile('e.json', '{\n"remove": [1 2]}')),
      'INVALID_DATA',
      /e.json, line 2/,
    );
    expectError(() => hrv.editNIHR(scratchFile('e.json', '{"remov": []}')), 'INVALID_DATA', /mean 'remove'/);
  });
});
