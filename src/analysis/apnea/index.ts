export { detectApnea } from './detect.js';
