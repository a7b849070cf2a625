import { type Benchmark, onDay } from './benchmark.js';

export default [
  onDay('filterNIHR', (hrv) => hrv.filterNIHR()),
  onDay("filterNIHR, 'lipponen'", (hrv) => hrv.filterNIHR({ method: 'lipponen' })),
  onDay('correctNIHR', (hrv) => hrv.correctNIHR()),
  onDay('detrendNIHR', (hrv) => hrv.detrendNIHR()),
  onDay('frequencyFilterNIHR', (hrv) => hrv.frequencyFilterNIHR({ cutoff: 0.15 })),
  onDay('interpolateNIHR', (hrv) => hrv.interpolateNIHR()),
  onDay('createTimeAnalysis', (hrv) => hrv.createTimeAnalysis()),
] satisfies Benchmark[];
