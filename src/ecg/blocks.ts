import type { Signal } from './signal.js';

/** A span [start, end). */
export type Span = readonly [start: number, end: number];

/** How many samples are worked on at a time: 3 minutes at 360 Hz, in half a megabyte. */
export const BLOCK_LENGTH = 2 ** 16;

/** A signal changed by `transform`, which may look `margin` samples to each side of those asked for. */
export function transformed(
  signal: Signal,
  margin: number,
  transform: (values: Float64Array) => Float64Array,
): Signal {
  const read = (start: number, end: number): Float64Array => {
    const from = Math.max(start - margin, 0);
    return transform(signal.read(from, Math.min(end + margin, signal.length))).subarray(
      start - from,
      end - from,
    );
  };
  return { ...signal, read };
}

/** A signal that serves many short reads, in rising order, from few long ones. */
export function buffered(signal: Signal, blockLength = BLOCK_LENGTH): Signal {
  let [first, block]: [number, Float64Array] = [0, new Float64Array(0)];
  const read = (start: number, end: number): Float64Array => {
    if (start < first || end > first + block.length) {
      first = start;
      block = signal.read(start, Math.min(Math.max(end, start + blockLength), signal.length));
    }
    return block.slice(start - first, end - first);
  };
  return { ...signal, read };
}

/** Whether no value is NaN or infinite. */
export function isAllFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i]! * 0 !== 0) return false;
  return true;
}

/** The runs of NaN. */
export function findHoles(values: Float64Array): Span[] {
  const holes: Span[] = [];
  if (isAllFinite(values)) return holes;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    const start = i;
    while (Number.isNaN(values[i])) i++;
    holes.push([start, i]);
  }
  return holes;
}

/**
 * A signal in which NaN marks just what is of no use: `flatLength` or more equal samples, as a loose lead or a
 * saturated amplifier gives, become NaN, and a hole of up to `bridgeLength` samples is bridged by a line.
 */
export function repaired(signal: Signal, bridgeLength: number, flatLength: number): Signal {
  return transformed(signal, bridgeLength + flatLength + 1, (values) => {
    for (const [start, end] of findHoles(values)) {
      if (start === 0 || end === values.length || end - start > bridgeLength) continue;
      const step = (values[end]! - values[start - 1]!) / (end - start + 1);
      for (let i = start; i < end; i++) values[i] = values[start - 1]! + step * (i - start + 1);
    }
    blankFlatRuns(values, flatLength);
    return values;
  });
}

/** Turns each run of `flatLength` or more equal values into NaN. */
export function blankFlatRuns(values: Float64Array, flatLength: number): void {
  // A run of that length cannot slip between two probes.
  for (let probe = flatLength - 1; probe < values.length; probe += flatLength) {
    const value = values[probe]!;
    let start = probe;
    let end = probe + 1;
    while (start > 0 && values[start - 1] === value) start--;
    while (end < values.length && values[end] === value) end++;
    if (end - start >= flatLength) values.fill(NaN, start, end);
  }
}

/** The spans in order, with those that touch or overlap made one. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: [number, number][] = [];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else joined.push([start, end]);
  }
  return joined;
}

/** The times that lie in none of the spans. Both are in order. */
export function outside(times: Float64Array, spans: readonly Span[]): Float64Array {
  let next = 0;
  return times.filter((time) => {
    while (next < spans.length && spans[next]![1] <= time) next++;
    return next === spans.length || time < spans[next]![0];
  });
}
