import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag, type Range } from '../../core/rules.js';
import { sum } from '../descriptive.js';
import { normalQuantile, normalTail } from '../distributions.js';
import { rankTogether, rankVariance, selectSum } from './ranks.js';
import { checkSize, checkSpread, type Effect, readSample, type Sample, type TestResult } from './samples.js';
import { readSingle, TWO_SAMPLE_OPTIONS, type TwoSampleOptions } from './t-test.js';

/** Options of `stats.wilcoxonTest`. */
export interface WilcoxonOptions extends TwoSampleOptions {
  /** Whether p is exact where it can be: under 50 values in a sample, with no ties or zeros. Default true. */
  readonly exact: boolean;
  /** Whether the normal approximation has a continuity correction. Default true. */
  readonly continuity: boolean;
}

const WILCOXON_OPTIONS: OptionSpecs<WilcoxonOptions> = {
  ...TWO_SAMPLE_OPTIONS,
  exact: option(flag, true, '', 'Whether p is exact where it can be'),
  continuity: option(flag, true, '', 'Whether to correct for continuity'),
};

/** The outcome of a Wilcoxon test. Its effect size is the rank-biserial correlation, from −1 to 1. */
export interface WilcoxonResult extends TestResult, Effect {
  /** Hodges and Lehmann's estimate of the shift of the first sample against the second. */
  readonly difference: number;
  /** The confidence interval of `difference`; null where the values are too few to reach the level. */
  readonly interval: Range | null;
  /** Whether p is exact. */
  readonly exact: boolean;
}

/** A statistic that runs from 0 to `most` and, with no effect, is symmetric about the middle. */
interface RankStatistic {
  readonly test: string;
  readonly statistic: number;
  readonly most: number;
  readonly deviation: number;
  /** The number of ways to get each value; null where ties or size rule that out. */
  readonly countWays: (() => Float64Array) | null;
  /** The shift of the given rank, from 1 to `most`. */
  readonly shiftAt: (rank: number) => number;
}

const CALL = 'wilcoxonTest';
const EXACT_BELOW = 50;

/** Ways for m values to win each number of the comparisons with n others. The greatest value wins all its own. */
function rankSumWays(m: number, n: number): Float64Array {
  const ways = Array.from({ length: m + 1 }, () => new Float64Array(m * n + 1).fill(1, 0, 1));
  for (let others = 1; others <= n; others++)
    for (let size = 1; size <= m; size++)
      for (let wins = others; wins <= size * others; wins++)
        ways[size]![wins]! += ways[size - 1]![wins - others]!;
  return ways[m]!;
}

/** Ways to make each sum from some of the ranks 1 to n. */
function signedRankWays(n: number): Float64Array {
  const ways = new Float64Array((n * (n + 1)) / 2 + 1).fill(1, 0, 1);
  for (let rank = 1; rank <= n; rank++)
    for (let total = ways.length - 1; total >= rank; total--) ways[total]! += ways[total - rank]!;
  return ways;
}

function rankSum(a: Float64Array, b: Float64Array): RankStatistic {
  for (const values of [a, b]) checkSize(CALL, values, 1);
  const [m, n] = [a.length, b.length];
  const ranking = rankTogether([a, b]);
  const [x, y] = [a.slice().sort(), b.map((value) => -value).sort()];
  return {
    test: 'Wilcoxon rank sum',
    statistic: ranking.sums[0]! - (m * (m + 1)) / 2,
    most: m * n,
    deviation: Math.sqrt((rankVariance(ranking) * m * n) / (m + n)),
    countWays: Math.max(m, n) < EXACT_BELOW && ranking.ties === 0 ? () => rankSumWays(m, n) : null,
    shiftAt: (rank) => selectSum(x, y, rank, false),
  };
}

function signedRank(differences: Float64Array): RankStatistic {
  checkSize(CALL, differences, 1);
  const signed = differences.filter((value) => value !== 0).sort();
  const n = signed.length;
  const { sums, ties } = rankTogether([
    signed.filter((value) => value > 0),
    signed.filter((value) => value < 0).map(Math.abs),
  ]);
  return {
    test: 'Wilcoxon signed rank',
    statistic: sums[0]!,
    most: (n * (n + 1)) / 2,
    deviation: Math.sqrt((n * (n + 1) * (2 * n + 1)) / 24 - ties / 48),
    countWays: n < EXACT_BELOW && ties === 0 && n === differences.length ? () => signedRankWays(n) : null,
    shiftAt: (rank) => selectSum(signed, signed, rank, true) / 2,
  };
}

/** The chance of each value or less. */
function cumulativeShares(ways: Float64Array): Float64Array {
  const total = sum(ways);
  let running = 0;
  return ways.map((count) => (running += count) / total);
}

/**
 * Wilcoxon's rank-sum test (Mann and Whitney's U), or with `paired` his signed-rank test, which leaves out
 * differences of 0. Without a second sample, whether the first is centred on 0. The statistics are R's W and V.
 */
export function wilcoxonTest(
  first: Sample,
  second: Sample | null = null,
  given?: Partial<WilcoxonOptions>,
): WilcoxonResult {
  const options = resolveOptions(CALL, WILCOXON_OPTIONS, given);
  const single = readSingle(CALL, first, second, options.paired);
  const { test, statistic, most, deviation, countWays, shiftAt } = single
    ? signedRank(single)
    : rankSum(readSample(first), readSample(second!));
  checkSpread(CALL, deviation, 0);

  const exact = options.exact && countWays ? cumulativeShares(countWays()) : null;
  const slack = options.continuity ? 0.5 : 0;
  const nearer = Math.min(statistic, most - statistic);
  const tail = exact ? exact[nearer]! : normalTail((most / 2 - nearer - slack) / deviation);
  const outerShare = (1 - options.confidence) / 2;
  const rank = exact
    ? exact.findIndex((share) => share >= outerShare)
    : Math.ceil(most / 2 - slack + deviation * normalQuantile(outerShare));
  return {
    test,
    statistic,
    p: Math.min(2 * tail, 1),
    exact: exact !== null,
    difference: (shiftAt(Math.floor((most + 1) / 2)) + shiftAt(Math.ceil((most + 1) / 2))) / 2,
    interval: rank >= 1 ? [shiftAt(rank), shiftAt(most + 1 - rank)] : null,
    effectSize: (2 * statistic) / most - 1,
    effectMeasure: 'rank-biserial r',
  };
}
