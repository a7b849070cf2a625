import { type Intervals, laggedPairs, TIE_MS, toSeries } from '../../beats/series.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag, integer, numberThat, oneOf } from '../../core/rules.js';
import { mean, variance } from '../../math/descriptive.js';
import { amountOf, judgeIndices, ratio, type Result } from '../result.js';
import { type AsymmetryIndex, measureAsymmetry } from './asymmetry.js';

/** Options of `calculatePoincare`. */
export interface PoincareOptions {
  /** Each interval is paired with the one this many beats later. Default 1. */
  readonly timeLag: number;
  /** Whether a pair may span a gap, as in RHRV and mhrv. Default false. */
  readonly acrossGaps: boolean;
  /** Whether SD1 and SD2 lie along the axes of the confidence ellipse, not across and along the identity line. Default false. */
  readonly confidenceEstimation: boolean;
  /** The share of normally distributed pairs that the ellipse would hold. Default 0.95. */
  readonly confidence: number;
  /** Without `confidenceEstimation`: SD2 from the `'pairs'` (the default), or as √(2·SDNN² − SD1²), `'sdnn'`, as in RHRV. */
  readonly sd2From: 'pairs' | 'sdnn';
}

export const POINCARE_OPTIONS: OptionSpecs<PoincareOptions> = {
  timeLag: option(integer(1), 1, 'beats', 'Distance between the two intervals of a pair'),
  acrossGaps: option(flag, false, '', 'Whether a pair may span a gap'),
  confidenceEstimation: option(
    flag,
    false,
    '',
    'Whether SD1 and SD2 lie along the axes of the confidence ellipse',
  ),
  confidence: option(
    numberThat('a number above 0 and below 1', (value) => value > 0 && value < 1),
    0.95,
    '',
    'The share of the pairs that the ellipse is to hold',
  ),
  sd2From: option(
    oneOf('pairs', 'sdnn'),
    'pairs',
    '',
    'Whether SD2 comes from the pairs, or from SDNN and SD1',
  ),
};

/** The confidence ellipse of the pairs, around their centre. */
export interface PoincareEllipse {
  /** The semi-axis nearer to the identity line, in ms. */
  readonly along: number;
  /** The other semi-axis, in ms. */
  readonly across: number;
  /** The direction of `along` from the axis of the earlier interval, in radians; π/4 is the identity line. */
  readonly angle: number;
}

/** The shape of the Poincaré plot. */
export interface PoincareResult extends Result<
  PoincareOptions,
  'sd1' | 'sd2' | 'sd1sd2' | 'csi' | 'csiModified' | 'cvi' | AsymmetryIndex
> {
  /** The number of pairs. */
  readonly pairs: number;
  /** The mean earlier and later interval, in ms; null if there is no pair. */
  readonly centre: readonly [earlier: number, later: number] | null;
  /** Null for fewer than 2 pairs. */
  readonly ellipse: PoincareEllipse | null;
}

/**
 * SD1 and SD2 of intervals in ms, with CSI, CVI and the asymmetry indices. By default they come from the rotated
 * pairs themselves, since the usual shortcut SD2² = 2·SDNN² − SD1² turns negative on an alternating rhythm.
 */
export function calculatePoincare(intervals: Intervals, given?: Partial<PoincareOptions>): PoincareResult {
  const options = resolveOptions('calculatePoincare', POINCARE_OPTIONS, given);
  const series = toSeries(intervals);
  const [earlier, later] = laggedPairs(series, options.timeLag, options.acrossGaps);
  const centre = [mean(earlier), mean(later)] as const;
  const rotated = rotatedMoments(earlier, later, centre);
  const principal = principalAxes(rotated);
  const { across, along } = options.confidenceEstimation ? principal : rotated;
  const isShortcut = options.sd2From === 'sdnn' && !options.confidenceEstimation;
  const sd1 = spreadOf(across);
  const sd2 = spreadOf(isShortcut ? 2 * variance(series.rr) - across : along);
  const values = {
    sd1,
    sd2,
    sd1sd2: ratio(sd1, sd2),
    csi: ratio(sd2, sd1),
    csiModified: ratio(4 * sd2 * sd2, sd1),
    cvi: Math.log10(16 * sd1 * sd2),
    ...measureAsymmetry(earlier, later, centre[0] + centre[1]),
  };
  const reason =
    later.length < 2
      ? 'fewer than 2 pairs of intervals have no gap between them'
      : Number.isNaN(sd2)
        ? "2·SDNN² − SD1² is negative; use sd2From 'pairs'"
        : sd1 > 0
          ? 'SD2 is 0'
          : undefined;
  const reasons = Object.fromEntries(Object.keys(values).map((name) => [name, reason]));
  const size = Math.sqrt(-2 * Math.log(1 - options.confidence));
  return {
    options,
    ...judgeIndices(values, amountOf(series), { reasons }),
    pairs: later.length,
    centre: later.length > 0 ? centre : null,
    ellipse:
      later.length > 1
        ? {
            along: size * spreadOf(principal.along),
            across: size * spreadOf(principal.across),
            angle: principal.angle,
          }
        : null,
  };
}

/** The root of a variance in ms², where rounding noise is 0. */
function spreadOf(squared: number): number {
  return Math.abs(squared) < TIE_MS ** 2 ? 0 : Math.sqrt(squared);
}

interface Moments {
  readonly across: number;
  readonly along: number;
  readonly covariance: number;
}

/** The variances across and along the identity line, and their covariance; NaN for fewer than 2 pairs. */
function rotatedMoments(
  earlier: Float64Array,
  later: Float64Array,
  centre: readonly [number, number],
): Moments {
  const [meanChange, meanTotal] = [centre[1] - centre[0], centre[1] + centre[0]];
  let across = 0;
  let along = 0;
  let covariance = 0;
  for (let i = 0; i < earlier.length; i++) {
    const change = later[i]! - earlier[i]! - meanChange;
    const total = later[i]! + earlier[i]! - meanTotal;
    across += change * change;
    along += total * total;
    covariance += change * total;
  }
  const divisor = earlier.length > 1 ? 2 * (earlier.length - 1) : NaN;
  return { across: across / divisor, along: along / divisor, covariance: covariance / divisor };
}

/** The eigenvalues by the smaller of the two turns that give them, so that SD1 stays the one across the identity line. */
function principalAxes({ across, along, covariance }: Moments): {
  across: number;
  along: number;
  angle: number;
} {
  const turn = covariance === 0 ? 0 : Math.atan((2 * covariance) / (along - across)) / 2;
  const shift = covariance * Math.tan(turn);
  return {
    across: Math.max(across - shift, 0),
    along: Math.max(along + shift, 0),
    angle: Math.PI / 4 + turn,
  };
}
