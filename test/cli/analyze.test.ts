import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { datasets } from '../../src/index.js';
import { runCli } from '../support/cli.js';
import { expectWithin, scratchFile, scratchFolder } from '../support/helpers.js';

it('prints a table, and says where the plots are', () => {
  const folder = scratchFolder();
  const { stdout, status } = runCli('analyze', datasets.path('shortRest'), '--out', folder);
  expect(status).toBe(0);
  expect(stdout).toMatch(/intervals in ms/);
  // RHRV's SDNN of this file, less its copied first interval.
  expect(stdout).toMatch(/\nTime domain\n( {2}.*\n)* {2}sdnn +44\.57 +ms/);
  expect(stdout).toContain(folder);
  expect(readdirSync(folder)).toHaveLength(5);
});

it('prints nothing but JSON or CSV when asked, even with plots that cannot be drawn', () => {
  const { indices } = JSON.parse(runCli('analyze', datasets.path('twoTones'), '--json').stdout);
  expectWithin(indices.lf, 800, 0.03);
  const { stdout, stderr, status } = runCli(
    'analyze',
    scratchFile('a,b.txt', '800\n810\n790\n'),
    '--csv',
    '--out',
    scratchFolder(),
  );
  expect(stdout).toMatch(/^file,meanNN,.*\n"a,b\.txt",800,.*\n$/);
  expect([status, stderr]).toEqual([0, expect.stringContaining('No psd plot')]);
});

it('fails with the remedy as a flag, and no stack', () => {
  const path = scratchFile('rates.txt', '72\n73\n71\n');
  const { stderr, status } = runCli('analyze', path);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^hrvkit: .*rates\.txt.*--unit .*\n$/)]);
  expect(runCli('analyze', path, '--unit', 'ms').status).toBe(0);
});

it('has a flag for the remedy when episodes are times of day', () => {
  const episodes = scratchFile('phases.csv', 'start,tag,duration\n9:01:00 AM,Rest,60\n');
  const run = (...flags: string[]) => runCli('analyze', datasets.path('shortRest'), ...flags);
  expect(run('--episodes', episodes).stderr).toMatch(/Give --init-time with what the clock read/);
  const { stdout, status } = run('--episodes', episodes, '--init-time', '9:00:00', '--json');
  expect(status).toBe(0);
  expect(stdout).not.toContain('EPISODES_OUTSIDE_RECORDING');
  expect(run('--init-time', '9:00:00').stderr).toMatch(/no effect without --episodes/);
});

it("gives the package's version, which also keys a cohort's cache", () => {
  expect(runCli('--version').stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});
