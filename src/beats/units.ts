import { HRVError, type Place } from '../core/errors.js';
import { formatNumber } from '../core/format.js';
import { option, type OptionSpecs } from '../core/options.js';
import { numberThat, positive, type Range, rangeOf } from '../core/rules.js';
import { median } from '../math/descriptive.js';

/** The unit of intervals or beat times. `'samples'` goes with a sampling rate `fs`. */
export type Unit = 'ms' | 's' | 'samples';

/** What a list of numbers stands for. */
export type ListKind = 'intervals' | 'beats';

/** How input is understood. */
export interface InputOptions {
  /** Where a recording's median interval can lie, in ms. It tells ms from s. Default [230, 3000]. */
  readonly typicalRR: Range;
  /** How long before its mark the minute of an apnea label begins, in s. Default 0; RHRV takes 30. */
  readonly apneaShift: number;
}

export const INPUT_OPTIONS: OptionSpecs<InputOptions> = {
  typicalRR: option(
    rangeOf(positive),
    [230, 3000],
    'ms',
    "Where a recording's median interval can lie, which tells its unit",
  ),
  apneaShift: option(
    numberThat('a number from 0 to 60', (value) => value >= 0 && value <= 60),
    0,
    's',
    'How long before its mark the minute of an apnea label begins',
  ),
};

const HEART_RATES: Range = [20, 230];
const SAMPLE_SIZE = 2000;

/** How many of a unit make a second. */
export function ticksPerSecond(unit: Unit, fs: number | null): number {
  if ((unit === 'samples') !== (fs !== null)) {
    throw new HRVError(
      'INVALID_OPTION',
      "unit: 'samples' and fs, the sampling rate in Hz, go together. Give both or neither.",
    );
  }
  return fs ?? (unit === 'ms' ? 1000 : 1);
}

/** Up to about 2000 finite values of `read`, spread evenly over `count` places. */
function sample(count: number, read: (index: number) => number): number[] {
  // An odd stride sees both phases of a rhythm that alternates.
  const stride = Math.ceil(count / SAMPLE_SIZE) | 1;
  return Array.from({ length: Math.ceil(count / stride) }, (_, i) => read(i * stride)).filter(
    Number.isFinite,
  );
}

const valuesOf = (values: Float64Array): number[] => sample(values.length, (i) => values[i]!);
const stepsOf = (values: Float64Array): number[] =>
  sample(values.length - 1, (i) => values[i + 1]! - values[i]!);

function fits(interval: number, ticks: number, [least, greatest]: Range): boolean {
  const ms = (interval * 1000) / ticks;
  return ms >= least && ms <= greatest;
}

/** Whether the median interval is a heartbeat's when `ticks` of its unit make a second. */
export function isPlausible(intervals: Float64Array, ticks: number, typicalRR: Range): boolean {
  return fits(median(valuesOf(intervals)), ticks, typicalRR);
}

/** The unit in which the median interval is a heartbeat's. Anything else is refused, not guessed. */
export function recogniseUnit(
  values: Float64Array,
  kind: ListKind,
  typicalRR: Range,
  place: Place,
): 'ms' | 's' {
  const typical = median((kind === 'beats' ? stepsOf(values) : valuesOf(values)).filter((each) => each > 0));
  // With no positive interval the unit is moot, and building the record names the bad value.
  if (Number.isNaN(typical) || fits(typical, 1000, typicalRR)) return 'ms';
  if (fits(typical, 1, [Math.min(typicalRR[0], 50), typicalRR[1]])) return 's';
  const cause =
    kind === 'intervals' && typical >= HEART_RATES[0] && typical <= HEART_RATES[1]
      ? `The values are about ${formatNumber(typical)}. Are these beats per minute? HRV needs the interval between each two beats, which an averaged heart rate has lost; a rate for each single beat converts as 60000 / rate. If they are intervals after all,`
      : `The typical ${kind === 'beats' ? 'step between beat times' : 'value'} is ${formatNumber(typical)}, which is no heartbeat in ms or in s. If the numbers are right,`;
  throw new HRVError(
    'AMBIGUOUS_DATA',
    `${cause} give the option unit: 'ms' or 's', or unit: 'samples' with fs.`,
    place,
  );
}

/**
 * Whether a list holds intervals or beat times. Times rise, by about a heartbeat at each step; a few steps
 * back do not make them intervals, but are an error later. `ticks` is the unit, if known.
 */
export function recogniseKind(
  values: Float64Array,
  ticks: number | null,
  typicalRR: Range,
  place: Place,
): ListKind {
  const steps = stepsOf(values);
  const rises = steps.filter((step) => step > 0);
  const falls = steps.filter((step) => step < 0);
  const startsAtZero = values[0] === 0;
  // Intervals fall about as often as they rise. A first 0, which is no interval, tips a short list.
  const mostFalls = startsAtZero && steps.length < 10 ? 0.5 : 0.26;
  if (rises.length === 0 || falls.length > mostFalls * (rises.length + falls.length)) return 'intervals';

  const units = ticks === null ? [1, 1000] : [ticks];
  const [level, step] = [median(valuesOf(values)), median(rises)];
  const isLong = rises.length >= 20;
  const couldBeTimes = units.some((unit) => fits(step, unit, typicalRR));
  // Intervals stay within a narrow band, and never grow by a quarter at beat after beat.
  const staysLevel = step < level / 4 && values[0]! > level / 3;
  if (!staysLevel) return couldBeTimes || startsAtZero || isLong ? 'beats' : 'intervals';
  if (!units.some((unit) => fits(level, unit, typicalRR))) {
    const mayBeRates = level <= HEART_RATES[1] && rises.every(Number.isInteger);
    return couldBeTimes && !mayBeRates ? 'beats' : 'intervals';
  }
  if (!couldBeTimes || rises.length < 0.7 * steps.length) return 'intervals';
  if (isLong && !rises.every(Number.isInteger)) return 'beats';
  throw new HRVError(
    'AMBIGUOUS_DATA',
    `The values rise by about ${formatNumber(step)} at a time, so they could be intervals in ms or beat times in s. Give the option kind: 'intervals' or kind: 'beats'.`,
    place,
  );
}
