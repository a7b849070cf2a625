import { datasets } from 'hrvkit';
import { execFileSync } from 'node:child_process';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { type Benchmark, writeDay } from './benchmark.js';

const node = (...args: string[]) => execFileSync(process.execPath, args);

function liveMB() {
  setFlagsFromString('--expose-gc');
  // The second pass frees the buffers that the first found dead.
  runInNewContext('gc(); gc()');
  const { heapUsed, external } = process.memoryUsage();
  return ((heapUsed + external) / 2 ** 20).toFixed(1);
}

export default [
  { name: 'Node with no script, wall time', clock: 'wall', runs: 15, prepare: () => () => node('-e', '0') },
  {
    name: "require('hrvkit'), wall time",
    reach: '120 ms',
    clock: 'own',
    runs: 15,
    prepare: () => () =>
      Number(
        node('-p', "const start = performance.now(); require('hrvkit'); String(performance.now() - start)"),
      ),
  },
  {
    name: 'hrvkit analyze of 5 min, the whole process, wall time',
    reach: '300 ms',
    clock: 'wall',
    runs: 15,
    prepare: () => () => node('dist/cli/main.js', 'analyze', datasets.path('shortRest')),
  },
  {
    name: 'hrvkit analyze of a day with plots, the whole process, wall time',
    clock: 'wall',
    runs: 3,
    writeInput: writeDay,
    prepare: (folder) => () => node('dist/cli/main.js', 'analyze', `${folder}/day.txt`, '--out', folder),
  },
  {
    name: 'A thousand analyses of 30 min',
    reach: 'flat memory',
    runs: 1,
    prepare: () => () => {
      const live = [];
      for (let count = 1; count <= 1000; count++) {
        datasets.load('rest').analyze();
        if (count === 200 || count === 1000) live.push(`${liveMB()} MB after ${count}`);
      }
      return live.join(', ');
    },
  },
] satisfies Benchmark[];
