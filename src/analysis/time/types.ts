export type { FragmentationTies } from './fragmentation.js';
export type { BinPlacement, Histogram, Triangle } from './histogram.js';
export type { TimeIndexName, TimeOptions, TimeResult } from './time-analysis.js';
