import type { Progress } from '../core/progress.js';
import { countNeighbours } from './neighbour-count.js';
import type { Embedding } from './neighbours.js';

/**
 * Correlation sums of an order q, as sums[dimension − least][radius], for rising radii: the mean of the (q − 1)th
 * power of the share of a vector's partners that are its neighbours. Partners are more than `theiler` positions
 * away, and vectors that near to an end serve only as partners, so that all have equally many.
 */
export function correlationSums(
  embedding: Embedding,
  radii: readonly number[],
  least: number,
  theiler: number,
  order: number,
  onProgress: Progress | null,
): Float64Array[] {
  const { dimension, count } = embedding;
  const neighbours = countNeighbours(embedding, radii, least, onProgress);
  const references = count - 2 * theiler;
  const close = countCloseInTime(embedding, Float64Array.from(radii), least, theiler);
  return Array.from({ length: dimension + 1 - least }, (_, row) => {
    const excluded = new Int32Array(count).fill(1);
    return Float64Array.from(radii, (_, k) => {
      const counts = neighbours(k, least + row);
      const first = (row * radii.length + k) * count;
      let total = 0;
      for (let i = theiler; i < count - theiler; i++) {
        const share = (counts[i]! - (excluded[i]! += close[first + i]!)) / (references - 1);
        total += order === 2 ? share : share ** (order - 1);
      }
      return total / references;
    });
  });
}

/** By dimension, radius and vector: the others within `theiler` positions that first become neighbours at that radius. */
function countCloseInTime(
  { values, dimension, lag, count }: Embedding,
  radii: Float64Array,
  least: number,
  theiler: number,
): Int32Array {
  const close = new Int32Array((dimension + 1 - least) * radii.length * count);
  const firstRadius = new Int32Array(values.length);
  for (let shift = 1; shift <= theiler; shift++) {
    for (let i = 0; i + shift < values.length; i++) {
      const difference = Math.abs(values[i + shift]! - values[i]!);
      let k = 0;
      while (k < radii.length && difference > radii[k]!) k++;
      firstRadius[i] = k;
    }
    for (let i = 0; i + shift < count; i++) {
      for (let place = 0, k = 0; place < dimension; place++) {
        k = Math.max(k, firstRadius[i + place * lag]!);
        if (k === radii.length) break;
        if (place + 1 < least) continue;
        const at = ((place + 1 - least) * radii.length + k) * count + i;
        close[at]!++;
        close[at + shift]!++;
      }
    }
  }
  return close;
}
