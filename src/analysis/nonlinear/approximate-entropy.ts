import type { Intervals } from '../../beats/series.js';
import { adoptColumn, type Column } from '../../core/column.js';
import { option, type OptionSpecs } from '../../core/options.js';
import type { Progress, ProgressOption } from '../../core/progress.js';
import { integer } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { countNeighbours } from '../../math/neighbour-count.js';
import { embed, type Embedding } from '../../math/neighbours.js';
import { judgeIndices, type Result } from '../result.js';
import { DIMENSION } from './embedding.js';
import {
  checkLength,
  checkSize,
  middleOf,
  partOf,
  QUANTITY_OPTION,
  type QuantityOption,
  resolveWork,
  type SizeOptions,
  sizeOptions,
  toQuantity,
} from './input.js';
import { SAMPLE_ENTROPY_OPTIONS, type SampleEntropyOptions, toleranceOf } from './sample-entropy.js';

/** The runs of values that an entropy compares. */
export interface RunOptions {
  /** Length of the runs. Default 2. */
  readonly m: number;
  /** Distance between the values of a run, in beats. Default 1. */
  readonly timeLag: number;
}

export const RUN_OPTIONS: OptionSpecs<RunOptions> = {
  m: option(DIMENSION, 2, 'beats', 'Length of the runs that are compared'),
  timeLag: option(integer(1), 1, 'beats', 'Distance between the values of a run'),
};

/** Options of `calculateApEn` and `integralCorrelation`. By default they take all values, and refuse over 500,000. */
export interface ApEnOptions
  extends RunOptions, Pick<SampleEntropyOptions, 'r' | 'relative'>, QuantityOption, SizeOptions {}

export const AP_EN_OPTIONS: OptionSpecs<ApEnOptions> = {
  ...RUN_OPTIONS,
  r: SAMPLE_ENTROPY_OPTIONS.r,
  relative: SAMPLE_ENTROPY_OPTIONS.relative,
  ...QUANTITY_OPTION,
  ...sizeOptions(null, 500_000),
};

/** Approximate entropy. */
export interface ApEnResult extends Result<ApEnOptions, 'apEn'> {
  /** The tolerance in the unit of the series. */
  readonly radius: number;
}

/** How common each run is. */
export interface IntegralCorrelationResult {
  /** The options in force. */
  readonly options: ApEnOptions;
  /** The tolerance in the unit of the series. */
  readonly radius: number;
  /** For each run, the share of all runs, itself included, that are at most the tolerance away. */
  readonly shares: Column;
  /** The logarithm of the mean share, which is RHRV's `AvgIntegralCorrelation`. */
  readonly logOfMean: number;
  /** The mean logarithm of the shares, which is Pincus's Φ. */
  readonly meanOfLogs: number;
}

/** The approximate entropy Φ(m) − Φ(m + 1) (Pincus 1991) of any series. It joins the intervals across gaps. */
export function calculateApEn(series: Intervals, given?: Partial<ApEnOptions & ProgressOption>): ApEnResult {
  const { options, values, radius, reach, onProgress } = prepare('calculateApEn', series, given);
  const { m, timeLag } = options;
  const phi = (extra: number): number =>
    mean(sharesWithin(embed(values, m + extra, timeLag), reach, partOf(onProgress, extra, 2)).map(Math.log));
  const span = m * timeLag;
  const lengths = { apEn: { least: { intervals: span + 8 }, advised: { intervals: 200 } } };
  return {
    options,
    ...judgeIndices({ apEn: radius > 0 ? phi(0) - phi(1) : NaN }, { intervals: values.length }, { lengths }),
    radius,
  };
}

/** The integral correlation of each run of any series, and its two averages. It joins the intervals across gaps. */
export function integralCorrelation(
  series: Intervals,
  given?: Partial<ApEnOptions & ProgressOption>,
): IntegralCorrelationResult {
  const call = 'integralCorrelation';
  const { options, values, radius, reach, onProgress } = prepare(call, series, given);
  checkLength(call, values, (options.m - 1) * options.timeLag + 1, 'a smaller m or timeLag');
  const shares = sharesWithin(embed(values, options.m, options.timeLag), reach, onProgress);
  return {
    options,
    radius,
    shares: adoptColumn(shares),
    logOfMean: Math.log(mean(shares)),
    meanOfLogs: mean(shares.map(Math.log)),
  };
}

function prepare(
  call: string,
  series: Intervals,
  given: unknown,
): {
  options: ApEnOptions;
  values: Float64Array;
  radius: number;
  reach: number;
  onProgress: Progress | null;
} {
  const [options, onProgress] = resolveWork(call, AP_EN_OPTIONS, given);
  const values = middleOf(toQuantity(series, options.quantity), options.numberPoints);
  checkSize(call, values, options);
  return { options, values, ...toleranceOf(values, { ...options, strict: false }), onProgress };
}

function sharesWithin(embedding: Embedding, reach: number, onProgress: Progress | null): Float64Array {
  const { dimension, count } = embedding;
  const neighbours = countNeighbours(embedding, [reach], dimension, onProgress)(0, dimension);
  return new Float64Array(neighbours).map((each) => each / count);
}
