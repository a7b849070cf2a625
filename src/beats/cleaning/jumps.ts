import { formatCount } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import type { BeatRecord } from '../beat-record.js';
import { nihrOf, type Series, toSeries } from '../series.js';
import type { FilterOptions } from './options.js';
import { missedBeatShare } from './rhythm.js';

/** How often an interval is over `ratio` times the one beside it. */
function countJumps({ rr, follows }: Series, ratio: number): number {
  let jumps = 0;
  for (let i = 1; i < rr.length; i++)
    if (follows[i] && (rr[i]! > ratio * rr[i - 1]! || rr[i - 1]! > ratio * rr[i]!)) jumps++;
  return jumps;
}

/** The jumps among the kept intervals that are as large as a missed beat's, in words; null if there is none. */
export function describeJumps(record: BeatRecord, { tolerance }: FilterOptions): string | null {
  const share = missedBeatShare(tolerance / 100);
  const jumps = countJumps(toSeries(nihrOf(record)), 1 + share);
  if (jumps === 0) return null;
  return `${formatCount(jumps, 'jump')} of over ${Math.round(100 * share)} % between adjacent intervals`;
}

/** Labels say nothing of a beat that was missed, and a few such intervals can double RMSSD. */
export function jumpNotices(record: BeatRecord, options: FilterOptions): Notice[] {
  const jumps = String(options.method) === 'labels' ? describeJumps(record, options) : null;
  const message = `Cleaning by labels left ${jumps}. If these are missed beats, give method: ['rhythm', 'labels'].`;
  return jumps ? [{ code: 'JUMPS_LEFT', message }] : [];
}
