import { mean, sum } from '../descriptive.js';
import { chiSquareTail, fTail } from '../distributions.js';
import { rankTogether, rankVariance } from './ranks.js';
import { checkSpread, type Effect, readGroups, type Samples, type TestResult } from './samples.js';

/** The outcome of an analysis of variance. Its effect size is η², the share of variance between the groups. */
export interface AnovaResult extends TestResult, Effect {
  /** Degrees of freedom between and within the groups. */
  readonly df: readonly [between: number, within: number];
  /** Sums of squares between and within the groups. */
  readonly sumsOfSquares: readonly [between: number, within: number];
  /** Each value's distance from its group's mean, in standard errors. A group of one value has none. */
  readonly residuals: readonly number[];
}

/** The outcome of Kruskal and Wallis's test. Its effect size is ε², the η² of the ranks. */
export interface KruskalWallisResult extends TestResult, Effect {
  /** Degrees of freedom. */
  readonly df: number;
}

/** The spread within groups, taken as the same in all. */
export function poolGroups(
  call: string,
  groups: readonly Float64Array[],
): { means: number[]; squares: number; df: number; deviation: number } {
  const means = groups.map(mean);
  const squares = sum(groups.map((values, g) => sum(values.map((value) => (value - means[g]!) ** 2))));
  const df = sum(groups.map(({ length }) => length - 1));
  const deviation = Math.sqrt(squares / df);
  checkSpread(call, deviation, means[0]!);
  return { means, squares, df, deviation };
}

/**
 * One-way analysis of variance: whether the means of groups with equal variances differ.
 *
 * @example
 * stats.anova({ rest: [42, 51, 47], tilt: [30, 28, 35], walk: [21, 25, 19] }).p;
 */
export function anova(samples: Samples): AnovaResult {
  const { groups } = readGroups('anova', samples);
  const { means, squares, df, deviation } = poolGroups('anova', groups);
  const overall = mean(groups.flatMap((values) => [...values]));
  const between = sum(groups.map(({ length }, g) => length * (means[g]! - overall) ** 2));
  const statistic = between / (groups.length - 1) / deviation ** 2;
  const residuals = groups.flatMap((values, g) =>
    values.length < 2
      ? []
      : Array.from(values, (value) => (value - means[g]!) / (deviation * Math.sqrt(1 - 1 / values.length))),
  );
  return {
    test: 'ANOVA',
    statistic,
    df: [groups.length - 1, df],
    p: fTail(statistic, groups.length - 1, df),
    effectSize: between / (between + squares),
    effectMeasure: 'η²',
    sumsOfSquares: [between, squares],
    residuals,
  };
}

/** Kruskal and Wallis's test of whether groups differ in their ranks, corrected for ties. */
export function kruskalWallisTest(samples: Samples): KruskalWallisResult {
  const { groups } = readGroups('kruskalWallisTest', samples);
  const ranking = rankTogether(groups);
  checkSpread('kruskalWallisTest', rankVariance(ranking), 0);
  const middle = (ranking.count + 1) / 2;
  const between = sum(groups.map(({ length }, g) => length * (ranking.sums[g]! / length - middle) ** 2));
  const statistic = between / rankVariance(ranking);
  const df = groups.length - 1;
  return {
    test: 'Kruskal-Wallis',
    statistic,
    df,
    p: chiSquareTail(statistic, df),
    effectSize: statistic / (ranking.count - 1),
    effectMeasure: 'ε²',
  };
}
