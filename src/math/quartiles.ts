import { valueAt } from './descriptive.js';

/** `quantile`, but it reorders the values rather than copy them. */
export function quantileInPlace(values: Float64Array, p: number): number {
  return values.length === 0 ? NaN : valueAt(values, p * (values.length - 1));
}

/** The three quartiles (R's type 7). Once the median is in place, the outer two need only their own half. */
export function quartiles(values: Float64Array): [lower: number, median: number, upper: number] {
  const work = values.slice();
  const last = work.length - 1;
  const median = quantileInPlace(work, 0.5);
  if (last < 4) return [quantileInPlace(work, 0.25), median, quantileInPlace(work, 0.75)];
  const middle = last >> 1;
  const lower = valueAt(work.subarray(0, middle + 1), last / 4);
  return [lower, median, valueAt(work.subarray(middle + 1), (3 * last) / 4 - middle - 1)];
}
