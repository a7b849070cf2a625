export type { Histogram, Triangle } from './histogram.js';
export type { TimeIndexName, TimeOptions, TimeResult } from './time-analysis.js';
