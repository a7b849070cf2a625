import { option, type OptionSpecs } from '../../core/options.js';
import { flag, oneOf, type Range } from '../../core/rules.js';
import { integrate } from '../../math/integrate.js';
import { lowerBound } from '../../math/search.js';

/** How a density becomes the power in a band. */
export interface IntegrationOptions {
  /**
   * `'trapezoid'` (the default) takes the area between the very limits. `'bins'` adds up the points from the lower
   * limit to just below the upper, as RHRV does.
   */
  readonly integration: 'trapezoid' | 'bins';
  /** Whether a band from 0 Hz also takes what is slower than a segment, which detrending removed. Default true. */
  readonly includeTrend: boolean;
}

export const INTEGRATION_OPTIONS: OptionSpecs<IntegrationOptions> = {
  integration: option(
    oneOf('trapezoid', 'bins'),
    'trapezoid',
    '',
    "Area between a band's very limits, or the sum of the points inside it",
  ),
  includeTrend: option(flag, true, '', 'Whether ULF takes what is slower than a segment'),
};

/** Why a power can be NaN, to follow "because". */
export const NO_POINT_IN_BAND = 'the band holds no point of the spectrum; pad it further';

/** A frequency this close to a limit, relatively, lies on it. */
export const ON_LIMIT = 1e-12;

/** Plans the area over a range for any density at these frequencies. It is NaN where `'bins'` finds no point. */
export function planArea(
  frequency: Float64Array,
  [low, high]: Range,
  integration: IntegrationOptions['integration'],
): (density: Float64Array) => number {
  const last = frequency.length - 1;
  const first = lowerBound(frequency, low * (1 - ON_LIMIT));
  const end = lowerBound(frequency, high * (1 - ON_LIMIT));
  if (integration === 'bins' && end === first) return () => NaN;
  const from = integration === 'bins' ? first : Math.max(first - 1, 0);
  const weights = new Float64Array((integration === 'bins' ? end : Math.min(end, last) + 1) - from);
  for (let i = 0; i < weights.length; i++) {
    const k = from + i;
    const before = Math.max(k - 1, 0);
    const after = Math.min(k + 1, last);
    const width = frequency[after]! - frequency[before]!;
    if (integration === 'bins') weights[i] = width / (after - before);
    else if (k > first && k < end - 1) weights[i] = width / 2;
    else {
      // Beside a limit, a point weighs what lies inside the band of the triangle that it raises.
      const triangle = new Float64Array(3).fill(1, k - before, k - before + 1);
      weights[i] = integrate(frequency.subarray(before, after + 1), triangle, low, high);
    }
  }
  return dot.bind(null, weights, from);
}

function dot(weights: Float64Array, from: number, values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i]! * values[from + i]!;
  return total;
}

/** The power in a range, from the area over it and what is slower than a segment. */
export function withTrend(area: number, range: Range, trendPower: number, includeTrend: boolean): number {
  return Math.max(includeTrend && range[0] === 0 ? area + trendPower : area, 0);
}
