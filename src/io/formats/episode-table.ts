import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import type { Episode } from '../../episodes/episode.js';
import { parseClock, SECONDS_PER_DAY } from '../clock.js';
import type { Input } from '../input.js';
import { decodeText } from '../text/decode.js';
import { isMissing, parseNumber, splitRows } from '../text/rows.js';

/**
 * Rows of start, tag, duration in s and an optional value. A start is in s, or H:M:S on a clock that read
 * `initSeconds` when the recording began.
 */
export function readEpisodeTable({ name: file, bytes }: Input, initSeconds: number): Episode[] {
  const rows = splitRows(decodeText(bytes));
  if (rows[0] && !/^\d/.test(rows[0].cells[0]!)) rows.shift();
  return rows.map(({ line, cells }) => {
    const [startCell = '', tag = '', durationCell = '', valueCell = ''] = cells;
    const clock = parseClock(startCell);
    const start =
      clock === null
        ? parseNumber(startCell)
        : clock - initSeconds + (clock < initSeconds ? SECONDS_PER_DAY : 0);
    const [duration, value] = [parseNumber(durationCell), parseNumber(valueCell)];
    if (
      start === null ||
      tag === '' ||
      duration === null ||
      duration < 0 ||
      (value === null && !isMissing(valueCell))
    ) {
      throw new HRVError(
        'INVALID_DATA',
        `${quote(cells.join(' '))} is no episode. Expected a start (H:M:S or s), a tag, a duration in s and an optional value.`,
        { file, line },
      );
    }
    return { tag, start, duration, value };
  });
}
