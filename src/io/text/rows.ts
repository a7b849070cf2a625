/** The cells of one line of a table. */
export interface TextRow {
  /** Counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A cell's finite decimal number, or null if it holds anything else. */
export function parseNumber(cell: string): number | null {
  return NUMBER.test(cell) && Number.isFinite(Number(cell)) ? Number(cell) : null;
}

/** Whether a cell says that its value is missing. */
export function isMissing(cell: string): boolean {
  return /^(|na|nan|n\/a|null)$/i.test(cell);
}

/** Splits text into rows, passing over empty lines and `#` comments. */
export function splitRows(text: string): TextRow[] {
  const lines = text
    .split(/\r\n|\r|\n/)
    .map((content, index) => ({ line: index + 1, content: content.replace(/(^|\s)#.*/, '').trim() }))
    .filter(({ content }) => content !== '');
  const sample = lines.at(-1)?.content ?? '';
  const separator = sample.includes(';')
    ? ';'
    : sample.includes(',')
      ? ','
      : sample.includes('\t')
        ? /\t+/
        : /\s+/;
  return lines.map(({ line, content }) => ({
    line,
    cells: content.split(separator).map((cell) => cell.trim()),
  }));
}
