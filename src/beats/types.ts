export type { Fate } from './beat-record.js';
export type { Edits } from './cleaning/edit.js';
export type { FilterOptions, FilterRule, ThresholdLevel } from './cleaning/options.js';
export type { CleaningRow, CleaningTableOptions } from './cleaning/quality.js';
export type { Gaps } from './gaps.js';
export type { HeartRate, Interpolated, InterpolationOptions } from './interpolate.js';
export type { Intervals, NIHR } from './series.js';
export type { InputOptions, ListKind, Unit } from './units.js';
