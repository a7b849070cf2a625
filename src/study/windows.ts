import { describeIndex, type IndexName } from '../analysis/catalogue.js';
import { recordSpan } from '../beats/beat-record.js';
import { option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { PROGRESS_OPTION, type ProgressOption } from '../core/progress.js';
import { flag, orNull, satisfying } from '../core/rules.js';
import { Table } from '../core/table.js';
import {
  layWindows,
  recordedSpan,
  type WindowCriteria,
  type WindowLayout,
  WINDOWS_SECTION,
} from '../episodes/windows.js';
import type { Plot } from '../plot/plot.js';
import type { Timeline } from '../session/plots/time-view.js';
import type { SessionState } from '../session/state.js';
import {
  chooseIndices,
  type IndexChoice,
  INDICES_OPTION,
  planCalculations,
  shortTermIndices,
  type SpectrumType,
} from './calculations.js';
import { describeSample, type Description } from './describe.js';
import { type IndexCells, indexCells } from './measure.js';
import { type IndicesPlotOptions, plotIndices } from './plots.js';
import { createSpanMeter, windowNotices, type WindowReason, type WindowTransform } from './span-meter.js';
import { type StudyDetails, StudyTable } from './study-table.js';

/** Options of `analyzeWindows`. */
export interface AnalyzeWindowsOptions extends WindowLayout, WindowCriteria, ProgressOption {
  /** Default null: meanNN, meanHR, sdnn, rmssd, pnn50, lf, hf, lfhf and, in windows of 4 minutes or more, vlf. */
  readonly indices: IndexChoice | null;
  /** Changes each window's intervals first. Default null. */
  readonly transform: WindowTransform | null;
  /** Whether to run `filterNIHR` on each window by itself, after `transform`, as mhrv does. Default false. */
  readonly clean: boolean;
}

export const ANALYZE_WINDOWS_OPTIONS: OptionSpecs<AnalyzeWindowsOptions> = {
  indices: INDICES_OPTION,
  ...WINDOWS_SECTION,
  transform: option(
    orNull(satisfying<WindowTransform>('a function of intervals', (value) => typeof value === 'function')),
    null,
    '',
    "Changes each window's intervals",
  ),
  clean: option(flag, false, '', 'Whether to filter each window by itself'),
  ...PROGRESS_OPTION,
};

/** The options of `analyzeWindows` as they were applied. */
export type AppliedWindowOptions = Omit<
  AnalyzeWindowsOptions,
  'indices' | 'shift' | 'start' | 'transform' | 'onProgress'
> &
  Readonly<{
    /** The indices that were computed. */
    indices: readonly IndexName[];
    /** The time between windows, in s. */
    shift: number;
    /** Where window 0 begins, in s. */
    start: number;
    /** `'custom'` if there was one. */
    transform: 'custom' | null;
  }>;

/** A window, with its indices. */
export type WindowRow = IndexCells &
  Readonly<{
    /** Its number, from 0. */
    window: number;
    /** In s. */
    start: number;
    /** In s. */
    end: number;
    /** Its count of kept intervals. */
    intervals: number;
    /** The share of its time in gaps, from 0 to 1. */
    gapShare: number;
    /** The share of its intervals that were corrected. */
    correctedShare: number;
    /** Why it has no indices, or null if it was analysed. */
    reason: WindowReason | null;
  }>;

/** A row for each window, analysed or not. */
export class WindowTable extends StudyTable<
  WindowRow,
  StudyDetails<AppliedWindowOptions> & {
    /** @hidden */
    readonly timeline: Timeline;
  }
> {
  /** A row for each index, over the windows that have it. Where windows overlap, `se` is too small. */
  summary(): Table<
    Readonly<{
      /** The index. */
      index: IndexName;
      /** Its unit. */
      unit: string;
    }> &
      Description
  > {
    return new Table(
      this.options.indices.map((index) => ({
        index,
        unit: describeIndex(index).unit,
        ...describeSample(this.rows.map((row) => row[index] ?? null)),
      })),
    );
  }

  /** Each index through time, a panel each. A value stands at the middle of its window. */
  plotIndices(options?: Partial<IndicesPlotOptions>): Plot {
    return plotIndices(this.rows, this.options, this.details.timeline, options);
  }
}

export function analyzeWindows(
  state: SessionState,
  given?: Partial<AnalyzeWindowsOptions>,
  spectrum?: SpectrumType,
): WindowTable {
  const call = 'analyzeWindows';
  const { onProgress, ...asked } = resolveOptions(call, ANALYZE_WINDOWS_OPTIONS, given, state.config.windows);
  const recorded = recordedSpan(recordSpan(state.record));
  const options: AppliedWindowOptions = {
    ...asked,
    indices: chooseIndices(call, asked.indices ?? shortTermIndices(asked.size)),
    shift: asked.shift ?? asked.size,
    start: asked.start ?? recorded.start,
    transform: asked.transform && 'custom',
  };
  const windows = layWindows({ start: options.start, end: recorded.end }, options);
  const measureSpan = createSpanMeter(state, planCalculations(options.indices, spectrum), asked);
  const measured = windows.map((window, k) => {
    const measurement = measureSpan(window);
    onProgress?.(k + 1, windows.length);
    return measurement;
  });
  const rows = measured.map(({ intervals, gapShare, correctedShare, indices, reason }, k) => ({
    ...windows[k]!,
    intervals,
    gapShare,
    correctedShare,
    ...indexCells(options.indices, (name) => indices[name]),
    reason,
  }));
  const timeline = { episodes: state.episodes, source: state.source };
  return new WindowTable(rows, {
    options,
    notices: windowNotices(measured),
    history: measured.flatMap(({ history }) => history),
    timeline,
  });
}
