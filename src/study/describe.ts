import { mean, median, standardDeviation } from '../math/descriptive.js';
import { readSample, type Sample } from '../math/statistics/samples.js';

/** The count of the values that are not missing, and their mean, standard deviation, its standard error and median. */
export type Description = Readonly<{
  n: number;
  mean: number | null;
  sd: number | null;
  se: number | null;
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
