import { describeIndex, type IndexName } from '../analysis/catalogue.js';
import { formatDuration, formatNumber, formatP, formatShare } from '../core/format.js';
import type { Notice } from '../core/notice.js';
import { type Row, Table } from '../core/table.js';
import type { WindowCriteria } from '../episodes/windows.js';
import type { Correction } from '../math/statistics/corrections.js';
import { indexTitle } from '../plot/captions.js';
import type { Plot } from '../plot/plot.js';
import type { HistoryEntry } from '../session/state.js';
import { listed, span } from './methods/writer.js';

/** One index on two sides. */
export type SidesRow = Readonly<
  { index: IndexName } & Record<
    'inside' | 'outside' | 'difference' | 'low' | 'high' | 'effectSize' | 'adjustedP',
    number | null
  >
>;

/** What a report reads of `compareEpisodes`, which lies in the layer above. */
export interface Comparison {
  readonly groups: readonly [inside: string, outside: string];
  readonly rows: readonly SidesRow[];
  readonly options: WindowCriteria & Readonly<{ size: number; correction: Correction; confidence: number }>;
  readonly history: readonly HistoryEntry[];
  readonly notices: readonly Notice[];
  plotGroups(): Plot;
}

const CORRECTIONS: Readonly<Record<Correction, string | null>> = {
  bonferroni: "Bonferroni's method",
  holm: "Holm's method",
  hochberg: "Hochberg's method",
  hommel: "Hommel's method",
  BH: 'the method of Benjamini and Hochberg',
  fdr: 'the method of Benjamini and Hochberg',
  BY: 'the method of Benjamini and Yekutieli',
  none: null,
};

/** `corrected by Holm's method`, or `not corrected`. */
export function describeCorrection(correction: Correction): string {
  return CORRECTIONS[correction] ? `corrected by ${CORRECTIONS[correction]}` : 'not corrected';
}

/** When a window is not analysed. */
export function describeCriteria({ minIntervals, maxGapShare, plausible }: WindowCriteria): string {
  const limits =
    plausible === null ? "the filter's limits" : plausible === 'any' ? null : `${span(plausible)} ms`;
  const faults = [
    `fewer than ${minIntervals} intervals`,
    `more than ${formatShare(maxGapShare)} of their time in gaps`,
    ...(limits ? [`a mean interval ± 2 SD outside ${limits}`] : []),
  ];
  return `Windows with ${listed(faults, 'or')} were left out.`;
}

/** A p-value as a paper gives it. */
export function pCell(p: number | null): string | null {
  return p === null ? null : formatP(p).replace(/^p (= )?/, '');
}

/** `-1.200 to 3.400`. */
export function intervalCell({ low, high }: Readonly<Record<'low' | 'high', number | null>>): string | null {
  return low === null || high === null ? null : `${formatNumber(low)} to ${formatNumber(high)}`;
}

/** Inside against outside, under headings for people. */
export function sidesTable(rows: readonly SidesRow[], confidence: number): Table {
  return new Table(
    rows.map((row): Row => ({
      Index: indexTitle(row.index),
      Inside: row.inside,
      Outside: row.outside,
      Difference: row.difference,
      [`${formatShare(confidence)} interval`]: intervalCell(row),
      'Effect size': row.effectSize,
      p: pCell(row.adjustedP),
    })),
  );
}

/** How the standard comparison of a tag was made. */
export function describeComparison({ groups, rows, options }: Comparison): string {
  const labels = rows.map(({ index }) => describeIndex(index).label);
  return `${listed(labels)} were compared between the episodes tagged ${groups[0]} and the rest of the recording, in non-overlapping windows of ${formatDuration(options.size)}, by Wilcoxon's rank-sum test, with p-values ${describeCorrection(options.correction)} across the indices.`;
}
