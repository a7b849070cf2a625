import { type Intervals, toValues } from '../../beats/series.js';
import { option, type OptionSpecs } from '../../core/options.js';
import type { Progress, ProgressOption } from '../../core/progress.js';
import { positive } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { judgeIndices, type Result } from '../result.js';
import { RUN_OPTIONS, type RunOptions } from './approximate-entropy.js';
import {
  checkSize,
  middleOf,
  partOf,
  resolveWork,
  type SizeOptions,
  sizeOptions,
  standardise,
  varies,
} from './input.js';

/** Options of `calculateFuzzyEntropy`. By default it takes all values, and refuses over 20,000. */
export interface FuzzyEntropyOptions extends RunOptions, SizeOptions {
  /** The width r in the likeness exp(−dⁿ/r) of two runs that are d standard deviations apart. Default 0.2. */
  readonly r: number;
  /** The power n in it. Default 2. */
  readonly n: number;
}

export const FUZZY_ENTROPY_OPTIONS: OptionSpecs<FuzzyEntropyOptions> = {
  ...RUN_OPTIONS,
  r: option(positive, 0.2, '', 'The width r in the likeness exp(−dⁿ/r), with d in standard deviations'),
  n: option(positive, 2, '', 'The power n in that likeness'),
  ...sizeOptions(null, 20_000),
};

/** Fuzzy entropy. */
export type FuzzyEntropyResult = Result<FuzzyEntropyOptions, 'fuzzyEn'>;

/**
 * The fuzzy entropy (Chen et al. 2007) of any series, which is first divided by its standard deviation, since the
 * likeness depends on the unit. It joins the intervals across gaps.
 */
export function calculateFuzzyEntropy(
  series: Intervals,
  given?: Partial<FuzzyEntropyOptions & ProgressOption>,
): FuzzyEntropyResult {
  const call = 'calculateFuzzyEntropy';
  const [options, onProgress] = resolveWork(call, FUZZY_ENTROPY_OPTIONS, given);
  const { m, timeLag } = options;
  const values = middleOf(toValues(series), options.numberPoints);
  checkSize(call, values, options);
  const count = Math.max(values.length - m * timeLag, 0);
  const likeness = (extra: number): number =>
    totalLikeness(
      centredRuns(standardise(values), m + extra, timeLag, count),
      m + extra,
      options,
      partOf(onProgress, extra, 2),
    );
  const isVarying = varies(values);
  const findings = judgeIndices(
    { fuzzyEn: isVarying ? Math.log(likeness(0) / likeness(1)) : NaN },
    { intervals: values.length },
    {
      lengths: { fuzzyEn: { least: { intervals: m * timeLag + 8 }, advised: { intervals: 100 } } },
      reasons: isVarying ? { fuzzyEn: 'no two runs are alike; use a larger r' } : {},
    },
  );
  return { options, ...findings };
}

/** The runs one after another, each less its own mean. */
function centredRuns(values: Float64Array, length: number, lag: number, count: number): Float64Array {
  const runs = new Float64Array(count * length);
  for (let i = 0; i < count; i++) {
    const run = runs.subarray(i * length, (i + 1) * length);
    for (let place = 0; place < length; place++) run[place] = values[i + place * lag]!;
    const centre = mean(run);
    for (let place = 0; place < length; place++) run[place]! -= centre;
  }
  return runs;
}

function totalLikeness(
  runs: Float64Array,
  length: number,
  { r, n }: FuzzyEntropyOptions,
  onProgress: Progress | null,
): number {
  const count = runs.length / length;
  let total = 0;
  for (let i = 1; i < count; i++) {
    total += likenessToEarlier(runs, i * length, length, r, n);
    if (i % 512 === 0 || i === count - 1) onProgress?.(i * (i + 1), count * (count - 1));
  }
  return total;
}

function likenessToEarlier(runs: Float64Array, own: number, length: number, r: number, n: number): number {
  let total = 0;
  for (let other = 0; other < own; other += length) {
    let distance = 0;
    for (let place = 0; place < length; place++)
      distance = Math.max(distance, Math.abs(runs[own + place]! - runs[other + place]!));
    total += Math.exp(-(n === 2 ? distance * distance : distance ** n) / r);
  }
  return total;
}
