import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { parseClock } from '../clock.js';
import { type Separator, splitCells } from '../text/lines.js';
import { type DecimalMark, spellingOf } from '../text/numbers.js';
import { unitOf } from './names.js';

/** A line that is neither empty nor a comment. */
export interface Line {
  readonly content: string;
  /** Counted from 1. */
  readonly line: number;
}

/** Whether `test` holds for more than half of the items. */
export function mostly<Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): boolean {
  return 2 * items.filter(test).length > items.length;
}

const isNumber = (cell: string): boolean => spellingOf(cell) !== null;
const startsWithNumber = ({ content }: Line): boolean => /^[\s",;|[]*[+-]?\.?\d/.test(content);

/** What separates the cells of a table that starts with these lines. */
export function findSeparator(
  lines: readonly Line[],
  decimal: DecimalMark | null,
  file: string | undefined,
): Separator {
  // Titles and headers have their own punctuation, so only what looks like data has a say.
  const numbered = lines.filter(({ content }) => /(^|[\s",;|])[+-]?\.?\d/.test(content));
  const data = mostly(numbered, startsWithNumber) ? numbered.filter(startsWithNumber) : numbered;
  if (!data[0]) return null;
  const contents = data.map(({ content }) => content);
  const splits = (separator: Separator): boolean =>
    mostly(contents, (each) => splitCells(each, separator).length > 1);
  if (splits(';')) return ';';
  if (mostly(contents, (each) => splitCells(each.trim(), '\t').length > 1)) return kindOfTabs(contents);
  if (splits('|') && !splits(',')) return '|';
  const header = lines[lines.indexOf(data[0]) - 1]?.content;
  if (splits(',') && commaSeparates(data, header, decimal, file)) return ',';
  const isGrouped =
    contents.every(isNumber) && contents.every((each) => /^(\d{1,3}|\d \d{3})([.,]\d+)?$/.test(each.trim()));
  if (isGrouped && new Set(contents.map((each) => /^(\d) /.exec(each.trim())?.[1] ?? '1')).size < 3)
    return null;
  if (splits('blanks') && !mostly(contents, (each) => /^\S+ [ap]m$|^\d{4}-\S+ [\d:.]+$/i.test(each.trim())))
    return 'blanks';
  // Rows that leave out their empty cells.
  return (
    ([';', ',', '\t'] as const).find(
      (each) =>
        header !== undefined &&
        namesColumns(header, each) &&
        contents.some((content) => content.includes(each) && !isNumber(content)),
    ) ?? null
  );
}

/** Whether a header has several names. `RR, ms` has one. */
function namesColumns(header: string, separator: Separator): boolean {
  const cells = splitCells(header, separator);
  const [name = '', unit = ''] = cells;
  return (
    cells.length > 2 || (cells.length === 2 && !(/\p{L}{2}/u.test(name) && unit.length < 5 && unitOf(unit)))
  );
}

/** Tabs may each end a cell, or line cells up, alone or together with blanks. */
function kindOfTabs(contents: readonly string[]): Separator {
  const holdsTwo = (cell: string): boolean =>
    /^[\d.:]+ +\S/.test(cell) && parseClock(cell) === null && !isNumber(cell);
  if (mostly(contents, (each) => splitCells(each, '\t').some(holdsTwo))) return 'blanks';
  const widths = (separator: Separator): number =>
    new Set(contents.map((each) => splitCells(each, separator).length)).size;
  return widths('\t') > 1 && widths('tabs') === 1 ? 'tabs' : '\t';
}

/** Whether the commas of data lines stand between cells, and not within numbers. */
function commaSeparates(
  data: readonly Line[],
  header: string | undefined,
  decimal: DecimalMark | null,
  file: string | undefined,
): boolean {
  const rows = data.map(({ content }) => splitCells(content, 'blanks'));
  const isWithinValue = (word: string, position: number, { length }: string[]): boolean =>
    !word.includes(',') ||
    (/\d$/.test(word) && isNumber(word) && !word.startsWith(',')) ||
    (position < length - 1 && parseClock(word) !== null);
  if (data.some(({ content }) => /",|,"/.test(content)) || !rows.every((words) => words.every(isWithinValue)))
    return true;
  if (decimal !== null) return decimal === '.';
  if (mostly(rows, (words) => !words[0]!.includes(',') || words.filter(isNumber).length > 1)) return false;

  // Each line now starts with one number such as 0,812, or else with two or more.
  const parts = rows.map(([word = '']) => word.split(','));
  if (data.length === 1 && parts[0]!.length > 2) return true;
  if (parts.some(([, second]) => second !== undefined && /^0\d/.test(second))) return false;
  if (header !== undefined && namesColumns(header, ',') && !/, /.test(header)) return true;
  if (parts.some(({ length }) => length === 1)) return false;
  const verdict = areTwoColumns(
    parts.map(([first]) => Number(first)),
    parts.map(([, second]) => Number(second)),
  );
  if (verdict !== null) return verdict;
  if (header !== undefined) return namesColumns(header, ',');
  throw new HRVError(
    'AMBIGUOUS_DATA',
    `${quote(data[0]!.content.trim())} could be one number or two. Give the option decimal: ',' for one, or decimal: '.' for two.`,
    { file, line: data[0]!.line },
  );
}

/** Whether what stands before and after the commas makes sense as two columns; null if it does either way. */
function areTwoColumns(left: readonly number[], right: readonly number[]): boolean | null {
  // 1.012,5 beside 812,5 is one number. Any other dot shows that the comma is no decimal mark.
  if (![...left, ...right].every(Number.isInteger))
    return (
      !left.some((value) => value >= 100) || !left.every((value) => Number.isInteger(value) === value >= 10)
    );
  if (mostly(left, (value, i) => Math.abs((value * right[i]!) / 60_000 - 1) < 0.1)) return true;
  if (right.includes(1) && right.every((value) => value <= 1)) return left[0]! > 10 || null;
  const areIntervals = (values: readonly number[]): boolean =>
    mostly(values, (value) => value >= 230 && value <= 3000);
  const stepsOf = (values: readonly number[]): number[] =>
    values.slice(1).map((value, i) => value - values[i]!);
  if (areIntervals(left) && right.length > 2 && stepsOf(right).every((step) => step > 0))
    return right.length >= 8 || null;
  if (!areIntervals(right)) return false;
  const steps = stepsOf(left);
  if (steps.every((step) => step === 0)) return left[0] === 0 ? false : null;
  if (steps.some((step) => step < 0))
    return left.every((value) => value < 3) || right.every((value) => value < 1000) ? false : null;
  if (mostly(steps, (step, i) => step === right[i] || step === right[i + 1])) return true;
  // Fractions of rising times fall anywhere, and so some start with 0. Intervals in ms never do.
  if (left.length >= 60 && left.at(-1)! > 2) return true;
  return left.at(-1)! < 2 ? false : null;
}
