import { type Intervals, toValues } from '../../beats/series.js';
import { HRVError } from '../../core/errors.js';
import { formatCount } from '../../core/format.js';
import { option, type OptionSpecs } from '../../core/options.js';
import type { Progress, ProgressOption } from '../../core/progress.js';
import { integer, positive } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { judgeIndices, type Result } from '../result.js';
import { RUN_OPTIONS, type RunOptions } from './approximate-entropy.js';
import {
  middleOf,
  numberPointsOption,
  partOf,
  resolveWork,
  type SizeOptions,
  standardise,
  tieWidth,
  varies,
} from './input.js';

/** Options of `calculateFuzzyEntropy`. By default it takes all values. */
export interface FuzzyEntropyOptions extends RunOptions, SizeOptions {
  /** The width r in the likeness exp(−dⁿ/r) of two runs that are d standard deviations apart. Default 0.2. */
  readonly r: number;
  /** The power n in it. Default 2. */
  readonly n: number;
  /** Runs of more distinct shapes than this are refused. Default 20,000. */
  readonly maxPoints: number;
}

export const FUZZY_ENTROPY_OPTIONS: OptionSpecs<FuzzyEntropyOptions> = {
  ...RUN_OPTIONS,
  r: option(positive, 0.2, '', 'The width r in the likeness exp(−dⁿ/r), with d in standard deviations'),
  n: option(positive, 2, '', 'The power n in that likeness'),
  numberPoints: numberPointsOption(null),
  maxPoints: option(integer(1), 20_000, '', 'Runs of more distinct shapes than this are refused'),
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
  const isVarying = varies(values);
  const shapes = distinctShapes(values, m + 1, timeLag, options.maxPoints);
  if (!shapes) {
    const message = `${call}: the runs have over ${formatCount(options.maxPoints, 'shape')}, and the time grows with the square of their number. Raise maxPoints, or take a part with numberPoints or window().`;
    throw new HRVError('LIMIT_EXCEEDED', message);
  }
  const likeness = (extra: number): number =>
    totalLikeness(
      centredRuns(standardise(values), shapes.starts, m + extra, timeLag),
      shapes.counts,
      options,
      partOf(onProgress, extra, 2),
    );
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

/**
 * Runs that differ only in level are equal once their means are off, and measured intervals make few such shapes.
 * Gives where each first starts and how often it comes, or null if there are over `limit`.
 */
function distinctShapes(
  values: Float64Array,
  length: number,
  lag: number,
  limit: number,
): { starts: number[]; counts: Float64Array } | null {
  const tie = tieWidth(values) || 1;
  const shapes = new Map<string, { start: number; count: number }>();
  for (let start = 0; start + (length - 1) * lag < values.length; start++) {
    let key = '';
    for (let place = 1; place < length; place++)
      key += `${Math.round((values[start + place * lag]! - values[start]!) / tie)} `;
    const known = shapes.get(key);
    if (known) known.count++;
    else if (shapes.set(key, { start, count: 1 }).size > limit) return null;
  }
  const found = [...shapes.values()];
  return { starts: found.map(({ start }) => start), counts: Float64Array.from(found, ({ count }) => count) };
}

/** The runs one after another, each less its own mean. */
function centredRuns(
  values: Float64Array,
  starts: readonly number[],
  length: number,
  lag: number,
): Float64Array {
  const runs = new Float64Array(starts.length * length);
  starts.forEach((start, i) => {
    const run = runs.subarray(i * length, (i + 1) * length);
    for (let place = 0; place < length; place++) run[place] = values[start + place * lag]!;
    const centre = mean(run);
    for (let place = 0; place < length; place++) run[place]! -= centre;
  });
  return runs;
}

function totalLikeness(
  runs: Float64Array,
  counts: Float64Array,
  { r, n }: FuzzyEntropyOptions,
  onProgress: Progress | null,
): number {
  const { length } = counts;
  let total = 0;
  for (let i = 0; i < length; i++) {
    total += counts[i]! * ((counts[i]! - 1) / 2 + likenessToEarlier(runs, counts, i, r, n));
    if (i % 512 === 511 || i === length - 1) onProgress?.((i + 1) ** 2, length ** 2);
  }
  return total;
}

function likenessToEarlier(
  runs: Float64Array,
  counts: Float64Array,
  own: number,
  r: number,
  n: number,
): number {
  const length = runs.length / counts.length;
  let total = 0;
  for (let other = 0; other < own; other++) {
    let distance = 0;
    for (let place = 0; place < length; place++)
      distance = Math.max(distance, Math.abs(runs[own * length + place]! - runs[other * length + place]!));
    total += counts[other]! * Math.exp(-(n === 2 ? distance * distance : distance ** n) / r);
  }
  return total;
}
