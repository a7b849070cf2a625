import { FIVE_MINUTES, type IndexDefinition, TASK_FORCE, WHOLE_DAY } from '../index-definition.js';

const LEVEL = { least: { intervals: 1 }, source: TASK_FORCE };
const SPREAD = { least: { intervals: 2 }, advised: FIVE_MINUTES, source: TASK_FORCE };
const SEGMENTED = { least: FIVE_MINUTES, advised: WHOLE_DAY, source: TASK_FORCE };
const GEOMETRIC = { least: { intervals: 2 }, advised: { seconds: 1200 }, source: TASK_FORCE };
const FRAGMENTED = { ...SPREAD, least: { intervals: 3 }, source: 'Costa et al. 2017' };
const CAPACITY = { ...SPREAD, least: { intervals: 4 }, source: 'Bauer et al. 2006' };
const NEUROKIT = 'Makowski et al. 2021';
const RHRV = 'García et al. 2017';

/** The entry of pNNx for a threshold in ms. */
export function pnnDefinition(threshold: number): IndexDefinition {
  return {
    ...SPREAD,
    label: `pNN${threshold}`,
    unit: '%',
    meaning: `Successive differences over ${threshold} ms`,
    source: threshold === 50 ? TASK_FORCE : 'Mietus et al. 2002',
  };
}

// prettier-ignore
export const TIME_INDICES = {
  meanNN: { ...LEVEL, label: 'Mean NN', unit: 'ms', meaning: 'Mean interval (AVNN)' },
  medianNN: { ...LEVEL, label: 'Median NN', unit: 'ms', meaning: 'Median interval', source: NEUROKIT },
  meanHR: { ...LEVEL, label: 'Mean HR', unit: 'bpm', meaning: 'Mean heart rate, 60000 / meanNN' },
  minHR: { ...LEVEL, label: 'Least HR', unit: 'bpm', meaning: 'Least heart rate' },
  maxHR: { ...LEVEL, label: 'Greatest HR', unit: 'bpm', meaning: 'Greatest heart rate' },
  sdnn: { ...SPREAD, label: 'SDNN', unit: 'ms', meaning: 'Standard deviation of the intervals' },
  cvnn: { ...SPREAD, label: 'CVNN', unit: '', meaning: 'SDNN over the mean interval', source: NEUROKIT },
  sem: { ...SPREAD, label: 'SEM', unit: 'ms', meaning: 'Standard error of the mean interval', source: 'Behar et al. 2018' },
  sdann: { ...SEGMENTED, least: { seconds: 600 }, label: 'SDANN', unit: 'ms', meaning: 'Standard deviation of the segment means' },
  sdnnIndex: { ...SEGMENTED, label: 'SDNN index', unit: 'ms', meaning: 'Mean of the segment standard deviations' },
  rmssd: { ...SPREAD, label: 'RMSSD', unit: 'ms', meaning: 'Root mean square of successive differences' },
  cvsd: { ...SPREAD, label: 'CVSD', unit: '', meaning: 'RMSSD over the mean interval', source: NEUROKIT },
  sdsd: { ...SPREAD, least: { intervals: 3 }, label: 'SDSD', unit: 'ms', meaning: 'Standard deviation of successive differences' },
  nn50: { ...SPREAD, label: 'NN50', unit: '', meaning: 'Count of successive differences over 50 ms' },
  pnn50: pnnDefinition(50),
  pnn20: pnnDefinition(20),
  irrr: { ...SPREAD, label: 'IRRR', unit: 'ms', meaning: 'Interquartile range of the intervals', source: RHRV },
  madrr: { ...SPREAD, label: 'MADRR', unit: 'ms', meaning: 'Median size of successive differences', source: RHRV },
  triangularIndex: { ...GEOMETRIC, label: 'Triangular index', unit: '', meaning: 'Intervals over the histogram peak (HRVi)' },
  tinn: { ...GEOMETRIC, label: 'TINN', unit: 'ms', meaning: 'Base of the triangle fitted to the histogram' },
  tinnArea: { ...GEOMETRIC, label: 'TINN by area', unit: 'ms', meaning: 'Base of a triangle of the same area and height', source: RHRV },
  stressIndex: { ...SPREAD, label: 'Stress index', unit: '%/s²', meaning: 'Height of the histogram over twice its mode and range', source: 'Baevsky' },
  pip: { ...FRAGMENTED, label: 'PIP', unit: '%', meaning: 'Intervals that are inflection points' },
  ials: { ...FRAGMENTED, label: 'IALS', unit: '', meaning: 'Inverse mean length of accelerations and decelerations' },
  pss: { ...FRAGMENTED, label: 'PSS', unit: '%', meaning: 'Intervals in short accelerations and decelerations' },
  pas: { ...FRAGMENTED, label: 'PAS', unit: '%', meaning: 'Intervals in runs that alternate at every beat' },
  decelerationCapacity: { ...CAPACITY, label: 'DC', unit: 'ms', meaning: 'Deceleration capacity, by phase-rectified averaging' },
  accelerationCapacity: { ...CAPACITY, label: 'AC', unit: 'ms', meaning: 'Acceleration capacity, by phase-rectified averaging' },
} satisfies Record<string, IndexDefinition>;
