/** What separates cells. `'blanks'` is any run of blanks and tabs, `'tabs'` any run of tabs, and null nothing. */
export type Separator = ',' | ';' | '|' | '\t' | 'tabs' | 'blanks' | null;

/** A quoted cell with line breaks, from its opening quote on. */
const BROKEN_CELL = /"(?:[^"]|""){1,500}"(?=[,;\t\r\n]|$)[^\r\n]*/y;

/** Visits each line with its number from 1, until `visit` returns true. A quoted cell may span lines. */
export function forEachLine(text: string, visit: (content: string, line: number) => boolean | void): void {
  const lineEnd = /\r\n?|\n/g;
  const hasQuotes = text.includes('"');
  for (let start = 0, line = 1; start < text.length; line++) {
    lineEnd.lastIndex = start;
    const isEnded = lineEnd.test(text);
    let next = isEnded ? lineEnd.lastIndex : text.length;
    let content = text.slice(start, isEnded ? next - (text.startsWith('\r\n', next - 2) ? 2 : 1) : next);
    const first = line;
    const open = hasQuotes ? openQuote(content) : -1;
    BROKEN_CELL.lastIndex = start + open;
    if (open >= 0 && BROKEN_CELL.test(text)) {
      const parts = text.slice(start, BROKEN_CELL.lastIndex).split(/\r\n?|\n/);
      content = parts.join(' ');
      line += parts.length - 1;
      next = BROKEN_CELL.lastIndex + (text.startsWith('\r\n', BROKEN_CELL.lastIndex) ? 2 : 1);
    }
    if (visit(content, first)) return;
    start = next;
  }
}

/** Where a cell opens a quote that the line does not close, or −1. */
function openQuote(content: string): number {
  let open = -1;
  for (let at = content.indexOf('"'); at >= 0; at = content.indexOf('"', at + 1)) open = open < 0 ? at : -1;
  return open === 0 || (open > 0 && ',;\t'.includes(content[open - 1]!)) ? open : -1;
}

/** Whether a line is a comment. Excel's `#N/A` and its errors are not. */
export function isComment(content: string): boolean {
  return /^\s*"?(#(?!N\/A|[A-Z/0]+[!?])|\/\/|%)/.test(content);
}

const BREAKS = { blanks: /[ \t]+/, tabs: /\t[ \t]*/ };

/** A line's cells, trimmed and unquoted, without a comment at its end. */
export function splitCells(content: string, separator: Separator): string[] {
  const isRun = separator === 'blanks' || separator === 'tabs';
  // Quoted cells are set aside, so that what they hold separates nothing.
  const quoted: string[] = [];
  let bare = content;
  if (bare.includes('"')) {
    bare = bare.replace(/(?<=^|[,;|\s])"([^"]*(?:""[^"]*){0,99})"(?=$|[,;|\s])/g, (_, inner: string) => {
      return `\0${quoted.push(inner.replaceAll('""', '"')) - 1}\0`;
    });
  }
  if (bare.includes('#'))
    bare = bare.replace(separator === null || separator === 'blanks' ? /\s#(?!N\/A).*/ : /\s# .*/, '');
  const cells =
    separator === null ? [bare] : isRun ? bare.trim().split(BREAKS[separator]) : bare.split(separator);
  for (let i = 0; i < cells.length; i++) {
    const cell =
      quoted.length > 0 ? cells[i]!.replace(/\0(\d+)\0/g, (_, n) => quoted[Number(n)] ?? '') : cells[i]!;
    cells[i] = cell.trim();
  }
  return cells;
}
