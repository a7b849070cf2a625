import { buffered } from './blocks.js';
import type { Signal } from './signal.js';

/** A beat's shape is this many means over a quarter of a QRS each, of which some come before the R peak. */
const [POINTS, POINTS_BEFORE, POINTS_IN_QRS] = [24, 9, 4];

/** A beat is compared with this many on each side, so that an ectopic beat can find its like. */
const REACH = 8;

/**
 * For each beat at `time` s, the greatest correlation of its shape with that of a beat nearby. A heart repeats
 * itself and artefacts do not. It is 0 where the shape is cut by missing signal.
 */
export function likenessOf(source: Signal, time: Float64Array, qrsWidth: number): Float64Array {
  const { fs, length, read } = buffered(source);
  const size = Math.max(Math.round((qrsWidth * fs) / POINTS_IN_QRS), 1);
  const likeness = new Float64Array(time.length);
  const shapes = Array.from({ length: REACH + 1 }, () => new Float64Array(POINTS));
  for (let k = 0; k < time.length; k++) {
    const start = Math.round(time[k]! * fs) - POINTS_BEFORE * size;
    const shape = shapes[k % shapes.length]!.fill(0);
    if (start >= 0 && start + POINTS * size <= length)
      writeShape(read(start, start + POINTS * size), size, shape);
    for (let other = Math.max(k - REACH, 0); other < k; other++) {
      const correlation = dot(shape, shapes[other % shapes.length]!);
      if (correlation > likeness[k]!) likeness[k] = correlation;
      if (correlation > likeness[other]!) likeness[other] = correlation;
    }
  }
  return likeness;
}

/** The means of `size` samples each, less their least-squares line, at unit length. */
function writeShape(samples: Float64Array, size: number, shape: Float64Array): void {
  const middle = (POINTS - 1) / 2;
  let level = 0;
  let slope = 0;
  for (let i = 0; i < POINTS; i++) {
    for (let j = i * size; j < (i + 1) * size; j++) shape[i]! += samples[j]!;
    level += shape[i]! / POINTS;
    slope += (shape[i]! * (i - middle) * 12) / (POINTS * (POINTS * POINTS - 1));
  }
  for (let i = 0; i < POINTS; i++) shape[i]! -= level + slope * (i - middle);
  const norm = Math.sqrt(dot(shape, shape));
  for (let i = 0; i < POINTS; i++) shape[i]! /= norm;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}
