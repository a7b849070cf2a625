export type {
  AppliedComparisonOptions,
  CompareEpisodesOptions,
  EpisodeComparison,
  SampleRow,
} from './compare-episodes.js';
export type { Description } from './describe.js';
export type { WindowReason, WindowTransform } from './span-meter.js';
export type { StudyDetails, StudyTable } from './study-table.js';
export type { ComparisonRow } from './two-sides.js';
export type { AnalyzeWindowsOptions, AppliedWindowOptions, WindowRow, WindowTable } from './windows.js';
export type { IndexChoice, SpectrumType } from './calculations.js';
export type { IndexCells } from './measure.js';

export type { Cohort } from './cohort/cohort.js';
export type {
  CohortEpisodeOptions,
  CohortGroup,
  CohortMethod,
  CohortOptions,
  CohortStatisticsOptions,
  GroupFiles,
  GroupOptions,
  RecordOptions,
} from './cohort/options.js';
export type {
  AppliedStatisticsOptions,
  PairwiseRow,
  RecordName,
  StatisticsRow,
  SummaryRow,
} from './cohort/statistics.js';
export type {
  AppliedCohortOptions,
  FailureRow,
  GroupComparisonRow,
  NoticeRow,
  RecordRow,
  RecordSideRow,
  RecordWindowRow,
  SettingRow,
} from './cohort/tables.js';
export type { GroupsPlotOptions, IndicesPlotOptions } from './plots.js';
export type { CohortSection } from './cohort/report.js';
