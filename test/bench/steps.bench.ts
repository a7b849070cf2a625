import { type Benchmark, onDay } from './benchmark.js';

// The steps that take linear time and have no row elsewhere.
export default [
  onDay('addEpisodes', (hrv) => hrv.addEpisodes({ tag: 'A', start: 600, duration: 60 })),
  onDay('calculatePoincare', (hrv) => hrv.calculatePoincare()),
  onDay('calculateDFA', (hrv) => hrv.calculateDFA()),
  onDay('calculatePermutationEntropy', (hrv) => hrv.calculatePermutationEntropy()),
  onDay('calculateSymbolicDynamics', (hrv) => hrv.calculateSymbolicDynamics()),
  onDay('calculateTimeLag', (hrv) => hrv.calculateTimeLag()),
  { ...onDay('nonlinearityTests', (hrv) => hrv.nonlinearityTests()), runs: 1 },
  { ...onDay('detectApnea', (hrv) => hrv.detectApnea()), runs: 3 },
] satisfies Benchmark[];
