import type { IndexName } from '../../analysis/catalogue.js';

/** What a whole record gives unless asked for others. */
// prettier-ignore
export const RECORD_SET: readonly IndexName[] = [
  'meanNN', 'meanHR', 'sdnn', 'sdann', 'sdnnIndex', 'rmssd', 'sdsd', 'pnn50', 'irrr', 'madrr', 'triangularIndex', 'tinn',
  'ulf', 'vlf', 'lf', 'hf', 'lfhf',
];

/** What `nonLinear` adds. */
// prettier-ignore
export const NONLINEAR_SET: readonly IndexName[] = [
  'sd1', 'sd2', 'dfaAlpha1', 'dfaAlpha2', 'sampEn', 'timeLag', 'embeddingDim', 'corrDim', 'corrEntropy', 'maxLyapunov',
];

/** What `doRQA` adds. */
// prettier-ignore
export const RQA_SET: readonly IndexName[] = [
  'timeLag', 'embeddingDim', 'rqaRec', 'rqaDet', 'rqaRatio', 'rqaLmean', 'rqaLmax', 'rqaDiv', 'rqaEntr', 'rqaTrend',
  'rqaLam', 'rqaVmean', 'rqaVmax',
];

/** Indices that say what another says. Testing both would only make the correction harsher. */
const REPEATS: Partial<Record<IndexName, IndexName>> = {
  meanHR: 'meanNN',
  sdsd: 'rmssd',
  sd1: 'rmssd',
  tinnArea: 'triangularIndex',
  hfnu: 'lfnu',
  rqaDiv: 'rqaLmax',
};

/** Parameters that were chosen for each record, and are no findings. */
const PARAMETERS: readonly IndexName[] = ['timeLag', 'embeddingDim'];

/** The indices that are tested unless others are asked for. */
export function worthTesting(names: readonly IndexName[]): IndexName[] {
  return names.filter((name) => !PARAMETERS.includes(name) && !names.includes(REPEATS[name]!));
}
