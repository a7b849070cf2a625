import { type BeatRecord, createRecord, FATE, keptIndices, sliceRecord } from '../beats/beat-record.js';
import { recordFromIntervals } from '../beats/build.js';
import { intervalLimits } from '../beats/cleaning/filter.js';
import { FILTER_OPTIONS } from '../beats/cleaning/options.js';
import { nihrOf } from '../beats/series.js';
import { adoptColumn, type Numbers, rawValues, readNumbers } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { formatCount } from '../core/format.js';
import { rawLabels } from '../core/label-column.js';
import type { Notice } from '../core/notice.js';
import { resolveOptions } from '../core/options.js';
import type { Range } from '../core/rules.js';
import { type Span, TIE_S } from '../episodes/spans.js';
import type { WindowCriteria, WindowLayout } from '../episodes/windows.js';
import { mean, standardDeviation } from '../math/descriptive.js';
import { lowerBound } from '../math/search.js';
import type { SessionState } from '../session/state.js';
import { filterNIHR } from '../session/steps/beats.js';
import type { Calculation } from './calculations.js';
import {
  blankStates,
  indexCells,
  isDataShortfall,
  measure,
  type Measurement,
  poolNotices,
} from './measure.js';

/** Why a window was not analysed. */
export type WindowReason = 'too few intervals' | 'too much gap' | 'implausible intervals';

/**
 * Changes a window's kept intervals, in ms, before they are analysed. If it gives as many as it got, they keep
 * their times and gaps; else they are laid end to end from the window's first beat.
 */
export type WindowTransform = (intervals: number[], window: { start: number; end: number }) => Numbers;

/** What is done to each span. */
export interface MeterOptions extends WindowCriteria, Partial<Pick<WindowLayout, 'edges'>> {
  readonly transform?: WindowTransform | null;
  readonly clean?: boolean;
}

/** What a span held, and its indices unless there is a reason against them. */
export interface SpanMeasurement extends Measurement {
  readonly intervals: number;
  readonly gapShare: number;
  readonly correctedShare: number;
  readonly reason: WindowReason | null;
}

/** The beats of a span; null if it has no interval. */
function beatsIn(record: BeatRecord, { start, end }: Span, edges: MeterOptions['edges']): BeatRecord | null {
  const time = rawValues(record.time);
  const isWide = edges === 'include';
  const from = isWide ? Math.max(lowerBound(time, start + TIE_S) - 1, 0) : lowerBound(time, start - TIE_S);
  // The last beat of all has no later window to go to.
  const takesEnd = isWide || end >= time.at(-1)! - TIE_S;
  const to = Math.min(lowerBound(time, end - TIE_S) + (takesEnd ? 1 : 0), time.length);
  return to - from < 2 ? null : sliceRecord(record, time[from]!, time[to] ?? Infinity);
}

/** The time in a span, in s, that the record's kept intervals cover. */
function keptSeconds(record: BeatRecord, start: number, end: number): number {
  const time = rawValues(record.time);
  const fates = rawLabels(record.fate).codes;
  let seconds = 0;
  for (let i = Math.max(lowerBound(time, start) - 1, 0); i < fates.length && time[i]! < end; i++)
    if (fates[i]! <= FATE.corrected) seconds += Math.min(time[i + 1]!, end) - Math.max(time[i]!, start);
  return seconds;
}

function countCorrected(record: BeatRecord): number {
  const fates = rawLabels(record.fate).codes;
  let count = 0;
  for (let i = 0; i < fates.length; i++) if (fates[i] === FATE.corrected) count++;
  return count;
}

