export type { DFAOptions, DFAResult } from './dfa.js';
export type { PoincareOptions, PoincareResult } from './poincare.js';
export type { SampleEntropyOptions, SampleEntropyResult } from './sample-entropy.js';
