export type { AnovaResult, KruskalWallisResult } from './anova.js';
export type { Correction, CorrectionOption } from './corrections.js';
export type { MeanIntervalOptions } from './mean-interval.js';
export type { PairRow, PairwiseOptions } from './pairwise.js';
export type { Effect, Sample, Samples, TestResult } from './samples.js';
export type { TTestOptions, TTestResult, TwoSampleOptions } from './t-test.js';
export type { WilcoxonOptions, WilcoxonResult } from './wilcoxon.js';
export type { GroupTestOptions } from './groups.js';
