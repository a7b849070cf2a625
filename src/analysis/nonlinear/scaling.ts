import { formatNumber, formatShare } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type OptionSpecs } from '../../core/options.js';
import { flag, listOf, nonNegative, orNull, type Range, rangeOf } from '../../core/rules.js';
import { extent, mean } from '../../math/descriptive.js';
import { fitLine, type LineFit } from '../../math/regression.js';
import { DIMENSION } from './embedding.js';
import { insufficient } from './input.js';

/** What an estimate does when it is given no range. */
export interface ScalingOptions {
  /** Whether to find the scaling region (the default) or to fit the whole curve, as RHRV does. */
  readonly findRegion: boolean;
}

/** Options of `estimateDFA`. */
export interface RegressionOptions extends ScalingOptions {
  /** The part of the curve to fit, ends included: radii in ms, masses, or beats. Default null, see `findRegion`. */
  readonly regressionRange: Range | null;
}

/** Options of the estimates that have a curve for each dimension. */
export interface EstimateOptions extends RegressionOptions {
  /** The dimensions to use. Default null, all. */
  readonly useEmbeddings: readonly number[] | null;
}

export const SCALING_OPTIONS: OptionSpecs<ScalingOptions> = {
  findRegion: option(
    flag,
    true,
    '',
    'Whether an estimate with no range finds the scaling region, or fits everything',
  ),
};

export const REGRESSION_OPTIONS: OptionSpecs<RegressionOptions> = {
  regressionRange: option(orNull(rangeOf(nonNegative)), null, '', 'The part of the curve to fit'),
  ...SCALING_OPTIONS,
};

export const ESTIMATE_OPTIONS: OptionSpecs<EstimateOptions> = {
  ...REGRESSION_OPTIONS,
  useEmbeddings: option(orNull(listOf(DIMENSION)), null, '', 'The dimensions to use'),
};

/** A line through a part of a curve. The result that holds it says on which axes. */
export interface ScalingFit extends LineFit {
  /** The first and last radius, mass, box size or time that was fitted. */
  readonly range: Range;
  /** The number of points fitted. */
  readonly points: number;
}

/** The line for one dimension. */
export interface DimensionFit extends ScalingFit {
  /** The dimension of the curve. */
  readonly embeddingDim: number;
}

/** A point of a curve: where it lies in the unit of a range, and on the axes of the fit. */
export interface CurvePoint {
  readonly at: number;
  readonly x: number;
  readonly y: number;
}

/** How far points are from scaling, as a share; 0 is perfect. */
export type Misfit = (points: readonly CurvePoint[]) => number;

/** A region that is found must be this straight. One that is given, or is the whole curve, draws a notice past the second. */
const STRAIGHT = 0.1;
const CROOKED = 0.25;

const LEAST_POINTS = 4;
const MOST_EDGES = 40;

/** `count` values from `first` to `last` that are evenly spaced in the logarithm. */
export function logGrid(first: number, last: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) =>
    k === count - 1 ? last : first * (last / first) ** (k / (count - 1)),
  );
}

/** The points in a range. The slack lets in a point of a grid that rounding left just outside. */
export function pointsIn(curve: readonly CurvePoint[], [low, high]: Range): CurvePoint[] {
  return curve.filter(({ at }) => at >= low * (1 - 1e-12) && at <= high * (1 + 1e-12));
}

function lineThrough(points: readonly CurvePoint[]): LineFit {
  return fitLine(
    points.map(({ x }) => x),
    points.map(({ y }) => y),
  );
}

/** The line through the points; null for fewer than two. */
export function fitPoints(points: readonly CurvePoint[]): ScalingFit | null {
  if (points.length < 2) return null;
  return { ...lineThrough(points), range: [points[0]!.at, points.at(-1)!.at], points: points.length };
}

/** The most by which the slope of a third of the points differs from the slope of all, as a share of that. */
export const bend: Misfit = (points) => {
  if (points.length < 3) return 0;
  const { slope } = lineThrough(points);
  const cut = (k: number): number => (k * (points.length - 1)) / 3;
  const thirds = [0, 1, 2].map((k) =>
    lineThrough(points.slice(Math.floor(cut(k)), Math.ceil(cut(k + 1)) + 1)),
  );
  return slope === 0 ? Infinity : Math.max(...thirds.map((third) => Math.abs(third.slope / slope - 1)));
};

/** The curves of the dimensions asked for. */
export function curvesFor<Curve extends { readonly embeddingDim: number }>(
  call: string,
  curves: readonly Curve[],
  wanted: readonly number[] | null,
): readonly Curve[] {
  if (wanted === null) return curves;
  const known = curves.map(({ embeddingDim }) => embeddingDim);
  if (wanted.length === 0 || wanted.some((dimension) => !known.includes(dimension)))
    throw conflictingOptions(
      call,
      `useEmbeddings must list some of the dimensions ${known.join(', ')}, but got [${wanted.join(', ')}].`,
    );
  return curves.filter(({ embeddingDim }) => wanted.includes(embeddingDim));
}

