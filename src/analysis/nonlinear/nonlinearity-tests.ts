import type { Intervals } from '../../beats/series.js';
import { checkLimit, MAX_SAMPLES } from '../../core/limits.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { integer, orNull } from '../../core/rules.js';
import { fitAutoregression } from '../../math/autoregression.js';
import {
  keenanTest,
  type LjungBoxTest,
  type NonlinearityTest,
  residualsOf,
  squaresTest,
  terasvirtaTest,
  type ThresholdTest,
  thresholdTest,
  tsayTest,
  whiteTest,
} from '../../math/nonlinearity.js';
import { createRandom, SEED } from '../../math/random.js';
import { judgeIndices, type Result } from '../result.js';
import { checkLength, standardise, tieWidth, varyingValues } from './input.js';

/** Options of `nonlinearityTests`. */
export interface NonlinearityTestsOptions {
  /** The order of the linear model. Default null: the best by AIC up to 10·log₁₀ n, and at least 1. */
  readonly order: number | null;
  /** The linear lags in Teräsvirta's and White's tests. RHRV has 1. Default null, the order. */
  readonly networkLags: number | null;
  /** The lags whose products Tsay's test adds. Default null: the order, or fewer for a very short or long series. */
  readonly productLags: number | null;
  /** Seed of the random units in White's test. Default 1. */
  readonly seed: number;
}

const LAGS = orNull(integer(1, 100));

export const NONLINEARITY_TESTS_OPTIONS: OptionSpecs<NonlinearityTestsOptions> = {
  order: option(LAGS, null, 'beats', 'The order of the linear model; null is chosen by AIC'),
  networkLags: option(
    LAGS,
    null,
    'beats',
    "The linear lags in Teräsvirta's and White's tests; null is the order",
  ),
  productLags: option(LAGS, null, 'beats', "The lags whose products Tsay's test adds; null is chosen"),
  seed: SEED,
};

/** The six tests. One is null where the series is too coarse or too regular for its regression. */
export interface NonlinearityTestsResult extends Result<
  NonlinearityTestsOptions,
  'terasvirtaP' | 'whiteP' | 'keenanP' | 'mcLeodLiP' | 'tsayP' | 'thresholdP'
> {
  /** Against a cubic in the last value. */
  readonly terasvirta: NonlinearityTest | null;
  /** Against a small neural network of the last value. */
  readonly white: NonlinearityTest | null;
  /** Against the square of the linear prediction. */
  readonly keenan: NonlinearityTest | null;
  /** Against residuals whose size comes in bursts. */
  readonly mcLeodLi: LjungBoxTest | null;
  /** Against products of two earlier values. */
  readonly tsay: NonlinearityTest | null;
  /** Against two linear regimes, parted by the last value. */
  readonly threshold: ThresholdTest | null;
}

const LEAST_VALUES = 30;

/** Tsay's test takes time with the length times the square of its products. This much is about a second. */
const TSAY_WORK = 1e9;

/** Six tests of whether any series comes from a linear autoregression. It joins the intervals across gaps. */
export function nonlinearityTests(
  series: Intervals,
  given?: Partial<NonlinearityTestsOptions>,
): NonlinearityTestsResult {
  const call = 'nonlinearityTests';
  const asked = resolveOptions(call, NONLINEARITY_TESTS_OPTIONS, given);
  const values = varyingValues(call, series, LEAST_VALUES);
  const { length } = values;
  checkLength(call, values, 5 * Math.max(asked.order ?? 0, asked.networkLags ?? 0), 'fewer lags');
  const standard = standardise(values);
  const longest = Math.floor(10 * Math.log10(length));
  const best = (): number =>
    fitAutoregression(standard, 'yuleWalker', Math.min(longest, Math.floor(length / 5)), true).coefficients
      .length;
  const { coefficients } = fitAutoregression(
    standard,
    'yuleWalker',
    asked.order ?? Math.max(best(), 1),
    false,
  );
  const order = coefficients.length;
  const networkLags = asked.networkLags ?? order;
  const productLags = asked.productLags ?? affordableLags(length, order);
  if (productLags > order)
    throw conflictingOptions(
      call,
      `productLags ${productLags} is above the order, ${order}. Lower it, or give order.`,
    );
  checkLimit(
    length * productsOf(productLags),
    2 * MAX_SAMPLES,
    "products in Tsay's test",
    'Lower productLags, or leave it out.',
  );

  const tests = {
    terasvirta: terasvirtaTest(standard, networkLags),
    white: whiteTest(standard, networkLags, createRandom(asked.seed)),
    keenan: keenanTest(standard, coefficients),
    mcLeodLi: squaresTest(residualsOf(standard, coefficients), longest),
    tsay: tsayTest(standard, order, productLags),
    threshold: thresholdTest(standard, order, values, tieWidth(values)),
  };
  const pValues = Object.fromEntries(
    Object.entries(tests).map(([name, test]) => [`${name}P`, test?.pValue ?? NaN]),
  ) as Record<`${keyof typeof tests}P`, number>;
  const reasons = Object.fromEntries(
    Object.keys(pValues).map((name) => [
      name,
      'the series is too short, too coarse or too regular for the regression',
    ]),
  );
  return {
    options: { ...asked, order, networkLags, productLags },
    ...judgeIndices(pValues, { intervals: length }, { reasons }),
    ...tests,
  };
}

function productsOf(lags: number): number {
  return (lags * (lags + 1)) / 2;
}

/** The products may take up half of the degrees of freedom. */
function affordableLags(length: number, order: number): number {
  const most = Math.min(
    (length - 2 * order - 1) / 2,
    Math.sqrt(TSAY_WORK / length),
    MAX_SAMPLES / 4 / length,
  );
  let lags = order;
  while (lags > 1 && productsOf(lags) > most) lags--;
  return lags;
}
