import type { BeatRecord } from '../beats/beat-record.js';
import { formatCount, formatDuration } from '../core/format.js';
import type { Notice } from '../core/notice.js';

/** The notice for the gaps that a file's own times show, if there are any. */
export function gapNotices({ fate }: BeatRecord): Notice[] {
  const { gap = 0 } = fate.counts();
  const message = `The file lacks beats in ${formatCount(gap, 'place')}. Each is a gap, and the beats after it keep their times.`;
  return gap > 0 ? [{ code: 'MISSING_INTERVALS', message }] : [];
}

/** The notice for intervals that add up to clearly less than a device's clock shows, both in s. */
export function lostTimeNotices(summed: number, elapsed: number): Notice[] {
  const message = `The intervals add up to ${formatDuration(summed)}, but the file's clock ran for ${formatDuration(elapsed)}. Beats were lost or the file is cut short, so later beats may be dated too early.`;
  return elapsed - summed > 5 + 0.002 * elapsed ? [{ code: 'TIME_LOST', message }] : [];
}
