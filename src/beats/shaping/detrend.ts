import { onlyFor, option, type OptionSpecs } from '../../core/options.js';
import { integer, numberThat, oneOf } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { polynomialTrend, smoothnessPriorsTrend } from '../../math/trend.js';
import { MAX_GAP, type Shaper, stretchesOf } from './reshape.js';

/** Options of `detrendNIHR`. */
export interface DetrendOptions {
  /** `'smoothnessPriors'` (the default) works on the beat index, `'polynomial'` on time. */
  readonly method: 'smoothnessPriors' | 'polynomial';
  /** The stiffness of the trend. A wave of 2π·√λ beats is halved, and slower ones go. Default 500. */
  readonly lambda: number;
  /** Smoothness priors starts afresh after a longer time without a kept interval, in s. Default 10. */
  readonly maxGap: number;
  /** The degree of the polynomial. Default 1. */
  readonly degree: number;
}

// Beyond this, λ² swamps the 1 beside it in double precision.
const LAMBDA = numberThat('a number above 0 and at most 1000000', (value) => value > 0 && value <= 1e6);

export const DETREND_OPTIONS: OptionSpecs<DetrendOptions> = {
  method: option(oneOf('smoothnessPriors', 'polynomial'), 'smoothnessPriors', '', 'The kind of trend'),
  lambda: onlyFor('method', ['smoothnessPriors'], option(LAMBDA, 500, '', 'Stiffness of the trend')),
  maxGap: onlyFor('method', ['smoothnessPriors'], MAX_GAP),
  degree: onlyFor('method', ['polynomial'], option(integer(1, 20), 1, '', 'Degree of the polynomial')),
};

/** Takes the trend off and puts the mean back, so that the intervals remain intervals. */
export const detrend: Shaper<DetrendOptions> = ({ time, rr }, options) => {
  const isPolynomial = options.method === 'polynomial';
  const trend = isPolynomial ? polynomialTrend(time, rr, options.degree) : new Float64Array(rr.length);
  for (const [from, to] of isPolynomial ? [] : stretchesOf(time, options.maxGap)) {
    // A trend runs through one or two intervals exactly, which would leave them with no variation at all.
    if (to - from < 3) trend.fill(NaN, from, to);
    else trend.set(smoothnessPriorsTrend(rr.subarray(from, to), options.lambda), from);
  }
  const level = mean(rr);
  for (let i = 0; i < rr.length; i++) trend[i] = rr[i]! - trend[i]! + level;
  return { rr: trend, options };
};
