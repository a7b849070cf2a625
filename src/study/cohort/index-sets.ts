import type { IndexName } from '../../analysis/catalogue.js';

/** What a whole record gives unless asked for others. */
// prettier-ignore
export const RECORD_SET: readonly IndexName[] = [
  'meanNN', 'meanHR', 'sdnn', 'sdann', 'sdnnIndex', 'rmssd', 'sdsd', 'pnn50', 'irrr', 'madrr', 'triangularIndex', 'tinn',
  'ulf', 'vlf', 'lf', 'hf', 'lfhf',
];

/** What `nonLinear` adds. */
export const NONLINEAR_SET: readonly IndexName[] = ['sd1', 'sd2', 'dfaAlpha1', 'dfaAlpha2', 'sampEn'];

/** What `doRQA` adds. */
export const RQA_SET: readonly IndexName[] = [];

/** Indices that say what another says. Testing both would only make the correction harsher. */
const REPEATS: Partial<Record<IndexName, IndexName>> = {
  meanHR: 'meanNN',
  sdsd: 'rmssd',
  sd1: 'rmssd',
  tinnArea: 'triangularIndex',
};

/** Parameters that were chosen for each record, and are no findings. */
const PARAMETERS: readonly IndexName[] = [];

/** The indices that are tested unless others are asked for. */
export function worthTesting(names: readonly IndexName[]): IndexName[] {
  return names.filter((name) => !PARAMETERS.includes(name) && !names.includes(REPEATS[name]!));
}
