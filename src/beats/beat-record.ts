import { adoptColumn, type Column, rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { formatDuration } from '../core/format.js';
import { adoptLabels, type LabelColumn, rawLabels, sliceLabels } from '../core/label-column.js';
import { lowerBound } from '../math/search.js';

/** What became of an interval. A `gap` is a stretch in which the source has no beats to offer. */
export type Fate = 'kept' | 'corrected' | 'removed' | 'gap';

/** The codes of fates inside a {@link BeatRecord}. Those up to `corrected` are analysed. */
export const FATE = { kept: 0, corrected: 1, removed: 2, gap: 3 } as const satisfies Record<Fate, number>;
const FATES = Object.keys(FATE) as Fate[];

/** n + 1 beats and the n intervals between them. Interval i runs from beat i to beat i + 1. */
export interface BeatRecord {
  /** When each beat came, in s. */
  readonly time: Column;
  /** Each beat's type in WFDB's letters, or null if the source has none. */
  readonly label: LabelColumn | null;
  /** In ms. Kept beside the times, since differences of times carry rounding noise. */
  readonly rr: Column;
  readonly fate: LabelColumn<Fate>;
  /** Why an interval was not simply kept; '' if it was. */
  readonly reason: LabelColumn;
  /** The record as it stood before a step first changed the intervals' values; null if none has. */
  readonly measured: BeatRecord | null;
}

/** A record in which every interval is kept. It takes over the arrays. */
export function createRecord(time: Float64Array, rr: Float64Array, label: LabelColumn | null): BeatRecord {
  const zeros = new Uint8Array(rr.length);
  return {
    time: adoptColumn(time),
    label,
    rr: adoptColumn(rr),
    fate: adoptLabels({ codes: zeros, levels: FATES }),
    reason: adoptLabels({ codes: zeros, levels: [''] }),
    measured: null,
  };
}

/** A record in which the intervals at `indices` have the given fate and reason. */
export function markIntervals(
  record: BeatRecord,
  indices: readonly number[],
  fate: Fate,
  reason: string,
): BeatRecord {
  if (indices.length === 0) return record;
  const fates = rawLabels(record.fate).codes.slice();
  const known = rawLabels(record.reason);
  const reasons = known.codes.slice();
  const levels = known.levels.includes(reason) ? known.levels : [...known.levels, reason];
  const code = levels.indexOf(reason);
  for (const index of indices) {
    fates[index] = FATE[fate];
    reasons[index] = code;
  }
  return {
    ...record,
    fate: adoptLabels({ codes: fates, levels: FATES }),
    reason: adoptLabels({ codes: reasons, levels }),
  };
}

/** The indices of the intervals that are analysed. */
export function keptIndices(record: BeatRecord): Int32Array {
  const fates = rawLabels(record.fate).codes;
  const indices = new Int32Array(fates.length);
  let count = 0;
  const lastKept = FATE.corrected;
  for (let i = 0; i < fates.length; i++) if (fates[i]! <= lastKept) indices[count++] = i;
  return indices.subarray(0, count);
}

/** The times of the first and last beat, in s. */
export function recordSpan(record: BeatRecord): [first: number, last: number] {
  return [record.time.at(0)!, record.time.at(-1)!];
}

/** The beats in [start, end), in s, sharing the record's storage. Their times stay as they are. */
export function sliceRecord(record: BeatRecord, start: number, end: number): BeatRecord {
  const time = rawValues(record.time);
  const from = lowerBound(time, start);
  const to = lowerBound(time, end);
  if (to - from < 2) {
    const [first, last] = recordSpan(record);
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `There is no whole interval from ${start} s to ${end} s. Choose a span within the recording, which runs from ${first} s to ${last} s (${formatDuration(last - first)}).`,
    );
  }
  return takeBeats(record, from, to);
}

function takeBeats(record: BeatRecord, from: number, to: number): BeatRecord {
  const time = rawValues(record.time).subarray(from, to);
  return {
    time: adoptColumn(time),
    label: record.label && sliceLabels(record.label, from, to),
    rr: adoptColumn(rawValues(record.rr).subarray(from, to - 1)),
    fate: sliceLabels(record.fate, from, to - 1),
    reason: sliceLabels(record.reason, from, to - 1),
    measured: record.measured && beatsAround(record.measured, time[0]!, time.at(-1)!),
  };
}

/** The fewest beats that reach from `first` to `last`, in s. */
function beatsAround(record: BeatRecord, first: number, last: number): BeatRecord {
  const time = rawValues(record.time);
  const from = lowerBound(time, first);
  return takeBeats(record, time[from] === first ? from : from - 1, lowerBound(time, last) + 1);
}
