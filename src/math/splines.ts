// A piecewise cubic is held as its slope at each knot (Hermite form), so every kind shares one evaluation.

/** The slopes of the natural cubic spline, which has no curvature at its ends. Thomas's algorithm, O(n). */
export function naturalSlopes(
  x: Float64Array,
  y: Float64Array,
  slopes: Float64Array = new Float64Array(x.length),
): Float64Array {
  const n = x.length;
  if (n < 2) return slopes;
  const upper = new Float64Array(n);
  let weightBefore = 0;
  let pullBefore = 0;
  let ratio = 0;
  let slope = 0;
  for (let i = 0; i < n; i++) {
    const weight = i < n - 1 ? 1 / (x[i + 1]! - x[i]!) : 0;
    const pull = i < n - 1 ? 3 * (y[i + 1]! - y[i]!) * weight * weight : 0;
    const pivot = 2 * (weightBefore + weight) - weightBefore * ratio;
    upper[i] = ratio = weight / pivot;
    slopes[i] = slope = (pullBefore + pull - weightBefore * slope) / pivot;
    weightBefore = weight;
    pullBefore = pull;
  }
  for (let i = n - 2; i >= 0; i--) slopes[i] = slope = slopes[i]! - upper[i]! * slope;
  return slopes;
}

/**
 * Slopes limited as in Fritsch and Carlson (1980), so that the curve does not swing within a rising or
 * falling run. As in R and RHRV, a peak keeps the mean of its two secants and may be passed slightly.
 */
export function monotoneSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const n = x.length;
  const slopes = new Float64Array(n);
  if (n < 2) return slopes;
  const secant = (i: number): number => (y[i + 1]! - y[i]!) / (x[i + 1]! - x[i]!);
  for (let i = 0; i < n; i++) slopes[i] = (secant(Math.max(i - 1, 0)) + secant(Math.min(i, n - 2))) / 2;
  for (let i = 0; i < n - 1; i++) {
    const rise = secant(i);
    if (rise === 0) {
      slopes[i] = slopes[i + 1] = 0;
      continue;
    }
    const alpha = slopes[i]! / rise;
    const beta = slopes[i + 1]! / rise;
    const left = 2 * alpha + beta - 3;
    const right = alpha + 2 * beta - 3;
    if (left > 0 && right > 0 && alpha * (left + right) < left * left) {
      const shrink = 3 / Math.hypot(alpha, beta);
      slopes[i]! *= shrink;
      slopes[i + 1]! *= shrink;
    }
  }
  return slopes;
}

/** The curve at `position`, on the piece from knot i to knot i + 1. Null slopes give a straight line. */
export function evaluatePiece(
  x: Float64Array,
  y: Float64Array,
  slopes: Float64Array | null,
  i: number,
  position: number,
): number {
  const width = x[i + 1]! - x[i]!;
  const rise = y[i + 1]! - y[i]!;
  const u = (position - x[i]!) / width;
  const line = y[i]! + u * rise;
  if (slopes === null) return line;
  return line + u * (1 - u) * ((1 - u) * (slopes[i]! * width - rise) - u * (slopes[i + 1]! * width - rise));
}
