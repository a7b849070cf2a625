import type { Intervals } from '../../beats/series.js';
import { adoptColumn, type Column } from '../../core/column.js';
import { formatNumber } from '../../core/format.js';
import { checkLimit } from '../../core/limits.js';
import { onlyFor, option, type Option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { finite, integer, oneOf, orNull } from '../../core/rules.js';
import { autocorrelation, mutualInformation } from '../../math/dependence.js';
import { judgeIndices, type Result } from '../result.js';
import { insufficient, tieWidth, varyingValues } from './input.js';

/** Options of `calculateTimeLag`. */
export interface TimeLagOptions {
  /** The curve: autocorrelation, `'acf'` (the default), or average mutual information in nats, `'ami'`. */
  readonly technique: 'acf' | 'ami';
  /** The lag is where the curve first falls to 1/e of its start (the default), to 0 or to `value`, or first turns up. */
  readonly method: 'first.e.decay' | 'first.zero' | 'first.value' | 'first.minimum';
  /** The level for `'first.value'`. Default 1/e. */
  readonly value: number;
  /** The last lag of the curve, in beats. Default null: half the length for `'acf'`, its root for `'ami'`, and at least 20. */
  readonly lagMax: number | null;
}

export const TIME_LAG_OPTIONS: OptionSpecs<TimeLagOptions> = {
  technique: option(oneOf('acf', 'ami'), 'acf', '', 'Autocorrelation or average mutual information'),
  method: option(
    oneOf('first.e.decay', 'first.zero', 'first.value', 'first.minimum'),
    'first.e.decay',
    '',
    'The rule that picks the lag from the curve',
  ),
  value: onlyFor('method', ['first.value'], option(finite, 1 / Math.E, '', 'The level to fall to')),
  lagMax: option(orNull(integer(1)), null, 'beats', 'The last lag of the curve; null follows the length'),
};

/** A lag for the delay vectors, and the curve it was picked from. */
export interface TimeLagResult extends Result<TimeLagOptions, 'timeLag'> {
  /** The autocorrelation or mutual information at the lags 0, 1, 2 and so on. */
  readonly curve: Column;
  /** The level that the curve had to fall to; null for `'first.minimum'`. */
  readonly level: number | null;
}

/** The `timeLag` of every method that embeds. */
export const TIME_LAG: Option<number | null> = option(
  orNull(integer(1)),
  null,
  'beats',
  'Distance between the places of a delay vector; null is chosen',
);

/** A longer lag follows the drift of the heart rate rather than its dynamics. */
const LONG_LAG = 100;

/** Mutual information takes a pass through the series for each lag. */
const MAX_PAIRS = 2e9;

/** Picks the lag for delay vectors from the autocorrelation or mutual information (Fraser and Swinney 1986) of any series. */
export function calculateTimeLag(series: Intervals, given?: Partial<TimeLagOptions>): TimeLagResult {
  const call = 'calculateTimeLag';
  const options = resolveOptions(call, TIME_LAG_OPTIONS, given);
  const { technique, method, value } = options;
  const values = varyingValues(call, series, 10);
  const usual =
    technique === 'acf' ? values.length / 2 : Math.min(Math.sqrt(values.length), MAX_PAIRS / values.length);
  const lagMax = Math.min(options.lagMax ?? Math.floor(Math.max(20, usual)), values.length - 1);
  if (technique === 'ami')
    checkLimit(
      lagMax * values.length,
      MAX_PAIRS,
      'pairs of values',
      'Lower lagMax, or take a part with window().',
    );
  const curve = curveOf(values, technique, lagMax);
  const level = levelOf(curve, method, value);
  const timeLag = pickLag(curve, level);
  if (timeLag === null) {
    const event = level === null ? 'has no minimum' : `does not fall to ${formatNumber(level)}`;
    throw insufficient(
      call,
      `the ${technique} ${event} by lag ${lagMax}. Raise lagMax, or use another method.`,
    );
  }
  const { indices, notices } = judgeIndices({ timeLag }, { intervals: values.length });
  const long = {
    code: 'LONG_TIME_LAG',
    message: `timeLag: ${timeLag} beats is long, and follows slow drift. Try technique 'ami' or method 'first.minimum', or take a steady part with window().`,
  };
  return {
    options: { ...options, lagMax },
    indices,
    notices: timeLag > LONG_LAG ? [...notices, long] : notices,
    curve: adoptColumn(curve),
    level,
  };
}

/** The lag for a call that was given none: the lower median of what five rules find within 100 beats, or else 1. */
export function chooseTimeLag(values: Float64Array): number {
  const lagMax = Math.min(LONG_LAG, Math.floor(values.length / 10));
  const acf = curveOf(values, 'acf', lagMax);
  // Where successive values are already unrelated, as in a map, the later zeros and minima are chance.
  if (acf[1]! <= 1 / Math.E) return 1;
  const ami = curveOf(values, 'ami', lagMax);
  const lags = [
    pickLag(acf, 1 / Math.E),
    pickLag(acf, 0),
    pickLag(acf, null),
    pickLag(ami, ami[0]! / Math.E),
    pickLag(ami, null),
  ]
    .filter((lag) => lag !== null)
    .sort((a, b) => a - b);
  return lags[(lags.length - 1) >> 1] ?? 1;
}

function curveOf(values: Float64Array, technique: 'acf' | 'ami', lagMax: number): Float64Array {
  if (technique === 'acf') return autocorrelation(values, lagMax);
  return mutualInformation(
    values,
    lagMax,
    Math.max(2, Math.floor(Math.cbrt(values.length))),
    tieWidth(values),
  );
}

function levelOf(curve: Float64Array, method: TimeLagOptions['method'], value: number): number | null {
  return {
    'first.e.decay': curve[0]! / Math.E,
    'first.zero': 0,
    'first.value': value,
    'first.minimum': null,
  }[method];
}

/** The first lag at or below `level`, or for null the first minimum. */
function pickLag(curve: Float64Array, level: number | null): number | null {
  const lag = curve.findIndex((here, k) =>
    level === null ? Math.sign(curve[k + 1]! - here) > Math.sign(here - curve[k - 1]!) : here <= level,
  );
  return lag < 0 ? null : Math.max(lag, 1);
}
