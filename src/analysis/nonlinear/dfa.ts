import { type Intervals, toSeries } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { oneOf, type Range, rangeOf } from '../../core/rules.js';
import { mean, standardDeviation } from '../../math/descriptive.js';
import type { Lengths } from '../index-definition.js';
import { judgeIndices, type Result } from '../result.js';
import { BOX_SIZE, boxSizes, DFA_GRID_OPTIONS, type DFAGridOptions, evenSizes } from './dfa-grid.js';
import {
  checkResult,
  insufficient,
  QUANTITY_OPTION,
  type QuantityOption,
  toQuantity,
  varies,
} from './input.js';
import {
  chooseRange,
  type CurvePoint,
  fitPoints,
  pointsIn,
  REGRESSION_OPTIONS,
  type RegressionOptions,
  type ScalingFit,
} from './scaling.js';

/** Options of `calculateDFA`. All sizes are in beats, and ranges include both ends. */
export interface DFAOptions extends DFAGridOptions, QuantityOption {
  /** The sizes over which α1 is fitted. If the box sizes do not span them, it uses every one. Default [4, 16]. */
  readonly alpha1Range: Range;
  /** The same for α2. Default [16, 64]. */
  readonly alpha2Range: Range;
  /** What a box's trend is linear in: the beat's `'index'` (the default), its `'time'`, or time with the gaps closed, as in mhrv. */
  readonly abscissa: 'index' | 'time' | 'joinedTime';
  /** Whether the squares are averaged over the values `'inBoxes'` (the default) or over `'all'`, as in mhrv. */
  readonly averageOver: 'inBoxes' | 'all';
}

export const DFA_OPTIONS: OptionSpecs<DFAOptions> = {
  ...DFA_GRID_OPTIONS,
  alpha1Range: option(rangeOf(BOX_SIZE), [4, 16], 'beats', 'Box sizes over which α1 is fitted'),
  alpha2Range: option(rangeOf(BOX_SIZE), [16, 64], 'beats', 'Box sizes over which α2 is fitted'),
  ...QUANTITY_OPTION,
  abscissa: option(oneOf('index', 'time', 'joinedTime'), 'index', '', 'What the trend of a box is linear in'),
  averageOver: option(
    oneOf('inBoxes', 'all'),
    'inBoxes',
    '',
    'The values over which the squares are averaged',
  ),
};

/** The fluctuation function and its scaling exponents. */
export interface DFAResult extends Result<DFAOptions, 'dfaAlpha1' | 'dfaAlpha2'> {
  /** The box sizes that fit in the series, in beats. */
  readonly windowSize: Column;
  /** F at each size, in the unit of the series; 0 where it is only rounding noise. */
  readonly fluctuation: Column;
  /** The lines of log₁₀ F against log₁₀ size; null where the index is. */
  readonly fits: {
    /** Over `alpha1Range`. */
    readonly dfaAlpha1: ScalingFit | null;
    /** Over `alpha2Range`. */
    readonly dfaAlpha2: ScalingFit | null;
  };
}

/** The scaling exponent over one more range. */
export interface DFAEstimate extends Result<RegressionOptions, 'dfaAlpha'> {
  /** The line of log₁₀ F against log₁₀ size. */
  readonly fit: ScalingFit;
}

/**
 * Detrended fluctuation analysis (Peng et al. 1995) of any series: 0.5 for white noise, 1.5 for a random walk.
 * It counts in beats, so it joins the intervals across gaps.
 */
export function calculateDFA(series: Intervals, given?: Partial<DFAOptions>): DFAResult {
  const options = resolveOptions('calculateDFA', DFA_OPTIONS, given);
  const { alpha1Range, alpha2Range } = options;
  const values = toQuantity(series, options.quantity);
  const ends = [...alpha1Range, ...alpha2Range];
  const [asked, span] = boxSizes(options, [Math.min(...ends), Math.max(...ends)]);
  const fluctuationAt = planFluctuation(values, abscissaOf(series, options.abscissa), options.averageOver);
  const fitting = (sizes: number[]): number[] => sizes.filter((size) => size <= values.length);
  const sizes = fitting(asked);
  const fluctuations = sizes.map(fluctuationAt);

  const exponent = (range: Range): { fit: ScalingFit | null; lengths: Lengths; reason?: string } => {
    const [low, high] = range;
    const isSpanned = span[0] <= low && span[1] >= high;
    const own = isSpanned ? sizes : fitting(evenSizes(range));
    const points = pointsIn(curveOf(own, isSpanned ? fluctuations : own.map(fluctuationAt)), range);
    return {
      fit: points.every(({ y }) => Number.isFinite(y)) ? fitPoints(points) : null,
      lengths: { least: { intervals: 2 * high }, advised: { intervals: 4 * high } },
      reason: points.length < 2 ? `fewer than 2 box sizes lie from ${low} to ${high}` : undefined,
    };
  };
  const [short, long] = [exponent(alpha1Range), exponent(alpha2Range)];
  const { indices, notices } = judgeIndices(
    { dfaAlpha1: short.fit?.slope ?? NaN, dfaAlpha2: long.fit?.slope ?? NaN },
    { intervals: values.length },
    {
      lengths: { dfaAlpha1: short.lengths, dfaAlpha2: long.lengths },
      reasons: { dfaAlpha1: short.reason, dfaAlpha2: long.reason },
    },
  );
  return {
    options,
    indices,
    notices,
    windowSize: Column.from(sizes),
    fluctuation: Column.from(fluctuations),
    fits: {
      dfaAlpha1: indices.dfaAlpha1 === null ? null : short.fit,
      dfaAlpha2: indices.dfaAlpha2 === null ? null : long.fit,
    },
  };
}

