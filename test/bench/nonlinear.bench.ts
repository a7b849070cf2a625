import { HRVData, nonlinear } from 'hrvkit';
import { whiteNoise } from '../support/simulate.js';
import { type Benchmark, dayIntervals } from './benchmark.js';

/** The kept intervals of the day in ms, `days` times over, with `jitter` ms of noise to take them off their grid. */
function values(days: number, jitter: number) {
  const { rr } = HRVData.fromRR(dayIntervals()).filterNIHR({ method: 'range' }).nihr;
  return Float64Array.from(
    whiteNoise(days * rr.length, 1),
    (noise, i) => rr.at(i % rr.length)! + jitter * noise,
  );
}

const hours = (start: number, end: number) =>
  HRVData.fromRR(dayIntervals()).window({ start: 3600 * start, end: 3600 * end });

function row<Input>(
  name: string,
  reach: string | undefined,
  input: () => Input,
  work: (input: Input) => unknown,
  runs?: number,
): Benchmark {
  return {
    name,
    reach,
    runs,
    prepare() {
      const ready = input();
      return () => void work(ready);
    },
  };
}

export default [
  row(
    'RQA of hours 1 to 3',
    '400 ms',
    () => hours(1, 3),
    (hrv) => hrv.rqa({ embeddingDim: 6, timeLag: 1, radius: 30 }),
  ),
  row(
    'Correlation sums of hours 1 to 3',
    '600 ms',
    () => hours(1, 3),
    (hrv) =>
      hrv.calculateCorrDim({
        minEmbeddingDim: 2,
        maxEmbeddingDim: 8,
        timeLag: 1,
        minRadius: 10,
        maxRadius: 100,
      }),
  ),
  row(
    'RQA of 8 hours, all chosen',
    undefined,
    () => hours(1, 9).filterNIHR(),
    (hrv) => hrv.rqa(),
    1,
  ),
  row(
    'Correlation dimension of 8 hours, all chosen',
    undefined,
    () => hours(1, 9).filterNIHR(),
    (hrv) => hrv.estimateCorrDim(),
    1,
  ),
  ...[0, 2].flatMap((jitter) => {
    const kind = `${jitter > 0 ? 'continuous' : 'quantised'} values`;
    return [
      row(
        `Multiscale entropy of a day, ${kind}`,
        '1 s',
        () => values(1, jitter),
        nonlinear.calculateMultiscaleEntropy,
        3,
      ),
      row(
        `Sample entropy of one day, ${kind}`,
        undefined,
        () => values(1, jitter),
        nonlinear.calculateSampleEntropy,
      ),
      row(
        `Sample entropy of ten days, ${kind}`,
        '15 times one day',
        () => values(10, jitter),
        nonlinear.calculateSampleEntropy,
        3,
      ),
    ];
  }),
  row(
    'Sample entropy of one day, m = 3',
    undefined,
    () => values(1, 2),
    (day) => nonlinear.calculateSampleEntropy(day, { m: 3 }),
    3,
  ),
] satisfies Benchmark[];
