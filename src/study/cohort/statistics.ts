import { describeIndex, type IndexName } from '../../analysis/catalogue.js';
import { conflictingOptions } from '../../core/options.js';
import { Table } from '../../core/table.js';
import { withAdjustedP } from '../../math/statistics/corrections.js';
import { type GroupTestOptions, normalityOf, testGroups } from '../../math/statistics/groups.js';
import { meanInterval } from '../../math/statistics/mean-interval.js';
import type { PairRow } from '../../math/statistics/pairwise.js';
import { unlessInsufficient } from '../../math/statistics/samples.js';
import { chooseIndices } from '../calculations.js';
import { describeSample, type Description } from '../describe.js';
import type { IndexCells } from '../measure.js';
import { worthTesting } from './index-sets.js';
import type { CohortStatisticsOptions } from './options.js';

/** The options of the statistics as they were applied. */
export interface AppliedStatisticsOptions extends GroupTestOptions {
  /** The indices that were tested, as one family. */
  readonly tested: readonly IndexName[];
}

/** Which record a row is about. */
export type RecordName = Readonly<{
  /** Its group's name. */
  group: string;
  /** Its file. */
  file: string;
}>;

/** The test of one index between the groups. Its cells are null where the values are too few or all the same. */
export type StatisticsRow = Readonly<{
  /** The index. */
  index: IndexName;
  /** How many records have it. */
  n: number;
  /** The test's name. */
  test: string | null;
  /** The test's statistic. */
  statistic: number | null;
  /** Its degrees of freedom, as text, since ANOVA has two. */
  df: string | null;
  /** The p-value, before correction. */
  p: number | null;
  /** The same after correction. */
  adjustedP: number | null;
  /** Whether that is below `significance`; null if the index could not be tested. */
  significant: boolean | null;
  /** The size of the effect, by `effectMeasure`. */
  effectSize: number | null;
  /** The name of that measure. */
  effectMeasure: string | null;
  /** The p-value of Shapiro and Wilk's test of normality. */
  normalityP: number | null;
}>;

/** One index between two of the groups. */
export type PairwiseRow = Readonly<{
  /** The index. */
  index: IndexName;
}> &
  PairRow &
  Readonly<{
    /** Whether `adjustedP` is below `significance`; null if there is none. */
    significant: boolean | null;
  }>;

/** One index in one group. */
export type SummaryRow = Readonly<{
  /** The index. */
  index: IndexName;
  /** Its unit. */
  unit: string;
  /** The group's name. */
  group: string;
}> &
  Description &
  Readonly<{
    /** The lower end of the mean's interval: by the bootstrap after a rank test, and else by t. */
    low: number | null;
    /** The upper end. */
    high: number | null;
  }>;

/** The tables that compare groups. */
export interface GroupTables {
  readonly statistics: Table<StatisticsRow>;
  readonly pairwise: Table<PairwiseRow>;
  readonly summary: Table<SummaryRow>;
}

// prettier-ignore
const STATISTICS_COLUMNS = ['index', 'n', 'test', 'statistic', 'df', 'p', 'adjustedP', 'significant', 'effectSize', 'effectMeasure', 'normalityP'];
// prettier-ignore
const PAIRWISE_COLUMNS = ['index', 'first', 'second', 'test', 'difference', 'low', 'high', 'effectSize', 'effectMeasure', 'statistic', 'p', 'adjustedP', 'significant'];

