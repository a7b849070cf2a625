// Tests of whether a linear autoregression accounts for a series. Each takes standardised values.
import { libraries } from '../platform/libraries.js';
import { autocorrelation } from './dependence.js';
import { extent, mean } from './descriptive.js';
import { chiSquareTail, fTail, logGamma, normalQuantile } from './distributions.js';
import { crossProducts, growingResiduals, nestedResiduals } from './least-squares.js';
import type { Random } from './random.js';
import { orderValues } from './ranks.js';

/** The outcome of a test whose null hypothesis is a linear process. */
export interface NonlinearityTest {
  /** The test's own statistic. */
  readonly statistic: number;
  /** Its degrees of freedom: one number for χ², two for F. */
  readonly df: readonly number[];
  /** The chance of a statistic this large from a linear process. */
  readonly pValue: number;
}

/** The threshold test, with the part of the sorted rows in which it looked for a split. */
export interface ThresholdTest extends NonlinearityTest {
  /** In percent. */
  readonly percentiles: readonly [first: number, last: number];
}

/** The Ljung-Box test at its longest lag. */
export interface LjungBoxTest extends NonlinearityTest {
  /** The p-value for each number of lags from 1. */
  readonly pValues: readonly number[];
}

/** The values from `order` on, and as regressors a constant and the `order` values before each. */
function autoregression(
  values: Float64Array,
  order: number,
): { response: Float64Array; regressors: Float64Array[] } {
  const lagged = Array.from({ length: order }, (_, k) =>
    values.subarray(order - k - 1, values.length - k - 1),
  );
  return {
    response: values.subarray(order),
    regressors: [new Float64Array(values.length - order).fill(1), ...lagged],
  };
}

/** What the model with these coefficients, the first for lag 1, leaves of each value that it can predict. */
export function residualsOf(values: Float64Array, coefficients: Float64Array): Float64Array {
  const order = coefficients.length;
  const residuals = values.slice(order);
  for (let lag = 1; lag <= order; lag++) {
    for (let t = 0; t < residuals.length; t++)
      residuals[t]! -= coefficients[lag - 1]! * values[t + order - lag]!;
  }
  return residuals;
}

/** Whether two functions of the last value improve on `order` linear lags. */
function networkTest(
  values: Float64Array,
  order: number,
  hidden: (last: Float64Array) => Float64Array[],
): NonlinearityTest | null {
  const { response, regressors } = autoregression(values, order);
  const residuals = nestedResiduals([...regressors, ...hidden(regressors[1]!)], response);
  if (!residuals) return null;
  // Each lag after the first costs a row and a parameter.
  const statistic = (values.length - 2 * (order - 1)) * Math.log(residuals.at(-3)! / residuals.at(-1)!);
  return { statistic, df: [2], pValue: chiSquareTail(statistic, 2) };
}

/** Teräsvirta, Lin and Granger (1993): the square and cube of the last value. */
export function terasvirtaTest(values: Float64Array, order: number): NonlinearityTest | null {
  return networkTest(values, order, (last) => [last.map((x) => x * x), last.map((x) => x * x * x)]);
}

const HIDDEN_UNITS = 10;

/** Lee, White and Granger (1993): the second and third principal components of random logistic units. */
export function whiteTest(values: Float64Array, order: number, { uniform }: Random): NonlinearityTest | null {
  return networkTest(values, order, (last) => {
    const units = Array.from({ length: HIDDEN_UNITS }, () => {
      const [bias, weight] = [4 * uniform() - 2, 4 * uniform() - 2];
      const unit = last.map((x) => 1 / (1 + Math.exp(-bias - weight * x)));
      const centre = mean(unit);
      const spread = Math.sqrt(mean(unit.map((each) => (each - centre) ** 2))) || 1;
      return unit.map((each) => (each - centre) / spread);
    });
    // The eigenvalues of a symmetric matrix come in rising order.
    const { eigenvectorMatrix } = new (libraries.matrix().EigenvalueDecomposition)(crossProducts(units), {
      assumeSymmetric: true,
    });
    return [2, 3].map((rank) => {
      const weights = eigenvectorMatrix.getColumn(HIDDEN_UNITS - rank);
      return last.map((_, t) => units.reduce((total, unit, k) => total + weights[k]! * unit[t]!, 0));
    });
  });
}

