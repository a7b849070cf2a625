export type { NIHRPlotOptions } from './beats.js';
export type { ECGPlotOptions } from './ecg.js';
export type {
  PowerBandPlotOptions,
  PSDPlotOptions,
  SinglePowerBandPlotOptions,
  SpectrogramPlotOptions,
} from './frequency.js';
export type { ResultPlotOptions } from './result.js';
export type { TimePlotOptions } from './time-view.js';
