// Which column of a table holds the beats.
import { isPlausible, type ListKind } from '../../beats/units.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { suggestion } from '../../core/suggest.js';
import type { ReadContext } from '../read-options.js';
import { NumberList } from '../text/numbers.js';
import { type Grid, isTime } from './grid.js';
import { isNamed } from './names.js';
import { mostly } from './separator.js';
import { TimeList } from './times.js';

/** A column of values, as far as the first rows show it. */
interface Profile {
  readonly position: number;
  readonly name: string;
  readonly values: Float64Array;
  /** Row numbers, a constant, flags or the ticks of a regular clock, which tell nothing of beats. */
  readonly isIdle: boolean;
  readonly isClock: boolean;
  /** The unit, as ticks per second, in which it rises by about a heartbeat in each row; or null. */
  readonly asTimes: number | null;
  /** The unit in which its values are about a heartbeat; or null. */
  readonly asIntervals: number | null;
}

/** The times that go with a column of intervals. */
export interface Timing {
  readonly position: number;
  readonly ticksPerSecond: number;
  /** Which of its interval's two beats each time is; null for stamps that only roughly keep pace. */
  readonly marks: 'end' | 'start' | null;
}

export interface Choice {
  readonly position: number;
  /** As far as names and neighbours tell. */
  readonly kind: ListKind | null;
  readonly timing: Timing | null;
}

/** How far a step in time may be from its interval, in s, as both are rounded. */
const ROUNDING = 0.011;

/** Columns are compared in pairs, so only this many are looked at. The option `column` reaches any. */
const MOST_COLUMNS = 100;

/** An empty list for the cells of a column. */
export function listFor({ sample, decimal, file }: Grid, position: number): NumberList | TimeList {
  const cells = sample.map((row) => row.cells[position] ?? '').filter(Boolean);
  return mostly(cells, isTime) ? new TimeList() : new NumberList(decimal, file);
}

const countsRows = (values: Float64Array): boolean =>
  values.every((value, i) => value === Math.round(values[0]!) + i);

function profile(grid: Grid, position: number, { typicalRR, fs }: ReadContext): Profile {
  const list = listFor(grid, position);
  let values: Float64Array;
  try {
    for (const { cells, line } of grid.sample) if (!list.add(cells[position] ?? '', line)) list.add('', line);
    values = list.alike();
  } catch {
    // Its faults matter only if the column is chosen, and reading it will then name them.
    values = new Float64Array(grid.sample.length).fill(NaN);
  }
  const present = [...values].filter(Number.isFinite);
  const steps = present.slice(1).map((value, i) => value - present[i]!);
  const isClock = list instanceof TimeList;
  const isRegular = steps.length > 0 && steps.every((step) => Math.abs(step - steps[0]!) < 1e-6);
  const rises =
    steps.length > 0 &&
    steps.filter((step) => step >= 0).length >= 0.9 * steps.length &&
    present.at(-1)! > present[0]!;
  const units = isClock ? [1] : [...(fs === null ? [] : [fs]), 1000, 1];
  const unitFor = (list: number[]): number | null =>
    units.find((ticks) => list.length > 0 && isPlausible(Float64Array.from(list), ticks, typicalRR)) ?? null;
  const isSmallCode = present.every((value) => Number.isInteger(value) && Math.abs(value) < 10);
  // Some loggers stamp several beats at once, so the mean step stands in where the median fails.
  const meanStep = (present.at(-1)! - present[0]!) / steps.length;
  return {
    position,
    name: grid.names[position] ?? '',
    values,
    isClock,
    isIdle:
      !isClock && (isSmallCode || (isRegular && (steps[0] === 0 || steps[0] === 1 || steps.length > 20))),
    asTimes: rises ? (unitFor(steps) ?? unitFor([meanStep])) : null,
    asIntervals: isClock || (rises && present.at(-1)! > 2 * present[0]!) ? null : unitFor(present),
  };
}

function timingOf(intervals: Profile, others: readonly Profile[]): Timing | null {
  const timings = others.flatMap(({ position, name, values, asTimes, isClock, isIdle }): Timing[] => {
    if (asTimes === null || intervals.asIntervals === null || position === intervals.position) return [];
    const agrees = (shift: number): boolean =>
      mostly([...values.subarray(1)], (time, i) => {
        const interval = intervals.values[i + shift]! / intervals.asIntervals!;
        return Math.abs((time - values[i]!) / asTimes - interval) <= ROUNDING;
      });
    const error = (shift: number): number =>
      values.subarray(1).reduce((sum, time, i) => {
        const miss = Math.abs(
          (time - values[i]!) / asTimes - intervals.values[i + shift]! / intervals.asIntervals!,
        );
        return sum + (miss <= ROUNDING ? miss : ROUNDING);
      }, 0);
    const shift = error(1) <= error(0) ? 1 : 0;
    const marks = !countsRows(values) && agrees(shift) ? (shift === 1 ? 'end' : 'start') : null;
    const isStamp = isClock || values[0]! / asTimes > 1e8 || (!isIdle && isNamed(name, 'time'));
    return marks || isStamp ? [{ position, ticksPerSecond: asTimes, marks }] : [];
  });
  return timings.find(({ marks }) => marks) ?? timings[0] ?? null;
}

