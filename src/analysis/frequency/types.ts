export type { TaperName } from '../../math/tapers.js';
export type { Band, BandOptions, FrequencyIndexName } from './bands.js';
export type { PowerBandMethodOptions, PowerBandOptions, PowerBandResult } from './power-band.js';
export type { PSDMethodOptions, PSDOptions, PSDResult } from './psd.js';
export type { SegmentCount, SegmentOptions } from './segments.js';
