/** The model x_t = Σ φ_l·x_(t−l) + e_t. */
export interface Autoregression {
  /** φ_1 first. */
  readonly coefficients: Float64Array;
  /** The variance of e. */
  readonly variance: number;
}

/** Gives the next reflection coefficient, from the model of the order below. It is called once for each order. */
type Reflect = (model: Autoregression) => number;

/** Once a model leaves this share of the variance unexplained, higher orders would fit rounding noise. */
const NOISE_FLOOR = 1e-14;

/**
 * Fits values less their `centre`, in which NaN is a missing one, by Levinson's recursion. The order is `order`, or
 * with `byAIC` the one up to it that has the least n·ln(variance) + 2·order (Akaike 1974).
 */
export function fitAutoregression(
  values: Float64Array,
  estimator: 'yuleWalker' | 'burg',
  order: number,
  byAIC: boolean,
  centre: number = 0,
): Autoregression {
  const { products: covariance, count } = laggedProducts(values, centre, estimator === 'burg' ? 0 : order);
  for (let lag = 0; lag < covariance.length; lag++) covariance[lag]! /= count;
  const reflect = estimator === 'burg' ? reflectByBurg(values, centre) : reflectByYuleWalker(covariance);
  const aic = ({ coefficients, variance }: Autoregression): number =>
    count * Math.log(variance) + 2 * coefficients.length;

  let model: Autoregression = { coefficients: new Float64Array(0), variance: covariance[0]! };
  let best = model;
  for (let p = 0; p < order && model.variance > NOISE_FLOOR * covariance[0]!; p++) {
    const reflection = reflect(model);
    if (!(Math.abs(reflection) < 1)) break;
    const coefficients = new Float64Array(p + 1).fill(reflection);
    for (let l = 0; l < p; l++)
      coefficients[l] = model.coefficients[l]! - reflection * model.coefficients[p - 1 - l]!;
    model = { coefficients, variance: model.variance * (1 - reflection * reflection) };
    if (!byAIC || aic(model) < aic(best)) best = model;
  }
  return best;
}

/** Copies all but NaN, less `centre`, and gives their count. */
function copyPresent(output: Float64Array, values: Float64Array, centre: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    output[i] = values[i]! - centre;
    count++;
  }
  return count;
}

/** This many values stay in the cache while all the lags go by. */
const BLOCK = 2048;

/** Σ x_t·x_(t+lag) about `centre` up to `most` lags, with 0 for NaN, and the count of the other values. */
function laggedProducts(
  x: Float64Array,
  centre: number,
  most: number,
): { products: Float64Array; count: number } {
  const products = new Float64Array(most + 4);
  const block = new Float64Array(Math.min(BLOCK, x.length) + most + 8);
  let count = 0;
  for (let first = 0; first < x.length; first += BLOCK) {
    const length = Math.min(BLOCK, x.length - first);
    count += copyPresent(block.fill(0), x.subarray(first, first + length), centre);
    copyPresent(block.subarray(length), x.subarray(first + length, first + block.length), centre);
    for (let lag = 0; lag <= most; lag += 4) addFourLags(products, block, length, lag);
  }
  return { products, count };
}

/** Four lags and four values at a time, since loading a value costs more than multiplying it. */
function addFourLags(products: Float64Array, x: Float64Array, length: number, lag: number): void {
  let sum0 = 0;
  let sum1 = 0;
  let sum2 = 0;
  let sum3 = 0;
  let y0 = x[lag]!;
  let y1 = x[lag + 1]!;
  let y2 = x[lag + 2]!;
  for (let t = 0; t < length; t += 4) {
    const x0 = x[t]!;
    const x1 = x[t + 1]!;
    const x2 = x[t + 2]!;
    const x3 = x[t + 3]!;
    const y3 = x[t + lag + 3]!;
    const y4 = x[t + lag + 4]!;
    const y5 = x[t + lag + 5]!;
    const y6 = x[t + lag + 6]!;
    sum0 += x0 * y0 + x1 * y1 + (x2 * y2 + x3 * y3);
    sum1 += x0 * y1 + x1 * y2 + (x2 * y3 + x3 * y4);
    sum2 += x0 * y2 + x1 * y3 + (x2 * y4 + x3 * y5);
    sum3 += x0 * y3 + x1 * y4 + (x2 * y5 + x3 * y6);
    y0 = y4;
    y1 = y5;
    y2 = y6;
  }
  products[lag]! += sum0;
  products[lag + 1]! += sum1;
  products[lag + 2]! += sum2;
  products[lag + 3]! += sum3;
}

