export type { ApneaOptions, ApneaResult } from './detect.js';