/** Keenan (1985): whether the squares of the fitted values explain the residuals. */
export function keenanTest(values: Float64Array, coefficients: Float64Array): NonlinearityTest | null {
  const order = coefficients.length;
  const { response, regressors } = autoregression(values, order);
  const errors = residualsOf(values, coefficients);
  const squares = response.map((value, t) => (value - errors[t]!) ** 2);
  const residuals = nestedResiduals([...regressors, squares], errors);
  if (!residuals) return null;
  const explained = residuals.at(-2)! - residuals.at(-1)!;
  const df = values.length - 2 * order - 2;
  const statistic = (explained * df) / (residuals[0]! - explained);
  return { statistic, df: [1, df], pValue: fTail(statistic, 1, df) };
}

/** Ljung and Box (1978) on the squares, which is the test of McLeod and Li (1983) if the values are residuals. */
export function squaresTest(values: Float64Array, lags: number): LjungBoxTest | null {
  const { length } = values;
  const squares = values.map((x) => x * x);
  const [least, greatest] = extent(squares);
  if (greatest - least <= 1e-9 * greatest) return null;
  const correlation = autocorrelation(squares, lags);
  let statistic = 0;
  const pValues = Array.from({ length: lags }, (_, k) => {
    statistic += (length * (length + 2) * correlation[k + 1]! ** 2) / (length - k - 1);
    return chiSquareTail(statistic, k + 1);
  });
  return { statistic, df: [lags], pValue: pValues.at(-1)!, pValues };
}

/** Tsay (1986): whether the products of the first `productLags` lags improve on `order` linear ones. */
export function tsayTest(values: Float64Array, order: number, productLags: number): NonlinearityTest | null {
  const { response, regressors } = autoregression(values, order);
  const lagged = regressors.slice(1, productLags + 1);
  const products = lagged.flatMap((one, i) =>
    lagged.slice(i).map((other) => one.map((x, t) => x * other[t]!)),
  );
  const df = values.length - 2 * order - 1 - products.length;
  const residuals = df > 0 && nestedResiduals([...regressors, ...products], response);
  if (!residuals) return null;
  const statistic = ((residuals[order + 1]! / residuals.at(-1)! - 1) * df) / products.length;
  return { statistic, df: [products.length, df], pValue: fTail(statistic, products.length, df) };
}

/**
 * Chan's (1991) likelihood ratio test for two regimes, which are parted by the `level` of the value before.
 * No split falls between levels within `tie`, since no threshold could part them.
 */
export function thresholdTest(
  values: Float64Array,
  order: number,
  level: Float64Array,
  tie: number,
): ThresholdTest | null {
  const { response, regressors } = autoregression(values, order);
  const count = response.length;
  const before = level.subarray(order - 1, level.length - 1);
  const rows = orderValues(before).order;
  const below = growingResiduals(regressors, response, rows);
  const above = growingResiduals(regressors, response, rows.slice().reverse());
  const first = Math.max(order + 1, Math.floor(count / 4));
  const last = Math.min(count - order - 2, Math.ceil((3 * count) / 4));
  let least = Infinity;
  for (let split = first; split <= last; split++) {
    if (before[rows[split]!]! - before[rows[split - 1]!]! > tie)
      least = Math.min(least, below[split]! + above[count - split]!);
  }
  if (!(least > 1e-11 * count && least < Infinity)) return null;
  const statistic = Math.max((count * (below[count]! - least)) / least, 0);
  return {
    statistic,
    df: [order + 1],
    pValue: thresholdTail(statistic, order, first / count, last / count),
    percentiles: [(100 * first) / count, (100 * last) / count],
  };
}

/** Chan's formula holds in the tail. Below its peak it falls again, even under 0, so there the p-value is 1. */
function thresholdTail(statistic: number, order: number, from: number, to: number): number {
  const df = order + 1;
  if (statistic <= df + Math.sqrt(2 * df)) return 1;
  const halfLogit = (share: number): number => Math.log(share / (1 - share)) / 2;
  const timeAt = (share: number): number => {
    const z = normalQuantile(share);
    const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
    const middle = share - (z * density) / 2;
    const root = Math.hypot((z * density) / 2, density);
    return (order - 1) * halfLogit(share) + halfLogit(middle + root) + halfLogit(middle - root);
  };
  const density = Math.exp(
    (df / 2 - 1) * Math.log(statistic) - statistic / 2 - (df / 2) * Math.LN2 - logGamma(df / 2),
  );
  return -Math.expm1(-2 * density * (statistic / df - 1) * (timeAt(to) - timeAt(from)));
}
