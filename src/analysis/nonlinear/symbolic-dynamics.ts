import { type Intervals, TIE_MS, toSeries } from '../../beats/series.js';
import { onlyFor, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag, integer, oneOf, share } from '../../core/rules.js';
import { binEvenly } from '../../math/dependence.js';
import { mean, quantile } from '../../math/descriptive.js';
import { lowerBound } from '../../math/search.js';
import { amountOf, judgeIndices, type Result } from '../result.js';
import { varies } from './input.js';

/** Options of `calculateSymbolicDynamics`. */
export interface SymbolicDynamicsOptions {
  /** Levels of equal width over the `'range'` (the default), of equal probability, or four around the `'mean'`. */
  readonly coding: 'range' | 'quantile' | 'mean';
  /** The number of levels, for `'range'` and `'quantile'`. Default 6. */
  readonly levels: number;
  /** For `'mean'`: the outer cuts lie this share above and below the mean. Default 0.05. */
  readonly margin: number;
  /** Whether a word may span a gap. Default false. */
  readonly acrossGaps: boolean;
}

export const SYMBOLIC_DYNAMICS_OPTIONS: OptionSpecs<SymbolicDynamicsOptions> = {
  coding: option(oneOf('range', 'quantile', 'mean'), 'range', '', 'How the intervals are cut into levels'),
  levels: onlyFor('coding', ['range', 'quantile'], option(integer(2, 100), 6, '', 'The number of levels')),
  margin: onlyFor('coding', ['mean'], option(share, 0.05, '', 'The outer cuts, as a share of the mean')),
  acrossGaps: option(flag, false, '', 'Whether a word may span a gap'),
};

/** The shares of the four families of words. */
export interface SymbolicDynamicsResult extends Result<
  SymbolicDynamicsOptions,
  'sym0V' | 'sym1V' | 'sym2LV' | 'sym2UV'
> {
  /** The number of words. */
  readonly words: number;
}

/** Codes intervals in ms as levels, and classes each word of three by its two steps (Porta et al. 2007). */
export function calculateSymbolicDynamics(
  intervals: Intervals,
  given?: Partial<SymbolicDynamicsOptions>,
): SymbolicDynamicsResult {
  const options = resolveOptions('calculateSymbolicDynamics', SYMBOLIC_DYNAMICS_OPTIONS, given);
  const series = toSeries(intervals);
  const { rr, follows } = series;
  const symbols = encode(rr, options);
  const counts = { sym0V: 0, sym1V: 0, sym2LV: 0, sym2UV: 0 };
  let words = 0;
  for (let i = 2; i < rr.length; i++) {
    if (!options.acrossGaps && !(follows[i - 1] && follows[i])) continue;
    const first = symbols[i - 1]! - symbols[i - 2]!;
    const second = symbols[i]! - symbols[i - 1]!;
    words++;
    if (first * second > 0) counts.sym2LV++;
    else if (first * second < 0) counts.sym2UV++;
    else if (first === second) counts.sym0V++;
    else counts.sym1V++;
  }
  const names = Object.keys(counts) as (keyof typeof counts)[];
  const isVarying = varies(rr);
  for (const name of names) counts[name] = isVarying ? (100 * counts[name]) / words : NaN;
  const reasons = Object.fromEntries(
    names.map((name) => [name, words > 0 ? undefined : 'no 3 intervals in a row are free of gaps']),
  );
  return { options, ...judgeIndices(counts, amountOf(series), { reasons }), words };
}

/** An interval on a cut belongs to the level above. */
function encode(rr: Float64Array, { coding, levels, margin }: SymbolicDynamicsOptions): ArrayLike<number> {
  if (coding === 'range') return binEvenly(rr, levels, TIE_MS);
  const cuts =
    coding === 'mean'
      ? [1 - margin, 1, 1 + margin].map((factor) => factor * mean(rr))
      : Array.from({ length: levels - 1 }, (_, k) => quantile(rr, (k + 1) / levels));
  return rr.map((interval) => lowerBound(cuts, interval + TIE_MS));
}
