import type { IndexName } from '../analysis/catalogue.js';
import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { flag } from '../core/rules.js';
import type { Row } from '../core/table.js';
import type { Correction } from '../math/statistics/corrections.js';
import { caption } from '../plot/captions.js';
import { PLOT_OPTIONS, type PlotOptions } from '../plot/frame.js';
import { groupsPlot } from '../plot/groups.js';
import { indicesPlot } from '../plot/indices.js';
import type { Plot } from '../plot/plot.js';
import { describeCorrection } from '../report/comparison.js';
import { resolveTimeView, type Timeline, type TimePlotOptions } from '../session/plots/time-view.js';
import { chooseIndices, type IndexChoice, INDICES_OPTION } from './calculations.js';

/** Options of `plotIndices`. `ylim` and `ylab` are for a plot of one index. */
export interface IndicesPlotOptions extends TimePlotOptions {
  /** Default null: up to 8 of those that were computed, the best known first. */
  readonly indices: IndexChoice | null;
}

/** Options of `plotGroups`. The size is that of each panel; `ylim` and `ylab` are for a plot of one index. */
export interface GroupsPlotOptions extends Omit<PlotOptions, 'xlim'> {
  /** Default null: up to 8 of those that were computed, the best known first. */
  readonly indices: IndexChoice | null;
  /** Whether the axes are logarithmic, which leaves out values of 0 or less. Default false. */
  readonly log: boolean;
}

const MOST_PANELS = 8;
const BEST_KNOWN: readonly IndexName[] = ['meanHR', 'sdnn', 'rmssd', 'pnn50', 'vlf', 'lf', 'hf', 'lfhf'];

function choosePanels(
  call: string,
  computed: readonly IndexName[],
  { indices, ylim, ylab }: Pick<GroupsPlotOptions, 'indices' | 'ylim' | 'ylab'>,
): IndexName[] {
  const preferred = new Set([...BEST_KNOWN.filter((name) => computed.includes(name)), ...computed]);
  const usual = computed.length > MOST_PANELS ? [...preferred].slice(0, MOST_PANELS) : [...computed];
  const names = indices === null ? usual : chooseIndices(call, indices);
  const absent = names.find((name) => !computed.includes(name));
  if (absent !== undefined) {
    throw new HRVError(
      'NOT_FOUND',
      `${call}: ${quote(absent)} was not computed. Choose from ${computed.join(', ')}, or ask for it in the analysis.`,
    );
  }
  if (names.length > 1 && (ylim !== null || ylab !== null))
    throw conflictingOptions(call, 'ylim and ylab fit one index. Choose it with indices.');
  return [...names];
}

/** Draws the rows of `analyzeWindows`. */
export function plotIndices(
  rows: readonly (Row & { readonly start: number; readonly end: number })[],
  applied: { readonly indices: readonly IndexName[]; readonly size: number },
  timeline: Timeline,
  given?: Partial<IndicesPlotOptions>,
): Plot {
  const call = 'plotIndices';
  const own: OptionSpecs<Pick<IndicesPlotOptions, 'indices'>> = { indices: INDICES_OPTION };
  const view = resolveTimeView(call, timeline, own, given);
  const names = choosePanels(call, applied.indices, view);
  if (rows.length === 0)
    throw new HRVError('INSUFFICIENT_DATA', 'There is no window to plot. Give a smaller size.');
  return indicesPlot(
    {
      time: rows.map(({ start, end }) => (start + end) / 2),
      values: new Map(names.map((name) => [name, rows.map((row) => (row[name] as number | null) ?? NaN)])),
      span: [rows[0]!.start, rows.at(-1)!.end],
      size: applied.size,
    },
    view,
  );
}

/** Values in groups, and the tests between them. */
export interface GroupedRows {
  readonly title: string;
  /** What a point stands for, such as `'window'`. */
  readonly point: string;
  readonly groups: readonly string[];
  /** Each has its `group` and a column for each index. */
  readonly rows: readonly Row[];
  readonly tests: readonly { readonly index: IndexName; readonly adjustedP: number | null }[];
  readonly correction: Correction;
}

export function plotGroups(grouped: GroupedRows, given?: Partial<GroupsPlotOptions>): Plot {
  const { title, point, groups, rows, tests, correction } = grouped;
  const { xlim, ...shared } = PLOT_OPTIONS;
  const log = option(flag, false, '', 'Whether the axes are logarithmic');
  const options = resolveOptions<GroupsPlotOptions>(
    'plotGroups',
    { ...shared, indices: INDICES_OPTION, log },
    given,
  );
  const computed = tests.map(({ index }) => index);
  const panels = choosePanels('plotGroups', computed, options).map((index) => ({
    index,
    samples: groups.map((name) =>
      rows.flatMap((row) => (row.group === name && typeof row[index] === 'number' ? [row[index]] : [])),
    ),
    p: tests[computed.indexOf(index)]!.adjustedP,
  }));
  const subtitle = caption(
    `A point for each ${point}, with median and quartiles`,
    panels.some(({ p }) => p !== null) && `p ${describeCorrection(correction)}`,
  );
  return groupsPlot(groups, panels, [title, subtitle], { ...options, xlim: null });
}
