// Tails come straight from the incomplete gamma and beta functions, since 1 − cdf is 0 for small p-values.

const MOST_TERMS = 100_000;

/** ln Γ(x) for x > 0: Stirling's series, after shifting x above 15 where that is exact to rounding. */
export function logGamma(x: number): number {
  let shifted = 1;
  for (; x < 15; x++) shifted *= x;
  const w = 1 / (x * x);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(shifted);
}

/** ψ(x), the slope of ln Γ, for x > 0, in the same way. */
export function digamma(x: number): number {
  let shifted = 0;
  for (; x < 15; x++) shifted += 1 / x;
  const w = 1 / (x * x);
  return (
    Math.log(x) - 0.5 / x - w * (1 / 12 - w * (1 / 120 - w * (1 / 252 - w * (1 / 240 - w / 132)))) - shifted
  );
}

/** 1/(b₁ + a₂/(b₂ + …)) by Lentz's method. `term(k)` is [a_k, b_k]. */
function continuedFraction(first: number, term: (k: number) => [number, number]): number {
  const awayFromZero = (value: number): number => (Math.abs(value) < 1e-300 ? 1e-300 : value);
  let value = awayFromZero(first);
  let [c, d] = [value, 0];
  for (let k = 2; k < MOST_TERMS; k++) {
    const [a, b] = term(k);
    d = 1 / awayFromZero(b + a * d);
    c = awayFromZero(b + a / c);
    value *= c * d;
    if (!(Math.abs(c * d - 1) > Number.EPSILON)) break;
  }
  return 1 / value;
}

/** Γ(a, x)/Γ(a), by its series or its continued fraction, whichever converges faster. */
function upperGamma(a: number, x: number): number {
  if (x <= 0 || x === Infinity) return x <= 0 ? 1 : 0;
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x > a + 1)
    return front * continuedFraction(x + 1 - a, (k) => [(1 - k) * (k - 1 - a), x + 2 * k - 1 - a]);
  let total = 1 / a;
  for (let k = 1, term = total; term > total * Number.EPSILON; k++) total += term *= x / (a + k);
  return 1 - front * total;
}

/** I_x(a, b) by its continued fraction, with y = 1 − x given apart so that neither loses digits. */
function incompleteBeta(a: number, b: number, x: number, y: number): number {
  if (x === 0) return 0;
  if (x > (a + 1) / (a + b + 2) && y < (b + 1) / (a + b + 2)) return 1 - incompleteBeta(b, a, y, x);
  const front = Math.exp(a * Math.log(x) + b * Math.log(y) + logGamma(a + b) - logGamma(a) - logGamma(b)) / a;
  const term = (k: number): [number, number] => {
    const m = (k - 1) >> 1;
    const numerator = k % 2 === 1 ? m * (b - m) : -(a + m) * (a + b + m);
    return [(numerator * x) / ((a + k - 2) * (a + k - 1)), 1];
  };
  return front * continuedFraction(1, term);
}

/** P(χ² > x). */
export function chiSquareTail(x: number, df: number): number {
  return upperGamma(df / 2, x / 2);
}

/** P(Z > z) for a standard normal Z. */
export function normalTail(z: number): number {
  const half = chiSquareTail(z * z, 1) / 2;
  return z >= 0 ? half : 1 - half;
}

/** P(F > f). */
export function fTail(f: number, df1: number, df2: number): number {
  if (f <= 0) return 1;
  return incompleteBeta(df2 / 2, df1 / 2, df2 / (df2 + df1 * f), (df1 * f) / (df2 + df1 * f));
}

/** P(T > t) for Student's T. */
export function tTail(t: number, df: number): number {
  const half = fTail(t * t, 1, df) / 2;
  return t >= 0 ? half : 1 - half;
}

/** The value below which a distribution that is symmetric about 0 has the probability p, by bisection. */
function symmetricQuantile(tail: (x: number) => number, p: number): number {
  if (!(p > 0 && p < 1) || Number.isNaN(tail(1))) return p === 0 ? -Infinity : p === 1 ? Infinity : NaN;
  const target = Math.min(p, 1 - p);
  let [low, high] = [0, 1];
  while (tail(high) > target) [low, high] = [high, 2 * high];
  for (let step = 0; step < 56; step++) {
    const middle = (low + high) / 2;
    if (tail(middle) > target) low = middle;
    else high = middle;
  }
  return Math.sign(p - 0.5) * high;
}

/** The z with P(Z ≤ z) = p. */
export function normalQuantile(p: number): number {
  return symmetricQuantile(normalTail, p);
}

/** The t with P(T ≤ t) = p. */
export function tQuantile(p: number, df: number): number {
  return symmetricQuantile((t) => tTail(t, df), p);
}
