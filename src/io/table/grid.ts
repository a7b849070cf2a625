import { HRVError, placePrefix } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { parseClock, parseDatetime } from '../clock.js';
import type { Input } from '../input.js';
import { decodeText, textBytes } from '../text/decode.js';
import { forEachLine, isComment, type Separator, splitCells } from '../text/lines.js';
import { type DecimalMark, isMissing, spellingOf } from '../text/numbers.js';
import { unitOf } from './names.js';
import { findSeparator, type Line, mostly } from './separator.js';

/** The cells of one line of a table. */
export interface GridRow {
  readonly cells: readonly string[];
  /** Counted from 1. */
  readonly line: number;
}

/** Visits each row that is neither empty nor a comment, until `visit` returns true. */
export type Rows = (visit: (cells: readonly string[], line: number) => boolean | void) => void;

/** A table as people save it, from text or from a workbook. Its rows are never all in memory at once. */
export interface Grid {
  readonly file: string | undefined;
  readonly separator: Separator;
  /** Known beforehand, or null. */
  readonly decimal: DecimalMark | null;
  /** The lines above the header, or above the data if there is no header. */
  readonly titles: readonly GridRow[];
  readonly header: GridRow | null;
  /** A name for each column: the header's, or ''. */
  readonly names: readonly string[];
  /** Whether each column holds numbers or times, and not words. */
  readonly holdsValues: readonly boolean[];
  /** The first rows of data. */
  readonly sample: readonly GridRow[];
  /** All rows of data. */
  readonly rows: Rows;
  /** The text's bytes, for a quicker way through one column. */
  readonly bytes?: Uint8Array;
  readonly notices: readonly Notice[];
}

const SAMPLE_ROWS = 300;
const SAMPLE_BYTES = 16_384;

/** Whether a cell holds a time on a clock, with or without a date. `1:02.5` is minutes and seconds. */
export function isTime(cell: string): boolean {
  return (
    cell.includes(':') && (/^\d+:\d\d\.\d+$/.test(cell) || (parseClock(cell) ?? parseDatetime(cell)) !== null)
  );
}

const isValue = (cell: string): boolean => spellingOf(cell) !== null || isTime(cell);
const isEmpty = (cells: readonly string[]): boolean => cells.every((cell) => cell === '');

/** Whether a row is one of those with which spreadsheets close, such as a total. */
export function isSummary(cells: readonly string[]): boolean {
  return /^(total|sum|mean|average|median)\b\D*$/i.test(cells[0]!);
}

