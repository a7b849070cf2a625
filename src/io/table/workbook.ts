import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { checkLimit } from '../../core/limits.js';
import { SECONDS_PER_DAY } from '../clock.js';
import { zipEntries } from '../compressed.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { type Element, walkXml } from '../text/xml.js';
import { type Grid, type GridRow, sheetGrid } from './grid.js';

/** Empty cells count too, since each row is held up to its last cell. */
const MAX_CELLS = 20_000_000;
/** The days from Excel's day 0 to 1970, in its two systems of dates. */
const EPOCHS = { 1900: 25_569, 1904: 24_107 };

type Walk = (part: string, visit: (element: Element) => void) => void;

/** Whether each style shows a number as a date or a time. */
function timeStyles(walk: Walk): boolean[] {
  const codes = new Map<number, string>();
  const styles: boolean[] = [];
  walk('xl/styles.xml', ({ name, attributes, parent }) => {
    const id = Number(attributes.numFmtId);
    if (name === 'numFmt') codes.set(id, (attributes.formatCode ?? '').slice(0, 255));
    if (name !== 'xf' || parent?.name !== 'cellXfs') return;
    const code = codes.get(id)?.replace(/"[^"]*"|\\.|\[(?!h+\])[^\]]*\]|general/gi, '');
    styles.push(
      code === undefined ? (id >= 14 && id <= 22) || (id >= 45 && id <= 47) : /[dhmsy]/i.test(code),
    );
  });
  return styles;
}

/** Excel's count of days as H:M:S or, from a year on, as a date and time. */
function timeText(days: number, epoch: number): string {
  const milliseconds = Math.round(1000 * SECONDS_PER_DAY * (days < 366 ? days : days - epoch));
  const text = (new Date(milliseconds).toJSON() ?? '').replace(/(\.000)?Z/, '');
  return days < 366 ? `${Math.floor(milliseconds / 3.6e6)}${text.slice(13)}` : text;
}

/** Text that is no part of a phonetic guide. */
const isText = ({ name, parent }: Element): boolean => name === 't' && parent?.name !== 'rPh';

function sharedTexts(walk: Walk): string[] {
  const texts: string[] = [];
  let text = '';
  walk('xl/sharedStrings.xml', (element) => {
    if (isText(element)) text += element.text;
    if (element.name === 'si') text = (texts.push(text), '');
  });
  return texts;
}

function readRows(walk: Walk, part: string, epoch: number, file: string | undefined): GridRow[] {
  const [shared, isTime] = [sharedTexts(walk), timeStyles(walk)];
  const rows: GridRow[] = [];
  let cells: string[] = [];
  let [content, total] = ['', 0];
  walk(part, (element) => {
    const { name, attributes } = element;
    if (name === 'v' || isText(element)) content += element.text;
    else if (name === 'row') {
      rows.push({ cells, line: Number(attributes.r) || rows.length + 1 });
      cells = [];
    } else if (name === 'c') {
      const letters = [...(/^[A-Z]{1,3}/.exec(attributes.r ?? '')?.[0] ?? '')];
      const position = letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
      let cell = attributes.t === 's' ? (shared[Number(content)] ?? '') : content;
      if (attributes.t === 'b') cell = content === '1' ? 'TRUE' : 'FALSE';
      else if ((attributes.t ?? 'n') === 'n' && content !== '') {
        // A fourth decimal keeps 1.012 from being taken for a thousand and twelve.
        cell = isTime[Number(attributes.s)]
          ? timeText(Number(content), epoch)
          : content.replace(/\.\d{3}$/, '$&0');
      }
      checkLimit(
        (total += Math.max(position - cells.length, 0) + 1),
        MAX_CELLS,
        'cells',
        'Save the sheet as CSV.',
        { file },
      );
      while (cells.length < position) cells.push('');
      cells.push(
        cell
          .replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
          .trim(),
      );
      content = '';
    }
  });
  // A table need not start in column A.
  const margin = rows.reduce((least, row) => Math.min(least, row.cells.findIndex(Boolean) >>> 0), Infinity);
  return rows.map(({ cells, line }) => ({ cells: margin > 0 ? cells.slice(margin) : cells, line }));
}

/** One sheet of an xlsx workbook as a table: the one asked for, or the first that holds a column of numbers. */
export function workbookGrid({ bytes, name: file }: Input, sheet: string | number | null): Grid {
  const entries = zipEntries(bytes, file);
  if (!entries.has('xl/workbook.xml')) {
    throw new HRVError(
      'UNSUPPORTED_FORMAT',
      'This zip archive is no xlsx workbook. Unpack it, or save it as xlsx or CSV.',
      { file },
    );
  }
  const walk: Walk = (part, visit) => entries.has(part) && walkXml(entries.get(part)!(), file, visit);
  const targets = new Map<string | undefined, string>();
  walk('xl/_rels/workbook.xml.rels', ({ attributes: { Id, Target = '' } }) => {
    targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`);
  });
  const sheets: { name: string; part: string }[] = [];
  let epoch = EPOCHS[1900];
  walk('xl/workbook.xml', ({ name, attributes }) => {
    if (/^(1|true)$/.test(attributes.date1904 ?? '')) epoch = EPOCHS[1904];
    if (name !== 'sheet') return;
    const part = targets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]) ?? '';
    if (!entries.has(part)) throw damaged('A sheet is missing', file);
    if (!sheets.some((each) => each.part === part)) sheets.push({ name: attributes.name ?? '', part });
  });

  const all = `The sheets are ${sheets.map(({ name }) => quote(name)).join(', ')}.`;
  const candidates = sheets.filter(
    ({ name }, position) => sheet === null || sheet === position || sheet === name,
  );
  let grid: Grid | undefined;
  for (const { name, part } of candidates) {
    const message = `Only the sheet ${quote(name)} was read. ${all} The option sheet picks another.`;
    const notices = candidates.length > 1 ? [{ code: 'SHEETS_IGNORED', message }] : [];
    grid = sheetGrid(readRows(walk, part, epoch, file), { file, notices });
    if (grid.holdsValues.includes(true)) break;
  }
  if (grid) return grid;
  throw new HRVError('NOT_FOUND', `There is no sheet ${quote(sheet)}. ${all}`, { file });
}
