import type { PresetTable } from './names.js';

/** Windows and statistics. */
export const STUDY_PRESETS: PresetTable = {
  rhrv: { statistics: { correction: 'bonferroni' } },
  mhrv: { windows: { minIntervals: 1, maxGapShare: 1 } },
  pypsg: { windows: { edges: 'include', minIntervals: 2, maxGapShare: 1, plausible: 'any' } },
};
