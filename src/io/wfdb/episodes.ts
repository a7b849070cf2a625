import { rawValues } from '../../core/column.js';
import type { Episode } from '../../episodes/episode.js';
import type { AnnotationColumns } from './annotations.js';

const MINUTE = 60;

/** Whether annotations are Apnea-ECG's: A or N for each minute, and no beats at all. */
export function isMinuteLabels({ sample, label }: AnnotationColumns, fs: number): boolean {
  return (
    sample.length > 0 &&
    rawValues(sample).every((tick) => tick % (MINUTE * fs) === 0) &&
    Object.keys(label.counts()).every((letter) => letter === 'A' || letter === 'N')
  );
}

/** Each run of minutes labelled A. A minute begins `shift` s before its mark, but not before the record. */
export function apneaEpisodes({ sample, label }: AnnotationColumns, fs: number, shift: number): Episode[] {
  const runs: { start: number; end: number }[] = [];
  for (const [index, tick] of rawValues(sample).entries()) {
    if (label.at(index) !== 'A') continue;
    const [time, last] = [tick / fs, runs.at(-1)];
    if (last?.end === time) last.end += MINUTE;
    else runs.push({ start: time, end: time + MINUTE });
  }
  return runs.map((run) => {
    const start = Math.max(run.start - shift, 0);
    return { tag: 'APNEA', start, duration: Math.max(run.end - shift - start, 0), value: null };
  });
}

/**
 * Each rhythm, from its `+` to the next or to the record's end at `duration` s, and each comment as an
 * instant. The rhythm `(AFIB` is tagged `AFIB`.
 */
export function markedEpisodes(
  { sample, label, text }: AnnotationColumns,
  fs: number,
  duration: number | null,
): Episode[] {
  const episodes: Episode[] = [];
  let end = Math.max(duration ?? 0, (sample.at(-1) ?? 0) / fs);
  for (let index = text.length - 1; index >= 0; index--) {
    if (text[index] === '') continue;
    const tag = text[index]!.replace(/^\(/, '').trim();
    const [letter, start] = [label.at(index), sample.at(index)! / fs];
    if (tag === '' || (letter !== '+' && letter !== '"')) continue;
    episodes.push({ tag, start, duration: letter === '+' ? Math.max(end - start, 0) : 0, value: null });
    if (letter === '+') end = start;
  }
  return episodes.reverse();
}
