import type { Range } from '../core/rules.js';
import { lowerBound } from '../math/search.js';

/** A point of a layer. A null y breaks a line. Bars, rules and pictures reach to `x2` and `y2`. */
export interface Point {
  readonly x?: number;
  readonly y?: number | null;
  readonly x2?: number;
  readonly y2?: number;
  readonly [field: string]: number | string | null | undefined;
}

/** Cuts a number to the digits that a picture can show, which keeps specs small. */
export function trim(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}

/** A sample late in a day needs more digits than a value does. */
export const X_DIGITS = 10;

function pointAt(x: number, y: number): Point {
  return { x: trim(x, X_DIGITS), y: Number.isFinite(y) ? trim(y) : null };
}

/** Every point of a short series. */
export function pointsOf(x: Iterable<number>, y: Iterable<number>): Point[] {
  const values = [...y];
  return [...x].map((each, i) => pointAt(each, values[i]!));
}

/** How to thin a line. */
export interface Thinning {
  /** The part of x that is shown. */
  readonly span: Range;
  /** Into how many equal parts the span is cut: one for each pixel. */
  readonly columns: number;
  /** The line breaks where x jumps by more than this, and by more than a column. */
  readonly longestStep?: number;
  /** Whether the columns are equal on a logarithmic axis. */
  readonly log?: boolean;
}

/**
 * A line over rising x with the least and greatest point of each column, so that it looks like the whole.
 * One that has no more than two points for each column keeps them all.
 */
export function thinLine(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  { span: [low, high], columns, longestStep = Infinity, log = false }: Thinning,
): Point[] {
  // One point beyond each end carries the line to the edge.
  const from = Math.max(lowerBound(x, low) - 1, 0);
  const to = Math.min(lowerBound(x, high) + 1, x.length);
  const keepsAll = to - from <= 2 * columns + 2;
  const columnWidth = (high - low) / columns;
  const columnRatio = (high / low) ** (1 / columns);
  const points: Point[] = [];
  for (let first = from, end: number; first < to; first = end) {
    if (first > from && x[first]! - x[first - 1]! > Math.max(longestStep, columnWidth))
      points.push(pointAt(x[first - 1]!, NaN));
    const next = log ? x[first]! * columnRatio : x[first]! + columnWidth;
    end = keepsAll ? first + 1 : Math.min(Math.max(lowerBound(x, next), first + 1), to);
    const [least, greatest] = extremesIn(y, first, end);
    const [earlier, later] = [Math.min(least, greatest), Math.max(least, greatest)];
    points.push(pointAt(x[earlier]!, y[earlier]!));
    if (later > earlier) points.push(pointAt(x[later]!, y[later]!));
  }
  return points;
}

function extremesIn(y: ArrayLike<number>, first: number, end: number): [least: number, greatest: number] {
  let least = first;
  while (least < end - 1 && Number.isNaN(y[least])) least++;
  let greatest = least;
  for (let i = least + 1; i < end; i++) {
    if (y[i]! < y[least]!) least = i;
    if (y[i]! > y[greatest]!) greatest = i;
  }
  return [least, greatest];
}

/** A grid over the part of the plane that is shown. */
export interface Grid {
  readonly x: Range;
  readonly y: Range;
  readonly columns: number;
  readonly rows: number;
}

/** The first dot in a cell, by its `position` in the data, and the `count` of all in it. */
export interface Cell extends Point {
  readonly position: number;
  readonly count: number;
}

/** One dot for each occupied cell. That keeps the outline and every outlier. */
export function thinDots(x: ArrayLike<number>, y: ArrayLike<number>, grid: Grid): Cell[] {
  const { columns, rows } = grid;
  const [[left, right], [bottom, top]] = [grid.x, grid.y];
  const cells = new Map<number, { first: number; count: number }>();
  for (let i = 0; i < x.length; i++) {
    if (!(x[i]! >= left && x[i]! <= right && y[i]! >= bottom && y[i]! <= top)) continue;
    const column = Math.floor((columns * (x[i]! - left)) / (right - left));
    const key = column * (rows + 1) + Math.floor((rows * (y[i]! - bottom)) / (top - bottom));
    const cell = cells.get(key);
    if (cell) cell.count++;
    else cells.set(key, { first: i, count: 1 });
  }
  return [...cells.values()].map(({ first, count }) => ({
    ...pointAt(x[first]!, y[first]!),
    position: first,
    count,
  }));
}
