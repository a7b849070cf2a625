import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag, type Range } from '../../core/rules.js';
import { mean, variance } from '../descriptive.js';
import { logGamma, tQuantile, tTail } from '../distributions.js';
import {
  checkSize,
  checkSpread,
  CONFIDENCE,
  type Effect,
  readDifferences,
  readSample,
  type Sample,
  type TestResult,
} from './samples.js';

/** What the tests of two samples share. */
export interface TwoSampleOptions {
  /** Whether value i of both samples comes from the same subject. Default false. */
  readonly paired: boolean;
  /** The level of `interval`. Default 0.95. */
  readonly confidence: number;
}

export const TWO_SAMPLE_OPTIONS: OptionSpecs<TwoSampleOptions> = {
  paired: option(flag, false, '', 'Whether the samples are paired'),
  confidence: CONFIDENCE,
};

/** Options of `stats.tTest`. */
export interface TTestOptions extends TwoSampleOptions {
  /** Whether to pool the variances, as Student did. Default false, which is Welch's test. */
  readonly equalVariances: boolean;
}

const T_TEST_OPTIONS: OptionSpecs<TTestOptions> = {
  ...TWO_SAMPLE_OPTIONS,
  equalVariances: option(flag, false, '', 'Whether to pool the variances'),
};

/** The outcome of a t test. Its effect size is Hedges' g, or for pairs Cohen's dz. */
export interface TTestResult extends TestResult, Effect {
  /** Degrees of freedom. */
  readonly df: number;
  /** The first mean less the second. */
  readonly difference: number;
  /** The confidence interval of `difference`. */
  readonly interval: Range;
}

const CALL = 'tTest';

/** A difference of means over a pooled deviation on `df` degrees of freedom, less its bias (Hedges 1981). */
export function hedgesG(difference: number, deviation: number, df: number): Effect {
  // With one degree of freedom the quotient has no mean, and so no bias to take out.
  const factor = df > 1 ? Math.exp(logGamma(df / 2) - logGamma((df - 1) / 2)) / Math.sqrt(df / 2) : 1;
  return { effectSize: (factor * difference) / deviation, effectMeasure: "Hedges' g" };
}

/** The test and the interval of a difference with the standard error `error`. */
export function judgeDifference(
  difference: number,
  error: number,
  df: number,
  confidence: number,
): Omit<TTestResult, 'test' | keyof Effect> {
  const statistic = difference / error;
  const margin = error * tQuantile((1 + confidence) / 2, df);
  const p = 2 * tTail(Math.abs(statistic), df);
  return { statistic, df, p, difference, interval: [difference - margin, difference + margin] };
}

/** The values of a test on one sample or on pairs; null for two independent samples. */
export function readSingle(
  call: string,
  first: Sample,
  second: Sample | null,
  paired: boolean,
): Float64Array | null {
  if (second !== null) return paired ? readDifferences(first, second) : null;
  if (paired) throw conflictingOptions(call, 'paired needs a second sample.');
  return readSample(first);
}

/**
 * Whether two means differ: Welch's test unless the options ask for Student's or the paired one.
 * Without a second sample, whether the mean differs from 0.
 *
 * @example
 * stats.tTest(before, after, { paired: true }).p;
 */
export function tTest(
  first: Sample,
  second: Sample | null = null,
  given?: Partial<TTestOptions>,
): TTestResult {
  const { paired, equalVariances, confidence } = resolveOptions(CALL, T_TEST_OPTIONS, given);
  const single = readSingle(CALL, first, second, paired);
  if (single) {
    if (equalVariances)
      throw conflictingOptions(CALL, 'equalVariances is for two samples that are not paired.');
    checkSize(CALL, single, 2);
    const [centre, spread] = [mean(single), Math.sqrt(variance(single))];
    checkSpread(CALL, spread, centre);
    return {
      test: paired ? 'paired t' : 'one-sample t',
      ...judgeDifference(centre, spread / Math.sqrt(single.length), single.length - 1, confidence),
      effectSize: centre / spread,
      effectMeasure: paired ? "Cohen's dz" : "Cohen's d",
    };
  }
  const [a, b] = [readSample(first), readSample(second!)];
  for (const values of [a, b]) checkSize(CALL, values, 2);
  const [m, n] = [a.length, b.length];
  const pooled = Math.sqrt(((m - 1) * variance(a) + (n - 1) * variance(b)) / (m + n - 2));
  checkSpread(CALL, pooled, mean(a));
  const [u, v] = [variance(a) / m, variance(b) / n];
  const [error, df] = equalVariances
    ? [pooled * Math.sqrt(1 / m + 1 / n), m + n - 2]
    : [Math.sqrt(u + v), (u + v) ** 2 / ((u * u) / (m - 1) + (v * v) / (n - 1))];
  const difference = mean(a) - mean(b);
  return {
    test: equalVariances ? 'Student t' : 'Welch t',
    ...judgeDifference(difference, error, df, confidence),
    ...hedgesG(difference, pooled, m + n - 2),
  };
}
