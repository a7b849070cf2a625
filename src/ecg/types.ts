export type { BeatComparison, BeatComparisonOptions, DetectionScore } from './compare.js';
export type { ECGInput, RateOption } from './input.js';
export type {
  DetectorOptions,
  ECGFilterOptions,
  ECGOptions,
  JQRSOptions,
  QualityOptions,
} from './options.js';
export type { AdjustPeaksOptions, RQRSOptions } from './peaks.js';
export type { DurationOption, Quality } from './quality.js';
export type { Signal } from './signal.js';
export type { SurveyOptions } from './survey.js';
