import { freeze } from 'immer';
import { HRVError } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import { INSPECT } from '../../core/inspect.js';
import { checkValue, resolveOptions } from '../../core/options.js';
import { extensionOf } from '../../core/paths.js';
import { text } from '../../core/rules.js';
import { Table } from '../../core/table.js';
import { toWorkbook } from '../../core/xlsx.js';
import { writeAtomically } from '../../platform/node.js';
import type { Plot } from '../../plot/plot.js';
import type { Report, ReportOptions } from '../../report/report.js';
import { type GroupsPlotOptions, plotGroups } from '../plots.js';
import { type CohortStatisticsOptions, STATISTICS_OPTIONS } from './options.js';
import { type CohortSection, reportCohort } from './report.js';
import {
  compareGroups,
  type PairwiseRow,
  settleStatistics,
  sortIntoGroups,
  type StatisticsRow,
  type SummaryRow,
} from './statistics.js';
import * as tables from './tables.js';

/** The indices of every record of a cohort, and the statistics between its groups. It is immutable. */
export class Cohort {
  readonly #run: tables.CohortRun;
  /** The names of the groups, in the order given. */
  readonly groups: readonly string[];
  /** All that decided the numbers, defaults and automatic choices included. */
  readonly options: tables.AppliedCohortOptions;
  /** A row for each record that could be analysed. */
  readonly indices: Table<tables.RecordRow>;
  /** A row for each index in each group. */
  readonly summary: Table<SummaryRow>;
  /** A row for each tested index. It is empty for a single group. */
  readonly statistics: Table<StatisticsRow>;
  /** Each pair of groups, for the significant indices (with two groups, for all), corrected as one family. */
  readonly pairwise: Table<PairwiseRow>;
  /** With the option `windows`, a row for each window of each record; else null. */
  readonly windows: Table<tables.RecordWindowRow> | null;
  /** With the option `episodes`, a row for each side of each record that has both; else null. */
  readonly episodeIndices: Table<tables.RecordSideRow> | null;
  /** With the option `episodes`, inside against outside in each group, paired over its records; else null. */
  readonly episodeStatistics: Table<tables.GroupComparisonRow> | null;
  /** A row for each file that could not be analysed, with the reason. */
  readonly failures: Table<tables.FailureRow>;
  /** The caveats about the cohort, a group or a record. Read them before you publish a number. */
  readonly notices: Table<tables.NoticeRow>;
  /** `options` as rows of a name and a value. */
  readonly settings: Table<tables.SettingRow>;

  /** @hidden */
  constructor(run: tables.CohortRun, options: tables.AppliedCohortOptions) {
    this.#run = run;
    this.groups = Object.freeze(options.groups.map(({ name }) => name));
    this.options = freeze(options, true);
    this.indices = tables.tabulateRecords(run, options);
    const compared = compareGroups(this.indices.rows, this.groups, options.indices, options);
    this.summary = compared.summary;
    this.statistics = compared.statistics;
    this.pairwise = compared.pairwise;
    this.windows = options.windows && tables.tabulateWindows(run);
    this.episodeIndices = options.episodes && tables.tabulateSides(run, options);
    this.episodeStatistics = options.episodes && tables.compareRecordSides(run, options);
    this.failures = new Table(run.failures, ['group', 'file', 'code', 'reason']);
    this.notices = tables.tabulateNotices(run, options);
    this.settings = tables.tabulateSettings(options);
    Object.freeze(this);
  }

  /**
   * The same records under other statistics. No index is computed again, and an option left out stays as it is.
   *
   * @example
   * cohort.withStatistics({ correction: 'BH' }).statistics;
   */
  withStatistics(options: Partial<CohortStatisticsOptions>): Cohort {
    const asked = resolveOptions('withStatistics', STATISTICS_OPTIONS, options, this.options);
    const settled = settleStatistics('withStatistics', asked, this.groups.length, this.options.indices);
    return new Cohort(this.#run, { ...this.options, ...settled });
  }

  /** The groups with a point for each record, a panel for each index. */
  plotGroups(options?: Partial<GroupsPlotOptions>): Plot {
    const { indices, correction, paired } = this.options;
    const tests = indices.map((index) => ({
      index,
      adjustedP: this.statistics.rows.find((row) => row.index === index)?.adjustedP ?? null,
    }));
    const rows = sortIntoGroups(this.indices.rows, this.groups, paired).flat();
    return plotGroups(
      { title: 'Groups', point: 'record', groups: this.groups, rows, tests, correction },
      options,
    );
  }

  /**
   * A document with the records' quality, the indices of each group, the statistics, plots, notices and methods.
   *
   * @example
   * await cohort.report().save('study.html');
   */
  report(options?: Partial<ReportOptions<CohortSection>>): Report {
    return reportCohort(this, this.#run, options);
  }

  /** Writes an .xlsx workbook with a sheet for each table. */
  // eslint-disable-next-line @typescript-eslint/require-await -- it fails by rejecting, as every `save` does
  async save(path: string): Promise<void> {
    checkWorkbookPath(path);
    const sheets: Record<string, Table | null> = {
      Indices: this.indices,
      Summary: this.summary,
      Statistics: this.statistics,
      Pairwise: this.pairwise,
      Windows: this.windows,
      'Episode indices': this.episodeIndices,
      'Episode statistics': this.episodeStatistics,
      Failures: this.failures,
      Notices: this.notices,
      Settings: this.settings,
    };
    writeAtomically(
      path,
      toWorkbook(Object.entries(sheets).flatMap(([name, table]) => (table ? [{ name, table }] : []))),
    );
  }

  /** The groups, the tests and the failures. */
  toString(): string {
    const { correction, significance } = this.options;
    const counts = this.groups.map(
      (name) => `${quote(name)} ${this.indices.rows.filter(({ group }) => group === name).length}`,
    );
    const section = (title: string, table: Table | null, columns = table?.columns): string[] =>
      table?.length ? [`${title}\n${new Table(table.rows, columns)[INSPECT]()}`] : [];
    const differing = new Table(this.pairwise.rows.filter(({ significant }) => significant));
    const codes = [...new Set(this.notices.column('code'))];
    return [
      `Cohort of ${formatCount(this.indices.length, 'record')}: ${counts.join(', ')}`,
      ...section('Summary', this.statistics.length > 0 ? null : this.summary),
      ...section(
        `Between the groups (correction ${correction}, significance ${significance})`,
        this.statistics,
        ['index', 'n', 'test', 'p', 'adjustedP', 'significant', 'effectSize', 'effectMeasure'],
      ),
      ...section('Pairs that differ', differing, [
        'index',
        'first',
        'second',
        'difference',
        'low',
        'high',
        'adjustedP',
      ]),
      ...section('Inside against outside episodes', this.episodeStatistics),
      ...section('Not analysed', this.failures, ['group', 'file', 'reason']),
      ...(codes.length > 0 ? [`${formatCount(this.notices.length, 'notice')}: ${codes.join(', ')}`] : []),
    ].join('\n\n');
  }

  /** @hidden */
  [INSPECT](): string {
    return this.toString();
  }
}

/** Refuses a path that a cohort cannot be saved under. */
export function checkWorkbookPath(path: string): void {
  if (extensionOf(checkValue('save: the path', text, path)) === 'xlsx') return;
  throw new HRVError(
    'UNSUPPORTED_FORMAT',
    'A cohort is saved as a workbook. End the name in .xlsx; each of its tables can also save itself as .csv.',
    { file: path },
  );
}
