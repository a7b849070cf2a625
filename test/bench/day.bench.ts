import { HRVData } from 'hrvkit';
import { join } from 'node:path';
import { type Benchmark, writeDay } from './benchmark.js';

export default [
  {
    name: 'load(...).analyze()',
    reach: '600 ms, 200 MB',
    writeInput: writeDay,
    prepare: (folder) => () => HRVData.load(join(folder, 'day.txt')).analyze(),
  },
] satisfies Benchmark[];