function transformed(record: BeatRecord, span: Span, transform: WindowTransform): BeatRecord | null {
  const kept = keptIndices(record);
  if (kept.length === 0) return record;
  const values = readNumbers(
    transform(nihrOf(record).rr.toArray(), { start: span.start, end: span.end }),
    'intervals from transform',
  );
  if (values.some((value) => value <= 0)) {
    throw new HRVError(
      'INVALID_DATA',
      `transform gave an interval of 0 or less for the window at ${span.start} s. If it detrends, add the mean back.`,
    );
  }
  if (values.length === 0) return null;
  if (values.length === kept.length) {
    const rr = record.rr.toFloat64Array();
    kept.forEach((index, i) => (rr[index] = values[i]!));
    return { ...record, rr: adoptColumn(rr) };
  }
  const laid = recordFromIntervals(values, { ticksPerSecond: 1000 });
  const first = record.time.at(0)!;
  return createRecord(
    rawValues(laid.time).map((time) => first + time),
    rawValues(laid.rr),
    null,
  );
}

function cleaned(state: SessionState): SessionState | null {
  try {
    return filterNIHR(state);
  } catch (error) {
    if (isDataShortfall(error)) return null;
    throw error;
  }
}

/** Whether the mean interval ± 2 SD lies within the limits, in ms. */
function isPlausible(centre: number, spread: number, [least, greatest]: Range): boolean {
  return centre - 2 * spread > least && centre + 2 * spread < greatest;
}

function plausibleRange({ config }: SessionState, plausible: WindowCriteria['plausible']): Range {
  if (plausible !== null) return plausible === 'any' ? [-Infinity, Infinity] : plausible;
  return intervalLimits(resolveOptions('filterNIHR', FILTER_OPTIONS, {}, config.filter));
}

/** A function that judges a span of a session and runs the calculations on it. */
export function createSpanMeter(
  session: SessionState,
  calculations: readonly Calculation[],
  options: MeterOptions,
): (span: Span) => SpanMeasurement {
  const stateWith = blankStates(session);
  const limits = plausibleRange(session, options.plausible);
  const nulls = indexCells(
    calculations.flatMap(({ names }) => names),
    () => null,
  );
  let isFirst = true;
  return (span) => {
    const { start, end } = span;
    const beats = beatsIn(session.record, span, options.edges);
    const record = beats && options.transform ? transformed(beats, span, options.transform) : beats;
    const state = record && (options.clean ? cleaned(stateWith(record)) : stateWith(record));
    const rr = state ? rawValues(nihrOf(state.record).rr) : new Float64Array();
    const removed =
      record && state && options.clean
        ? keptSeconds(record, start, end) - keptSeconds(state.record, start, end)
        : 0;
    const lost = end - start - keptSeconds(session.record, start, end) + removed;
    const gapShare = lost > TIE_S ? Math.min(lost / (end - start), 1) : 0;
    const corrected = state ? countCorrected(state.record) : 0;
    const held = { intervals: rr.length, gapShare, correctedShare: corrected && corrected / rr.length };
    const refuse = (reason: WindowReason): SpanMeasurement => ({
      ...held,
      reason,
      indices: nulls,
      notices: [],
      history: [],
    });
    if (!state || rr.length < options.minIntervals) return refuse('too few intervals');
    if (gapShare > options.maxGapShare) return refuse('too much gap');
    if (!isPlausible(mean(rr), standardDeviation(rr) || 0, limits)) return refuse('implausible intervals');
    const { history, ...measured } = measure(state, calculations);
    // Thousands of windows need not each keep the same steps.
    const kept = isFirst ? history : [];
    isFirst = false;
    return { ...held, reason: null, ...measured, history: kept };
  };
}

/** How many windows were left out and why, and the pooled notices of the rest. */
export function windowNotices(windows: readonly SpanMeasurement[]): Notice[] {
  const reasons = windows.flatMap(({ reason }) => reason ?? []);
  const counts = [...new Set(reasons)].map(
    (kind) => `${reasons.filter((reason) => reason === kind).length} for ${kind}`,
  );
  const leftOut = {
    code: 'WINDOWS_LEFT_OUT',
    message: `${reasons.length} of ${formatCount(windows.length, 'window')} not analysed: ${counts.join(', ')}.`,
  };
  return [...(reasons.length > 0 ? [leftOut] : []), ...poolNotices(windows, 'window')];
}
