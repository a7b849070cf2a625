import { type Intervals, toSeries, toValues } from '../../beats/series.js';
import { HRVError } from '../../core/errors.js';
import { formatCount } from '../../core/format.js';
import { checkLimit } from '../../core/limits.js';
import { option, type Option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { type Progress, PROGRESS_OPTION, type ProgressOption } from '../../core/progress.js';
import { integer, oneOf, orNull } from '../../core/rules.js';
import { extent, mean, median, standardDeviation } from '../../math/descriptive.js';

/** The size of the values: the largest without its sign. */
export function magnitudeOf(values: Float64Array): number {
  const [least, greatest] = extent(values);
  return Math.max(-least, greatest, 0);
}

/** Values this close are equal: what separates them is rounding noise. For intervals it is about 1e-6 ms. */
export function tieWidth(values: Float64Array): number {
  return 1e-9 * magnitudeOf(values);
}

/** Whether the values differ by more than rounding noise. */
export function varies(values: Float64Array): boolean {
  const [least, greatest] = extent(values);
  return greatest - least > tieWidth(values);
}

/**
 * The greatest distance that is within a radius. A distance that equals the radius but for rounding noise is in,
 * or with `strict` out: on a grid of 1/360 s, that noise would otherwise decide. It grows with the `magnitude`.
 */
export function reachOf(radius: number, strict: boolean, magnitude: number): number {
  const slack = Math.max(1e-9 * radius, Math.min(1e-10 * magnitude, radius / 1000));
  return strict ? radius - slack : radius + slack;
}

/** The step of the grid that the values lie on: the median gap between the distinct ones. */
export function resolutionOf(values: Float64Array): number {
  const sorted = values.slice().sort();
  const tie = tieWidth(values);
  const gaps = new Float64Array(sorted.length);
  let count = 0;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i]! - sorted[i - 1]! > tie) gaps[count++] = sorted[i]! - sorted[i - 1]!;
  }
  return median(gaps.subarray(0, count));
}

/** The values less their mean, in standard deviations. */
export function standardise(values: Float64Array): Float64Array {
  const [centre, spread] = [mean(values), standardDeviation(values)];
  const standard = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) standard[i] = (values[i]! - centre) / spread;
  return standard;
}

/** The error of a call that the series cannot serve. */
export function insufficient(call: string, message: string): HRVError {
  return new HRVError('INSUFFICIENT_DATA', `${call}: ${message}`);
}

/** Refuses a series that is shorter than `least`. `remedy` names the options that ask for so many. */
export function checkLength(call: string, values: Float64Array, least: number, remedy: string = ''): void {
  if (values.length >= least) return;
  throw insufficient(
    call,
    `it needs ${formatCount(least, 'value')}, but has ${values.length}. Use a longer recording${remedy && `, or ${remedy}`}.`,
  );
}

/** The values of a series that a method can work on only if it varies and has at least `least` of them. */
export function varyingValues(
  call: string,
  series: Intervals,
  least: number,
  points: number | null = null,
): Float64Array {
  const values = middleOf(toValues(series), points);
  checkLength(call, values, least);
  if (!varies(values)) throw insufficient(call, 'the series is constant, so it has no dynamics to measure.');
  return values;
}

/** The middle `points` values; all for null. */
export function middleOf(values: Float64Array, points: number | null): Float64Array {
  if (points === null || points >= values.length) return values;
  const first = (values.length - points) >> 1;
  return values.subarray(first, first + points);
}

/** Which form of the intervals a method reads. */
export interface QuantityOption {
  /** The series as it is, `'rr'` (the default), or intervals in ms turned to heart rate, `'hr'`, as in RHRV. */
  readonly quantity: 'rr' | 'hr';
}

export const QUANTITY_OPTION: OptionSpecs<QuantityOption> = {
  quantity: option(oneOf('rr', 'hr'), 'rr', '', 'Whether the intervals or the heart rate is analysed'),
};

/** The series as it is, or as heart rate in bpm. */
export function toQuantity(series: Intervals, quantity: 'rr' | 'hr'): Float64Array {
  return quantity === 'rr' ? toValues(series) : toSeries(series).rr.map((rr) => 60000 / rr);
}

/** Bounds work that grows with the square of the length. */
export interface SizeOptions {
  /** How many values to take from the middle of the series; null for all. */
  readonly numberPoints: number | null;
  /** More values than this are refused. */
  readonly maxPoints: number;
}

/** Declares `numberPoints`. */
export function numberPointsOption(points: number | null): Option<number | null> {
  return option(orNull(integer(10)), points, 'beats', 'Values taken from the middle; null is all');
}

/** Declares `maxPoints`. */
export function maxPointsOption(limit: number): Option<number> {
  return option(integer(1), limit, 'beats', 'More values than this are refused');
}

/** Declares `numberPoints` and `maxPoints`. */
export function sizeOptions(points: number | null, limit: number): OptionSpecs<SizeOptions> {
  return {
    numberPoints: numberPointsOption(points),
    maxPoints: maxPointsOption(limit),
  };
}

/** Refuses quadratic work before it starts. */
export function checkSize(
  call: string,
  values: Float64Array,
  options: Pick<SizeOptions, 'maxPoints'> & Partial<SizeOptions>,
): void {
  const part = 'numberPoints' in options ? 'numberPoints or window()' : 'window()';
  checkLimit(
    values.length,
    options.maxPoints,
    'values',
    `The time that ${call} takes grows with the square of their number. Raise maxPoints, or take a part with ${part}.`,
  );
}

/** Resolves the options of long work, and sets the callback apart so that no result keeps it. */
export function resolveWork<Options extends object>(
  call: string,
  specs: OptionSpecs<Options>,
  given: unknown,
): [options: Options, onProgress: Progress | null] {
  const all = { ...specs, ...PROGRESS_OPTION } as OptionSpecs<Options & ProgressOption>;
  const { onProgress, ...options } = resolveOptions(call, all, given);
  return [options as Options, onProgress];
}

/** Reports the progress of one of several equal parts as progress of the whole. */
export function partOf(onProgress: Progress | null, part: number, parts: number): Progress | null {
  return onProgress && ((done, total) => onProgress(part + done / total, parts));
}

/** Refuses anything but the result of the call that an estimate follows, which is known by one of its options. */
export function checkResult(call: string, source: string, result: unknown, ownOption: string): void {
  if (!(ownOption in ((result as { options?: object } | null)?.options ?? {})))
    throw new HRVError('MISSING_STEP', `${call} takes the result of ${source}(). Call that first.`);
}
