import { describeIndex } from '../../analysis/catalogue.js';
import { formatCount, formatDuration, formatNumber, formatShare } from '../../core/format.js';
import { type Row, Table } from '../../core/table.js';
import { extent, median } from '../../math/descriptive.js';
import { indexTitle } from '../../plot/captions.js';
import { describeCorrection, intervalCell, pCell, sidesTable } from '../../report/comparison.js';
import { assembleReport, type Report, type ReportOptions } from '../../report/report.js';
import type { ReportBlock, ReportSection } from '../../report/section.js';
import type { Cohort } from './cohort.js';
import { describeCohort } from './methods.js';
import type { CohortRun } from './tables.js';

/** A standard section of a cohort's report. */
export type CohortSection =
  'quality' | 'indices' | 'statistics' | 'plots' | 'episodes' | 'notices' | 'methods';

interface Subject {
  readonly cohort: Cohort;
  readonly run: CohortRun;
}

/** The panels of one figure, which fit on a page. */
const FIGURE_PANELS = 6;

function medianAndRange(values: number[], format: (value: number) => string): string | null {
  return values.length > 0 ? `${format(median(values))} (${extent(values).map(format).join(' to ')})` : null;
}

function quality({ cohort }: Subject): ReportSection {
  const rows = cohort.groups.map((name) => {
    const own = cohort.indices.rows.filter(({ group }) => group === name);
    return {
      Group: name,
      Records: own.length,
      'Length, median (range)': medianAndRange(
        own.map(({ duration }) => duration),
        formatDuration,
      ),
      'Intervals removed, median (range)': medianAndRange(
        own.map(({ removedShare }) => removedShare),
        formatShare,
      ),
    };
  });
  const failed = cohort.failures.rows.map(({ group, file, reason }) => ({
    Group: group,
    File: file,
    Reason: reason,
  }));
  const failures =
    failed.length > 0 ? [{ heading: 'Files that could not be analysed' }, new Table(failed)] : [];
  return { title: 'Recording quality', content: [new Table(rows), ...failures] };
}

function indices({ cohort }: Subject): ReportSection {
  const { rows: summary } = cohort.summary;
  const sizeOf = (name: string): number =>
    extent(summary.filter(({ group }) => group === name).map(({ n }) => n))[1];
  const rows = cohort.options.indices.map((name): Row => {
    const cells = summary
      .filter(({ index }) => index === name)
      .map(({ group, n, mean, sd }) => {
        const spread = sd === null ? '' : `\u00a0±\u00a0${formatNumber(sd)}`;
        const fewer = n < sizeOf(group) ? ` (n\u00a0=\u00a0${n})` : '';
        return [
          `${group} (n\u00a0=\u00a0${sizeOf(group)})`,
          mean === null ? null : formatNumber(mean) + spread + fewer,
        ] as const;
      });
    return { Index: indexTitle(name), ...Object.fromEntries(cells), Meaning: describeIndex(name).meaning };
  });
  return { title: 'Indices', content: ['Mean ± standard deviation over the records.', new Table(rows)] };
}

function effectCell({
  effectSize,
  effectMeasure,
}: {
  effectSize: number | null;
  effectMeasure: string | null;
}): string | null {
  return effectSize === null ? null : `${formatNumber(effectSize)} (${effectMeasure})`;
}

function statistics({ cohort }: Subject): ReportSection {
  const { correction, significance } = cohort.options;
  const tests = cohort.statistics.rows.map((row) => ({
    Index: indexTitle(row.index),
    Test: row.test,
    n: row.n,
    Statistic: row.statistic,
    df: row.df,
    'Effect size': effectCell(row),
    p: pCell(row.adjustedP),
    Significant: row.significant === null ? null : row.significant ? 'yes' : 'no',
  }));
  const pairs = cohort.pairwise.rows.map((row) => ({
    Index: indexTitle(row.index),
    Groups: `${row.first} − ${row.second}`,
    Difference: row.difference,
    [`${formatShare(1 - significance)} interval`]: intervalCell(row),
    'Effect size': effectCell(row),
    p: pCell(row.adjustedP),
  }));
  const content = [
    `The p-values are ${describeCorrection(correction)}; those below ${significance} count as significant. Intervals are not corrected.`,
    new Table(tests),
    ...(pairs.length > 0 ? [{ heading: 'Pairs of groups' }, new Table(pairs)] : []),
  ];
  return { title: 'Statistics', content: tests.length > 0 ? content : [] };
}

function plots({ cohort }: Subject): ReportSection {
  const tested = cohort.options.tested.filter((index) =>
    cohort.indices.rows.some((row) => typeof row[index] === 'number'),
  );
  const content = Array.from({ length: Math.ceil(tested.length / FIGURE_PANELS) }, (_, k) =>
    cohort.plotGroups({
      indices: tested.slice(k * FIGURE_PANELS, (k + 1) * FIGURE_PANELS),
      title: k > 0 ? '' : null,
    }),
  );
  return { title: 'Plots', content };
}

function episodes({ cohort }: Subject): ReportSection {
  const content = cohort.groups.flatMap((name): ReportBlock[] => {
    const rows = cohort.episodeStatistics?.rows.filter(({ group }) => group === name) ?? [];
    if (rows.length === 0) return [];
    const records = extent(rows.map(({ nInside }) => nInside))[1];
    const heading = `${name}: inside against outside, paired over ${formatCount(records, 'record')}`;
    return [{ heading }, sidesTable(rows, 1 - cohort.options.significance)];
  });
  return { title: 'Episodes', content };
}

/** Each kind of notice about records is given once, with how many had it. */
function notices({ cohort }: Subject): ReportSection {
  const { rows } = cohort.notices;
  const general = rows.filter(({ file }) => file === null).map(({ code, message }) => `${message} (${code})`);
  const own = rows.filter(({ file }) => file !== null);
  const pooled = [...new Set(own.map(({ code }) => code))].map((kind) => {
    const same = own.filter(({ code }) => code === kind);
    const holders = new Set(same.map(({ group, file }) => `${group}/${file}`));
    const { group, file, message } = same[0]!;
    return `${kind}, in ${holders.size} of ${formatCount(cohort.indices.length, 'record')}. ${same.length > 1 ? 'The first, ' : ''}${file} of ${group}: ${message}`;
  });
  const list = [...general, ...pooled];
  return { title: 'Notices', content: [list.length > 0 ? { list } : 'There are none.'] };
}

function methods({ cohort, run }: Subject): ReportSection {
  return { title: 'Methods', content: describeCohort(run, cohort.options) };
}

export function reportCohort(
  cohort: Cohort,
  run: CohortRun,
  given?: Partial<ReportOptions<CohortSection>>,
): Report {
  const title = `Heart rate variability of ${formatCount(cohort.indices.length, 'record')}`;
  return assembleReport(
    { cohort, run },
    title,
    { quality, indices, statistics, plots, episodes, notices, methods },
    given,
  );
}
