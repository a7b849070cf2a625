import { adoptColumn, type Column, isList, type Numbers, rawValues, readNumbers } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { type BeatRecord, createRecord, keptIndices, markIntervals } from './beat-record.js';
import { recordFromIntervals } from './build.js';

/** Intervals or differences this close, in ms, are equal: what separates them is rounding noise. */
export const TIE_MS = 1e-6;

/** The non-interpolated heart rate: one row for each kept interval. */
export interface NIHR {
  /** The time of the beat that ends the interval, in s. */
  readonly time: Column;
  /** The interval, in ms. */
  readonly rr: Column;
  /** 60000 / rr, in bpm. */
  readonly hr: Column;
}

/**
 * Intervals as the pure functions take them: values in ms, where null or NaN is a missing one; or values
 * with the times in s of the beats that end them, such as `hrv.nihr`, where a jump in time is a gap.
 */
export type Intervals =
  | Numbers
  | ArrayLike<number | null>
  | {
      /** The beat that ends each interval, in s. */
      readonly time: Numbers;
      /** The intervals, in ms. */
      readonly rr: Numbers;
    };

/** Kept intervals as kernels read them. The arrays are shared and must not be written to. */
export interface Series {
  /** The time of the beat that ends each interval, in s. */
  readonly time: Float64Array;
  /** In ms. */
  readonly rr: Float64Array;
  /** 1 where an interval starts on the beat that ends the one before; 0 after a gap, and at the start. */
  readonly follows: Uint8Array;
}

// Records are immutable, so what derives from one is worked out once.
const nihrOfRecord = new WeakMap<BeatRecord, NIHR>();
const seriesOfNIHR = new WeakMap<object, Series>();

/** The kept intervals of a record. */
export function nihrOf(record: BeatRecord): NIHR {
  const known = nihrOfRecord.get(record);
  if (known) return known;
  const kept = keptIndices(record);
  const [beatTimes, intervals] = [rawValues(record.time), rawValues(record.rr)];
  const time = new Float64Array(kept.length);
  const rr = new Float64Array(kept.length);
  const hr = new Float64Array(kept.length);
  const follows = new Uint8Array(kept.length);
  for (let i = 0; i < kept.length; i++) {
    const index = kept[i]!;
    time[i] = beatTimes[index + 1]!;
    rr[i] = intervals[index]!;
    hr[i] = 60000 / intervals[index]!;
    follows[i] = i > 0 && kept[i - 1] === index - 1 ? 1 : 0;
  }
  const nihr = Object.freeze({ time: adoptColumn(time), rr: adoptColumn(rr), hr: adoptColumn(hr) });
  nihrOfRecord.set(record, nihr);
  seriesOfNIHR.set(nihr, { time, rr, follows });
  return nihr;
}

/** Lets `toSeries` know an object that holds the same columns as `nihr`, and freezes it. */
export function withSeriesOf<Holder extends NIHR>(nihr: NIHR, holder: Holder): Holder {
  seriesOfNIHR.set(holder, toSeries(nihr));
  return Object.freeze(holder);
}

function isDated(input: Intervals): input is Extract<Intervals, { rr: unknown }> {
  return typeof input === 'object' && input !== null && !isList(input) && 'rr' in input;
}

/** No heart takes this few ms for a beat, and hardly any this many s. */
const UNIT_DIVIDE = 3;

/** A pure function's plain intervals as a record. Taken for ms, values in s would give wrong indices unannounced. */
export function recordFromMilliseconds(values: Float64Array): BeatRecord {
  const record = recordFromIntervals(values, { ticksPerSecond: 1000 });
  let small = 0;
  for (let i = 0; i < values.length; i++) if (values[i]! < UNIT_DIVIDE) small++;
  if (2 * small <= values.length) return record;
  throw new HRVError(
    'INVALID_DATA',
    'Intervals must be in ms, but these seem to be in s. Multiply them by 1000, or start from HRVData.fromRR().',
  );
}

