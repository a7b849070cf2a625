import { onlyFor, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { integer, oneOf, type Range } from '../../core/rules.js';
import { mean, quantile, variance } from '../descriptive.js';
import { createRandom, SEED } from '../random.js';
import { checkSize, CONFIDENCE, readSample, type Sample } from './samples.js';
import { judgeDifference } from './t-test.js';

/** Options of `stats.meanInterval`. */
export interface MeanIntervalOptions {
  /** `'t'` (the default) takes the values as normal; `'bootstrap'` is the basic bootstrap, which does not. */
  readonly method: 't' | 'bootstrap';
  /** The level. Default 0.95. */
  readonly confidence: number;
  /** Bootstrap: the number of resamples. Default 2000. */
  readonly resamples: number;
  /** Bootstrap: the seed of the random numbers. Default 1. */
  readonly seed: number;
}

const MEAN_INTERVAL_OPTIONS: OptionSpecs<MeanIntervalOptions> = {
  method: option(oneOf('t', 'bootstrap'), 't', '', 'How the interval is found'),
  confidence: CONFIDENCE,
  resamples: onlyFor('method', ['bootstrap'], option(integer(100, 1e7), 2000, '', 'Number of resamples')),
  seed: onlyFor('method', ['bootstrap'], SEED),
};

function resampledMeans(values: Float64Array, resamples: number, seed: number): Float64Array {
  const { uniform } = createRandom(seed);
  const means = new Float64Array(resamples);
  for (let k = 0; k < resamples; k++) {
    let total = 0;
    for (let i = 0; i < values.length; i++) total += values[Math.floor(uniform() * values.length)]!;
    means[k] = total / values.length;
  }
  return means;
}

/** The confidence interval of a sample's mean. */
export function meanInterval(sample: Sample, given?: Partial<MeanIntervalOptions>): Range {
  const { method, confidence, resamples, seed } = resolveOptions(
    'meanInterval',
    MEAN_INTERVAL_OPTIONS,
    given,
  );
  const values = readSample(sample);
  checkSize('meanInterval', values, 2);
  const [centre, error] = [mean(values), Math.sqrt(variance(values) / values.length)];
  if (error === 0) return [centre, centre];
  if (method === 't') return judgeDifference(centre, error, values.length - 1, confidence).interval;
  const means = resampledMeans(values, resamples, seed);
  return [
    2 * centre - quantile(means, (1 + confidence) / 2),
    2 * centre - quantile(means, (1 - confidence) / 2),
  ];
}
