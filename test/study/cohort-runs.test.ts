import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyzeCohort } from '../../src/index.js';
import { openThread } from '../../src/platform/workers.js';
import { scratchFile, scratchFolder } from '../support/helpers.js';
import { describeShared, publicPath } from '../support/shared.js';
import { simulateCohort } from '../support/simulate-cohort.js';

const entriesOf = (cache: string) => readdirSync(cache).filter((name) => name.endsWith('.result'));
const inodesOf = (cache: string) => entriesOf(cache).map((name) => statSync(join(cache, name)).ino);

describe('running a cohort', () => {
  it('gives the same in 1 and 2 jobs, and reports each record', async () => {
    const { groups } = simulateCohort();
    writeFileSync(join(groups.low, 'empty.txt'), '');
    const seen: string[] = [];
    const two = await analyzeCohort({
      groups,
      jobs: 2,
      onProgress: (done, total) => seen.push(`${done}/${total}`),
    });
    expect(JSON.stringify(two)).toBe(JSON.stringify(await analyzeCohort({ groups, jobs: 1 })));
    expect(seen).toEqual(Array.from({ length: 11 }, (_, k) => `${k + 1}/11`));
  });

  it.each([1, 2])('stops at a signal and resumes from the cache, in %i jobs', async (jobs) => {
    const { root, groups } = simulateCohort();
    const [cache, controller] = [join(root, 'cache'), new AbortController()];
    const onProgress = (done: number) => done === 3 && controller.abort(new Error('Enough'));
    await expect(
      analyzeCohort({ groups, jobs, cache, onProgress, signal: controller.signal }),
    ).rejects.toThrow('Enough');
    const kept = inodesOf(cache);
    expect([3, 4]).toContain(kept.length);
    const resumed = await analyzeCohort({ groups, jobs: 1, cache });
    expect(inodesOf(cache)).toEqual(expect.arrayContaining(kept));
    expect(JSON.stringify(resumed)).toBe(JSON.stringify(await analyzeCohort({ groups, jobs: 1 })));
  });

  it('keys the cache by content and options, and passes over a damaged entry', async () => {
    const { root, groups } = simulateCohort();
    const options = { groups, jobs: 1, cache: join(root, 'cache'), indices: 'sdnn' } as const;
    const first = await analyzeCohort(options);
    for (const name of entriesOf(options.cache)) {
      const path = join(options.cache, name);
      writeFileSync(path, readFileSync(path, 'utf8').replace('"sdnn":', '"sdnn":9'));
    }
    expect((await analyzeCohort({ ...options, correction: 'BH' })).indices).toEqual(first.indices);
    expect(entriesOf(options.cache)).toHaveLength(10);
    appendFileSync(join(groups.low, 's0.txt'), '\n0.8');
    expect((await analyzeCohort(options)).indices.rows[0]!.intervals).toBe(
      first.indices.rows[0]!.intervals + 1,
    );
    await analyzeCohort({ ...options, config: { filter: { maxBpm: 150 } } });
    expect(entriesOf(options.cache)).toHaveLength(21);
  });

  it('replaces a thread that dies', async () => {
    const script =
      "const { parentPort: p } = require('node:worker_threads'); p.on('message', (n) => n ? p.postMessage(2 * n) : process.exit(3));";
    const thread = openThread(scratchFile('double.cjs', script));
    await expect(thread.run(0)).rejects.toThrow(/code 3/);
    expect(await thread.run(4)).toBe(8);
    await thread.stop();
  });
});

describeShared('real cohorts', () => {
  it('gives the same for 26 records after a kill and a resume', { timeout: 120_000 }, async () => {
    const groups = Object.fromEntries(
      ['normal', 'chf', 'healthy'].map((name) => [name, publicPath(`cohort/${name}`)]),
    );
    const cache = scratchFolder();
    const script = `require(process.argv[1]).analyzeCohort({ ...${JSON.stringify({ groups, cache, jobs: 2 })},
      onProgress: (done) => done === 9 && process.kill(process.pid, 'SIGKILL') })`;
    const [, signal] = await once(
      spawn(process.execPath, ['-e', script, resolve(__dirname, '../..')]),
      'exit',
    );
    expect([signal, entriesOf(cache).length >= 9, entriesOf(cache).length < 26]).toEqual([
      'SIGKILL',
      true,
      true,
    ]);
    const resumed = await analyzeCohort({ groups, cache, jobs: 2 });
    expect([resumed.indices.length, resumed.failures.length]).toEqual([26, 0]);
    expect(JSON.stringify(resumed)).toBe(JSON.stringify(await analyzeCohort({ groups, jobs: 1 })));
  });

  it('takes a WFDB record once, and notices a change in its annotations', async () => {
    const [folder, cache] = [scratchFolder(), scratchFolder()];
    for (const name of ['a01.hea', 'a01.qrs', 'a01.apn'])
      copyFileSync(publicPath(`apnea-ecg/${name}`), join(folder, name));
    const options = { groups: { folder }, cache, indices: 'sdnn', episodes: { file: '{name}.apn' } } as const;
    const first = await analyzeCohort(options);
    expect([first.indices.column('file'), first.episodeIndices!.length]).toEqual([['a01.hea'], 2]);
    copyFileSync(publicPath('apnea-ecg/a02.qrs'), join(folder, 'a01.qrs'));
    expect((await analyzeCohort(options)).indices.rows[0]!.sdnn).not.toBe(first.indices.rows[0]!.sdnn);
  });
});
