export { compareBeats } from './compare.js';
export { detectBeats } from './detect.js';
export { filterECG } from './filter.js';
export { jqrs } from './jqrs.js';
export { adjustPeaks, rqrs } from './peaks.js';
export { calculateBSQI, calculateQuality } from './quality.js';
