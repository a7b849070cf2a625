import { HRVError, type Place } from '../core/errors.js';
import { formatCount } from '../core/format.js';
import { LabelColumn } from '../core/label-column.js';
import { checkLimit, MAX_BEATS } from '../core/limits.js';
import { type BeatRecord, createRecord, markIntervals } from './beat-record.js';

/** Where the value at an index came from, for errors. Without an index, the source as a whole. */
export type Locate = (index?: number) => Place;

/** How to read a list of intervals or beat times. */
export interface ListSource {
  /** How many of the values' units make a second: 1, 1000 or a sampling rate. */
  readonly ticksPerSecond: number;
  /** One for each value. An interval carries the label of the beat that ends it. */
  readonly labels?: ArrayLike<string> | null;
  readonly locate?: Locate;
}

/** In s. */
const LONGEST_SPAN = 1e10;

const atIndex: Locate = (index) => ({ index });

/**
 * n intervals as n + 1 beats, the first at 0 s. NaN is a missing interval: it becomes a gap as long as the
 * last known interval, so that time does not close up.
 */
export function recordFromIntervals(values: Float64Array, source: ListSource): BeatRecord {
  const { ticksPerSecond, labels, locate = atIndex } = source;
  checkSize(values.length + 1, locate);
  const time = new Float64Array(values.length + 1);
  const rr = new Float64Array(values.length);
  const missing: number[] = [];
  // The plus tells the compiler that this is a number, which it would otherwise box for each interval.
  let known = +(values.find((value) => !Number.isNaN(value)) ?? NaN);
  if (Number.isNaN(known))
    throw new HRVError(
      'INVALID_DATA',
      'Every interval is missing. Check that this is the right column.',
      locate(),
    );
  let ticks = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    if (value <= 0) throw notAboveZero(value, locate(i));
    if (Number.isNaN(value)) missing.push(i);
    else known = value;
    // Kahan's summation: a day of decimal intervals would otherwise drift off the times they imply.
    const next = ticks + (known - lost);
    lost = next - ticks - (known - lost);
    ticks = next;
    time[i + 1] = ticks / ticksPerSecond;
    rr[i] = toMilliseconds(known, ticksPerSecond, known);
  }
  checkSpan(time, locate);
  // The first beat has no label of its own. Calling it normal lets the first interval stand on its end.
  const label = labels ? LabelColumn.from(['N', ...Array.from(labels)]) : null;
  return markIntervals(createRecord(time, rr, label), missing, 'gap', 'missing');
}

/** Beat times, which must rise. They are converted to s but not moved. */
export function recordFromTimes(values: Float64Array, source: ListSource): BeatRecord {
  const { ticksPerSecond, labels, locate = atIndex } = source;
  checkSize(values.length, locate);
  const rr = new Float64Array(values.length - 1);
  const magnitude = Math.max(Math.abs(values[0]!), Math.abs(values.at(-1)!));
  for (let i = 1; i < values.length; i++) {
    const [before, value] = [values[i - 1]!, values[i]!];
    if (!(value > before)) throw notRising(value, before, locate(i));
    rr[i - 1] = toMilliseconds(value - before, ticksPerSecond, magnitude);
  }
  const time = values.slice();
  for (let i = 0; i < time.length; i++) time[i]! /= ticksPerSecond;
  checkSpan(time, locate);
  return createRecord(time, rr, labels ? LabelColumn.from(labels) : null);
}

/**
 * Intervals with the time in s of the beat that ends each. Where one begins more than `slack` s after the last
 * has ended, the time between them is a gap, and so is the time up to a missing interval's end.
 */
export function recordFromTimedIntervals(
  ends: Float64Array,
  values: Float64Array,
  slack: number,
  source: ListSource,
): BeatRecord {
  const { ticksPerSecond, labels, locate = atIndex } = source;
  const time: number[] = [];
  const rr: number[] = [];
  const types: string[] = [];
  const gaps: number[] = [];
  const addBeat = (at: number, interval: number, type: string): void => {
    if (time.length > 0 && Number.isNaN(interval)) gaps.push(rr.push(1000 * (at - time.at(-1)!)) - 1);
    else if (time.length > 0) rr.push(toMilliseconds(interval, ticksPerSecond, interval));
    time.push(at);
    if (labels) types.push(type);
  };
  for (let i = 0; i < values.length; i++) {
    const [end, value, last] = [ends[i]!, values[i]!, time.at(-1) ?? -Infinity];
    if (value <= 0) throw notAboveZero(value, locate(i));
    if (Number.isNaN(end) && Number.isNaN(value)) continue;
    if (!(end > last)) throw notRising(end, last, locate(i));
    const start = end - value / ticksPerSecond;
    if (start > last + slack) addBeat(start, NaN, 'N');
    addBeat(end, value, labels?.[i] ?? '');
  }
  checkSize(time.length, locate);
  const times = Float64Array.from(time);
  checkSpan(times, locate);
  const record = createRecord(times, Float64Array.from(rr), labels ? LabelColumn.from(types) : null);
  return markIntervals(record, gaps, 'gap', 'missing');
}

function notAboveZero(interval: number, place: Place): HRVError {
  return new HRVError(
    'INVALID_DATA',
    `The interval ${interval} is ${interval < 0 ? 'negative' : 'zero'}, but intervals must be above 0. Correct it, or mark it as missing (NA in a file, null in an array).`,
    place,
  );
}

function notRising(time: number, before: number, place: Place): HRVError {
  const fault = time === before ? 'repeats the one before' : `goes back from ${before}`;
  return new HRVError(
    'INVALID_DATA',
    `The beat time ${time} ${fault}, but beat times must rise. Correct or remove it.`,
    place,
  );
}

/** Refuses a value so large that the beats after it could no longer be told apart. */
function checkSpan(time: Float64Array, locate: Locate): void {
  if (time.at(-1)! - time[0]! < LONGEST_SPAN) return;
  throw new HRVError(
    'INVALID_DATA',
    'The recording would last for centuries. Check the unit, and look for a stray large value.',
    locate(),
  );
}

/**
 * Converts to ms and takes off the rounding noise that numbers of the given magnitude leave, so that
 * 1.61 − 0.8 s is exactly 810 ms and ties stay ties. A value farther from a short decimal is not touched.
 */
function toMilliseconds(ticks: number, ticksPerSecond: number, magnitude: number): number {
  const ms = (ticks * 1000) / ticksPerSecond;
  const noise = (2 * Number.EPSILON * magnitude * 1000) / ticksPerSecond;
  const stepsPerMs = noise < 2e-6 ? 1e5 : 1e2;
  const tidy = Math.round(ms * stepsPerMs) / stepsPerMs;
  return tidy > 0 && Math.abs(tidy - ms) <= noise ? tidy : ms;
}

function checkSize(beatCount: number, locate: Locate): void {
  checkLimit(beatCount, MAX_BEATS, 'beats', 'Split the recording.', locate());
  if (beatCount < 2) {
    throw new HRVError(
      'INVALID_DATA',
      `There is no interval to analyse: at least ${formatCount(2, 'beat')} are needed.`,
      locate(),
    );
  }
}
