import { writeAtomically } from '../platform/node.js';
import { HRVError } from './errors.js';
import { formatCount, formatNumber, quote } from './format.js';
import { DISPLAY, INSPECT } from './inspect.js';
import { escapeHtml } from './markup.js';
import { checkValue } from './options.js';
import { extensionOf } from './paths.js';
import { text } from './rules.js';
import { suggestion } from './suggest.js';
import { toWorkbook } from './xlsx.js';

/** What a table cell holds. Null is a missing value. */
export type Cell = string | number | boolean | null;

/** One row of a {@link Table}, by column name. */
export type Row = Readonly<Record<string, Cell>>;

const PRINTED_ROWS = 80;

const WRITERS = new Map<string, (table: Table) => string | Uint8Array>([
  ['csv', (table) => table.toCSV()],
  ['xlsx', (table) => toWorkbook([{ name: 'Table', table }])],
  ['md', (table) => table.toMarkdown()],
]);

/** An immutable table that prints aligned, converts to objects, CSV and Markdown, and saves itself. */
export class Table<R extends Row = Row> implements Iterable<R> {
  /** The column names, in order. */
  readonly columns: readonly string[];
  /** The rows. Each has every column. */
  readonly rows: readonly R[];

  /** Copies `rows`, with null for undefined. Without `columns`, these are the rows' keys in order of appearance. */
  constructor(
    rows: readonly { readonly [Name in keyof R]: R[Name] | undefined }[],
    columns?: readonly string[],
  ) {
    const names = Object.freeze([...(columns ?? new Set(rows.flatMap((row) => Object.keys(row))))]);
    const complete = (row: Partial<Row>): R =>
      Object.freeze(Object.fromEntries(names.map((name) => [name, row[name] ?? null]))) as R;
    this.columns = names;
    this.rows = Object.freeze(rows.map(complete));
    Object.freeze(this);
  }

  /** The number of rows. */
  get length(): number {
    return this.rows.length;
  }

  /** The values of one column. */
  column<Name extends keyof R & string>(name: Name): R[Name][] {
    if (!this.columns.includes(name)) {
      const hint = suggestion(name, this.columns);
      throw new HRVError(
        'NOT_FOUND',
        `No column ${quote(name)}.${hint} The columns are ${this.columns.join(', ')}.`,
      );
    }
    return this.rows.map((row) => row[name]);
  }

  /** A copy of the rows as plain objects. */
  toObjects(): R[] {
    return this.rows.map((row) => ({ ...row }));
  }

  /** RFC 4180 text with full precision. Text that a spreadsheet would run as a formula gets a leading `'`. */
  toCSV(): string {
    return this.#lines(csvCell)
      .map((cells) => `${cells.join(',')}\n`)
      .join('');
  }

  /** A GitHub-style table with rounded numbers. */
  toMarkdown(): string {
    const [header = [], ...body] = this.#lines((cell) =>
      typeof cell === 'string' ? escapeMarkdown(cell) : showCell(cell),
    );
    const rule = this.#numericColumns().map((isNumeric) => (isNumeric ? '---:' : '---'));
    return [header, rule, ...body].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  }

  /** Writes the table as .csv, .xlsx or .md, by the path's extension. Text never becomes a formula. */
  // eslint-disable-next-line @typescript-eslint/require-await -- it fails by rejecting, as every `save` does
  async save(path: string): Promise<void> {
    const write = WRITERS.get(extensionOf(checkValue('save: the path', text, path)));
    if (!write) {
      throw new HRVError(
        'UNSUPPORTED_FORMAT',
        'A table cannot be saved under this name. End it in one of .csv, .xlsx, .md.',
        { file: path },
      );
    }
    writeAtomically(path, write(this));
  }

  /** An HTML `table` element with rounded numbers. */
  toHTML(): string {
    const [header = [], ...body] = this.#lines((cell) => escapeHtml(showCell(cell)));
    const sides = this.#numericColumns().map((isNumeric) => (isNumeric ? 'right' : 'left'));
    const row = (cells: string[], tag: string): string =>
      `<tr>${cells.map((cell, j) => `<${tag} style="text-align:${sides[j]}">${cell}</${tag}>`).join('')}</tr>\n`;
    return `<table>\n<thead>${row(header, 'th')}</thead>\n<tbody>\n${body.map((cells) => row(cells, 'td')).join('')}</tbody>\n</table>\n`;
  }

  /** Aligned text with rounded numbers. */
  toString(): string {
    const lines = this.#lines(showCell);
    const widths = this.columns.map((_, j) =>
      lines.reduce((widest, cells) => Math.max(widest, cells[j]!.length), 0),
    );
    const isNumeric = this.#numericColumns();
    const align = (cell: string, j: number): string =>
      isNumeric[j] ? cell.padStart(widths[j]!) : cell.padEnd(widths[j]!);
    return lines.map((cells) => cells.map(align).join('  ').trimEnd()).join('\n');
  }

  /** Makes `JSON.stringify` write the rows. */
  toJSON(): R[] {
    return this.toObjects();
  }

  /** Yields the rows in order. */
  [Symbol.iterator](): IterableIterator<R> {
    return this.rows.values();
  }

  /** @hidden */
  [INSPECT](): string {
    if (this.length <= PRINTED_ROWS) return this.toString();
    const head = new Table(this.rows.slice(0, PRINTED_ROWS), this.columns);
    return `${head.toString()}\n... and ${formatCount(this.length - PRINTED_ROWS, 'more row')}`;
  }

  /** @hidden */
  [DISPLAY](): Record<string, string> {
    const head = new Table(this.rows.slice(0, PRINTED_ROWS), this.columns).toHTML();
    const rest = this.length - PRINTED_ROWS;
    const more = rest > 0 ? `<p>... and ${formatCount(rest, 'more row')}</p>` : '';
    return { 'text/html': head + more, 'text/plain': this[INSPECT]() };
  }

  #lines(show: (cell: Cell) => string): string[][] {
    return [this.columns.map(show), ...this.rows.map((row) => this.columns.map((name) => show(row[name]!)))];
  }

  #numericColumns(): boolean[] {
    return this.columns.map((name) => this.rows.some((row) => typeof row[name] === 'number'));
  }
}

/** A cell for people, on one line. */
export function showCell(cell: Cell): string {
  if (cell === null) return '-';
  return typeof cell === 'number' ? formatNumber(cell) : String(cell).replace(/\p{Cc}+/gu, ' ');
}

/** Text that Markdown shows as it is. */
export function escapeMarkdown(text: string): string {
  return showCell(text)
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replace(/&/g, '&amp;')
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;');
}

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const inert = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