/** The scaling exponent over any range of the box sizes. Call it once for each range. */
export function estimateDFA(result: DFAResult, given?: Partial<RegressionOptions>): DFAEstimate {
  const call = 'estimateDFA';
  checkResult(call, 'calculateDFA', result, 'alpha1Range');
  const options = resolveOptions(call, REGRESSION_OPTIONS, given);
  const curve = curveOf(result.windowSize.toArray(), result.fluctuation.toArray());
  if (pointsIn(curve, options.regressionRange ?? [0, Infinity]).some(({ y }) => !Number.isFinite(y)))
    throw insufficient(call, 'the series does not fluctuate at some of these box sizes.');
  const [regressionRange, notices] = chooseRange(call, [curve], options);
  const fit = fitPoints(pointsIn(curve, regressionRange))!;
  const [least, greatest] = [curve[0]!.at, curve.at(-1)!.at];
  if (Math.max(Math.ceil(regressionRange[0]), 3) < least || Math.floor(regressionRange[1]) > greatest) {
    const message = `${call}: only the box sizes from ${fit.range.join(' to ')} were there to fit. Give calculateDFA a windowSizeRange that spans ${regressionRange.join(' to ')}.`;
    notices.push({ code: 'POINTS_LEFT_OUT', message });
  }
  return { options: { ...options, regressionRange }, indices: { dfaAlpha: fit.slope }, notices, fit };
}

function curveOf(sizes: readonly number[], fluctuations: readonly number[]): CurvePoint[] {
  return sizes.map((at, k) => ({ at, x: Math.log10(at), y: Math.log10(fluctuations[k]!) }));
}

/** When each interval starts, in ms; null for the index. */
function abscissaOf(series: Intervals, abscissa: DFAOptions['abscissa']): Float64Array | null {
  if (abscissa === 'index') return null;
  const { time, rr } = toSeries(series);
  let total = 0;
  return rr.map((interval, i) => (abscissa === 'time' ? 1000 * time[i]! : (total += interval)) - interval);
}

/** Plans the root mean square of the profile about a line in each box. Boxes tile from the start, and the rest is unused. */
function planFluctuation(
  values: Float64Array,
  abscissa: Float64Array | null,
  averageOver: DFAOptions['averageOver'],
): (size: number) => number {
  const centre = mean(values);
  const profile = new Float64Array(values.length);
  for (let i = 0, total = 0; i < values.length; i++) profile[i] = total += values[i]! - centre;
  const noise = varies(values) ? 1e-9 * standardDeviation(values) : Infinity;
  return (size) => {
    const used = profile.length - (profile.length % size);
    const squares = abscissa
      ? squaresAgainst(abscissa, profile, size, used)
      : squaresAgainstIndex(profile, size, used);
    const fluctuation = Math.sqrt(squares / (averageOver === 'all' ? profile.length : used));
    return fluctuation > noise ? fluctuation : 0;
  };
}

function squaresAgainstIndex(profile: Float64Array, size: number, used: number): number {
  const middle = (size - 1) / 2;
  const spread = (size * (size * size - 1)) / 12;
  let squares = 0;
  for (let first = 0; first < used; first += size) {
    // The profile of a day wanders by millions; measuring from the box's start keeps the small residuals.
    const origin = profile[first]!;
    let sumY = 0;
    let sumXY = 0;
    let sumYY = 0;
    for (let i = 0; i < size; i++) {
      const y = profile[first + i]! - origin;
      sumY += y;
      sumXY += (i - middle) * y;
      sumYY += y * y;
    }
    squares += Math.max(sumYY - (sumY * sumY) / size - (sumXY * sumXY) / spread, 0);
  }
  return squares;
}

function squaresAgainst(abscissa: Float64Array, profile: Float64Array, size: number, used: number): number {
  let squares = 0;
  for (let first = 0; first < used; first += size) {
    let sumX = 0;
    let sumY = 0;
    let sumXX = 0;
    let sumXY = 0;
    let sumYY = 0;
    for (let i = first; i < first + size; i++) {
      const x = abscissa[i]! - abscissa[first]!;
      const y = profile[i]! - profile[first]!;
      sumX += x;
      sumY += y;
      sumXX += x * x;
      sumXY += x * y;
      sumYY += y * y;
    }
    const explained = (sumXY - (sumX * sumY) / size) ** 2 / (sumXX - (sumX * sumX) / size);
    squares += Math.max(sumYY - (sumY * sumY) / size - explained, 0);
  }
  return squares;
}
