export type { IndexChoice } from './calculations.js';
export type {
  AppliedComparisonOptions,
  CompareEpisodesOptions,
  EpisodeComparison,
  SampleRow,
} from './compare-episodes.js';
export type { Description } from './describe.js';
export type { WindowReason, WindowTransform } from './span-meter.js';
export type { StudyTable } from './study-table.js';
export type { ComparisonRow } from './two-sides.js';
export type { AnalyzeWindowsOptions, AppliedWindowOptions, WindowRow, WindowTable } from './windows.js';
