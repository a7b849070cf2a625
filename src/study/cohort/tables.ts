import { formatCount } from '../../core/format.js';
import { Table } from '../../core/table.js';
import { indexCells, type IndexCells } from '../measure.js';
import { compareSides, type ComparisonRow } from '../two-sides.js';
import type { WindowRow } from '../windows.js';
import type { CohortMethod, CohortGroup } from './options.js';
import type { RecordResult } from './record.js';
import { type AppliedStatisticsOptions, type RecordName, sortIntoGroups } from './statistics.js';

/** The options of `analyzeCohort` as they were applied, but for those that change no number, such as `jobs`. */
export interface AppliedCohortOptions extends CohortMethod, AppliedStatisticsOptions {
  /** The version of hrvkit. */
  readonly version: string;
  /** Each group with the options that held for it. */
  readonly groups: readonly (Omit<CohortGroup, 'transform'> & {
    /** `'custom'` if there was one. */
    readonly transform: 'custom' | null;
  })[];
}

/** A record, with its indices. */
export type RecordRow = RecordName &
  Readonly<{
    /** Its length, in s. */
    duration: number;
    /** Its count of kept intervals. */
    intervals: number;
    /** The share of its intervals that cleaning removed, from 0 to 1. */
    removedShare: number;
  }> &
  IndexCells;

/** A window of a record. */
export type RecordWindowRow = RecordName & WindowRow;

/** The means over a record's windows on one side of its episodes. */
export type RecordSideRow = RecordName &
  Readonly<{
    /** Inside the episodes or outside them. */
    side: 'inside' | 'outside';
    /** How many windows the means are of. */
    windows: number;
  }> &
  IndexCells;

/** One index in one group, inside against outside. */
export type GroupComparisonRow = Readonly<{
  /** The group's name. */
  group: string;
}> &
  ComparisonRow;

/** A file that gave no result. */
export type FailureRow = RecordName &
  Readonly<{
    /** The error's code. */
    code: string;
    /** Its message. */
    reason: string;
  }>;

/** A caveat about the cohort, a group or a record. */
export type NoticeRow = Readonly<{
  /** Null if it is about the whole cohort. */
  group: string | null;
  /** Null if it is about more than a record. */
  file: string | null;
  /** A stable name for its kind. */
  code: string;
  /** What it says. */
  message: string;
}>;

/** One option of a cohort. */
export type SettingRow = Readonly<{
  /** Its dotted name, such as `groups.chf.clean`. */
  setting: string;
  /** Its value as text. */
  value: string | null;
}>;

/** What the records gave, before any statistics. */
export interface CohortRun {
  readonly records: readonly (RecordName & RecordResult)[];
  readonly failures: readonly FailureRow[];
  readonly notices: readonly NoticeRow[];
}

export function tabulateRecords({ records }: CohortRun, { indices: names }: CohortMethod): Table<RecordRow> {
  return new Table(
    records.map(({ group, file, duration, intervals, removedShare, indices }) => ({
      ...{ group, file, duration, intervals, removedShare },
      ...indexCells(names, (name) => indices[name]),
    })),
  );
}

export function tabulateWindows({ records }: CohortRun): Table<RecordWindowRow> {
  return new Table(
    records.flatMap(({ group, file, windows }) => windows.map((row) => ({ group, file, ...row }))),
  );
}

export function tabulateSides({ records }: CohortRun, { indices }: CohortMethod): Table<RecordSideRow> {
  const rows = records.flatMap(({ group, file, sides }) =>
    sides ? (['inside', 'outside'] as const).map((side) => ({ group, file, side, ...sides[side] })) : [],
  );
  return new Table(rows, ['group', 'file', 'side', 'windows', ...indices]);
}

/** A paired test in each group: Wilcoxon's, unless the cohort's test is one of means. Each group is a family. */
export function compareRecordSides(
  { records }: CohortRun,
  options: AppliedCohortOptions,
): Table<GroupComparisonRow> {
  const { tested, correction, significance } = options;
  const test = options.test === 't' || options.test === 'anova' ? 't' : 'wilcoxon';
  return new Table(
    options.groups.flatMap(({ name: group }) => {
      const scored = records.flatMap((record) => (record.group === group && record.sides) || []);
      const rows = compareSides(
        tested,
        (index) => {
          const whole = scored.filter(
            ({ inside, outside }) => inside[index] !== null && outside[index] !== null,
          );
          return [
            whole.map(({ inside }) => inside[index] ?? null),
            whole.map(({ outside }) => outside[index] ?? null),
          ];
        },
        { test, correction, paired: true, confidence: 1 - significance },
      );
      return rows.map((row) => ({ group, ...row }));
    }),
  );
}

export function tabulateNotices(
  { records, notices }: CohortRun,
  { groups, paired }: AppliedCohortOptions,
): Table<NoticeRow> {
  const used = sortIntoGroups(
    records,
    groups.map(({ name }) => name),
    paired,
  ).flat().length;
  const unpaired = {
    group: null,
    file: null,
    code: 'RECORDS_UNPAIRED',
    message: `${formatCount(records.length - used, 'record')} left out of the statistics, for want of a file of the same name in the other group.`,
  };
  const own = records.flatMap(({ group, file, notices: list }) =>
    list.map((notice) => ({ group, file, ...notice })),
  );
  return new Table(
    [...notices, ...(used < records.length ? [unpaired] : []), ...own],
    ['group', 'file', 'code', 'message'],
  );
}

function flatten(setting: string, value: unknown): SettingRow[] {
  if (Array.isArray(value))
    return [
      {
        setting,
        value:
          value.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join(', ') || null,
      },
    ];
  if (typeof value !== 'object' || value === null)
    return [{ setting, value: value === null ? null : (value as string | number | boolean).toString() }];
  return Object.entries(value).flatMap(([name, inner]) =>
    flatten(setting ? `${setting}.${name}` : name, inner),
  );
}

/** An option of a group that was left to be recognised has no row. */
export function tabulateSettings({ groups, ...shared }: AppliedCohortOptions): Table<SettingRow> {
  const own = groups.flatMap(({ name, ...options }) => flatten(`groups.${name}`, options));
  return new Table([...flatten('', shared), ...own.filter(({ value }) => value !== null)]);
}
