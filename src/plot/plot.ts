import type { TopLevelSpec } from 'vega-lite' with { 'resolution-mode': 'import' };
import { HRVError } from '../core/errors.js';
import { INSPECT } from '../core/inspect.js';
import { checkValue, option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { extensionOf } from '../core/paths.js';
import { numberThat, text } from '../core/rules.js';
import { svgToPng, writeAtomically } from '../platform/node.js';
import { offlinePage } from './page.js';

/** A Vega-Lite specification. */
export type Spec = TopLevelSpec;

/** Options of `Plot.save`. */
export interface SaveOptions {
  /** Pixels of a PNG for each unit of the plot's size. Default 2. */
  readonly scale: number;
}

const SAVE_OPTIONS: OptionSpecs<SaveOptions> = {
  scale: option(
    numberThat('a number from 0.1 to 20', (value) => value >= 0.1 && value <= 20),
    2,
    '',
    'Pixels for each unit of size',
  ),
};

const WRITERS = new Map<string, (plot: Plot, options: SaveOptions) => string | Promise<string | Uint8Array>>([
  ['svg', (plot) => plot.toSVG()],
  ['png', async (plot, { scale }) => svgToPng(await plot.toSVG(), scale)],
  ['html', (plot) => offlinePage(plot.title, plot.spec)],
  ['json', (plot) => `${JSON.stringify(plot.spec)}\n`],
]);

/** An immutable picture, held as a self-contained Vega-Lite spec. Vega loads only when it is rendered. */
export class Plot {
  readonly #json: string;
  /** The heading. */
  readonly title: string;

  /** Wraps a copy of any Vega-Lite spec, such as a changed `plot.spec`. */
  constructor(spec: Spec) {
    const heading = typeof spec.title === 'object' && 'text' in spec.title ? spec.title.text : spec.title;
    this.#json = JSON.stringify(spec);
    this.title = typeof heading === 'string' ? heading : 'Plot';
    Object.freeze(this);
  }

  /** The plain Vega-Lite spec. Each read gives a fresh copy, which is yours to change. */
  get spec(): Spec {
    return JSON.parse(this.#json) as Spec;
  }

  /** Renders the plot as SVG text. */
  async toSVG(): Promise<string> {
    const [{ parse, View }, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
    const view = new View(parse(compile(this.spec).spec), { renderer: 'none' });
    try {
      return await view.toSVG();
    } finally {
      view.finalize();
    }
  }

  /** Writes the plot as .svg, .png, .html or .json, by the path's extension. */
  async save(path: string, options?: Partial<SaveOptions>): Promise<void> {
    const write = WRITERS.get(extensionOf(checkValue('save: the path', text, path)));
    if (!write) {
      const extensions = [...WRITERS.keys()].map((extension) => `.${extension}`).join(', ');
      throw new HRVError(
        'UNSUPPORTED_FORMAT',
        `A plot cannot be saved under this name. End it in one of ${extensions}.`,
        { file: path },
      );
    }
    writeAtomically(path, await write(this, resolveOptions('save', SAVE_OPTIONS, options)));
  }

  /** Makes `JSON.stringify` write the spec. */
  toJSON(): Spec {
    return this.spec;
  }

  /** @hidden */
  [INSPECT](): string {
    return `Plot '${this.title}': await .save('plot.png'), or read .spec`;
  }
}
