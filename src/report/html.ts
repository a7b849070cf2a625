import { escapeHtml } from '../core/markup.js';
import { Table } from '../core/table.js';
import { htmlPage } from '../plot/page.js';
import { Plot } from '../plot/plot.js';
import type { Document, ReportBlock } from './section.js';

/** A plot this many pixels wide fills the column. Narrower ones keep the same scale, so their text matches. */
const COLUMN_WIDTH = 880;

const STYLE = `
body { font: 14px/1.5 'DejaVu Sans', Verdana, sans-serif; color: #111; max-width: ${COLUMN_WIDTH}px; margin: 32px auto; padding: 0 16px; overflow-wrap: break-word; }
h1 { font-size: 1.6em; }
h2 { font-size: 1.25em; margin-top: 1.8em; border-bottom: 1px solid #bbb; }
h3 { font-size: 1em; margin-bottom: 0.4em; }
h1, h2, h3 { line-height: 1.3; break-after: avoid; }
.table { overflow-x: auto; margin: 0.6em 0 1em; }
table { border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; border-block: 1px solid #555; }
th, td { padding: 2px 8px; vertical-align: top; }
thead { border-bottom: 1px solid #555; }
tbody tr:nth-child(even) { background: #f4f4f4; }
tr, figure, li { break-inside: avoid; }
figure { display: inline-block; vertical-align: top; margin: 6px 0; }
svg { display: block; width: 100%; height: auto; }
@page { margin: 16mm 14mm; @bottom-center { content: counter(page); font: 8pt sans-serif; } }
@media print {
  body { font-size: 9pt; max-width: none; margin: 0; padding: 0; }
  .table { overflow: visible; }
  th, td { padding: 1px 5px; }
}
`;

async function writeBlock(block: ReportBlock): Promise<string> {
  if (typeof block === 'string') return `<p>${escapeHtml(block)}</p>\n`;
  if (block instanceof Table) return `<div class="table">${block.toHTML()}</div>\n`;
  if (block instanceof Plot) {
    const svg = await block.toSVG();
    const share = Math.min(Number(/ width="([\d.]+)"/.exec(svg)![1]) / COLUMN_WIDTH, 1);
    return `<figure style="width:${(100 * share).toFixed(1)}%" aria-label="${escapeHtml(block.title)}">${svg}</figure>`;
  }
  if ('heading' in block) return `<h3>${escapeHtml(block.heading)}</h3>\n`;
  return `<ul>\n${block.list.map((item) => `<li>${escapeHtml(item)}</li>\n`).join('')}</ul>\n`;
}

/** One page with its figures inline, and no script. */
export async function writeHtml({ title, sections }: Document): Promise<string> {
  let body = `<h1>${escapeHtml(title)}</h1>\n`;
  for (const section of sections) {
    body += `<section>\n<h2>${escapeHtml(section.title)}</h2>\n`;
    for (const block of section.content) body += await writeBlock(block);
    body += '</section>\n';
  }
  return htmlPage(title, STYLE, body);
}