/** Whether a cell is a mistyped number, such as `8O0`, and not a name, such as `S01`, or a date. */
function isMistyped(cell: string): boolean {
  if (/^[+-]?inf(inity)?$|^#[A-Z/0]+[!?]$/i.test(cell)) return true;
  const isName = /^[a-hj-kmnp-z_][\w-]*$|^\d{1,4}([-/.])\d\d?\1\d{1,4}$/i.test(cell);
  return !isName && /^\S+( ?m?s)?$/.test(cell) && 2 * cell.replace(/\D/g, '').length >= cell.length;
}

/** Whether a cell could stand in a row of units beneath a header. */
function isUnit(cell: string): boolean {
  return /^(|-|%|bpm|[([].*[)\]])$/.test(cell) || (cell.length < 5 && unitOf(cell) !== null);
}

/** Whether the rows start with pandas's header for unnamed columns, `,0,1`, above its row numbers. */
function hasNumberedHeader([header, ...rows]: readonly GridRow[]): boolean {
  return (
    rows.length > 1 &&
    header!.cells.every((cell, column) => cell === (column === 0 ? '' : String(column - 1))) &&
    rows.every(({ cells }, row) => cells[0] === String(row))
  );
}

function lengthWithoutEmpties(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A header's cells lined up with the columns, or null if they cannot be. */
function alignHeader(
  cells: readonly string[],
  width: number,
  separator: Separator,
  isCounted: boolean,
): readonly string[] | null {
  const filled = cells.filter((cell) => cell !== '');
  if (separator === '\t' && cells.length > width && filled.length === width) return filled;
  // Between blanks, `RR (ms)` is two cells.
  const names =
    separator === 'blanks'
      ? cells
          .join('\n')
          .replace(/\n(?=[([]|interval)/gi, ' ')
          .split('\n')
      : cells;
  // R leaves its column of row numbers without a name.
  if (names.length === width - 1 && isCounted) return ['', ...names];
  const fits =
    separator === 'blanks' ? names.length === width : width === 1 || lengthWithoutEmpties(names) > 1;
  return fits ? names : null;
}

/** Finds the titles, the header and the data among the first rows. `remark` is a comment that may be the header. */
export function createGrid(
  about: Pick<Grid, 'file' | 'separator' | 'decimal' | 'bytes' | 'notices'>,
  first: readonly GridRow[],
  allRows: Rows,
  remark: (line: number) => string[][] = () => [],
): Grid {
  const valued = first.filter(({ cells }) => cells.some(isValue));
  const typical = valued.slice(valued.length >> 1);
  const widths = typical.map(({ cells }) => lengthWithoutEmpties(cells)).sort((a, b) => a - b);
  const width = widths[widths.length >> 1] ?? 0;
  const holdsValues = Array.from({ length: widths.at(-1) ?? 0 }, (_, column) => {
    const cells = typical.map((row) => row.cells[column] ?? '').filter((cell) => !isMissing(cell));
    return cells.length > 0 && !mostly(cells, (cell) => !isValue(cell));
  });
  const inValueColumns = ({ cells }: GridRow): string[] => cells.filter((_, column) => holdsValues[column]);
  const isData = (row: GridRow): boolean => {
    const cells = inValueColumns(row);
    if (width > 1 && row.cells.every(isUnit)) return false;
    const hasLabel = row.cells.some((cell, column) => cell !== '' && typical[0]?.cells[column] === cell);
    return (!isEmpty(cells) || hasLabel) && cells.every((cell) => isValue(cell) || isMissing(cell));
  };
  let start = first.findIndex(isData);
  if (start < 0) start = valued[0] ? first.indexOf(valued[0]) : first.length;
  // A faulty first row is data, and so an error, and must not pass for a header.
  const isFaulty = (row: GridRow): boolean =>
    inValueColumns(row).some((cell) => isValue(cell) || isMistyped(cell)) &&
    (about.separator !== 'blanks' || row.cells.length === width);
  while (start > 0 && isFaulty(first[start - 1]!)) start--;
  if (hasNumberedHeader(first)) start = 1;
  const sample = first.slice(start);
  const titles = first.slice(0, start);

  const isCounted = sample.every(
    ({ cells }, i) => cells.length === width && Number(cells[0]) - i === Number(sample[0]!.cells[0]),
  );
  const align = (cells: readonly string[]): readonly string[] | null =>
    alignHeader(cells, width, about.separator, isCounted);
  const units =
    titles.length > 1 && titles.at(-1)!.cells.every(isUnit)
      ? titles.pop()!.cells.map((cell) => cell.replace(/^-$/, ''))
      : [];
  const aligned = titles.length > 0 ? align(titles.at(-1)!.cells) : null;
  const header = aligned && titles.pop()!;
  const remarked =
    width > 1 && sample[0]
      ? remark(sample[0].line)
          .map(align)
          .find((cells) => cells?.length === width)
      : null;
  const given = (aligned ?? remarked ?? []).map((name, column) => `${name} ${units[column] ?? ''}`.trim());
  const names = Array.from(
    { length: aligned ? lengthWithoutEmpties(given) : width },
    (_, column) => given[column] ?? '',
  );
  const firstLine = sample[0]?.line ?? Infinity;
  const rows: Rows = (visit) => allRows((cells, line) => line >= firstLine && visit(cells, line));
  return { ...about, titles, header, names, holdsValues, sample, rows };
}

/** The first lines of a text, and its comments by line. */
function firstLines(text: string): { lines: Line[]; comments: Map<number, string> } {
  const lines: Line[] = [];
  const comments = new Map<number, string>();
  forEachLine(text, (content, line) => {
    if (isComment(content)) comments.set(line, content);
    else if (/[^\s,;]/.test(content)) lines.push({ content, line });
    return lines.length > SAMPLE_ROWS;
  });
  return { lines, comments };
}

/** A text file as a table. */
export function textGrid(input: Input, decimal: DecimalMark | null): Grid {
  const [file, bytes] = [input.name, textBytes(input)];
  let whole: string | undefined;
  const text = (): string => (whole ??= decodeText(bytes));
  let cut = Math.min(SAMPLE_BYTES, bytes.length);
  while (cut < bytes.length && bytes[cut]! > 127) cut++;
  const start = firstLines(decodeText(bytes.subarray(0, cut)));
  const { lines: found, comments } =
    start.lines.length > SAMPLE_ROWS || cut === bytes.length ? start : firstLines(text());
  // Excel takes a first line such as `sep=;` as an instruction.
  const stated = /^"?sep=([,;|\t])/i.exec(found[0]?.content ?? '')?.[1] as Separator | undefined;
  const lines = found.slice(stated ? 1 : 0, SAMPLE_ROWS);
  const separator = stated ?? findSeparator(lines, decimal, file);

  const rows: Rows = (visit) =>
    forEachLine(text(), (content, line) => {
      if (!/^\d/.test(content) && isComment(content)) return false;
      const cells = splitCells(content, separator);
      // A lone "" is how an empty cell is told from an empty line.
      return (!isEmpty(cells) || content === '""') && visit(cells, line);
    });
  const remark = (line: number): string[][] => {
    const comment = comments.get(line - 1)?.slice(0, 1000);
    return comment
      ? [comment.replace(/^\W+?\s*(?=[\w,;])/, ''), comment].map((each) => splitCells(each, separator))
      : [];
  };
  const first = lines.map(({ content, line }) => ({ cells: splitCells(content, separator), line }));
  return createGrid({ file, separator, decimal, bytes, notices: [] }, first, rows, remark);
}

/** A workbook's rows as a table. */
export function sheetGrid(all: readonly GridRow[], about: Pick<Grid, 'file' | 'notices'>): Grid {
  const filled = all.filter(({ cells }) => !isEmpty(cells) && !isComment(cells.find(Boolean)!));
  const rows: Rows = (visit) => void filled.some(({ cells, line }) => visit(cells, line));
  return createGrid({ ...about, separator: ';', decimal: null }, filled.slice(0, SAMPLE_ROWS), rows);
}

/** The notice for lines that were passed over, the first of them being `first`. */
export function skippedLines(file: string | undefined, first: number, count: number, why: string): Notice {
  return {
    code: 'SKIPPED_LINES',
    message: `${placePrefix({ file, line: first })}Skipped ${formatCount(count, 'line')} ${why}`,
  };
}

/** The notice for a table's titles, if it has any. */
export function titleNotices({ file, titles }: Pick<Grid, 'file' | 'titles'>): Notice[] {
  if (!titles[0]) return [];
  const text = quote(titles[0].cells.join(' ').trim());
  return [skippedLines(file, titles[0].line, titles.length, `above the data, starting with ${text}.`)];
}

/** Refuses a row whose cells may have slipped into other columns. */
export function checkWidth(
  { file, names, separator, holdsValues }: Grid,
  cells: readonly string[],
  line: number,
): void {
  if (cells.length === names.length) return;
  const hasSlipped =
    cells.length > names.length
      ? cells.slice(names.length).some(isValue)
      : separator === 'blanks' && names.length > 2 && holdsValues.lastIndexOf(true) >= cells.length;
  if (!hasSlipped) return;
  throw new HRVError(
    'INVALID_DATA',
    `${quote(cells.join(' '))} has ${formatCount(cells.length, 'cell')} where the table has ${names.length}. Correct the line, and quote any cell that holds the separator.`,
    { file, line },
  );
}
