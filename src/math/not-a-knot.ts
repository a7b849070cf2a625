import { evaluatePiece } from './splines.js';

/**
 * The slopes of the not-a-knot cubic spline, MATLAB's and SciPy's default: one cubic runs through the first
 * three knots and one through the last three. Three knots give a parabola and two a line. O(n).
 */
export function notAKnotSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const n = x.length;
  const slopes = new Float64Array(n);
  const width = (i: number): number => x[i + 1]! - x[i]!;
  const secant = (i: number): number => (y[i + 1]! - y[i]!) / width(i);
  if (n < 3) return n < 2 ? slopes : slopes.fill(secant(0));
  if (n === 3) {
    const bend = (secant(1) - secant(0)) / (x[2]! - x[0]!);
    return x.map((position) => secant(0) + bend * (2 * position - x[0]! - x[1]!));
  }
  const endPull = (outer: number, inner: number): number =>
    ((3 * width(outer) + 2 * width(inner)) * width(inner) * secant(outer) +
      width(outer) ** 2 * secant(inner)) /
    (width(outer) + width(inner));

  const upper = new Float64Array(n);
  upper[0] = (x[2]! - x[0]!) / width(1);
  slopes[0] = endPull(0, 1) / width(1);
  for (let i = 1; i < n - 1; i++) {
    const pivot = 2 * (width(i - 1) + width(i)) - width(i) * upper[i - 1]!;
    const pull = 3 * (width(i) * secant(i - 1) + width(i - 1) * secant(i));
    upper[i] = width(i - 1) / pivot;
    slopes[i] = (pull - width(i) * slopes[i - 1]!) / pivot;
  }
  const lower = x[n - 1]! - x[n - 3]!;
  slopes[n - 1] = (endPull(n - 2, n - 3) - lower * slopes[n - 2]!) / (width(n - 3) - lower * upper[n - 2]!);
  for (let i = n - 2; i >= 0; i--) slopes[i]! -= upper[i]! * slopes[i + 1]!;
  return slopes;
}

/** The curve through two or more knots at rising `positions`. Null slopes give straight lines. */
export function sampleCurve(
  x: Float64Array,
  y: Float64Array,
  slopes: Float64Array | null,
  positions: Float64Array,
): Float64Array {
  const samples = new Float64Array(positions.length);
  for (let i = 0, j = 0; j < positions.length; j++) {
    while (i < x.length - 2 && x[i + 1]! <= positions[j]!) i++;
    samples[j] = evaluatePiece(x, y, slopes, i, positions[j]!);
  }
  return samples;
}
