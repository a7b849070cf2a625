import { libraries } from '../platform/libraries.js';

/** A regressor that the others explain to within this share of its sum of squares adds nothing. */
const COLLINEAR = 1e-11;

/** The products of every two columns, summed over the rows. */
export function crossProducts(columns: readonly Float64Array[]): number[][] {
  const products = columns.map(() => new Array<number>(columns.length).fill(0));
  for (let i = 0; i < columns.length; i++) {
    for (let j = 0; j <= i; j++) products[i]![j] = products[j]![i] = dot(columns[i]!, columns[j]!);
  }
  return products;
}

/** The sum of products, over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

/**
 * The residual sum of squares of `response` on the first k regressors, for each k from 0, by Cholesky's factors.
 * Null if the regressors are collinear or leave no residual.
 */
export function nestedResiduals(
  regressors: readonly Float64Array[],
  response: Float64Array,
): number[] | null {
  const products = crossProducts([...regressors, response]);
  const factor = new (libraries.matrix().CholeskyDecomposition)(products).lowerTriangularMatrix;
  if (products.some((row, k) => !(factor.get(k, k) ** 2 > COLLINEAR * row[k]!))) return null;
  const residuals = factor.getRow(regressors.length).map((part) => part * part);
  for (let k = regressors.length - 1; k >= 0; k--) residuals[k]! += residuals[k + 1]!;
  return residuals;
}

/**
 * The residual sum of squares of `response` on the regressors over the first k of `rows`, for each k from 0.
 * Givens rotations (Gentleman 1973) take in one row at a time, which spares a new fit for each k.
 */
export function growingResiduals(
  regressors: readonly Float64Array[],
  response: Float64Array,
  rows: Int32Array,
): Float64Array {
  const width = regressors.length + 1;
  const triangle = new Float64Array(width * width);
  const row = new Float64Array(width);
  const residuals = new Float64Array(rows.length + 1);
  for (let k = 0; k < rows.length; k++) {
    for (let j = 0; j < width; j++) row[j] = (regressors[j] ?? response)[rows[k]!]!;
    residuals[k + 1] = residuals[k]! + rotateIn(triangle, row) ** 2;
  }
  return residuals;
}

/** Rotates a row of standardised values into the triangle, and gives what is left of its last value. */
function rotateIn(triangle: Float64Array, row: Float64Array): number {
  const width = row.length;
  for (let j = 0; j < width - 1; j++) {
    const first = j * width;
    const length = Math.sqrt(triangle[first + j]! ** 2 + row[j]! ** 2);
    // While a regressor is constant, what is left of it is rounding noise, which must not be fitted.
    if (length < 1e-10) continue;
    const cosine = triangle[first + j]! / length;
    const sine = row[j]! / length;
    for (let i = j; i < width; i++) {
      const held = triangle[first + i]!;
      triangle[first + i] = cosine * held + sine * row[i]!;
      row[i] = cosine * row[i]! - sine * held;
    }
  }
  return row[width - 1]!;
}
