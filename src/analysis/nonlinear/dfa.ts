import { type Intervals, toValues } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { integer, listOf, orNull, type Range, rangeOf } from '../../core/rules.js';
import { mean, standardDeviation } from '../../math/descriptive.js';
import { fitLine } from '../../math/regression.js';
import type { Lengths } from '../index-definition.js';
import { judgeIndices, type Result } from '../result.js';

/** Options of `calculateDFA`. All sizes are in beats, and ranges include both ends. */
export interface DFAOptions {
  /** The box sizes. Default null, every size in the two ranges. */
  readonly windowSizes: readonly number[] | null;
  /** The sizes over which α1 is fitted. Default [4, 16]. */
  readonly alpha1Range: Range;
  /** The sizes over which α2 is fitted. Default [16, 64]. */
  readonly alpha2Range: Range;
}

const BOX_SIZE = integer(3, 1e6);

export const DFA_OPTIONS: OptionSpecs<DFAOptions> = {
  windowSizes: option(
    orNull(listOf(BOX_SIZE)),
    null,
    'beats',
    'Box sizes; null is every size in the two ranges',
  ),
  alpha1Range: option(rangeOf(BOX_SIZE), [4, 16], 'beats', 'Box sizes over which α1 is fitted'),
  alpha2Range: option(rangeOf(BOX_SIZE), [16, 64], 'beats', 'Box sizes over which α2 is fitted'),
};

/** The fluctuation function and its scaling exponents. */
export interface DFAResult extends Result<DFAOptions, 'dfaAlpha1' | 'dfaAlpha2'> {
  /** The box sizes that fit in the series, in beats. */
  readonly windowSize: Column;
  /** F at each size, in the unit of the series. */
  readonly fluctuation: Column;
}

/**
 * Detrended fluctuation analysis (Peng et al. 1995) of any series: 0.5 for white noise, 1.5 for a random walk.
 * It counts in beats, so it joins the intervals across gaps.
 */
export function calculateDFA(series: Intervals, given?: Partial<DFAOptions>): DFAResult {
  const options = resolveOptions('calculateDFA', DFA_OPTIONS, given);
  const { alpha1Range, alpha2Range } = options;
  const values = toValues(series);
  const everySize = ([low, high]: Range): number[] =>
    Array.from({ length: high - low + 1 }, (_, i) => low + i);
  const asked = [...new Set(options.windowSizes ?? [alpha1Range, alpha2Range].flatMap(everySize))].sort(
    (a, b) => a - b,
  );
  if (asked.length === 0)
    throw conflictingOptions('calculateDFA', 'windowSizes is empty. List some sizes, or leave it out.');
  const sizes = asked.filter((size) => size <= values.length);
  const centre = mean(values);
  let total = 0;
  const profile = values.map((value) => (total += value - centre));
  const fluctuations = sizes.map((size) => fluctuationAt(profile, size));

  const noise = 1e-9 * standardDeviation(values);
  const exponent = ([low, high]: Range): number => {
    const fitted = sizes
      .map((size, i) => ({ size, fluctuation: fluctuations[i]! }))
      .filter(({ size }) => size >= low && size <= high);
    if (fitted.some(({ fluctuation }) => fluctuation <= noise)) return NaN;
    return fitLine(
      fitted.map(({ size }) => Math.log(size)),
      fitted.map(({ fluctuation }) => Math.log(fluctuation)),
    ).slope;
  };
  const lengths = ([, high]: Range): Lengths => ({
    least: { intervals: 2 * high },
    advised: { intervals: 4 * high },
  });
  const reason = ([low, high]: Range): string | undefined =>
    asked.filter((size) => size >= low && size <= high).length < 2
      ? `fewer than 2 box sizes lie from ${low} to ${high}`
      : undefined;
  const findings = judgeIndices(
    { dfaAlpha1: exponent(alpha1Range), dfaAlpha2: exponent(alpha2Range) },
    { intervals: values.length },
    {
      lengths: { dfaAlpha1: lengths(alpha1Range), dfaAlpha2: lengths(alpha2Range) },
      reasons: { dfaAlpha1: reason(alpha1Range), dfaAlpha2: reason(alpha2Range) },
    },
  );
  return { options, ...findings, windowSize: Column.from(sizes), fluctuation: Column.from(fluctuations) };
}

/** The root mean square about a line fitted in each box. Boxes tile from the start, and the rest is unused. */
function fluctuationAt(profile: Float64Array, size: number): number {
  const used = profile.length - (profile.length % size);
  const middle = (size - 1) / 2;
  const spread = (size * (size * size - 1)) / 12;
  let squares = 0;
  for (let first = 0; first < used; first += size) {
    // The profile of a day wanders by millions; measuring from the box's start keeps the small residuals.
    const origin = profile[first]!;
    let sumY = 0;
    let sumXY = 0;
    let sumYY = 0;
    for (let i = 0; i < size; i++) {
      const y = profile[first + i]! - origin;
      sumY += y;
      sumXY += (i - middle) * y;
      sumYY += y * y;
    }
    squares += Math.max(sumYY - (sumY * sumY) / size - (sumXY * sumXY) / spread, 0);
  }
  return Math.sqrt(squares / used);
}
