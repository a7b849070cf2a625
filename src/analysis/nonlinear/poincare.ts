import { type Intervals, laggedPairs, toSeries } from '../../beats/series.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag, integer } from '../../core/rules.js';
import { mean, standardDeviation } from '../../math/descriptive.js';
import { amountOf, judgeIndices, ratio, type Result } from '../result.js';

/** Options of `calculatePoincare`. */
export interface PoincareOptions {
  /** Each interval is paired with the one this many beats later. Default 1. */
  readonly timeLag: number;
  /** Whether a pair may span a gap, as in RHRV and mhrv. Default false. */
  readonly acrossGaps: boolean;
}

export const POINCARE_OPTIONS: OptionSpecs<PoincareOptions> = {
  timeLag: option(integer(1), 1, 'beats', 'Distance between the two intervals of a pair'),
  acrossGaps: option(flag, false, '', 'Whether a pair may span a gap'),
};

/** The shape of the Poincaré plot. */
export interface PoincareResult extends Result<PoincareOptions, 'sd1' | 'sd2' | 'sd1sd2'> {
  /** The number of pairs. */
  readonly pairs: number;
  /** The mean earlier and later interval, in ms; null if there is no pair. */
  readonly centre: readonly [earlier: number, later: number] | null;
}

/**
 * SD1 and SD2 of intervals in ms, from the rotated pairs themselves. The usual shortcut
 * SD2² = 2·SDNN² − SD1² turns negative on an alternating rhythm.
 */
export function calculatePoincare(intervals: Intervals, given?: Partial<PoincareOptions>): PoincareResult {
  const options = resolveOptions('calculatePoincare', POINCARE_OPTIONS, given);
  const series = toSeries(intervals);
  const [earlier, later] = laggedPairs(series, options.timeLag, options.acrossGaps);
  const sd1 = standardDeviation(later.map((value, i) => value - earlier[i]!)) / Math.SQRT2;
  const sd2 = standardDeviation(later.map((value, i) => value + earlier[i]!)) / Math.SQRT2;
  const noPairs = 'fewer than 2 pairs of intervals have no gap between them';
  const reasons = { sd1: noPairs, sd2: noPairs, sd1sd2: later.length < 2 ? noPairs : 'SD2 is 0' };
  return {
    options,
    ...judgeIndices({ sd1, sd2, sd1sd2: ratio(sd1, sd2) }, amountOf(series), { reasons }),
    pairs: later.length,
    centre: later.length > 0 ? [mean(earlier), mean(later)] : null,
  };
}
