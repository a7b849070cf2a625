import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { analyzeCohort, Config, HRVData, stats } from '../../src/index.js';
import { expectError, expectWithin, readNumberFile, scratchFile } from '../support/helpers.js';
import { AMPLITUDES, simulateCohort } from '../support/simulate-cohort.js';
import { toneIntervals } from '../support/simulate.js';

const refusal = (code: string, message: RegExp) => ({ code, message: expect.stringMatching(message) });

describe('analyzeCohort', () => {
  it("gives each record's indices, and finds the difference that is there", async () => {
    const { groups } = simulateCohort();
    const cohort = await analyzeCohort({ groups, jobs: 1 });
    cohort.indices.rows.forEach(({ group, file, lf }, k) => {
      expect([group, file]).toEqual([k < 5 ? 'low' : 'high', `s${k % 5}.txt`]);
      expectWithin(lf, AMPLITUDES[group as 'low'](k % 5) ** 2 / 2, 0.02);
    });
    const { sdnn, hf } = HRVData.load(join(groups.low, 's0.txt')).analyze().indices();
    expect(cohort.indices.rows[0]).toMatchObject({ sdnn, hf });
    const row = (name: string) => cohort.statistics.rows.find(({ index }) => index === name);
    expect([row('sdnn')!.significant, row('hf')!.significant]).toEqual([true, false]);
    expect(row('ulf')).toMatchObject({ n: 0, p: null, significant: null });
    expect(row('meanHR')).toBeUndefined();
    expect(cohort.settings.toObjects()).toContainEqual({ setting: 'groups.low.clean', value: 'true' });
  });

  it('lists bad files and goes on', async () => {
    const { groups } = simulateCohort();
    const before = await analyzeCohort({ groups, jobs: 1, indices: ['sdnn', 'lf'] });
    const path = join(groups.low, 's2.txt');
    writeFileSync(
      path,
      readNumberFile(path)
        .map((rr) => (1000 * rr).toFixed(3))
        .join('\n'),
    );
    writeFileSync(join(groups.low, 'README'), 'Recorded in spring.');
    writeFileSync(join(groups.low, 'empty.txt'), '');
    writeFileSync(join(groups.high, 'broken.txt'), '0.8\n0.81\n0.79\n0.8\n-4\n0.8\n');
    const after = await analyzeCohort({ groups, jobs: 1, indices: ['sdnn', 'lf'] });
    after.indices.rows.forEach(({ lf }, k) => expectWithin(lf, before.indices.rows[k]!.lf!, 1e-9));
    expect(after.failures.column('file')).toEqual(['empty.txt', 'broken.txt']);
    expect(after.failures.rows[1]!.reason).toMatch(/^line 5: /);
    expect(after.notices.rows[0]!.message).toMatch(/passed over.*README/);
  });

  it('takes patterns, lists and options for each group', async () => {
    const { root, groups } = simulateCohort();
    const cohort = await analyzeCohort({
      groups: {
        pattern: join(root, '**', 's?.txt'),
        list: [join(groups.low, 's1.txt'), join(groups.low, 'lost.txt')],
        narrow: { files: join(groups.low, '*1.txt'), config: { bands: { lfMax: 0.07 } } },
      },
      indices: 'lf',
      jobs: 1,
    });
    expect(cohort.indices.column('file').slice(4, 6)).toEqual(['high/s4.txt', 'low/s0.txt']);
    expect(cohort.failures.rows).toMatchObject([{ group: 'list', file: 'lost.txt', code: 'FILE_NOT_FOUND' }]);
    const [wide, narrow] = cohort.indices.column('lf').slice(10);
    expectWithin(wide, 11 ** 2 / 2, 0.02);
    expect(narrow).toBeLessThan(0.1);
  });

  it('takes presets, a YAML file and a Config, in threads too', async () => {
    const { groups } = simulateCohort();
    const config = scratchFile('study.yml', 'preset: rhrv\nbands:\n  hfMax: 0.2\n');
    const high = { files: groups.high, config: Config.from().set('bands.hfMax', 0.3) };
    const cohort = await analyzeCohort({ groups: { ...groups, high }, config, indices: 'hf', jobs: 2 });
    const alone = (folder: string, hfMax: number) =>
      HRVData.load(join(folder, 's0.txt'), { preset: 'rhrv', config: { bands: { hfMax } } })
        .analyze()
        .indices().hf;
    expect(cohort.indices.rows.filter(({ file }) => file === 's0.txt').map(({ hf }) => hf)).toEqual([
      alone(groups.low, 0.2),
      alone(groups.high, 0.3),
    ]);
    expect(cohort.options.correction).toBe('bonferroni');
  });

  it('says that a saved session keeps its own configuration', async () => {
    const { low } = simulateCohort().groups;
    HRVData.load(join(low, 's0.txt'), { preset: 'rhrv' }).writeToFile(join(low, 'old.hrv.json'));
    const { indices, notices } = await analyzeCohort({
      groups: { low },
      jobs: 1,
      indices: 'meanNN',
      config: {},
    });
    expect(indices.length).toBe(6);
    expect(notices.rows.filter(({ code }) => code === 'SAVED_SESSION')).toMatchObject([
      { file: 'old.hrv.json' },
    ]);
  });

  it('redoes the statistics without the files', async () => {
    const { root, groups } = simulateCohort();
    const cohort = await analyzeCohort({ groups, jobs: 1, indices: ['sdnn', 'hf', 'lf'], test: 't' });
    rmSync(root, { recursive: true });
    const redone = cohort.withStatistics({ correction: 'bonferroni' });
    expect(redone.statistics.column('adjustedP')).toEqual(
      cohort.statistics.column('p').map((p) => Math.min(3 * p!, 1)),
    );
    const lf = cohort.indices.column('lf');
    expect(redone.pairwise.rows[2]).toMatchObject({
      test: 'Welch t',
      p: stats.tTest(lf.slice(0, 5), lf.slice(5)).p,
    });
    expect(cohort.options.correction).toBe('holm');
    expectError(() => cohort.withStatistics({ tested: 'rmssd' }), 'INVALID_OPTION', /not computed/);
  });

  it('pairs the files of the same name', async () => {
    const { groups } = simulateCohort();
    rmSync(join(groups.low, 's1.txt'));
    const cohort = await analyzeCohort({ groups, jobs: 1, indices: 'lf', paired: true, test: 't' });
    const lf = cohort.indices.column('lf');
    const { p, difference } = stats.tTest(lf.slice(0, 4), lf.slice(4).toSpliced(1, 1), { paired: true });
    expect(cohort.pairwise.rows[0]).toMatchObject({ test: 'paired t', p, difference });
    expect(cohort.notices.column('code')).toContain('RECORDS_UNPAIRED');
  });

  it("averages a record's windows, so that the record stays the unit", async () => {
    const { groups } = simulateCohort();
    const transform = (rr: number[]) => rr.map((each) => each + 100);
    const cohort = await analyzeCohort({
      groups: { ...groups, high: { files: groups.high, transform } },
      windows: { size: 300 },
      indices: 'meanNN',
    });
    const [first, second] = cohort.windows!.column('meanNN');
    expect([cohort.windows!.length, cohort.statistics.rows[0]!.n]).toEqual([20, 10]);
    expectWithin(cohort.indices.rows[0]!.meanNN, (first! + second!) / 2, 1e-12);
    expectWithin(cohort.pairwise.rows[0]!.difference, -100, 0.02);
  });

  it('warns of groups whose records differ in length', async () => {
    const groups = { short: simulateCohort(200).groups.low, long: simulateCohort().groups.low };
    expect((await analyzeCohort({ groups, jobs: 1, indices: 'sdnn' })).notices.rows[0]!.code).toBe(
      'UNEQUAL_LENGTHS',
    );
  });

  it('compares inside and outside episodes, paired over the records', async () => {
    const { low } = simulateCohort().groups;
    for (let k = 0; k < 5; k++) {
      writeFileSync(
        join(low, `s${k}.txt`),
        [20 + k, 10].flatMap((size) => toneIntervals(302, [[size, 0.1]])).join('\n'),
      );
      if (k < 4) writeFileSync(join(low, `s${k}.events`), '00:00:00 TILT 300 0\n');
    }
    const cohort = await analyzeCohort({
      groups: { low },
      jobs: 1,
      indices: 'lf',
      episodes: { file: '{name}.events' },
    });
    expect([cohort.indices.length, cohort.episodeIndices!.length, cohort.statistics.length]).toEqual([
      5, 8, 0,
    ]);
    // All four differences have the same sign: 2 of the 16 ways.
    expect(cohort.episodeStatistics!.rows[0]).toMatchObject({ nInside: 4, p: 0.125, effectSize: 1 });
    expectWithin(cohort.episodeStatistics!.rows[0]!.difference, 21.5 ** 2 / 2 - 50, 0.03);
    expect(cohort.notices.rows.at(-1)).toMatchObject({ file: 's4.txt', code: 'EPISODES_NOT_COMPARED' });
  });

  it('takes wavelet power as a mean over time', async () => {
    const { groups } = simulateCohort();
    const cohort = await analyzeCohort({
      groups: { high: groups.high },
      jobs: 1,
      indices: 'lf',
      typeAnalysis: 'wavelet',
    });
    expectWithin(cohort.indices.rows[0]!.lf, 30 ** 2 / 2, 0.1);
  });

  it("saves a workbook in which users' text stays text", async () => {
    const { root, groups } = simulateCohort();
    copyFileSync(join(groups.low, 's0.txt'), join(groups.low, '=1+1.txt'));
    const cohort = await analyzeCohort({ groups, jobs: 1, indices: 'sdnn' });
    await cohort.save(join(root, 'study.xlsx'));
    const sheets = await readWorkbook(readFileSync(join(root, 'study.xlsx')));
    expect(sheets.map(({ sheet }) => sheet)).toEqual([
      'Indices',
      'Summary',
      'Statistics',
      'Pairwise',
      'Failures',
      'Notices',
      'Settings',
    ]);
    expect(sheets[0]!.data[1]).toEqual(Object.values(cohort.indices.rows[0]!));
    expect(sheets[0]!.data[1]![1]).toBe('=1+1.txt');
    await expect(cohort.save(join(root, 'study.csv'))).rejects.toMatchObject(
      refusal('UNSUPPORTED_FORMAT', /xlsx/),
    );
  });

  it('refuses a call that cannot work', async () => {
    const { root, groups } = simulateCohort();
    const cases: [object, string, RegExp][] = [
      [{ groups: {} }, 'INVALID_OPTION', /at least one group/],
      [{ groups: [groups.low] }, 'INVALID_OPTION', /by group/],
      [{ groups: { a: join(root, 'lwo') } }, 'FILE_NOT_FOUND', /lwo: There is no such folder/],
      [{ groups: { a: root } }, 'FILE_NOT_FOUND', /subfolders/],
      [
        { groups: { a: { files: groups.low, units: 's' } } },
        'UNKNOWN_OPTION',
        /group 'a'.*Did you mean 'unit'/,
      ],
      [{ groups: { a: groups.low }, paired: true }, 'INVALID_OPTION', /needs 2 groups/],
      [{ groups, transform: (rr: number[]) => rr }, 'INVALID_OPTION', /needs windows/],
      [{ groups, jobs: 1, windows: { size: 900 } }, 'INVALID_DATA', /None of 10 files.*No window of 15 min/],
    ];
    for (const [options, code, message] of cases)
      await expect(analyzeCohort(options as never)).rejects.toMatchObject(refusal(code, message));
  });
});
