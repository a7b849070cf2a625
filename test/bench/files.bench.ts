import { HRVData, io } from 'hrvkit';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Benchmark, dayIntervals, publicPath, writeDay } from './benchmark.js';

const SDF = 'devices/sdf/multi-day.sdf';

const loading = (name: string) => (folder: string) => () => HRVData.load(join(folder, name));

function writeSdf(folder: string, times: number) {
  const [header, intervals] = readFileSync(publicPath(SDF), 'utf8').split('[CUSTOM1]\n');
  writeFileSync(join(folder, 'a.sdf'), `${header}[CUSTOM1]\n${`${intervals!.trim()}\n`.repeat(times)}`);
}

function writeLabelled(folder: string) {
  let time = 0;
  const rows = dayIntervals().map((rr) => `${(time += rr).toFixed(4)},${(1000 * rr).toFixed(1)},N\n`);
  writeFileSync(join(folder, 'day.csv'), `time,rr,label\n${rows.join('')}`);
}

export default [
  { name: 'load, one column', writeInput: writeDay, prepare: loading('day.txt') },
  {
    name: 'load, CSV of times, intervals and labels',
    writeInput: writeLabelled,
    prepare: loading('day.csv'),
  },
  {
    name: 'load, multi-day.sdf',
    needs: SDF,
    writeInput: (folder) => writeSdf(folder, 1),
    prepare: loading('a.sdf'),
  },
  {
    name: 'load, multi-day.sdf ten times over',
    reach: '12 times the row above, 500 MB',
    needs: SDF,
    writeInput: (folder) => writeSdf(folder, 10),
    prepare: loading('a.sdf'),
  },
  {
    name: 'load, WFDB annotations of a day',
    needs: 'wfdb/nsr001.ecg',
    prepare: () => () => HRVData.load(publicPath('wfdb/nsr001.ecg')),
  },
  {
    name: 'readSignal, 30 min in format 212',
    needs: 'wfdb/100.dat',
    prepare: () => () => io.readSignal(publicPath('wfdb/100')).read(0, 650_000),
  },
  {
    name: 'writeToFile and load, an analysed day',
    writeInput: writeDay,
    runs: 3,
    prepare(folder) {
      const [hrv, path] = [HRVData.load(join(folder, 'day.txt')).analyze(), join(folder, 'day.hrv.json')];
      return () => hrv.writeToFile(path) && HRVData.load(path);
    },
  },
] satisfies Benchmark[];
