import { HRVError } from './errors.js';
import { formatNumber, quote } from './format.js';
import { INSPECT } from './inspect.js';

/** Numbers as users hold them: an array, a typed array or a {@link Column}. */
export type Numbers = ArrayLike<number> | Column;

const PREVIEW_LENGTH = 6;

/** How a column prints: its kind, its length and its first values. */
export function previewColumn(kind: string, length: number, show: (index: number) => string): string {
  const head = Array.from({ length: Math.min(length, PREVIEW_LENGTH) }, (_, index) => show(index));
  return `${kind}(${length}) [${head.join(', ')}${length > PREVIEW_LENGTH ? ', ...' : ''}]`;
}

/** Wraps an array without copying it. The caller must never write to it again. */
export let adoptColumn: (values: Float64Array) => Column;

/** The array inside a column, for kernels. It must never be written to or handed to a user. */
export let rawValues: (column: Column) => Float64Array;

/** A read-only series of numbers. A typed array cannot be frozen, so the column keeps its own private. */
export class Column implements Iterable<number> {
  readonly #values: Float64Array;
  /** The number of values. */
  readonly length: number;

  static {
    adoptColumn = (values) => new Column(values);
    rawValues = (column) => column.#values;
  }

  private constructor(values: Float64Array) {
    this.#values = values;
    this.length = values.length;
    Object.freeze(this);
  }

  /** A column that holds a copy of `values`. */
  static from(values: Iterable<number> | ArrayLike<number>): Column {
    return new Column(Float64Array.from(values as ArrayLike<number>));
  }

  /** The value at `index`; a negative index counts from the end. */
  at(index: number): number | undefined {
    return this.#values.at(index);
  }

  /** A copy as a plain array. */
  toArray(): number[] {
    return Array.from(this.#values);
  }

  /** A copy as a typed array. */
  toFloat64Array(): Float64Array {
    return this.#values.slice();
  }

  /** Makes `JSON.stringify` write the values. */
  toJSON(): number[] {
    return this.toArray();
  }

  /** Yields the values in order. */
  [Symbol.iterator](): IterableIterator<number> {
    return this.#values.values();
  }

  /** @hidden */
  [INSPECT](): string {
    return previewColumn('Column', this.length, (index) => formatNumber(this.#values[index]!));
  }
}

/** Whether `value` can be indexed like an array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/**
 * A user's numbers as a typed array, only to be read: it may be the user's own.
 * With `allowMissing`, null and NaN pass and come out as NaN.
 */
export function readNumbers(input: unknown, what: string, allowMissing = false): Float64Array {
  const list = input instanceof Column ? rawValues(input) : input;
  if (!isList(list)) {
    throw new HRVError('INVALID_DATA', `Expected ${what} as an array of numbers, but got ${quote(input)}.`);
  }
  const values = list instanceof Float64Array ? list : new Float64Array(list.length);
  for (let index = 0; index < list.length; index++) {
    const value = list[index];
    if (!Number.isFinite(value) && !(allowMissing && (value === null || Number.isNaN(value)))) {
      throw new HRVError(
        'INVALID_DATA',
        `${quote(value)} among the ${what} is not a finite number. Correct or remove it.`,
        { index },
      );
    }
    if (values !== list) values[index] = (value as number | null) ?? NaN;
  }
  return values;
}