/** A pure function's input as a record, in which each jump in time is a gap. */
export function toRecord(input: Intervals): BeatRecord {
  if (!isDated(input)) return recordFromMilliseconds(readNumbers(input, 'intervals', true));
  const series = toSeries(input);
  if (series.rr.length === 0) throw new HRVError('INSUFFICIENT_DATA', 'There is no interval to work on.');
  const time = [seriesStart(series)];
  const rr: number[] = [];
  const gaps: number[] = [];
  for (let i = 0; i < series.rr.length; i++) {
    if (i > 0 && !series.follows[i]) {
      // An altered interval can be longer than the time since the last one, and a gap must have some length.
      const step = series.time[i]! - series.time[i - 1]!;
      const length = Math.max(step - series.rr[i]! / 1000, step / 100);
      gaps.push(rr.length);
      time.push(series.time[i - 1]! + length);
      rr.push(1000 * length);
    }
    time.push(series.time[i]!);
    rr.push(series.rr[i]!);
  }
  return markIntervals(
    createRecord(Float64Array.from(time), Float64Array.from(rr), null),
    gaps,
    'gap',
    'missing',
  );
}

/** The one place where a pure function's input is checked and brought into shape. */
export function toSeries(input: Intervals): Series {
  const known = seriesOfNIHR.get(input);
  if (known) return known;
  if (!isDated(input)) return toSeries(nihrOf(toRecord(input)));
  const [time, rr] = [readNumbers(input.time, 'times'), readNumbers(input.rr, 'intervals')];
  if (time.length !== rr.length) {
    throw new HRVError(
      'INVALID_DATA',
      `There are ${time.length} times for ${rr.length} intervals. Give one time for each.`,
    );
  }
  const follows = new Uint8Array(rr.length);
  for (let index = 0; index < rr.length; index++) {
    const step = index > 0 ? 1000 * (time[index]! - time[index - 1]!) : Infinity;
    if (rr[index]! <= 0 || step <= 0) {
      throw new HRVError(
        'INVALID_DATA',
        'Intervals must be above 0 and their times must rise. Correct or remove this one.',
        { index },
      );
    }
    // The slack allows for times that were rounded more coarsely than the intervals.
    follows[index] = step < 1.1 * rr[index]! ? 1 : 0;
  }
  return { time, rr, follows };
}

/** When the first interval begins, in s. */
export function seriesStart({ time, rr }: Series): number {
  return time[0]! - rr[0]! / 1000;
}

/** Each interval beside the one `lag` beats later. Unless `acrossGaps`, no pair has a gap between its two. */
export function laggedPairs(
  { rr, follows }: Series,
  lag: number,
  acrossGaps: boolean,
): [earlier: Float64Array, later: Float64Array] {
  const earlier = new Float64Array(rr.length);
  const later = new Float64Array(rr.length);
  let count = 0;
  for (let i = 0, unbroken = 0; i < rr.length; i++) {
    unbroken = i > 0 && (acrossGaps || follows[i]) ? unbroken + 1 : 0;
    if (unbroken < lag) continue;
    earlier[count] = rr[i - lag]!;
    later[count++] = rr[i]!;
  }
  return [earlier.subarray(0, count), later.subarray(0, count)];
}

/** The differences between adjacent intervals, in ms. */
export function successiveDifferences({ rr, follows }: Series, acrossGaps: boolean): Float64Array {
  const differences = new Float64Array(rr.length);
  let count = 0;
  for (let i = 1; i < rr.length; i++)
    if (acrossGaps || follows[i]) differences[count++] = rr[i]! - rr[i - 1]!;
  return differences.subarray(0, count);
}

/** A plain series for methods that join across gaps and do not care for the unit: any finite numbers. */
export function toValues(input: Intervals): Float64Array {
  if (typeof input === 'object' && input !== null && 'rr' in input) return toSeries(input).rr;
  const values = readNumbers(input, 'values', true);
  return values.some(Number.isNaN) ? values.filter((value) => !Number.isNaN(value)) : values;
}
