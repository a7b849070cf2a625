import { type OptionSpecs, resolveOptions } from '../../core/options.js';
import { Table } from '../../core/table.js';
import { normalTail } from '../distributions.js';
import { poolGroups } from './anova.js';
import { CORRECTION_OPTION, type CorrectionOption, withAdjustedP } from './corrections.js';
import { rankTogether, rankVariance } from './ranks.js';
import { checkSpread, CONFIDENCE, readGroups, type Samples, unlessInsufficient } from './samples.js';
import { hedgesG, judgeDifference } from './t-test.js';
import { wilcoxonTest } from './wilcoxon.js';

/** Options of `stats.pairwiseTTest` and `stats.dunnTest`. */
export interface PairwiseOptions extends CorrectionOption {
  /** The level of each interval, which is not corrected. Default 0.95. */
  readonly confidence: number;
}

const PAIRWISE_OPTIONS: OptionSpecs<PairwiseOptions> = { ...CORRECTION_OPTION, confidence: CONFIDENCE };

/** One pair of groups. */
export type PairRow = Readonly<{
  /** The name of one group. */
  first: string;
  /** The name of the other. */
  second: string;
  /** The test's name. */
  test: string;
  /** The first less the second, in the unit of the values. */
  difference: number;
  /** The lower end of its confidence interval. */
  low: number | null;
  /** The upper end. */
  high: number | null;
  /** The size of the difference, by `effectMeasure`. */
  effectSize: number;
  /** The name of that measure. */
  effectMeasure: string;
  /** The test's statistic. */
  statistic: number;
  /** The two-sided p-value, before correction. */
  p: number;
  /** The same after correction. */
  adjustedP: number | null;
}>;

function tabulatePairs(
  names: readonly string[],
  { correction }: PairwiseOptions,
  compare: (a: number, b: number) => Omit<PairRow, 'first' | 'second' | 'adjustedP'>,
): Table<PairRow> {
  const rows = names.flatMap((first, a) =>
    names.slice(a + 1).map((second, step) => ({ first, second, ...compare(a, a + 1 + step) })),
  );
  return new Table(withAdjustedP(rows, correction));
}

/** A t test of every pair of groups, on the deviation pooled over all groups. It follows `anova`. */
export function pairwiseTTest(samples: Samples, given?: Partial<PairwiseOptions>): Table<PairRow> {
  const options = resolveOptions('pairwiseTTest', PAIRWISE_OPTIONS, given);
  const { names, groups } = readGroups('pairwiseTTest', samples);
  const { means, deviation, df } = poolGroups('pairwiseTTest', groups);
  return tabulatePairs(names, options, (a, b) => {
    const difference = means[a]! - means[b]!;
    const error = deviation * Math.sqrt(1 / groups[a]!.length + 1 / groups[b]!.length);
    const { statistic, p, interval } = judgeDifference(difference, error, df, options.confidence);
    const [low, high] = interval;
    return { test: 'pooled t', difference, low, high, ...hedgesG(difference, deviation, df), statistic, p };
  });
}

/**
 * Dunn's (1964) test of every pair of groups, on the ranks of all groups. It follows `kruskalWallisTest`.
 * The difference, its interval and the effect size are those of `wilcoxonTest` on the pair alone.
 */
export function dunnTest(samples: Samples, given?: Partial<PairwiseOptions>): Table<PairRow> {
  const options = resolveOptions('dunnTest', PAIRWISE_OPTIONS, given);
  const { names, groups } = readGroups('dunnTest', samples);
  const ranking = rankTogether(groups);
  checkSpread('dunnTest', rankVariance(ranking), 0);
  return tabulatePairs(names, options, (a, b) => {
    const [m, n] = [groups[a]!.length, groups[b]!.length];
    const statistic =
      (ranking.sums[a]! / m - ranking.sums[b]! / n) / Math.sqrt(rankVariance(ranking) * (1 / m + 1 / n));
    // Only two groups of one and the same value have no shift to give.
    const shift = unlessInsufficient(() =>
      wilcoxonTest(groups[a]!, groups[b], { confidence: options.confidence }),
    );
    return {
      test: 'Dunn',
      difference: shift?.difference ?? 0,
      low: shift?.interval?.[0] ?? null,
      high: shift?.interval?.[1] ?? null,
      effectSize: shift?.effectSize ?? 0,
      effectMeasure: 'rank-biserial r',
      statistic,
      p: 2 * normalTail(Math.abs(statistic)),
    };
  });
}
