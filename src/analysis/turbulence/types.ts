export type { TurbulenceOptions } from './options.js';
export type { Rejection } from './select.js';
export type { PVC, TurbulenceResult } from './turbulence.js';
