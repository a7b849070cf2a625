export type { Analysis, AnalysisOption, LabelOption, Placement } from './analyses.js';
export type { Beats } from './session-core.js';
export type { HistoryEntry, Source } from './state.js';
export type { AnalyzeOptions } from './steps/analyze.js';
export type { ApneaAnalysis } from './steps/apnea.js';
export type { WindowOptions } from './steps/beats.js';
export type { LoadEpisodesOptions } from './steps/load-episodes.js';
export type { ArrayOptions, FromECGOptions, LoadOptions, ParseOptions } from './steps/open.js';
export type { WriteOptions } from './steps/save.js';
export type { StartOptions } from './steps/start.js';
export type { FreqAnalysis, FreqAnalysisOption } from './steps/frequency.js';
export type { ECG } from './steps/ecg.js';
export type { Estimated, NonLinearAnalysis } from './steps/nonlinear.js';
export type { TimeAnalysis } from './steps/time.js';
export type { TurbulenceAnalysis } from './steps/turbulence.js';
export type * from './plots/types.js';
export type {
  ByBand,
  ListEpisodesOptions,
  Sides,
  SplitOptions,
  StatisticOption,
} from './steps/by-episodes.js';
export type {
  ComplementEpisodesOptions,
  IntersectEpisodesOptions,
  MergeEpisodesOptions,
} from './steps/episodes.js';
