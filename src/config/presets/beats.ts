import type { PresetTable } from './names.js';

/** Units, cleaning, interpolation and the time domain. The pNNx thresholds, and the rabbit's and mouse's limits, are PhysioZoo's (Behar et al. 2018). */
export const BEAT_PRESETS: PresetTable = {
  rhrv: {
    input: { apneaShift: 30 },
    filter: { method: 'adaptive', maxBpm: 200 },
    interpolation: { method: 'linear', quantity: 'hr', maxGap: 30 },
    time: { minCoverage: 0, bins: 'centred', tinn: 'area', acrossGaps: true },
  },
  mhrv: {
    filter: { method: ['movingAverage', 'quotient'], minBpm: 60 / 1.5, maxBpm: 60 / 0.32 },
    frequencyFilter: { order: 100 },
    interpolation: { method: 'notAKnot' },
    time: { acrossGaps: true, ties: 'continue' },
  },
  pypsg: {
    filter: { method: 'range', minBpm: null, maxBpm: null },
    interpolation: { method: 'notAKnot' },
    time: { acrossGaps: true, ties: 'continue' },
  },
  dog: {
    input: { typicalRR: [230, 2000] },
    // A resting dog's sinus arrhythmia is as abrupt as a person's early beats.
    filter: { minBpm: 25, maxBpm: 300, tolerance: 25 },
    time: { pnn: 25 },
  },
  rabbit: {
    input: { typicalRR: [120, 700] },
    filter: { minBpm: 60 / 0.58, maxBpm: 60 / 0.14 },
    frequencyFilter: { freqHR: 10 },
    interpolation: { freqHR: 8 },
    time: { pnn: 17 },
  },
  mouse: {
    input: { typicalRR: [50, 400] },
    filter: { minBpm: 250, maxBpm: 1200 },
    frequencyFilter: { freqHR: 25 },
    interpolation: { freqHR: 20, maxGap: 2 },
    time: { pnn: 5 },
  },
};
