import { describeIndex, type IndexName } from '../analysis/catalogue.js';
import { type Correction, withAdjustedP } from '../math/statistics/corrections.js';
import { unlessInsufficient } from '../math/statistics/samples.js';
import { tTest, type TwoSampleOptions } from '../math/statistics/t-test.js';
import { wilcoxonTest } from '../math/statistics/wilcoxon.js';
import { describeSample } from './describe.js';

/**
 * One index on two sides: how many values each has, their medians (means for a t test), the shift from outside to
 * inside with its interval from `low` to `high`, the effect size, and the p-value before and after correction.
 */
export type ComparisonRow = Readonly<{
  index: IndexName;
  unit: string;
  nInside: number;
  nOutside: number;
  inside: number | null;
  outside: number | null;
  difference: number | null;
  low: number | null;
  high: number | null;
  effectSize: number | null;
  p: number | null;
  adjustedP: number | null;
}>;

/** Tests each index on its two samples, as one family. What too few values cannot give is null. */
export function compareSides(
  names: readonly IndexName[],
  samplesOf: (index: IndexName) => readonly [inside: (number | null)[], outside: (number | null)[]],
  { test, correction, ...options }: TwoSampleOptions & { test: 'wilcoxon' | 't'; correction: Correction },
): ComparisonRow[] {
  const rows = names.map((index) => {
    const samples = samplesOf(index);
    const [inside, outside] = [describeSample(samples[0]), describeSample(samples[1])];
    const result = unlessInsufficient(() => (test === 't' ? tTest : wilcoxonTest)(...samples, options));
    const centre = test === 't' ? 'mean' : 'median';
    return {
      index,
      unit: describeIndex(index).unit,
      nInside: inside.n,
      nOutside: outside.n,
      inside: inside[centre],
      outside: outside[centre],
      difference: result?.difference ?? null,
      low: result?.interval?.[0] ?? null,
      high: result?.interval?.[1] ?? null,
      effectSize: result?.effectSize ?? null,
      p: result?.p ?? null,
    };
  });
  return withAdjustedP(rows, correction);
}
