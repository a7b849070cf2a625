import { type OptionSpecs, required } from '../core/options.js';
import { either, listOf, type Rule, satisfying, text } from '../core/rules.js';
import { Table } from '../core/table.js';
import { type Plot, PLOT } from '../plot/plot.js';

/** A part of a section: a paragraph of plain text, a table, a plot, a list of points or a subheading. */
export type ReportBlock =
  | string
  | Table
  | Plot
  | {
      /** The points. */
      readonly list: readonly string[];
    }
  | {
      /** The subheading. */
      readonly heading: string;
    };

/** A section of a report. */
export interface ReportSection {
  /** Its heading. */
  readonly title: string;
  /** What stands under the heading, in order. */
  readonly content: readonly ReportBlock[];
}

/** What a report holds. */
export interface Document {
  readonly title: string;
  readonly sections: readonly ReportSection[];
}

const TABLE = satisfying<Table>('a Table', (value) => value instanceof Table);
const LIST_OR_HEADING = satisfying<ReportBlock>('{ list: [...] }, or { heading }', (value) => {
  const { list, heading } = (value ?? {}) as Record<string, unknown>;
  return Array.isArray(list) ? list.every((item) => typeof item === 'string') : typeof heading === 'string';
});
const BLOCK: Rule<ReportBlock> = either(either(text, TABLE), either(PLOT, LIST_OR_HEADING));

export const SECTION_FIELDS: OptionSpecs<ReportSection> = {
  title: required(text, '', 'The heading'),
  content: required(listOf(BLOCK), '', 'What stands under the heading'),
};

/** A frozen copy, which shares only what is immutable. */
export function freezeSection({ title, content }: ReportSection): ReportSection {
  const copy = (block: ReportBlock): ReportBlock =>
    typeof block === 'string' || Object.getPrototypeOf(block) !== Object.prototype
      ? block
      : Object.freeze(
          'list' in block ? { list: Object.freeze([...block.list]) } : { ...(block as { heading: string }) },
        );
  return Object.freeze({ title, content: Object.freeze(content.map(copy)) });
}
