import { checkLimit } from '../../core/limits.js';
import { mean, standardDeviation, sum } from '../descriptive.js';
import { normalQuantile, normalTail } from '../distributions.js';
import { checkSize, checkSpread, readSample, type Sample, type TestResult } from './samples.js';

/** Royston fitted his approximations up to this size. */
export const SHAPIRO_WILK_LIMIT = 5000;

const CALL = 'shapiroWilkTest';

/** Royston's corrections to the two outermost weights, as polynomials in 1/√n. */
const END_CORRECTIONS = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
}

/** The weights of the greatest n/2 values, greatest first. The least have the same with a minus. */
function weightsFor(n: number): number[] {
  if (n === 3) return [Math.SQRT1_2];
  const scores = Array.from({ length: n >> 1 }, (_, i) => -normalQuantile((i + 0.625) / (n + 0.25)));
  const energy = (half: readonly number[]): number => 2 * sum(half.map((value) => value * value));
  const ends = END_CORRECTIONS.slice(0, n > 5 ? 2 : 1).map(
    (correction, i) => scores[i]! / Math.sqrt(energy(scores)) + polynomial(correction, 1 / Math.sqrt(n)),
  );
  const inner = scores.slice(ends.length);
  const scale = Math.sqrt((1 - energy(ends)) / energy(inner));
  return [...ends, ...inner.map((score) => score * scale)];
}

/** Exact for three values; else from a transform of W that is close to normal. */
function probabilityOf(w: number, n: number): number {
  if (n === 3) return Math.min(Math.max((6 / Math.PI) * Math.asin(Math.sqrt(w)) - 2, 0), 1);
  const y = Math.log(1 - w);
  if (n > 11) {
    const centre = polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], Math.log(n));
    return normalTail((y - centre) / Math.exp(polynomial([-0.4803, -0.082676, 0.0030302], Math.log(n))));
  }
  const bound = 0.459 * n - 2.273;
  if (y >= bound) return 0;
  const centre = polynomial([0.544, -0.39978, 0.025054, -0.0006714], n);
  const spread = Math.exp(polynomial([1.3822, -0.77857, 0.062767, -0.0020322], n));
  return normalTail((-Math.log(bound - y) - centre) / spread);
}

/** Shapiro and Wilk's test, after Royston (1995), on 3 to 5,000 values. A small p speaks against normality. */
export function shapiroWilkTest(sample: Sample): TestResult {
  const values = readSample(sample).sort();
  const n = values.length;
  checkSize(CALL, values, 3);
  checkLimit(n, SHAPIRO_WILK_LIMIT, 'values', 'Test a random part of them.');
  const spread = standardDeviation(values);
  checkSpread(CALL, spread, mean(values));
  const projection = sum(weightsFor(n).map((weight, i) => weight * (values[n - 1 - i]! - values[i]!)));
  const statistic = Math.min((projection / spread) ** 2 / (n - 1), 1);
  return { test: 'Shapiro-Wilk', statistic, p: probabilityOf(statistic, n) };
}
