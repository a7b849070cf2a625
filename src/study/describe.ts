import { mean, median, standardDeviation } from '../math/descriptive.js';
import { readSample, type Sample } from '../math/statistics/samples.js';

/** A summary of the values that are not missing, in their own unit. */
export type Description = Readonly<{
  /** Their count. */
  n: number;
  /** Their mean. */
  mean: number | null;
  /** Their standard deviation. */
  sd: number | null;
  /** The standard error of the mean. */
  se: number | null;
  /** Their median. */
  median: number | null;
}>;

/** What too few values cannot give is null. */
export function describeSample(sample: Sample): Description {
  const values = readSample(sample);
  const n = values.length;
  const sd = n > 1 ? standardDeviation(values) : null;
  return {
    n,
    mean: n > 0 ? mean(values) : null,
    sd,
    se: sd && sd / Math.sqrt(n),
    median: n > 0 ? median(values) : null,
  };
}
