import { HRVError } from '../core/errors.js';
import { formatCount, formatDuration } from '../core/format.js';
import { checkLimit } from '../core/limits.js';
import { option, type OptionSpecs } from '../core/options.js';
import {
  either,
  finite,
  integer,
  oneOf,
  orNull,
  positive,
  type Range,
  rangeOf,
  share,
} from '../core/rules.js';
import { type Span, TIE_S } from './spans.js';

/** Where sliding windows lie. */
export interface WindowLayout {
  /** The length of each window, in s. Default 300. */
  readonly size: number;
  /** From the start of one window to that of the next, in s. Default null, which is `size`. */
  readonly shift: number | null;
  /** Where window 0 starts, in s. Default null: at the first beat, or at 0 if that comes within 3 s. */
  readonly start: number | null;
  /** How many windows to pass over first. Default 0. */
  readonly offset: number;
  /** The most windows to analyse. Default null, all. */
  readonly limit: number | null;
  /** What becomes of the time after the last whole window: `'keep'` makes it one shorter window. Default `'drop'`. */
  readonly partial: 'drop' | 'keep';
  /** An interval across a window's edge: `'exclude'` it (the default), or `'include'` it on both sides, as pyPSG does. */
  readonly edges: 'exclude' | 'include';
}

/** What a window must hold to be analysed. */
export interface WindowCriteria {
  /** The least number of kept intervals. Default 3. */
  readonly minIntervals: number;
  /** The greatest share of its time that no kept interval covers. Default 0.2. */
  readonly maxGapShare: number;
  /** Where its mean interval ± 2 SD must lie, in ms, or `'any'`. Default null: within the filter's limits on the rate. */
  readonly plausible: Range | 'any' | null;
}

export const WINDOW_CRITERIA: OptionSpecs<WindowCriteria> = {
  minIntervals: option(integer(1), 3, 'intervals', 'Least number of kept intervals in a window'),
  maxGapShare: option(share, 0.2, '', 'Greatest share of a window that may be gap'),
  plausible: option(
    orNull(either(rangeOf(finite), oneOf('any'))),
    null,
    'ms',
    "Where a window's mean interval ± 2 SD must lie; null is the filter's limits",
  ),
};

export const WINDOWS_SECTION: OptionSpecs<WindowLayout & WindowCriteria> = {
  size: option(positive, 300, 's', 'Length of each window'),
  shift: option(orNull(positive), null, 's', 'Time from one window to the next; null is size'),
  start: option(orNull(finite), null, 's', 'Where window 0 starts; null is the start of the recording'),
  offset: option(integer(0), 0, 'windows', 'How many windows to pass over first'),
  limit: option(orNull(integer(1)), null, 'windows', 'The most windows to analyse; null is all'),
  partial: option(oneOf('drop', 'keep'), 'drop', '', 'What becomes of the time after the last whole window'),
  edges: option(
    oneOf('exclude', 'include'),
    'exclude',
    '',
    "What becomes of an interval across a window's edge",
  ),
  ...WINDOW_CRITERIA,
};

const MAX_WINDOWS = 1_000_000;

/** A first beat this early, in s, belongs to a recording that was running at 0. */
const LONGEST_LEAD_IN = 3;

/** The time that was recorded, from the times of the first and last beat. */
export function recordedSpan([first, last]: Range): Span {
  return { start: first > 0 && first <= LONGEST_LEAD_IN ? 0 : first, end: last };
}

/** The windows over a span, each with its number. */
export function layWindows(
  { start, end }: Span,
  { size, shift, offset, limit, partial }: WindowLayout & { shift: number },
): (Span & { window: number })[] {
  const whole = Math.max(Math.floor((end - start - size + TIE_S) / shift) + 1, 0);
  const covered = whole > 0 ? Math.max((whole - 1) * shift + size, whole * shift) : 0;
  const total = whole + (partial === 'keep' && start + covered < end - TIE_S ? 1 : 0);
  if (total === 0) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `No window of ${formatDuration(size)} fits between ${start} s and the last beat, at ${end} s. Give a smaller size, or partial: 'keep'.`,
    );
  }
  if (offset >= total) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `An offset of ${offset} passes over all of ${formatCount(total, 'window')}. Give a smaller one.`,
    );
  }
  const length = Math.min(total - offset, limit ?? Infinity);
  checkLimit(length, MAX_WINDOWS, 'windows', 'Raise shift, or give a limit.');
  return Array.from({ length }, (_, k) => {
    const window = offset + k;
    const from = start + window * shift;
    return { window, start: from, end: window < whole ? from + size : end };
  });
}
