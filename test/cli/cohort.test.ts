import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.js';
import { simulateCohort } from '../support/simulate-cohort.js';

describe('hrvkit cohort', () => {
  it('prints the statistics and the failures, and saves a workbook', () => {
    const { root, groups } = simulateCohort();
    writeFileSync(join(groups.low, 'empty.txt'), '');
    const out = join(root, 'study.xlsx');
    const { status, stdout } = runCli(
      'cohort',
      groups.low,
      `tilted=${groups.high}/*.txt`,
      '--jobs',
      '2',
      '--out',
      out,
    );
    expect(stdout).toMatch(/10 records: 'low' 5, 'tilted' 5[^]*sdnn .* true[^]*Not analysed[^]*empty\.txt/);
    expect([status, existsSync(out)]).toEqual([0, true]);
  });

  it('prints nothing but data for a program', () => {
    const { groups } = simulateCohort();
    const { stdout } = runCli(
      'cohort',
      groups.low,
      groups.high,
      '--json',
      '--indices',
      'lf,hf',
      '--correction',
      'BH',
    );
    expect(JSON.parse(stdout)).toMatchObject({
      options: { correction: 'BH' },
      statistics: [{ index: 'lf' }, { index: 'hf' }],
    });
  });

  it('reads episodes that are timed by the clock', () => {
    const { root, groups } = simulateCohort();
    for (let k = 0; k < 5; k++)
      writeFileSync(join(root, `s${k}.csv`), 'start,tag,duration\n09:00:05,Rest,305\n');
    const flags = ['--json', '--indices', 'sdnn', '--episodes', '../{name}.csv', '--init-time', '9:00:00'];
    const { failures, episodeIndices } = JSON.parse(runCli('cohort', groups.low, ...flags).stdout);
    expect(failures).toEqual([]);
    expect(episodeIndices).toHaveLength(10);
  });

  it('does not merge folders of the same name', () => {
    const { status, stderr } = runCli('cohort', 'a/rr', 'b/rr');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Two groups are called 'rr'/)]);
  });
});
