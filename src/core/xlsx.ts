import { libraries } from '../platform/node.js';
import { checkLimit } from './limits.js';
import { escapeHtml } from './markup.js';
import type { Cell, Table } from './table.js';

/** A table, and the name on its tab. */
export interface Sheet {
  readonly name: string;
  readonly table: Table;
}

// Excel's own limits.
const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;
const MAX_TEXT = 32_767;
const MAX_NAME = 31;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;

/** Style 1, for the header, is bold. */
const STYLES = `<styleSheet ${MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="2"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** A, B, …, Z, AA, … for 0, 1, … */
function columnLetters(position: number): string {
  const last = String.fromCharCode(65 + (position % 26));
  return position < 26 ? last : columnLetters(Math.floor(position / 26) - 1) + last;
}

/** What XML cannot hold is spelt `_x0001_`, and so is the `_` of text that looks like that. */
function escapeText(text: string): string {
  const spell = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return escapeHtml(text).replace(/(?![\t\n])\p{Cc}|[\ufffe\uffff]|_(?=x[\dA-Fa-f]{4}_)/gu, spell);
}

function cellXml(cell: Cell, attributes: string): string {
  if (cell === null) return '';
  if (typeof cell === 'boolean') return `<c ${attributes} t="b"><v>${Number(cell)}</v></c>`;
  if (Number.isFinite(cell)) return `<c ${attributes}><v>${cell}</v></c>`;
  const text = String(cell);
  checkLimit(text.length, MAX_TEXT, 'characters in a cell', 'Save the table as .csv.');
  // Only an <f> element makes a formula, so `=1+1` stays text.
  return `<c ${attributes} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`;
}

function sheetXml({ columns, rows }: Table): string {
  checkLimit(rows.length + 1, MAX_ROWS, 'rows in a sheet', 'Save the table as .csv.');
  checkLimit(columns.length, MAX_COLUMNS, 'columns in a sheet', 'Save the table as .csv.');
  const letters = columns.map((_, position) => columnLetters(position));
  const rowXml = (cells: readonly Cell[], number: number, style: string): string =>
    `<row r="${number}">${cells.map((cell, j) => cellXml(cell, `r="${letters[j]}${number}"${style}`)).join('')}</row>`;
  const widths = columns.map((name, j) => {
    const lengths = rows.slice(0, 200).map((row) => (typeof row[name] === 'string' ? row[name].length : 0));
    const width = Math.min(Math.max(name.length, 10, ...lengths) + 2, 60);
    return `<col min="${j + 1}" max="${j + 1}" width="${width}" customWidth="1"/>`;
  });
  const body = rows.map((row, i) =>
    rowXml(
      columns.map((name) => row[name]!),
      i + 2,
      '',
    ),
  );
  return [
    `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`,
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>',
    widths.length > 0 ? `<cols>${widths.join('')}</cols>` : '',
    `<sheetData>${rowXml(columns, 1, ' s="1"')}${body.join('')}</sheetData></worksheet>`,
  ].join('');
}

/** Names that Excel allows: short, distinct in any case, and without a few characters. */
function tabNames(sheets: readonly Sheet[]): string[] {
  const taken = new Set<string>();
  return sheets.map(({ name }) => {
    const plain = name.replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || 'Sheet';
    let tab = plain.slice(0, MAX_NAME);
    for (let copy = 2; taken.has(tab.toLowerCase()); copy++) tab = `${plain.slice(0, MAX_NAME - 5)} ${copy}`;
    taken.add(tab.toLowerCase());
    return tab;
  });
}

function relations(links: readonly (readonly [type: string, target: string])[]): string {
  const items = links.map(
    ([type, target], i) => `<Relationship Id="r${i}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

/** The bytes of an xlsx workbook with a sheet for each table. Numbers keep their full precision. */
export function toWorkbook(sheets: readonly Sheet[]): Uint8Array {
  const links = [
    ...sheets.map((_, i) => ['worksheet', `worksheets/sheet${i + 1}.xml`] as const),
    ['styles', 'styles.xml'] as const,
  ];
  const types = [['sheet.main', 'workbook.xml'], ...links].map(
    ([type, part]) =>
      `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const tabs = tabNames(sheets).map(
    (name, i) => `<sheet name="${escapeHtml(name)}" sheetId="${i + 1}" r:id="r${i}"/>`,
  );
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(links),
    'xl/styles.xml': STYLES,
    ...Object.fromEntries(sheets.map(({ table }, i) => [`xl/${links[i]![1]}`, sheetXml(table)])),
  };
  const encode = (xml: string): Uint8Array =>
    new TextEncoder().encode(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`);
  // A fixed date makes the same tables give the same bytes.
  return libraries
    .fflate()
    .zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, encode(xml)])), {
      mtime: new Date(2000, 0, 1),
    });
}
