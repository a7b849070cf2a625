import { HRVData } from 'hrvkit';
import { type Benchmark, dayIntervals } from './benchmark.js';

/** One step on a day, which `first` has prepared. */
function step(
  name: string,
  run: (day: HRVData) => unknown,
  first = (day: HRVData) => day,
  reach?: string,
): Benchmark {
  return {
    name: `${name} of a day`,
    reach,
    runs: 21,
    prepare() {
      const day = first(HRVData.fromRR(dayIntervals()));
      return () => void run(day);
    },
  };
}

const cleaned = (day: HRVData) => day.filterNIHR();

export default [
  step('filterNIHR', cleaned, undefined, '12 ms'),
  step("filterNIHR, 'lipponen',", (day) => day.filterNIHR({ method: 'lipponen' })),
  step('correctNIHR', (day) => day.correctNIHR()),
  step('detrendNIHR', (day) => day.detrendNIHR(), cleaned),
  step('frequencyFilterNIHR', (day) => day.frequencyFilterNIHR({ cutoff: 0.15 }), cleaned),
  step('interpolateNIHR', (day) => day.interpolateNIHR(), cleaned, '5 ms'),
  step('createTimeAnalysis', (day) => day.createTimeAnalysis(), cleaned, '10 ms'),
] satisfies Benchmark[];
