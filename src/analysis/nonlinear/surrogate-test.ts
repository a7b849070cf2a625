import type { Intervals } from '../../beats/series.js';
import { adoptColumn, Column } from '../../core/column.js';
import { quote } from '../../core/format.js';
import { checkLimit, MAX_SAMPLES } from '../../core/limits.js';
import { conflictingOptions, onlyFor, option, type OptionSpecs } from '../../core/options.js';
import type { ProgressOption } from '../../core/progress.js';
import { either, flag, integer, numberThat, oneOf, satisfying } from '../../core/rules.js';
import { createRandom, SEED } from '../../math/random.js';
import { planIAAFTSurrogates, planPhaseSurrogates } from '../../math/surrogates.js';
import { judgeIndices, type Result } from '../result.js';
import { checkLength, resolveWork, varyingValues } from './input.js';

/** How surrogates are made. */
export interface SurrogateOptions {
  /** `'phase'` (the default) keeps the spectrum. `'iaaft'` keeps the values as well, and takes far longer. */
  readonly method: 'phase' | 'iaaft';
  /** The most rounds for one IAAFT surrogate. Default 100. */
  readonly maxIterations: number;
  /** Seed of the random numbers. Default 1. */
  readonly seed: number;
}

/** Options of `buildSurrogates`. */
export interface BuildSurrogatesOptions extends SurrogateOptions {
  /** The number of surrogates. Default 1. */
  readonly count: number;
}

/** A number that tells series apart. It gets a copy of the values, which it may change. */
export type SurrogateStatistic = (values: Float64Array) => number;

/** Options of `surrogateTest`. */
export interface SurrogateTestOptions extends SurrogateOptions {
  /**
   * With y the value `timeLag` after x: the mean of (y − x)³, `'timeAsymmetry2'` (the default), or of x·y² − x²·y,
   * `'timeAsymmetry'`. Or your own function, which results record as `'custom'`.
   */
  readonly statistic: 'timeAsymmetry' | 'timeAsymmetry2' | 'custom' | SurrogateStatistic;
  /** The lag of the two named statistics, in beats. Default 1. */
  readonly timeLag: number;
  /** The chance of rejecting a linear series. Default 0.05. */
  readonly significance: number;
  /** Whether only the side named by `alternative` rejects. Default false. */
  readonly oneSided: boolean;
  /** With `oneSided`: whether a nonlinear series gives a `'smaller'` (the default) or `'larger'` statistic. */
  readonly alternative: 'smaller' | 'larger';
  /** Linearity is rejected if the series is among the k most extreme. More gives more surrogates and power. Default 1. */
  readonly k: number;
}

const SURROGATE_OPTIONS: OptionSpecs<SurrogateOptions> = {
  method: option(
    oneOf('phase', 'iaaft'),
    'phase',
    '',
    'Whether surrogates keep the spectrum, or the values too',
  ),
  maxIterations: onlyFor(
    'method',
    ['iaaft'],
    option(integer(1, 10_000), 100, '', 'The most rounds for one surrogate'),
  ),
  seed: SEED,
};

const NAMED_STATISTIC = oneOf('timeAsymmetry', 'timeAsymmetry2');

/** As the configuration has them, which holds no functions. */
export const SURROGATE_TEST_SETTINGS: OptionSpecs<SurrogateTestOptions> = {
  ...SURROGATE_OPTIONS,
  statistic: option(NAMED_STATISTIC, 'timeAsymmetry2', '', 'The number that tells the series apart'),
  timeLag: onlyFor(
    'statistic',
    ['timeAsymmetry', 'timeAsymmetry2'],
    option(integer(1), 1, 'beats', 'The lag of the statistic'),
  ),
  significance: option(
    numberThat('a number from 0.0001 to 0.5', (value) => value >= 1e-4 && value <= 0.5),
    0.05,
    '',
    'The chance of rejecting a linear series',
  ),
  oneSided: option(flag, false, '', 'Whether only one side rejects'),
  alternative: option(oneOf('smaller', 'larger'), 'smaller', '', 'The side that rejects'),
  k: option(integer(1, 1000), 1, '', 'The series must be among this many most extreme'),
};

export const SURROGATE_TEST_OPTIONS: OptionSpecs<SurrogateTestOptions> = {
  ...SURROGATE_TEST_SETTINGS,
  statistic: {
    ...SURROGATE_TEST_SETTINGS.statistic,
    rule: either(
      NAMED_STATISTIC,
      satisfying<SurrogateStatistic>('a function of the values', (value) => typeof value === 'function'),
    ),
  },
};

