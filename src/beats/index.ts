export { interpolateNIHR } from './interpolate.js';
export { addSinesNIHR, correctNIHR, detrendNIHR, filterNIHR, frequencyFilterNIHR } from './prepare.js';
