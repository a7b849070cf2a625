import { lowerBound } from './search.js';
import { evaluatePiece } from './splines.js';

/**
 * The area under the broken line through (x, y), from `low` to `high`, cut to the span of x.
 * Adjoining ranges add up exactly, wherever their border falls between two points.
 */
export function integrate(x: Float64Array, y: Float64Array, low: number, high: number): number {
  let area = 0;
  for (let i = Math.max(lowerBound(x, low) - 1, 0); i < x.length - 1 && x[i]! < high; i++) {
    const from = Math.max(x[i]!, low);
    const to = Math.min(x[i + 1]!, high);
    area += (to - from) * evaluatePiece(x, y, null, i, (from + to) / 2);
  }
  return area;
}
