import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datasets, HRVData } from '../../src/index.js';
import { expectError, expectWithin, noticeCodes, noticeText } from '../support/helpers.js';
import { toneIntervals } from '../support/simulate.js';

const seconds = (count: number) =>
  HRVData.fromRR(Array.from({ length: count }, (_, i) => (i % 2 ? 990 : 1010)));
const rest = HRVData.fromRR(
  toneIntervals(1000, [
    [40, 0.1],
    [20, 0.25],
  ]),
);

describe('analyzeWindows', () => {
  it('gives 7 rows for 500 s in windows of 300 s shifted by 30 s', () => {
    expect(seconds(500).analyzeWindows({ size: 300, shift: 30 }).column('start')).toEqual([
      0, 30, 60, 90, 120, 150, 180,
    ]);
  });

  it('lays every window that fits, and with partial one more for the rest', () => {
    const whole = fc.integer({ min: 1, max: 60 });
    fc.assert(
      fc.property(whole, whole, (size, shift) => {
        const starts = Array.from({ length: 60 }, (_, k) => k * shift).filter((start) => start + size <= 60);
        const spans = starts.map((start) => [start, start + size]);
        const laid = (partial: 'drop' | 'keep') =>
          seconds(60)
            .analyzeWindows({ size, shift, partial, indices: 'sd1' })
            .rows.map(({ start, end }) => [start, end]);
        const next = starts.length * shift;
        expect(laid('drop')).toEqual(spans);
        expect(laid('keep')).toEqual(spans.at(-1)![1]! < 60 && next < 60 ? [...spans, [next, 60]] : spans);
      }),
    );
  });

  it('takes an offset and a limit, and starts where a part of a recording does', () => {
    const table = rest.analyzeWindows({ size: 100, offset: 2, limit: 3, indices: 'sdnn' });
    expect(table.rows.map(({ window, start }) => [window, start])).toEqual([
      [2, 200],
      [3, 300],
      [4, 400],
    ]);
    expect(seconds(500).window({ start: 100 }).analyzeWindows().column('start')).toEqual([100]);
    expectError(() => rest.analyzeWindows({ offset: 3 }), 'INSUFFICIENT_DATA', /all of 3 windows/);
    expectError(() => rest.analyzeWindows({ size: 2000 }), 'INSUFFICIENT_DATA', /partial: 'keep'/);
  });

  it('finds the power of known tones in every window', () => {
    for (const { lf, hf, sdnn } of rest.analyzeWindows()) {
      expectWithin(lf, 800, 0.02);
      expectWithin(hf, 200, 0.03);
      expectWithin(sdnn, Math.sqrt(1000), 0.02);
    }
  });

  it("gives what the steps give on each window, under the session's configuration", () => {
    const config = { bands: { hfMax: 0.3 }, dfa: {}, time: { acrossGaps: true } };
    const hrv = HRVData.fromBeats(datasets.load('apnea').beats.time, { config }).filterNIHR();
    const indices = ['rmssd', 'hf', 'dfaAlpha1', 'sampEn', 'sd2'] as const;
    for (const row of hrv.analyzeWindows({ indices, shift: 1500 })) {
      const alone = hrv.window({ start: row.start, end: row.end }).analyze().indices();
      expect(indices.map((name) => row[name])).toEqual(indices.map((name) => alone[name]));
    }
  });

  it('keeps a window that cannot be analysed as a row with its reason', () => {
    const minute = (count: number, interval: (i: number) => number | null) =>
      Array.from({ length: count }, (_, i) => interval(i));
    const table = HRVData.fromRR([
      ...minute(60, () => 1000),
      ...minute(60, () => null),
      ...minute(60, (i) => (i < 30 ? 1000 : null)),
      ...minute(60, (i) => (i % 2 ? 400 : 1600)),
      ...minute(60, () => 1000),
    ]).analyzeWindows({ size: 60, indices: ['meanNN', 'lf'] });
    expect(table.column('reason')).toEqual([
      null,
      'too few intervals',
      'too much gap',
      'implausible intervals',
      null,
    ]);
    expect(table.column('gapShare')).toEqual([0, 1, 0.5, 0, 0]);
    expect(table.column('meanNN')).toEqual([1000, null, null, null, 1000]);
    expect(table.column('lf')).toEqual(Array(5).fill(null));
    expect(noticeText(table)).toMatch(/3 of 5 windows not analysed.*\n.*lf: null, for want of 2 min/);
    expect(noticeText(table)).not.toMatch(/sdnn/);
  });

  it('summarises the windows that have each index', () => {
    const hrv = HRVData.fromRR(
      [500, 1000, null, 2000].flatMap((rr) => Array(20_000 / (rr ?? 1000)).fill(rr)),
    );
    const [row] = hrv.analyzeWindows({ size: 20, indices: 'meanHR' }).summary();
    expect(row).toMatchObject({ n: 3, mean: 70, median: 60, se: expect.closeTo(Math.sqrt(2100 / 3), 9) });
  });

  it('transforms the intervals of each window', () => {
    const options = { size: 100, indices: ['meanNN', 'rmssd'] } as const;
    const doubled = seconds(200).analyzeWindows({
      ...options,
      transform: (rr) => rr.map((each) => 2 * each - 1000),
    });
    expect(doubled.column('rmssd')).toEqual([40, 40]);
    expect(doubled.options.transform).toBe('custom');
    const thinned = seconds(200).analyzeWindows({
      ...options,
      transform: (rr) => rr.filter((each) => each < 1000),
    });
    expect(thinned.column('meanNN')).toEqual([990, 990]);
    expectError(
      () => rest.analyzeWindows({ transform: (rr) => rr.map((each) => each - 800) }),
      'INVALID_DATA',
      /add the mean back/,
    );
  });

  it('cleans only when asked', () => {
    const hrv = HRVData.fromRR(toneIntervals(310, [[10, 0.1]]).with(50, 3000));
    const table = hrv.analyzeWindows({ indices: 'sdnn' });
    expect(table.rows[0]!.sdnn).toBeGreaterThan(100);
    expect(noticeCodes(table)).toContain('NOT_CLEANED');
    const [cleaned] = hrv.analyzeWindows({ indices: 'sdnn', clean: true });
    expectWithin(cleaned!.sdnn, Math.sqrt(50), 0.02);
    expectWithin(cleaned!.gapShare, 0.01, 1e-9);
  });

  it('takes domains and any pNNx, and suggests a name for a slip', () => {
    const table = seconds(300).analyzeWindows({ indices: ['pnn15', 'time'] });
    expect(table.rows[0]).toMatchObject({ pnn15: 100, pnn20: 0, madrr: 20 });
    expectError(() => rest.analyzeWindows({ indices: 'rmsd' as never }), 'NOT_FOUND', /Did you mean 'rmssd'/);
  });
});