function askedFor({ names, file }: Grid, column: string | number): number {
  const lower = names.map((name) => name.toLowerCase());
  const wanted = String(column).toLowerCase();
  const bare = lower.map((name) => name.replace(/\s?[([].*/, ''));
  const position =
    typeof column === 'number' ? column : (lower.includes(wanted) ? lower : bare).indexOf(wanted);
  if (position >= 0 && position < names.length) return position;
  throw new HRVError(
    'NOT_FOUND',
    `There is no column ${quote(column)}.${suggestion(String(column), names.filter(Boolean))} ${listColumns(names)}`,
    { file },
  );
}

function listColumns(names: readonly string[]): string {
  const shown = names.slice(0, 20).map((name, position) => (name ? `${position} ${quote(name)}` : position));
  return `The columns are ${shown.join(', ')}${names.length > 20 ? ', ...' : ''}.`;
}

/** The one column that can hold the beats, or null. */
function recognise(columns: readonly Profile[], kind: ListKind | null): Profile | null {
  const only = (candidates: readonly Profile[]): Profile | null =>
    candidates.length === 1 ? candidates[0]! : null;
  const isRate = ({ name }: Profile): boolean => isNamed(name, 'rate') && !isNamed(name, 'interval');
  const usable = columns.filter((column) => !isRate(column));
  if (columns.length === 1)
    return only(
      usable.filter(({ values }) => kind || values.length < 5 || values[0]! > 1 || !countsRows(values)),
    );
  const named = usable.filter(({ name, isClock }) => isNamed(name, 'interval') && !isClock);
  // `RR time` beside `RR` is settled by the values.
  if (named.length > 0 && kind !== 'beats')
    return only(named) ?? only(named.filter(({ asIntervals }) => asIntervals));
  const active = usable.filter(({ isIdle }) => !isIdle);
  const times = active.filter(({ asTimes }) => asTimes);
  if (kind === 'beats') return only(active) ?? only(times);
  const intervals = active.filter(({ asIntervals }) => asIntervals);
  // An amplitude of about 1 looks like intervals in s, so times beside them have to bear them out.
  const borneOut = intervals.filter((column) => timingOf(column, times)?.marks);
  if (intervals.length > 0)
    return only(times.some((each) => !intervals.includes(each)) && kind === null ? borneOut : intervals);
  // Times beside a heart rate are most likely a logger's clock, and no beats.
  if (usable.length < columns.length) return null;
  return (
    only(active) ??
    (active.every(({ name }) => name) ? only(times.filter(({ name }) => isNamed(name, 'time'))) : null)
  );
}

/** Refuses values that stand beside a regular clock, since they are a signal or a resampled series. */
function refuseSampled({ file }: Grid, chosen: Profile, columns: readonly Profile[]): void {
  const clock = columns.find(({ name, values }) => {
    const step = values[1]! - values[0]!;
    const isRegular = values.every((value, i) => Math.abs(value - values[0]! - i * step) < step / 100);
    const isClock = !Number.isInteger(step) || /time|^t\b/i.test(name);
    return values !== chosen.values && values.length > 3 && isRegular && isClock;
  });
  if (!clock || chosen.asIntervals === null) return;
  throw new HRVError(
    'AMBIGUOUS_DATA',
    `Column ${clock.position} ticks evenly, so the rows seem to be samples of a signal and not beats. For an ECG, use fromECG(). If each row is a beat after all, give the option column: ${chosen.position}.`,
    { file },
  );
}

/** The column to read: the one asked for, or the only one that names and values allow. */
export function chooseColumn(grid: Grid, options: ReadContext): Choice {
  const { names, holdsValues, file, header, sample } = grid;
  const columns = names
    .slice(0, MOST_COLUMNS)
    .flatMap((_, position) => (holdsValues[position] ? [profile(grid, position, options)] : []));
  const chosen =
    options.column === null
      ? recognise(columns, options.kind)
      : profile(grid, askedFor(grid, options.column), options);
  if (!chosen) {
    const has = (role: 'start' | 'duration' | 'end'): boolean => names.some((name) => isNamed(name, role));
    const mayBeEpisodes = has('start') && (has('duration') || has('end'));
    const rate = names.find((name) => isNamed(name, 'rate'));
    const cause =
      rate === undefined || names.some((name) => isNamed(name, 'interval'))
        ? `${columns.length === 1 ? 'The only numbers seem to count the rows. If they are beat times, give' : 'It is not clear which column holds the intervals or beat times. Give'}`
        : `The column ${quote(rate)} is a heart rate in beats per minute, which has lost the interval between each two beats that HRV needs. If a column does hold intervals or beat times, give`;
    throw new HRVError(
      'AMBIGUOUS_DATA',
      `${cause} the option column: a header, or a position from 0. ${listColumns(names)}${mayBeEpisodes ? ' If these are episodes, load the recording, then pass this file to loadEpisodes().' : ''}`,
      {
        file,
        line: (header ?? sample[0])?.line,
      },
    );
  }
  const timing = options.kind === 'beats' ? null : timingOf(chosen, columns);
  if (options.column === null && !timing?.marks) refuseSampled(grid, chosen, columns);
  // A name settles a few rows that happen to rise. Many that rise are times, whatever they are called.
  const mayBeIntervals = chosen.asIntervals !== null && (chosen.asTimes === null || sample.length < 20);
  const isIntervals = timing !== null || (isNamed(chosen.name, 'interval') && mayBeIntervals);
  return {
    position: chosen.position,
    kind: chosen.isClock ? 'beats' : isIntervals ? 'intervals' : null,
    timing,
  };
}
