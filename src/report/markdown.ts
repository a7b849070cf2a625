import { escapeMarkdown, Table } from '../core/table.js';
import { Plot } from '../plot/plot.js';
import type { Document, ReportBlock } from './section.js';

/** Text that stays text at the start of a line, and at the end of a heading. */
function asLine(text: string): string {
  return escapeMarkdown(text)
    .trim()
    .replace(/^[-+=]|#/g, '\\$&')
    .replace(/^(\d+)([.)](?: |$))/, '$1\\$2');
}

function asLink(path: string): string {
  const parts = path.split('/').map(encodeURIComponent);
  return parts.join('/').replaceAll('(', '%28').replaceAll(')', '%29');
}

/** The text, and the figures that it links to, by their paths in `folder` beside it. */
export function writeMarkdown({ title, sections }: Document, folder: string): [string, Map<string, Plot>] {
  const figures = new Map<string, Plot>();
  const writeBlock = (block: ReportBlock): string => {
    if (typeof block === 'string') return asLine(block);
    if (block instanceof Table) return block.toMarkdown().trimEnd();
    if (block instanceof Plot) {
      const path = `${folder}/figure-${figures.size + 1}.png`;
      figures.set(path, block);
      return `![${escapeMarkdown(block.title)}](${asLink(path)})`;
    }
    if ('heading' in block) return `### ${asLine(block.heading)}`;
    return block.list.map((item) => `- ${asLine(item)}`).join('\n');
  };
  const parts = sections.flatMap((section) => [
    `## ${asLine(section.title)}`,
    ...section.content.map(writeBlock),
  ]);
  return [`${[`# ${asLine(title)}`, ...parts].join('\n\n')}\n`, figures];
}
