import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';

/** What separates the whole part of a number from its fraction. */
export type DecimalMark = '.' | ',';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const OPEN = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUP_BLANK = /(?<=\d)[ \u00a0\u2009\u202f'’](?=\d{3}(?!\d))/g;

/** The finite decimal number that a text spells as programs do, or null if it holds anything else. */
export function parseNumber(text: string): number | null {
  const value = NUMBER.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : null;
}

/** Whether a cell says that its value is missing. */
export function isMissing(cell: string): boolean {
  return /^(|na|nan|#?n\/a|null|none|-{1,2}|\.)$/i.test(cell);
}

/** A number as people spell it. */
export interface Spelling {
  readonly value: number;
  /** The decimal mark that it has or implies, if any. */
  readonly mark: DecimalMark | null;
  /** Whether that mark could as well separate thousands, as in `1,012`. */
  readonly isOpen: boolean;
}

/** A cell's number with either decimal mark and any separator of thousands, or null if it holds none. */
export function spellingOf(cell: string): Spelling | null {
  const plain = parseNumber(cell);
  if (plain !== null) return { value: plain, mark: cell.includes('.') ? '.' : null, isOpen: OPEN.test(cell) };
  const bare = cell
    .replace(GROUP_BLANK, '')
    .replace('−', '-')
    .replace(/[０-９．]/g, (wide) => wide.normalize('NFKC'));
  const value = parseNumber(bare.replace(',', '.'));
  if (value !== null)
    return { value, mark: (/[.,]/.exec(bare)?.[0] as DecimalMark) ?? null, isOpen: OPEN.test(bare) };
  if (bare.length > 40) return null;
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(bare))
    return { value: Number(bare.replaceAll(',', '')), mark: '.', isOpen: false };
  if (/^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/.test(bare))
    return { value: Number(bare.replaceAll('.', '').replace(',', '.')), mark: ',', isOpen: false };
  return null;
}

/** Gathers numbers. What `1,012` or `1.012` means is settled only when all of them have been seen. */
export class NumberList {
  readonly #values: number[] = [];
  readonly #open = { '.': [] as number[], ',': [] as number[] };
  readonly #file: string | undefined;
  #mark: DecimalMark | null;
  #largestWhole = 0;
  #firstOpen: { cell: string; line: number } | undefined;

  constructor(mark: DecimalMark | null, file: string | undefined) {
    this.#mark = mark;
    this.#file = file;
  }

  /** Adds a cell's number, or NaN for a missing one. False if the cell holds anything else. */
  add(cell: string, line: number): boolean {
    const spelling = spellingOf(cell);
    if (spelling === null) return isMissing(cell) && this.#values.push(NaN) > 0;
    const { value, mark, isOpen } = spelling;
    // `800 810` is two values, unless the list has already risen that far.
    if (value >= 1e5 && cell.includes(' ') && (this.#values.at(-1) ?? 0) < 1e4) return false;
    if (mark === null) this.#largestWhole = Math.max(this.#largestWhole, value);
    else if (isOpen) {
      this.#open[mark].push(this.#values.length);
      this.#firstOpen ??= { cell, line };
    } else if (mark !== (this.#mark ??= mark)) {
      throw new HRVError(
        'INVALID_DATA',
        `${quote(cell)} does not have the decimal mark '${this.#mark}' of the other numbers. Correct it.`,
        { file: this.#file, line },
      );
    }
    this.#values.push(value);
    return true;
  }

  /** The numbers, where those of a column are of one size, as intervals are: 1,012 beside 950 is 1012. */
  alike(): Float64Array {
    const amongHundreds = this.#largestWhole >= 100 && this.#largestWhole < 1000;
    return this.#settle((mark, indices) => {
      if (amongHundreds && indices.some((index) => Math.abs(this.#values[index]!) < 10)) return 'thousands';
      return mark === ',' && amongHundreds && indices.length < this.#values.length / 2 ? null : 'decimal';
    });
  }

  /** The numbers, where their sizes tell nothing. `usual` is the decimal mark that goes with the separator. */
  assorted(usual: DecimalMark): Float64Array {
    return this.#settle((mark) => (mark === usual ? 'decimal' : null));
  }

  #settle(judge: (mark: DecimalMark, indices: number[]) => 'decimal' | 'thousands' | null): Float64Array {
    const values = Float64Array.from(this.#values);
    for (const mark of ['.', ','] as const) {
      const indices = this.#open[mark];
      if (indices.length === 0 || mark === this.#mark) continue;
      const meaning = this.#mark === null ? judge(mark, indices) : 'thousands';
      if (meaning === 'thousands')
        for (const index of indices) values[index] = Math.round(1000 * values[index]!);
      if (meaning !== null) continue;
      throw new HRVError(
        'AMBIGUOUS_DATA',
        `In ${quote(this.#firstOpen!.cell)}, the '${mark}' could be a decimal mark or a separator. Give the option decimal: '.' or decimal: ','.`,
        { file: this.#file, line: this.#firstOpen!.line },
      );
    }
    return values;
  }
}
