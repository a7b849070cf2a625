import { analyzeCohort, HRVData } from 'hrvkit';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Benchmark, dayIntervals } from './benchmark.js';

const GROUPS = ['first', 'second'];

/** 80 files that all differ: the day, begun at another beat each time. */
function writeCohort(folder: string) {
  const lines = dayIntervals().map((interval) => `${interval.toFixed(8)}\n`);
  for (let k = 0; k < 80; k++) {
    const group = join(folder, GROUPS[k % 2]!);
    mkdirSync(group, { recursive: true });
    writeFileSync(join(group, `${k}.txt`), [...lines.slice(1000 * k), ...lines.slice(0, 1000 * k)].join(''));
  }
}

function windows(name: string, options: Parameters<HRVData['analyzeWindows']>[0]): Benchmark {
  return {
    name,
    runs: 3,
    prepare() {
      const day = HRVData.fromRR(dayIntervals()).filterNIHR();
      return () => day.analyzeWindows(options);
    },
  };
}

export default [
  {
    name: 'Cohort of 80 days, time and frequency indices, 2 jobs',
    reach: '5 s',
    clock: 'wall',
    runs: 3,
    writeInput: writeCohort,
    prepare: (folder) => async () => {
      const groups = Object.fromEntries(GROUPS.map((name) => [name, join(folder, name)]));
      const { indices } = await analyzeCohort({ groups, jobs: 2, onProgress: () => {} });
      if (indices.length !== 80) throw new Error(`Only ${indices.length} records were analysed.`);
    },
  },
  windows('Windows of 5 minutes through a day, time and frequency indices', {}),
  windows('Windows of 2 minutes every 5 s through a day, DFA α1', {
    indices: 'dfaAlpha1',
    size: 120,
    shift: 5,
  }),
] satisfies Benchmark[];
