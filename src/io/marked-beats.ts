import { recordFromTimes } from '../beats/build.js';
import { implausibility } from '../beats/read-list.js';
import { formatCount } from '../core/format.js';
import type { Notice } from '../core/notice.js';
import type { Range } from '../core/rules.js';
import type { Recording } from './recording.js';

function countRepeats(ticks: Float64Array): number {
  let count = 0;
  for (let i = 1; i < ticks.length; i++) if (ticks[i] === ticks[i - 1]) count++;
  return count;
}

/** Beats that an annotator has marked, in order of time. Of those at one instant, the first is kept. */
export function markedBeats(
  marks: { ticks: Float64Array; labels: readonly string[] | null; ticksPerSecond: number },
  typicalRR: Range,
  file: string | undefined,
): Pick<Recording, 'record' | 'notices'> {
  const { ticksPerSecond } = marks;
  const isNew = (_: unknown, i: number): boolean => i === 0 || marks.ticks[i] !== marks.ticks[i - 1];
  const repeats = countRepeats(marks.ticks);
  const ticks = repeats > 0 ? marks.ticks.filter(isNew) : marks.ticks;
  const labels = repeats > 0 ? marks.labels?.filter(isNew) : marks.labels;
  const record = recordFromTimes(ticks, { ticksPerSecond, labels, locate: () => ({ file }) });
  const notices: Notice[] = implausibility(record, 'the annotator, its sampling rate', typicalRR);
  if (repeats > 0) {
    notices.push({
      code: 'REPEATED_BEATS',
      message: `Left out ${formatCount(repeats, 'beat')} marked at the very time of the beat before.`,
    });
  }
  return { record, notices };
}
