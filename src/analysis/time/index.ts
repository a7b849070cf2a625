export { createTimeAnalysis } from './time-analysis.js';