function reflectByYuleWalker(covariance: Float64Array): Reflect {
  return ({ coefficients, variance }) => {
    const p = coefficients.length;
    let unexplained = covariance[p + 1]!;
    for (let l = 0; l < p; l++) unexplained -= coefficients[l]! * covariance[p - l]!;
    return unexplained / variance;
  };
}

/** Burg (1975), with the sums pooled over the unbroken stretches (de Waele and Broersen 2000). */
function reflectByBurg(values: Float64Array, centre: number): Reflect {
  const stretches: { forward: Float64Array; backward: Float64Array }[] = [];
  for (let i = 0, first = 0; i <= values.length; i++) {
    if (i < values.length && !Number.isNaN(values[i])) continue;
    if (i > first + 1) {
      const forward = new Float64Array(i - first);
      copyPresent(forward, values.subarray(first, i), centre);
      stretches.push({ forward, backward: forward.slice() });
    }
    first = i + 1;
  }
  let reflection = 0;
  return ({ coefficients }) => {
    const sums = new Float64Array(2);
    for (const { forward, backward } of stretches)
      advanceLattice(forward, backward, coefficients.length, reflection, sums);
    reflection = (2 * sums[0]!) / sums[1]!;
    return reflection;
  };
}

/** Raises the prediction errors to `order`, and adds their cross product and their squares to `sums`. */
function advanceLattice(
  forward: Float64Array,
  backward: Float64Array,
  order: number,
  reflection: number,
  sums: Float64Array,
): void {
  let cross = 0;
  let squares = 0;
  let previous = 0;
  // The backward errors are stored `order` places early, so that a pair is read and written in place.
  for (let t = order; t < forward.length; t++) {
    const ahead = forward[t]! - reflection * backward[t - order]!;
    const behind = backward[t - order]! - reflection * forward[t]!;
    forward[t] = ahead;
    backward[t - order] = behind;
    if (t > order) {
      cross += ahead * previous;
      squares += ahead * ahead + previous * previous;
    }
    previous = behind;
  }
  sums[0]! += cross;
  sums[1]! += squares;
}

/** Gauss and Legendre's four points on [0, 1], with their weights. */
const NODES = [0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262];
const WEIGHTS = [0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692];

/**
 * The variance that a model has between two frequencies, in cycles per sample. A fixed grid would miss or
 * overweight a sharp peak, so each step is a fraction of the distance to the nearest pole.
 */
export function autoregressivePower(model: Autoregression, low: number, high: number): number {
  const { coefficients, variance } = model;
  const longestStep = 1 / (coefficients.length + 1);
  const end = 2 * Math.PI * high;
  let area = 0;
  for (let angle = 2 * Math.PI * low; angle < end;) {
    const squared = squaredResponse(coefficients, angle, 0);
    // Between two close poles the first derivative vanishes, but the second does not.
    const distance = Math.min(
      Math.sqrt(squared / squaredResponse(coefficients, angle, 1)),
      (squared / squaredResponse(coefficients, angle, 2)) ** 0.25,
    );
    const step = Math.min(Math.max(distance / 3, 1e-14), longestStep, end - angle);
    for (let i = 0; i < NODES.length; i++)
      area += (step * WEIGHTS[i]!) / squaredResponse(coefficients, angle + step * NODES[i]!, 0);
    angle += step;
  }
  return (variance * area) / Math.PI;
}

/** |A|² for A = 1 − Σ φ_l·exp(i·l·angle), or the same of its first or second derivative. */
function squaredResponse(coefficients: Float64Array, angle: number, derivative: 0 | 1 | 2): number {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  let real = 0;
  let imaginary = 0;
  for (let l = coefficients.length; l > 0; l--) {
    const term = real - coefficients[l - 1]! * (derivative === 0 ? 1 : derivative === 1 ? l : l * l);
    real = term * cos - imaginary * sin;
    imaginary = term * sin + imaginary * cos;
  }
  return (derivative === 0 ? real + 1 : real) ** 2 + imaginary ** 2;
}
