import { option, type OptionSpecs } from '../../core/options.js';
import { flag, oneOf } from '../../core/rules.js';
import { anova, kruskalWallisTest } from './anova.js';
import { CORRECTION_OPTION, type CorrectionOption } from './corrections.js';
import { dunnTest, type PairRow, pairwiseTTest } from './pairwise.js';
import {
  type Effect,
  PROBABILITY,
  readDifferences,
  type Samples,
  type TestResult,
  unlessInsufficient,
} from './samples.js';
import { SHAPIRO_WILK_LIMIT, shapiroWilkTest } from './shapiro-wilk.js';
import { tTest } from './t-test.js';
import { wilcoxonTest } from './wilcoxon.js';

/** How groups are compared. */
export interface GroupTestOptions extends CorrectionOption {
  /**
   * Default `'auto'`: ANOVA where the residuals pass for normal, else Kruskal-Wallis; for pairs, the paired t test
   * or else Wilcoxon's. `'t'` (Welch's) and `'wilcoxon'` need two groups.
   */
  readonly test: 'auto' | 'anova' | 'kruskalWallis' | 't' | 'wilcoxon';
  /** Whether two groups hold the same subjects, in files of the same name. Default false. */
  readonly paired: boolean;
  /** A corrected p-value below this is significant, and intervals have the level 1 less this. Default 0.05. */
  readonly significance: number;
  /** A Shapiro-Wilk p-value below this makes `'auto'` take a rank test. Default 0.05. */
  readonly normalityLevel: number;
}

export const GROUP_TEST_OPTIONS: OptionSpecs<GroupTestOptions> = {
  test: option(
    oneOf('auto', 'anova', 'kruskalWallis', 't', 'wilcoxon'),
    'auto',
    '',
    'The test between groups',
  ),
  paired: option(flag, false, '', 'Whether two groups hold the same subjects'),
  ...CORRECTION_OPTION,
  significance: option(PROBABILITY, 0.05, '', 'Corrected p-values below this are significant'),
  normalityLevel: option(PROBABILITY, 0.05, '', 'Shapiro-Wilk p-values below this call for a rank test'),
};

/** The test of one quantity between groups. */
export interface GroupTest extends TestResult, Effect {
  readonly df: readonly number[];
  /** Whether the test goes by ranks. */
  readonly isRanked: boolean;
  /** Each pair of groups, uncorrected. */
  readonly pairs: () => readonly Omit<PairRow, 'adjustedP'>[];
}

/** Shapiro and Wilk's p-value for the residuals, or for the differences of pairs; null if there is none to be had. */
export function normalityOf(samples: Samples, paired: boolean): number | null {
  const [first, second] = Object.values(samples);
  return unlessInsufficient(() => {
    const residuals = paired ? readDifferences(first!, second!) : anova(samples).residuals;
    return residuals.length > SHAPIRO_WILK_LIMIT ? null : shapiroWilkTest(residuals).p;
  });
}

function testTwo(samples: Samples, isRanked: boolean, paired: boolean, confidence: number): GroupTest {
  const [first, second] = Object.keys(samples) as [string, string];
  const result = (isRanked ? wilcoxonTest : tTest)(samples[first]!, samples[second], { paired, confidence });
  const { test, difference, interval, effectSize, effectMeasure, statistic, p } = result;
  const [low, high] = interval ?? [null, null];
  const pair = { first, second, test, difference, low, high, effectSize, effectMeasure, statistic, p };
  return { ...result, df: 'df' in result ? [result.df] : [], isRanked, pairs: () => [pair] };
}

/** The test that the options and the normality call for; null where the values are too few or all the same. */
export function testGroups(
  samples: Samples,
  normality: number | null,
  options: GroupTestOptions,
): GroupTest | null {
  const { test, paired } = options;
  const confidence = 1 - options.significance;
  const isRanked =
    test === 'auto'
      ? (normality ?? 0) < options.normalityLevel
      : test === 'kruskalWallis' || test === 'wilcoxon';
  return unlessInsufficient(() => {
    if (paired || test === 't' || test === 'wilcoxon') return testTwo(samples, isRanked, paired, confidence);
    const result = (isRanked ? kruskalWallisTest : anova)(samples);
    const pairs = (): readonly PairRow[] =>
      (isRanked ? dunnTest : pairwiseTTest)(samples, { confidence }).rows;
    return { ...result, df: [result.df].flat(), isRanked, pairs };
  });
}
