import { type Intervals, toValues } from '../../beats/series.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { integer } from '../../core/rules.js';
import { shannonEntropy } from '../../math/dependence.js';
import { embed } from '../../math/neighbours.js';
import { judgeIndices, type Result } from '../result.js';
import { RUN_OPTIONS, type RunOptions } from './approximate-entropy.js';
import { tieWidth, varies } from './input.js';

/** Options of `calculatePermutationEntropy`. */
export interface PermutationEntropyOptions extends RunOptions {
  /** Length of the runs, from 2 to 9. Default 3. */
  readonly m: number;
}

export const PERMUTATION_ENTROPY_OPTIONS: OptionSpecs<PermutationEntropyOptions> = {
  ...RUN_OPTIONS,
  m: option(integer(2, 9), 3, 'beats', 'Length of the runs whose order is taken'),
};

/** Permutation entropy. */
export interface PermutationEntropyResult extends Result<
  PermutationEntropyOptions,
  'permEn' | 'permEnNormalised'
> {
  /** The share of runs that hold equal values; null if there is no run. Many ties lower the entropy. */
  readonly tiedShare: number | null;
}

/**
 * The permutation entropy (Bandt and Pompe 2002) of any series, in bits. Of two equal values the earlier ranks
 * lower. It joins the intervals across gaps.
 */
export function calculatePermutationEntropy(
  series: Intervals,
  given?: Partial<PermutationEntropyOptions>,
): PermutationEntropyResult {
  const options = resolveOptions('calculatePermutationEntropy', PERMUTATION_ENTROPY_OPTIONS, given);
  const { m, timeLag } = options;
  const values = toValues(series);
  const { count } = embed(values, m, timeLag);
  const tie = tieWidth(values);
  let patterns = 1;
  for (let k = 2; k <= m; k++) patterns *= k;
  const histogram = new Int32Array(patterns);
  let tied = 0;
  for (let i = 0; i < count; i++) {
    // Lehmer's code numbers an order by how many later values lie below each.
    let code = 0;
    let hasTie = false;
    for (let place = 0; place < m; place++) {
      code *= m - place;
      for (let later = place + 1; later < m; later++) {
        const fall = values[i + place * timeLag]! - values[i + later * timeLag]!;
        if (fall > tie) code++;
        else if (fall >= -tie) hasTie = true;
      }
    }
    histogram[code]!++;
    if (hasTie) tied++;
  }
  const entropy = varies(values) ? shannonEntropy(histogram) : NaN;
  const length = { least: { intervals: (m - 1) * timeLag + 2 }, advised: { intervals: 5 * patterns } };
  const findings = judgeIndices(
    { permEn: entropy / Math.LN2, permEnNormalised: entropy / Math.log(patterns) },
    { intervals: values.length },
    { lengths: { permEn: length, permEnNormalised: length } },
  );
  return { options, ...findings, tiedShare: count > 0 ? tied / count : null };
}
