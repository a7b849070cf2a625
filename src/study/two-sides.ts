import { describeIndex, type IndexName } from '../analysis/catalogue.js';
import { type Correction, withAdjustedP } from '../math/statistics/corrections.js';
import { unlessInsufficient } from '../math/statistics/samples.js';
import { tTest, type TwoSampleOptions } from '../math/statistics/t-test.js';
import { wilcoxonTest } from '../math/statistics/wilcoxon.js';
import { describeSample } from './describe.js';

/** One index on two sides. */
export type ComparisonRow = Readonly<{
  /** The index. */
  index: IndexName;
  /** Its unit. */
  unit: string;
  /** How many values the inside has. */
  nInside: number;
  /** How many the outside has. */
  nOutside: number;
  /** The median inside, or for a t test the mean. */
  inside: number | null;
  /** The same outside. */
  outside: number | null;
  /** The shift from outside to inside. */
  difference: number | null;
  /** The lower end of its confidence interval. */
  low: number | null;
  /** The upper end. */
  high: number | null;
  /** The size of the shift, in the measure that goes with the test. */
  effectSize: number | null;
  /** The two-sided p-value, before correction. */
  p: number | null;
  /** The same after correction. */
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