/** Where the series stands among its surrogates. */
export interface SurrogateTestResult extends Result<SurrogateTestOptions, 'surrogateP'> {
  /** The statistic of the series. */
  readonly dataStatistic: number;
  /** That of each surrogate. */
  readonly surrogateStatistics: Column;
  /** Whether the series is too extreme to come from a linear Gaussian process. */
  readonly rejected: boolean;
}

/** Random series that share the linear properties of any series. It joins the intervals across gaps. */
export function buildSurrogates(
  series: Intervals,
  given?: Partial<BuildSurrogatesOptions & ProgressOption>,
): Column[] {
  const call = 'buildSurrogates';
  const specs = { ...SURROGATE_OPTIONS, count: option(integer(1), 1, '', 'The number of surrogates') };
  const [options, onProgress] = resolveWork<BuildSurrogatesOptions>(call, specs, given);
  const values = varyingValues(call, series, 10);
  checkLimit(options.count * values.length, MAX_SAMPLES, 'surrogate values', 'Lower count.');
  const next = planSurrogates(values, options);
  return Array.from({ length: options.count }, (_, k) => {
    const surrogate = adoptColumn(next());
    onProgress?.(k + 1, options.count);
    return surrogate;
  });
}

/** Tests any series for nonlinearity by its rank among surrogates (Theiler et al. 1992). It joins the intervals across gaps. */
export function surrogateTest(
  series: Intervals,
  given?: Partial<SurrogateTestOptions & ProgressOption>,
): SurrogateTestResult {
  const call = 'surrogateTest';
  const [options, onProgress] = resolveWork(call, SURROGATE_TEST_OPTIONS, given);
  const { statistic, timeLag, significance, oneSided, alternative, k } = options;
  if (alternative === 'larger' && !oneSided)
    throw conflictingOptions(call, 'alternative has no effect on a two-sided test. Set oneSided.');
  const values = varyingValues(call, series, 10);
  checkLength(call, values, timeLag + 1, 'a smaller timeLag');
  const measure = (each: Float64Array): number => {
    const value =
      typeof statistic === 'function'
        ? statistic(each)
        : timeAsymmetry(each, timeLag, statistic === 'timeAsymmetry2');
    if (Number.isFinite(value)) return value;
    throw conflictingOptions(call, `statistic must give a finite number, but gave ${quote(value)}.`);
  };
  const sides = oneSided ? 1 : 2;
  const count = Math.ceil((sides * k) / significance - 1 - 1e-9);
  const dataStatistic = measure(values.slice());
  const next = planSurrogates(values, options);
  const statistics = Array.from({ length: count }, (_, done) => {
    const value = measure(next());
    onProgress?.(done + 1, count);
    return value;
  });
  // A tie counts against rejection, or a statistic that surrogates keep, such as the variance, would reject by its rounding.
  const tie = 1e-9 * Math.abs(dataStatistic);
  const ranks = {
    smaller: 1 + statistics.filter((each) => each <= dataStatistic + tie).length,
    larger: 1 + statistics.filter((each) => each >= dataStatistic - tie).length,
  };
  const rank = oneSided ? ranks[alternative] : Math.min(ranks.smaller, ranks.larger);
  return {
    options: { ...options, statistic: typeof statistic === 'function' ? 'custom' : statistic },
    ...judgeIndices({ surrogateP: Math.min((sides * rank) / (count + 1), 1) }, { intervals: values.length }),
    dataStatistic,
    surrogateStatistics: Column.from(statistics),
    rejected: rank <= k,
  };
}

function planSurrogates(
  values: Float64Array,
  { method, maxIterations, seed }: SurrogateOptions,
): () => Float64Array {
  const random = createRandom(seed);
  return method === 'phase'
    ? planPhaseSurrogates(values, random)
    : planIAAFTSurrogates(values, random, maxIterations);
}

function timeAsymmetry(values: Float64Array, lag: number, isCubed: boolean): number {
  let total = 0;
  for (let i = lag; i < values.length; i++) {
    const change = values[i]! - values[i - lag]!;
    total += change * (isCubed ? change * change : values[i]! * values[i - lag]!);
  }
  return total / (values.length - lag);
}
