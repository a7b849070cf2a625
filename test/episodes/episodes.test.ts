import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HRVData } from '../../src/index.js';
import { expectError, expectWithin, noticeCodes } from '../support/helpers.js';
import { describeShared, publicPath } from '../support/shared.js';
import { toneIntervals } from '../support/simulate.js';

const steady = HRVData.fromRR(Array(100).fill(1000));
const spansOf = (hrv: HRVData, wanted: string) =>
  hrv.episodes.filter(({ tag }) => tag === wanted).map(({ start, duration }) => [start, start + duration]);
const scored = steady.addEpisodes([
  { tag: 'APNEA', start: 10, duration: 10, value: 88 },
  { tag: 'APNEA', start: 20, duration: 5, value: 91 },
  { tag: 'REM', start: 15, duration: 45 },
  { tag: 'APNEA', start: 50, duration: 20, value: 90 },
]);

describe('the algebra of episodes', () => {
  const some = (tag: string) =>
    fc.array(
      fc.record({
        tag: fc.constant(tag),
        start: fc.integer({ min: 0, max: 89 }),
        duration: fc.integer({ min: 0, max: 10 }),
      }),
      { minLength: 1, maxLength: 12 },
    );

  it('agrees with logic, second by second', () => {
    fc.assert(
      fc.property(some('A'), some('B'), (a, b) => {
        const hrv = steady
          .addEpisodes([...a, ...b])
          .mergeEpisodes({ tags: ['A', 'B'], newTag: 'or' })
          .intersectEpisodes({ tags: ['A', 'B'], newTag: 'and' })
          .complementEpisodes({ tags: 'A', newTag: 'not' });
        const seconds = Array.from({ length: 100 }, (_, second) => second);
        const count = (tag: string, second: number) =>
          spansOf(hrv, tag).filter(([start, end]) => start! <= second && second < end!).length;
        expect(seconds.map((second) => ['or', 'and', 'not'].map((tag) => count(tag, second)))).toEqual(
          seconds.map((second) => {
            const [inA, inB] = [count('A', second) > 0, count('B', second) > 0];
            return [inA || inB, inA && inB, !inA].map(Number);
          }),
        );
      }),
    );
  });

  it('merges each tag in place, keeping a value that all share', () => {
    expect(scored.mergeEpisodes().episodes).toEqual([
      { tag: 'APNEA', start: 10, duration: 15, value: null },
      { tag: 'REM', start: 15, duration: 45, value: null },
      { tag: 'APNEA', start: 50, duration: 20, value: 90 },
    ]);
    expect(spansOf(scored.mergeEpisodes({ tags: 'APNEA', maxGap: 25 }), 'APNEA')).toEqual([[10, 70]]);
  });

  it('says so when nothing is left', () => {
    const hrv = scored.addEpisodes({ tag: 'WAKE', start: 90, duration: 5 });
    expect(noticeCodes(hrv.intersectEpisodes({ tags: ['WAKE', 'REM'], newTag: 'X' }))).toContain(
      'NO_EPISODES',
    );
  });
});

describe('editing episodes', () => {
  it('lists them by the positions that pick them', () => {
    expect(scored.listEpisodes({ tags: 'REM' }).toObjects()).toEqual([
      { index: 1, tag: 'REM', start: 15, end: 60, duration: 45, value: null },
    ]);
    expect(spansOf(scored.removeEpisodes({ indexes: 1 }), 'REM')).toEqual([]);
    expect(steady.listEpisodes().length).toBe(0);
  });

  it('deals new values in the order asked for', () => {
    const hrv = scored.modifyEpisodes({ indexes: [3, 0], newTags: ['LATE', 'EARLY'], shift: 2 });
    expect([spansOf(hrv, 'LATE'), spansOf(hrv, 'EARLY')]).toEqual([[[52, 72]], [[12, 22]]]);
  });

  it('places new ones by the ends of old ones', () => {
    const hrv = scored.generateEpisodes({
      tags: 'REM',
      newTag: 'AFTER',
      startFrom: 'end',
      startOffset: 1,
      endOffset: 8,
    });
    expect(spansOf(hrv, 'AFTER')).toEqual([[61, 68]]);
  });

  it('refuses slips', () => {
    expectError(
      () => scored.removeEpisodes({ tags: 'APNOEA' }),
      'NOT_FOUND',
      /Did you mean 'APNEA'\? The tags are 'APNEA', 'REM'/,
    );
    expectError(() => scored.removeEpisodes({ indexes: 4 }), 'NOT_FOUND', /count from 0/);
    expectError(() => scored.removeEpisodes({}), 'INVALID_OPTION', /say which/);
    expectError(() => scored.modifyEpisodes({ tags: 'REM' }), 'INVALID_OPTION', /at least one/);
    expectError(
      () => scored.modifyEpisodes({ tags: 'APNEA', newValues: [1, 2] }),
      'INVALID_OPTION',
      /2 for 3 episodes/,
    );
    expectError(() => steady.splitHRByEpisodes(), 'MISSING_STEP', /addEpisodes/);
    expectError(() => scored.splitPowerBandByEpisodes(), 'MISSING_STEP', /calculatePowerBand/);
  });
});

describe('splitting by episodes', () => {
  const hrv = HRVData.fromRR([
    ...toneIntervals(600, [[40, 0.1]]),
    ...toneIntervals(600, [[20, 0.1]], 1000),
  ]).addEpisodes({ tag: 'A', start: 0, duration: 600 });

  it('puts every sample on one side', () => {
    const { inside, outside } = hrv.splitHRByEpisodes({ tag: 'A' });
    expect([...inside.time, ...outside.time]).toEqual(hrv.interpolateNIHR().hr.time.toArray());
    expect([inside.time.at(-1)! < 600, outside.time.at(0)! >= 600]).toEqual([true, true]);
    const means = hrv.analyzeHRByEpisodes();
    expectWithin(means.inside, 75, 0.005);
    expectWithin(means.outside, 60, 0.005);
  });

  it('leaves out the frames across an edge', () => {
    const framed = hrv.calculatePowerBand({ size: 120, shift: 10 });
    const { inside, outside } = framed.analyzePowerBandsByEpisodes({
      statistic: (powers) => Math.max(...powers),
    });
    expectWithin(inside.lf, 800, 0.02);
    expectWithin(outside.lf, 200, 0.02);
    const everywhere = framed.addEpisodes({ tag: 'A', start: 0, duration: 1300 });
    expect(everywhere.analyzePowerBandsByEpisodes().outside.lf).toBeNull();
  });
});

describeShared("the apnea study in RHRV's manual", () => {
  it('is one chain of calls on a01', () => {
    const night = HRVData.load(publicPath('apnea-ecg/a01'))
      .loadEpisodes(publicPath('apnea-ecg/a01.apn'))
      .generateEpisodes({
        tags: 'APNEA',
        newTag: 'BEFORE',
        startOffset: -600,
        endFrom: 'start',
        endOffset: -120,
      })
      .generateEpisodes({
        tags: 'APNEA',
        newTag: 'AFTER',
        startFrom: 'end',
        startOffset: 120,
        endOffset: 600,
      })
      .filterNIHR()
      .calculatePowerBand({ size: 120, shift: 10 });
    const power = (tag: string) => night.analyzePowerBandsByEpisodes({ tag }).inside.lf!;
    expect(power('APNEA')).toBeGreaterThan(power('BEFORE'));
    const [lf] = night.compareEpisodes({ tag: 'APNEA', against: 'BEFORE', indices: 'lf' });
    expect(lf!.difference).toBeGreaterThan(0);
    expect(lf!.p).toBeLessThan(0.05);
  });
});
