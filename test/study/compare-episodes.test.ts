import { describe, expect, it } from 'vitest';
import { datasets, HRVData, stats, Table } from '../../src/index.js';
import { expectError, expectWithin } from '../support/helpers.js';
import { toneIntervals, whiteNoise } from '../support/simulate.js';

const rowOf = <R extends { index: string }>(table: Iterable<R>, name: string) =>
  [...table].find(({ index }) => index === name)!;

describe('compareEpisodes', () => {
  const apnea = datasets.load('apnea').filterNIHR();

  it('finds the slow swings of simulated apnea, and nothing in the breathing', () => {
    const table = apnea.compareEpisodes({ tag: 'APNEA' });
    expect(table).toBeInstanceOf(Table);
    expect(table.groups).toEqual(['APNEA', 'outside']);
    // The episodes last 10, 15 and 12 minutes.
    expect(rowOf(table, 'vlf')).toMatchObject({ nInside: 7, effectSize: 1 });
    expect(rowOf(table, 'sdnn').adjustedP).toBeLessThan(0.001);
    expect(rowOf(table, 'hf').adjustedP).toBeGreaterThan(0.05);
  });

  it('tests windows of one length that neither overlap nor cross an edge', () => {
    const table = apnea.compareEpisodes({ tag: 'APNEA', size: 170, test: 't', indices: 'rmssd' });
    const windows = table.samples.rows.toSorted((a, b) => a.start - b.start);
    windows.forEach(({ group, start, end }, k) => {
      expect(end - start).toBeCloseTo(170, 9);
      expect(start).toBeGreaterThanOrEqual(windows[k - 1]?.end ?? 0);
      const shared = apnea.episodes.map(
        (each) => Math.min(end, each.start + each.duration) - Math.max(start, each.start),
      );
      expect(Math.max(0, ...shared)).toBeCloseTo(group === 'APNEA' ? 170 : 0, 9);
    });
    const [inside, outside] = table.groups.map((side) =>
      table.samples.rows.filter(({ group }) => group === side).map(({ rmssd }) => rmssd),
    );
    const { p, difference, effectSize } = stats.tTest(inside!, outside);
    expect(table.rows[0]).toMatchObject({ p, difference, effectSize });
  });

  it('finds no difference in SDNN between short episodes and the long rest of a drifting series', () => {
    let level = 900;
    const episodes = Array.from({ length: 10 }, (_, k) => ({ tag: 'A', start: 300 + 700 * k, duration: 65 }));
    const hrv = HRVData.fromRR(
      whiteNoise(8000, 1).map((step) => (level += 3 * step + (900 - level) / 500)),
    ).addEpisodes(episodes);
    for (const per of ['window', 'episode'] as const) {
      const [row] = hrv.compareEpisodes({ indices: 'sdnn', per });
      expect(row!.nInside).toBe(10);
      expectWithin(row!.inside, row!.outside!, 0.25);
      expect(row!.p).toBeGreaterThan(0.05);
    }
  });

  it('counts episodes and the stretches between them when asked', () => {
    expect(apnea.compareEpisodes({ per: 'episode' }).rows[0]).toMatchObject({
      nInside: 3,
      nOutside: 4,
      low: null,
    });
  });

  it('sets tag against tag, without the time that has both', () => {
    const hrv = HRVData.fromRR([40, 30, 20].flatMap((size) => toneIntervals(600, [[size, 0.1]]))).addEpisodes(
      [
        { tag: 'A', start: 0, duration: 1200 },
        { tag: 'B', start: 600, duration: 1200 },
      ],
    );
    const lf = rowOf(hrv.compareEpisodes({ tag: 'A', against: 'B', size: 200 }), 'lf');
    expect([lf.nInside, lf.nOutside]).toEqual([3, 3]);
    expectWithin(lf.difference, 800 - 200, 0.02);
    expectError(() => hrv.compareEpisodes({ tag: 'A', against: 'A' }), 'INSUFFICIENT_DATA', /'A' alone/);
  });

  it('names what is wrong', () => {
    expectError(() => apnea.compareEpisodes({ tag: 'apnoea' }), 'NOT_FOUND', /The tags are 'APNEA'/);
    expectError(
      () => apnea.compareEpisodes({ size: 1000 }),
      'INSUFFICIENT_DATA',
      /longest stretch lasts 15 min/,
    );
    expectError(
      () => apnea.removeEpisodes({ tags: 'all' }).compareEpisodes(),
      'MISSING_STEP',
      /loadEpisodes/,
    );
  });
});
