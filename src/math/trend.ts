import { extent, mean } from './descriptive.js';

/**
 * The trend (I + λ²DᵀD)⁻¹x of Tarvainen et al. (2002), where D takes second differences. The matrix has five
 * bands, so its LDLᵀ factors take O(n).
 */
export function smoothnessPriorsTrend(values: Float64Array, lambda: number): Float64Array {
  const n = values.length;
  const weight = lambda * lambda;
  // A constant passes unchanged, and without it the rounding error is that of the variation alone.
  const centre = mean(values);
  const hasRow = (k: number): number => (k >= 0 && k < n - 2 ? weight : 0);
  // Two places of padding on either side spare the ends their own cases.
  const pivot = new Float64Array(n + 2).fill(1);
  const near = new Float64Array(n + 2);
  const far = new Float64Array(n + 2);
  const solution = new Float64Array(n + 4);
  for (let i = 0, p = 2; i < n; i++, p++) {
    const diagonal = 1 + hasRow(i) + 4 * hasRow(i - 1) + hasRow(i - 2);
    pivot[p] = diagonal - near[p - 1]! ** 2 * pivot[p - 1]! - far[p - 2]! ** 2 * pivot[p - 2]!;
    near[p] = (-2 * (hasRow(i) + hasRow(i - 1)) - far[p - 1]! * near[p - 1]! * pivot[p - 1]!) / pivot[p]!;
    far[p] = hasRow(i) / pivot[p]!;
    solution[p] = values[i]! - centre - near[p - 1]! * solution[p - 1]! - far[p - 2]! * solution[p - 2]!;
  }
  const trend = new Float64Array(n);
  for (let p = n + 1; p >= 2; p--) {
    solution[p] = solution[p]! / pivot[p]! - near[p]! * solution[p + 1]! - far[p]! * solution[p + 2]!;
    trend[p - 2] = centre + solution[p]!;
  }
  return trend;
}

/** The least-squares polynomial of y on x, at each x. Forsythe's orthogonal polynomials keep high degrees stable. */
export function polynomialTrend(x: Float64Array, y: Float64Array, degree: number): Float64Array {
  const n = x.length;
  const [least, greatest] = extent(x);
  const u = x.map((value) => (2 * value - least - greatest) / (greatest - least || 1));
  const trend = new Float64Array(n);
  const before = new Float64Array(n);
  const basis = new Float64Array(n).fill(1);
  for (let k = 0, normBefore = 1; k <= Math.min(degree, n - 1); k++) {
    let norm = 0;
    let projection = 0;
    let moment = 0;
    for (let i = 0; i < n; i++) {
      norm += basis[i]! ** 2;
      projection += basis[i]! * (y[i]! - trend[i]!);
      moment += u[i]! * basis[i]! ** 2;
    }
    for (let i = 0; i < n; i++) {
      const value = basis[i]!;
      trend[i]! += (projection / norm) * value;
      basis[i] = (u[i]! - moment / norm) * value - (norm / normBefore) * before[i]!;
      before[i] = value;
    }
    normBefore = norm;
  }
  return trend;
}
