import { rawValues } from '../../core/column.js';
import { HRVError, type Place } from '../../core/errors.js';
import { option, type OptionSpecs } from '../../core/options.js';
import { finite, listOf } from '../../core/rules.js';
import { lowerBound } from '../../math/search.js';
import { type BeatRecord, markIntervals } from '../beat-record.js';

/** A user's own decisions, as plain JSON. An interval goes by the time of the beat that ends it. */
export interface Edits {
  /** The intervals to remove, in s. Default none. */
  readonly remove: readonly number[];
  /** The intervals to keep whatever a filter says of them, in s. Default none. */
  readonly restore: readonly number[];
}

export const EDIT_OPTIONS: OptionSpecs<Edits> = {
  remove: option(listOf(finite), [], 's', 'Ends of the intervals to remove'),
  restore: option(listOf(finite), [], 's', 'Ends of the intervals to keep'),
};

/** The reason of an interval that a user restored. */
export const RESTORED = 'restored';

/** Enough for times rounded to hundredths, and a tenth of a mouse's shortest interval. In s. */
const TIME_TOLERANCE = 0.005 + 1e-9;

/** Applies the edits, or none of them if one names no interval. */
export function editRecord(record: BeatRecord, edits: Edits, place: Place = {}): BeatRecord {
  const ends = rawValues(record.time).subarray(1);
  const refuse = (message: string): HRVError => new HRVError('INVALID_OPTION', `editNIHR: ${message}`, place);
  const locate = (list: keyof Edits): number[] =>
    edits[list].map((time) => {
      const after = Math.min(lowerBound(ends, time), ends.length - 1);
      const index = after > 0 && time - ends[after - 1]! < ends[after]! - time ? after - 1 : after;
      if (Math.abs(ends[index]! - time) <= TIME_TOLERANCE) return index;
      throw refuse(
        `${list} lists ${time} s, but no interval ends there; the nearest ends at ${ends[index]} s. Give times from hrv.intervals.time, and check that the edits belong to this recording.`,
      );
    });
  const [remove, restore] = [locate('remove'), locate('restore')];

  const removed = new Set(remove);
  for (const index of restore) {
    if (removed.has(index))
      throw refuse(`the interval that ends at ${ends[index]} s is in both remove and restore. Choose one.`);
    if (record.fate.at(index) === 'gap')
      throw refuse(
        `the recording has a gap up to ${ends[index]} s, not an interval. Take it out of restore.`,
      );
  }
  const isNot = (fate: string) => (index: number) => record.fate.at(index) !== fate;
  const edited = markIntervals(record, remove.filter(isNot('gap')), 'removed', 'edit');
  return markIntervals(edited, restore.filter(isNot('corrected')), 'kept', RESTORED);
}
