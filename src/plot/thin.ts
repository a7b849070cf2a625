/** A point of a line. A null y breaks it. */
export interface Point {
  readonly x: number;
  readonly y: number | null;
}

/** Cuts a number to the digits that a picture can show, which keeps specs small. */
export function trim(value: number): number {
  return Number(value.toPrecision(7));
}

/**
 * A line with the least and greatest point of each of `columns` equal spans of x, so that it looks like the
 * whole. It breaks where x jumps by more than `longestStep` and more than one span.
 */
export function thinLine(x: Float64Array, y: Float64Array, columns: number, longestStep = Infinity): Point[] {
  const points: Point[] = [];
  const span = (x.at(-1)! - x[0]!) / columns;
  for (let first = 0, end: number; first < x.length; first = end) {
    if (first > 0 && x[first]! - x[first - 1]! > Math.max(longestStep, span))
      points.push({ x: trim(x[first - 1]!), y: null });
    let [least, greatest] = [first, first];
    for (end = first + 1; end < x.length && x[end]! - x[first]! < span; end++) {
      if (y[end]! < y[least]!) least = end;
      if (y[end]! > y[greatest]!) greatest = end;
    }
    for (const i of new Set([Math.min(least, greatest), Math.max(least, greatest)])) {
      points.push({ x: trim(x[i]!), y: Number.isFinite(y[i]) ? trim(y[i]!) : null });
    }
  }
  return points;
}