/** What makes a range a scaling region. */
export interface Search {
  readonly misfit?: Misfit;
  /** Whether a range, which holds this share of the points, may be one. */
  readonly isEligible?: (range: Range, share: number) => boolean;
  /** What stands for the whole curve. */
  readonly whole?: Range;
  /** The points that each curve must have in the range. */
  readonly least?: number;
}

/** Any smooth curve is straight over a short stretch, so a region must span a factor of 3 and a quarter of the points. */
const isWide = ([low, high]: Range, share: number): boolean => high >= 3 * low && share >= 0.25;

interface Candidate {
  readonly range: Range;
  readonly points: number;
  readonly misfit: number;
}

/**
 * The range to fit, with a notice if the curves do not scale there. The one it finds is the widest over which
 * they are straight on average; failing that, the least crooked; and where none is eligible, the whole.
 */
export function chooseRange(
  call: string,
  curves: readonly (readonly CurvePoint[])[],
  { regressionRange, findRegion }: RegressionOptions,
  { misfit = bend, isEligible = isWide, whole, least = 2 }: Search = {},
): [range: Range, notices: Notice[]] {
  const positions = [...new Set(curves.flat().map(({ at }) => at))].sort((a, b) => a - b);
  const judge = (range: Range): Candidate => {
    const parts = curves.map((curve) => pointsIn(curve, range));
    return { range, points: Math.min(...parts.map(({ length }) => length)), misfit: mean(parts.map(misfit)) };
  };
  const show = (range: Range): string => range.map(formatNumber).join(' to ');
  const given = judge(regressionRange ?? whole ?? extent(positions));
  if (given.points < least) {
    throw regressionRange === null
      ? insufficient(
          call,
          `a curve has fewer than ${least} distinct points. Calculate it over a wider range, or from a longer recording.`,
        )
      : conflictingOptions(
          call,
          `regressionRange holds fewer than ${least} points of a curve. The curves run from ${show(extent(positions))}.`,
        );
  }
  const doubted = (range: Range, trouble: string): [Range, Notice[]] => [
    range,
    [
      {
        code: 'NO_SCALING_REGION',
        message: `${call}: ${trouble}. Look at the plot before you use the estimate.`,
      },
    ],
  ];
  const strays = (part: Candidate): string =>
    `from ${show(part.range)} the curve strays by ${part.misfit < 1 ? formatShare(part.misfit) : 'over 100 %'}`;
  if (regressionRange !== null || !findRegion)
    return given.misfit <= CROOKED
      ? [given.range, []]
      : doubted(given.range, `this is no scaling region; ${strays(given)}`);

  const width = (part: Candidate): number => (part.misfit <= STRAIGHT ? part.points : 0);
  const [best] = rangesBetween(positions)
    .map(judge)
    .filter(
      (part) =>
        part.points >= LEAST_POINTS &&
        Number.isFinite(part.misfit) &&
        isEligible(part.range, part.points / given.points),
    )
    .sort((a, b) => width(b) - width(a) || a.misfit - b.misfit);
  if (!best)
    return doubted(
      given.range,
      `the curve, from ${show(given.range)}, is too short to show a scaling region`,
    );
  return best.misfit <= STRAIGHT
    ? [best.range, []]
    : doubted(best.range, `no scaling region was found; even ${strays(best)}`);
}

/** The ranges between the first few positions, the last, and a bounded number spread over the rest. */
function rangesBetween(positions: readonly number[]): Range[] {
  const every = Math.ceil(positions.length / MOST_EDGES);
  const edges = positions.filter(
    (_, k) => k % every === 0 || k < 2 * LEAST_POINTS || k === positions.length - 1,
  );
  return edges.flatMap((low, k) => edges.slice(k + 1).map((high): Range => [low, high]));
}

/** A line for each dimension over one range, with the options that were in force. */
export function fitDimensions(
  call: string,
  curves: readonly { readonly embeddingDim: number; readonly points: readonly CurvePoint[] }[],
  options: EstimateOptions,
  search?: Search,
): { options: EstimateOptions; fits: DimensionFit[]; notices: Notice[] } {
  const used = curvesFor(call, curves, options.useEmbeddings);
  const [regressionRange, notices] = chooseRange(
    call,
    used.map(({ points }) => points),
    options,
    search,
  );
  return {
    options: { ...options, regressionRange, useEmbeddings: used.map(({ embeddingDim }) => embeddingDim) },
    fits: used.map(({ embeddingDim, points }) => ({
      embeddingDim,
      ...fitPoints(pointsIn(points, regressionRange))!,
    })),
    notices,
  };
}

/** A true dimension stays put as the embedding grows, where that of noise rises with it. */
export function saturationNotices(
  index: string,
  fits: readonly DimensionFit[],
  dimensions: readonly number[],
): Notice[] {
  const rise = fitLine(
    fits.map(({ embeddingDim }) => embeddingDim),
    dimensions,
  ).slope;
  if (!(rise > 0.2)) return [];
  const message = `${index}: it rises by ${formatNumber(rise)} with each embedding dimension, as it does for noise, so it is not the dimension of an attractor.`;
  return [{ code: 'NO_SATURATION', message }];
}