/** Holds the options against the groups and the indices, so that a slip shows before any record is read. */
export function settleStatistics(
  call: string,
  options: CohortStatisticsOptions,
  groupCount: number,
  indices: readonly IndexName[],
): AppliedStatisticsOptions {
  const { test, paired } = options;
  if ((paired || test === 't' || test === 'wilcoxon') && groupCount !== 2)
    throw conflictingOptions(
      call,
      `${paired ? 'paired' : `test '${test}'`} needs 2 groups, not ${groupCount}.`,
    );
  if (paired && (test === 'anova' || test === 'kruskalWallis'))
    throw conflictingOptions(call, `test '${test}' is not for pairs. Use 'auto', 't' or 'wilcoxon'.`);
  const tested = options.tested === null ? worthTesting(indices) : chooseIndices(call, options.tested);
  const absent = tested.find((name) => !indices.includes(name));
  if (absent)
    throw conflictingOptions(call, `${absent} is not computed, so it cannot be tested. Add it to indices.`);
  return { ...options, tested };
}

/** The records of each group. Paired, they are those whose name is in both groups, in the same order. */
export function sortIntoGroups<R extends RecordName>(
  records: readonly R[],
  groups: readonly string[],
  paired: boolean,
): R[][] {
  const lists = groups.map((name) => records.filter(({ group }) => group === name));
  if (!paired) return lists;
  const partners = new Map(lists[1]!.map((record) => [record.file, record]));
  const matched = lists[0]!.filter(({ file }) => partners.has(file));
  return [matched, matched.map(({ file }) => partners.get(file)!)];
}

/** Tests each index between the groups, and then the pairs of groups for the indices that differ. */
export function compareGroups(
  records: readonly (RecordName & IndexCells)[],
  groups: readonly string[],
  indices: readonly IndexName[],
  options: AppliedStatisticsOptions,
): GroupTables {
  const { correction, significance, paired } = options;
  const lists = sortIntoGroups(records, groups, paired);
  const samplesOf = (index: IndexName): Record<string, (number | null)[]> => {
    const isUsable = (k: number): boolean => !paired || lists.every((list) => list[k]![index] !== null);
    return Object.fromEntries(
      groups.map((group, g) => [
        group,
        lists[g]!.filter((_, k) => isUsable(k)).map((row) => row[index] ?? null),
      ]),
    );
  };
  const judge = <R extends { readonly p: number | null }>(
    rows: readonly R[],
  ): (R & { adjustedP: number | null; significant: boolean | null })[] =>
    withAdjustedP(rows, correction).map((row) => ({
      ...row,
      significant: row.adjustedP === null ? null : row.adjustedP < significance,
    }));

  const tests = judge(
    (groups.length > 1 ? options.tested : []).map((index) => {
      const samples = samplesOf(index);
      const normalityP = normalityOf(samples, paired);
      const result = testGroups(samples, normalityP, options);
      return {
        index,
        n: describeSample(Object.values(samples).flat()).n,
        normalityP,
        result,
        p: result?.p ?? null,
      };
    }),
  );
  const statistics = tests.map(({ result, ...row }) => ({
    ...row,
    test: result?.test ?? null,
    statistic: result?.statistic ?? null,
    df: result?.df.map((df) => Number(df.toFixed(2))).join(', ') || null,
    effectSize: result?.effectSize ?? null,
    effectMeasure: result?.effectMeasure ?? null,
  }));
  // With two groups the one pair is the test itself, and its row adds the difference and its interval.
  const pairs = tests
    .filter(({ significant }) => significant || groups.length === 2)
    .flatMap(({ index, result }) => result?.pairs().map((pair) => ({ index, ...pair })) ?? []);
  const summary = indices.flatMap((index) => {
    const method = tests.find((each) => each.index === index)?.result?.isRanked ? 'bootstrap' : 't';
    const samples = samplesOf(index);
    return groups.map((group) => {
      const [low, high] = unlessInsufficient(() =>
        meanInterval(samples[group]!, { method, confidence: 1 - significance }),
      ) ?? [null, null];
      return { index, unit: describeIndex(index).unit, group, ...describeSample(samples[group]!), low, high };
    });
  });
  return {
    statistics: new Table(statistics, STATISTICS_COLUMNS),
    pairwise: new Table(judge(pairs), PAIRWISE_COLUMNS),
    summary: new Table(summary),
  };
}
