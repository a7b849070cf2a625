import { frequency, HRVData, nonlinear } from 'hrvkit';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { whiteNoise } from '../support/simulate.js';
import { type Benchmark, dayIntervals, writeDay } from './benchmark.js';

const cleanDay = () => HRVData.fromRR(dayIntervals()).filterNIHR({ method: 'range' }).nihr;

function pipeline(folder: string, filter: { method?: 'range' }) {
  const hrv = HRVData.load(join(folder, 'day.txt')).filterNIHR(filter).interpolateNIHR({ freqHR: 4 });
  const { meanNN, sdnn, rmssd, pnn50, irrr, lf, hf } = hrv
    .createTimeAnalysis()
    .calculatePowerBand({ size: 300, shift: 30 })
    .indices();
  return [meanNN, sdnn, rmssd, pnn50, irrr, lf, hf];
}

function sampleEntropy(kind: string, jitter: number): Benchmark {
  return {
    name: `Sample entropy, ${kind} values`,
    reach: '25 times faster',
    writeInput(folder) {
      const { rr } = cleanDay();
      const noise = whiteNoise(rr.length, 1);
      writeFileSync(join(folder, 'values.txt'), noise.map((each, i) => rr.at(i)! + jitter * each).join('\n'));
    },
    prepare(folder) {
      const values = Float64Array.from(readFileSync(join(folder, 'values.txt'), 'utf8').split('\n'), Number);
      return () => [nonlinear.calculateSampleEntropy(values).indices.sampEn];
    },
    baseline: { name: 'sample_entropy', tolerance: 1e-12 },
  };
}

export default [
  {
    name: 'Load, filter by range, interpolate, time indices, band power',
    reach: '2 times faster',
    runs: 41,
    writeInput: writeDay,
    prepare: (folder) => () => pipeline(folder, { method: 'range' }),
    // The baseline splines straight through the dropouts whose frames hrvkit leaves out.
    baseline: { name: 'pipeline', tolerance: 0.02 },
  },
  {
    name: 'The same with the default filter',
    tenDays: true,
    runs: 41,
    writeInput: writeDay,
    prepare: (folder) => () => pipeline(folder, {}),
  },
  sampleEntropy('quantised', 0),
  sampleEntropy('continuous', 2),
  {
    name: 'Lomb-Scargle of the whole day, up to 0.5 Hz',
    reach: 'no slower',
    writeInput(folder) {
      const { time, rr } = cleanDay();
      writeFileSync(
        join(folder, 'series.txt'),
        time
          .toArray()
          .map((each, i) => `${each} ${rr.at(i)}`)
          .join('\n'),
      );
    },
    prepare() {
      const day = cleanDay();
      return () => {
        const density = frequency
          .calculatePSD(day, {
            method: 'lomb',
            size: 'whole',
            window: 'rectangular',
            oversampling: 1,
            maxFrequency: 0.5,
          })
          .density.toFloat64Array()
          .subarray(1);
        const peak = density.reduce((most, value) => Math.max(most, value));
        return density.map((value) => value / peak);
      };
    },
    baseline: { name: 'lomb', tolerance: 1e-6 },
  },
  {
    name: 'load(...).analyze()',
    reach: '600 ms, 200 MB; ten days 1 GB',
    tenDays: true,
    writeInput: writeDay,
    prepare: (folder) => () => HRVData.load(join(folder, 'day.txt')).analyze(),
  },
] satisfies Benchmark[];
