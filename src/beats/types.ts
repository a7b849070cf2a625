export type { Fate } from './beat-record.js';
export type { FilterOptions } from './cleaning/filter.js';
export type { Gaps } from './gaps.js';
export type { HeartRate, Interpolated, InterpolationOptions } from './interpolate.js';
export type { Intervals, NIHR } from './series.js';
export type { InputOptions, ListKind, Unit } from './units.js';
