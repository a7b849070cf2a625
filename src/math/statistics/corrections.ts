import { readNumbers } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { oneOf } from '../../core/rules.js';
import { sum } from '../descriptive.js';
import type { Sample } from './samples.js';

/** A correction for many tests, under R's name. As there, `'fdr'` is `'BH'`. */
export type Correction = 'bonferroni' | 'holm' | 'hochberg' | 'hommel' | 'BH' | 'fdr' | 'BY' | 'none';

/** Chooses the correction for many tests. */
export interface CorrectionOption {
  /** Default `'holm'`. */
  readonly correction: Correction;
}

function stepDown(bounds: number[]): number[] {
  for (let i = 1; i < bounds.length; i++) bounds[i] = Math.max(bounds[i]!, bounds[i - 1]!);
  return bounds;
}

function stepUp(bounds: number[]): number[] {
  for (let i = bounds.length - 2; i >= 0; i--) bounds[i] = Math.min(bounds[i]!, bounds[i + 1]!);
  return bounds;
}

/** The greatest Simes p-value of any set that holds each test. Of a size, the worst set has the greatest others. */
function hommel(p: number[]): number[] {
  const adjusted = [...p];
  for (let size = 2; size <= p.length; size++) {
    const first = p.length - size;
    let others = Infinity;
    for (let j = 2; j <= size; j++) others = Math.min(others, (size * p[first + j - 1]!) / j);
    for (let i = 0; i < p.length; i++)
      adjusted[i] = Math.max(adjusted[i]!, Math.min(size * p[Math.min(i, first)]!, others));
  }
  return adjusted;
}

const benjaminiHochberg = (p: number[]): number[] =>
  stepUp(p.map((value, i) => (value * p.length) / (i + 1)));

/** Each takes p-values in rising order. */
const CORRECTIONS: Readonly<Record<Correction, (p: number[]) => number[]>> = {
  bonferroni: (p) => p.map((value) => value * p.length),
  holm: (p) => stepDown(p.map((value, i) => value * (p.length - i))),
  hochberg: (p) => stepUp(p.map((value, i) => value * (p.length - i))),
  hommel,
  BH: benjaminiHochberg,
  fdr: benjaminiHochberg,
  BY(p) {
    const harmonic = sum(p.map((_, i) => 1 / (i + 1)));
    return benjaminiHochberg(p).map((value) => value * harmonic);
  },
  none: (p) => p,
};

export const CORRECTION_OPTION: OptionSpecs<CorrectionOption> = {
  correction: option(
    oneOf(...(Object.keys(CORRECTIONS) as Correction[])),
    'holm',
    '',
    'Correction for many tests',
  ),
};

/**
 * Corrects a family of p-values for their number. A missing one stays null and does not count.
 *
 * @example
 * stats.adjustPValues([0.01, null, 0.04], { correction: 'bonferroni' }); // [0.02, null, 0.08]
 */
export function adjustPValues(pValues: Sample, given?: Partial<CorrectionOption>): (number | null)[] {
  const { correction } = resolveOptions('adjustPValues', CORRECTION_OPTION, given);
  const p = readNumbers(pValues, 'p-values', true);
  const index = p.findIndex((value) => value < 0 || value > 1);
  if (index >= 0)
    throw new HRVError('INVALID_DATA', `A p-value lies from 0 to 1, but this is ${p[index]}.`, { index });
  const order = [...p.keys()].filter((i) => !Number.isNaN(p[i])).sort((i, j) => p[i]! - p[j]!);
  const adjusted = new Array<number | null>(p.length).fill(null);
  CORRECTIONS[correction](order.map((i) => p[i]!)).forEach(
    (value, k) => (adjusted[order[k]!] = Math.min(value, 1)),
  );
  return adjusted;
}

/** Rows of one family of tests, each with its `adjustedP`. */
export function withAdjustedP<Tested extends { readonly p: number | null }>(
  rows: readonly Tested[],
  correction: Correction,
): (Tested & { adjustedP: number | null })[] {
  const adjusted = adjustPValues(
    rows.map(({ p }) => p),
    { correction },
  );
  return rows.map((row, i) => ({ ...row, adjustedP: adjusted[i]! }));
}
