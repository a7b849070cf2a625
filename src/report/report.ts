import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import { INSPECT } from '../core/inspect.js';
import { checkValue, option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { baseName, extensionOf } from '../core/paths.js';
import { listOf, oneOf, orNull, text } from '../core/rules.js';
import { suggestion } from '../core/suggest.js';
import { openPage, writeAtomically } from '../platform/node.js';
import { writeHtml } from './html.js';
import { writeMarkdown } from './markdown.js';
import { type Document, freezeSection, type ReportSection, SECTION_FIELDS } from './section.js';

/** Options of `report`. `Section` is the name of one of its standard sections. */
export interface ReportOptions<Section extends string> {
  /** The heading. Default null, which names what the report is about. */
  readonly title: string | null;
  /** The sections to write, in order. Default all. One with nothing to say is left out. */
  readonly sections: readonly Section[];
}

/** Options of `Report.addSection`. */
export interface NewSection extends ReportSection {
  /** The title of the section before which it goes. Default null, at the end. */
  readonly before: string | null;
}

const NEW_SECTION_FIELDS: OptionSpecs<NewSection> = {
  ...SECTION_FIELDS,
  before: option(orNull(text), null, '', 'The section before which it goes'),
};

let createReport: (document: Document) => Report;

/** The report that a user's options ask for. Each writer makes one standard section of `subject`. */
export function assembleReport<Subject, Section extends string>(
  subject: Subject,
  title: string,
  writers: Readonly<Record<Section, (subject: Subject, chosen: readonly Section[]) => ReportSection>>,
  given: unknown,
): Report {
  const names = Object.keys(writers) as Section[];
  const specs: OptionSpecs<ReportOptions<Section>> = {
    title: option(orNull(text), null, '', 'The heading'),
    sections: option(listOf(oneOf(...names)), names, '', 'The sections to write'),
  };
  const options = resolveOptions('report', specs, given);
  const sections = [...new Set(options.sections)].map((name) => writers[name](subject, options.sections));
  return createReport({
    title: options.title ?? title,
    sections: sections.filter(({ content }) => content.length > 0),
  });
}

/** An immutable document of text, tables and plots. The plots are drawn only when it is saved or shown. */
export class Report {
  /** The heading. */
  readonly title: string;
  /** The sections, in order. */
  readonly sections: readonly ReportSection[];

  static {
    createReport = (document) => new Report(document);
  }

  private constructor({ title, sections }: Document) {
    this.title = title;
    this.sections = Object.freeze(sections.map(freezeSection));
    Object.freeze(this);
  }

  /**
   * A report with one more section.
   *
   * @example
   * hrv.report().addSection({ title: 'LF', content: ['During sleep.', hrv.plotSinglePowerBand()], before: 'Methods' });
   */
  addSection(section: ReportSection & Partial<NewSection>): Report {
    const { before, ...added } = resolveOptions('addSection', NEW_SECTION_FIELDS, section);
    const titles = this.sections.map(({ title }) => title);
    const position = before === null ? titles.length : titles.indexOf(before);
    if (position < 0) {
      throw new HRVError(
        'NOT_FOUND',
        `There is no section ${quote(before)}.${suggestion(before!, titles)} The sections are ${titles.map(quote).join(', ')}.`,
      );
    }
    return new Report({ title: this.title, sections: this.sections.toSpliced(position, 0, added) });
  }

  /** Renders the report as one HTML page that needs no other file and no network. */
  toHTML(): Promise<string> {
    return writeHtml(this);
  }

  /** Writes the report as .html or .md. The figures of `night.md` go into the folder `night-figures` as PNG. */
  async save(path: string): Promise<void> {
    if (checkReportPath(path) === 'html') return writeAtomically(path, await this.toHTML());
    const name = baseName(path);
    const [markdown, figures] = writeMarkdown(this, `${name.slice(0, -'.md'.length)}-figures`);
    for (const [figure, plot] of figures) await plot.save(path.slice(0, -name.length) + figure);
    writeAtomically(path, markdown);
  }

  /** Opens the report in a browser, as `Plot.show` does, and gives the path of the page. */
  async show(): Promise<string> {
    return openPage(await this.toHTML());
  }

  /** @hidden */
  [INSPECT](): string {
    const titles = this.sections.map(({ title }) => title).join(', ');
    return `Report '${this.title}' (${titles}): await .show() or .save('report.html')`;
  }
}

/** The format that a path asks for. It refuses one that a report cannot be saved under. */
export function checkReportPath(path: string): 'html' | 'md' {
  const extension = extensionOf(checkValue('save: the path', text, path));
  if (extension === 'html' || extension === 'md') return extension;
  throw new HRVError(
    'UNSUPPORTED_FORMAT',
    'A report cannot be saved under this name. End it in .html or .md; for a PDF, print the HTML from a browser.',
    { file: path },
  );
}
