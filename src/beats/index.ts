export { interpolateNIHR } from './interpolate.js';
