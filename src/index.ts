export { HRVData } from './hrv-data.js';
/** Small recordings that ship with the package. */
export * as datasets from './datasets.js';
export type { DatasetName } from './datasets.js';
export type * from './session/types.js';

export { Column, type Numbers } from './core/column.js';
export { type ErrorCode, HRVError, type Place } from './core/errors.js';
export { LabelColumn } from './core/label-column.js';
export type { Notice } from './core/notice.js';
export type { Progress, ProgressOption } from './core/progress.js';
export type { Range } from './core/rules.js';
export { type Cell, type Row, Table } from './core/table.js';

export {
  describeIndex,
  type Domain,
  type IndexInfo,
  type IndexName,
  type Indices,
  listIndices,
} from './analysis/catalogue.js';
export type { IndexDefinition, Length, Lengths } from './analysis/index-definition.js';
export type { Findings, Result } from './analysis/result.js';

/** Pure functions that prepare intervals. */
export * as beats from './beats/index.js';
export type * from './beats/types.js';

/** Pure functions of the time domain. */
export * as time from './analysis/time/index.js';
export type * from './analysis/time/types.js';

/** Pure functions of the frequency domain. */
export * as frequency from './analysis/frequency/index.js';
export type * from './analysis/frequency/types.js';

/** Pure functions of nonlinear analysis. */
export * as nonlinear from './analysis/nonlinear/index.js';
export type * from './analysis/nonlinear/types.js';

/** Pure functions that filter an ECG, find its beats and judge them. */
export * as ecg from './ecg/index.js';
export type * from './ecg/types.js';
export {
  type DetectorEvaluation,
  type DetectorEvaluationOptions,
  evaluateDetector,
} from './study/evaluate-detector.js';

/** Heart rate turbulence as a pure function. */
export * as turbulence from './analysis/turbulence/index.js';
export type * from './analysis/turbulence/types.js';

export type { EpisodeSelection, GenerateEpisodesOptions, ModifyEpisodesOptions } from './episodes/edit.js';
/** Apnea screening as a pure function. */
export * as apnea from './analysis/apnea/index.js';
export type * from './analysis/apnea/types.js';

export type { Episode, NewEpisode, Tags } from './episodes/episode.js';
export type { WindowCriteria, WindowLayout } from './episodes/windows.js';

/** Statistical tests, intervals and corrections for many tests. */
export * as stats from './math/statistics/index.js';
export type * from './math/statistics/types.js';

export { analyzeCohort } from './study/cohort/analyze-cohort.js';
export type * from './study/types.js';

export { Config, type ConfigOptions, type ParameterRow } from './config/config.js';
export type { ParameterId, ParameterValue, SectionValues } from './config/parameters.js';
export type { Peer, Preset, PresetName, Species } from './config/presets/names.js';
export type { ConfigValues, SectionName } from './config/sections.js';

/** Readers and writers of WFDB and EDF files. */
export * as io from './io/index.js';
export { downloadRecords } from './io/physionet/download.js';
export type * from './io/types.js';

export type { PlotOptions } from './plot/frame.js';
export { type CombineOptions, Plot, type SaveOptions, type Spec } from './plot/plot.js';
export { Editor } from './plot/editor/editor.js';

export { Report } from './report/report.js';
export type * from './report/types.js';
