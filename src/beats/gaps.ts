import { adoptColumn, type Column, rawValues } from '../core/column.js';
import { lowerBound } from '../math/search.js';
import type { Series } from './series.js';

/** The spans [start, end), in s and in order, that no kept interval covers. */
export interface Gaps {
  /** Where each gap begins, in s. */
  readonly start: Column;
  /** Where each gap ends, in s. */
  readonly end: Column;
}

/** The gaps inside a series. A kept interval of more than `longestInterval` s is a dropout, and counts as one. */
export function findGaps({ time, rr, follows }: Series, longestInterval = Infinity): Gaps {
  const start: number[] = [];
  const end: number[] = [];
  for (let i = 1; i < time.length; i++) {
    const isDropout = rr[i]! > 1000 * longestInterval;
    if (follows[i] && !isDropout) continue;
    start.push(time[i - 1]!);
    end.push(isDropout ? time[i]! : Math.max(time[i]! - rr[i]! / 1000, time[i - 1]!));
  }
  return { start: adoptColumn(Float64Array.from(start)), end: adoptColumn(Float64Array.from(end)) };
}

/** A function that gives the share of a span [from, to), in s, that lies in gaps, in O(log n). */
export function gapShareOf(gaps: Gaps): (from: number, to: number) => number {
  const [start, end] = [rawValues(gaps.start), rawValues(gaps.end)];
  const lostBefore = new Float64Array(start.length + 1);
  for (let i = 0; i < start.length; i++) lostBefore[i + 1] = lostBefore[i]! + end[i]! - start[i]!;
  return shareInGaps.bind(null, { start, end, lostBefore });
}

type GapTotals = Readonly<Record<'start' | 'end' | 'lostBefore', Float64Array>>;

function shareInGaps(totals: GapTotals, from: number, to: number): number {
  return (lostUpTo(totals, to) - lostUpTo(totals, from)) / (to - from);
}

function lostUpTo({ start, end, lostBefore }: GapTotals, time: number): number {
  const begun = lowerBound(start, time);
  return begun === 0 ? 0 : lostBefore[begun]! - Math.max(end[begun - 1]! - time, 0);
}
