import { datasets, ecg, HRVData, io } from 'hrvkit';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Benchmark, publicPath } from './benchmark.js';

function halfHour() {
  const signal = io.readSignal(publicPath('mitdb/105'));
  return signal.read(0, signal.length);
}

/** The bundled five minutes, 288 times over. */
function writeDayOfECG(folder: string) {
  const bytes = readFileSync(datasets.path('ecg').replace(/hea$/, 'dat'));
  writeFileSync(join(folder, 'day.dat'), Buffer.concat(Array(288).fill(bytes)));
  writeFileSync(join(folder, 'day.hea'), 'day 1 360 31104000\nday.dat 212 200 11 1024 0 0 0 MLII\n');
}

export default [
  {
    name: 'detectBeats, 30 min at 360 Hz',
    reach: '50 ms',
    needs: 'mitdb',
    prepare() {
      const samples = halfHour();
      return () => ecg.detectBeats(samples, { fs: 360 });
    },
  },
  {
    name: 'load of that ECG, with jqrs and quality',
    needs: 'mitdb',
    prepare: () => () => HRVData.load(publicPath('mitdb/105.dat')),
  },
  {
    name: 'load of 24 h of ECG at 360 Hz',
    reach: '500 MB',
    runs: 1,
    writeInput: writeDayOfECG,
    prepare: (folder) => () => HRVData.load(join(folder, 'day')),
  },
] satisfies Benchmark[];
