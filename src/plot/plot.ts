import type { TopLevelSpec } from 'vega-lite' with { 'resolution-mode': 'import' };
import { HRVError } from '../core/errors.js';
import { DISPLAY, INSPECT } from '../core/inspect.js';
import { checkValue, option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { extensionOf } from '../core/paths.js';
import { integer, listOf, numberThat, orNull, satisfying, text } from '../core/rules.js';
import { openPage, svgToPdf, svgToPng, writeAtomically } from '../platform/node.js';
import { plotPage } from './page.js';
import { renderSvg } from './render.js';
import { THEME } from './theme.js';

/** A Vega-Lite specification. */
export type Spec = TopLevelSpec;

export const SCHEMA = 'https://vega.github.io/schema/vega-lite/v6.json';

/** Options of `Plot.combine`. */
export interface CombineOptions {
  /** How many plots stand side by side before a new row begins. Default 1, which stacks them. */
  readonly columns: number;
  /** A heading over all. Default null, none. */
  readonly title: string | null;
}

const COMBINE_OPTIONS: OptionSpecs<CombineOptions> = {
  columns: option(integer(1), 1, '', 'Plots side by side'),
  title: option(orNull(text), null, '', 'A heading over all'),
};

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
  ['pdf', async (plot) => svgToPdf(await plot.toSVG(), plot.title)],
  ['html', (plot) => plotPage(plot.title, plot.spec)],
  ['json', (plot) => `${JSON.stringify(plot.spec)}\n`],
]);

const SPEC = satisfying<Spec>('a Vega-Lite spec', (value) => typeof value === 'object' && value !== null);

export const PLOT = satisfying<Plot>('a Plot', (value) => value instanceof Plot);

/** An immutable picture, held as a self-contained Vega-Lite spec. Vega loads only when it is rendered. */
export class Plot {
  readonly #json: string;
  /** The heading. */
  readonly title: string;

  /** Wraps a copy of any Vega-Lite spec, such as a changed `plot.spec`. */
  constructor(spec: Spec) {
    checkValue('new Plot: the spec', SPEC, spec);
    const heading = typeof spec.title === 'object' && 'text' in spec.title ? spec.title.text : spec.title;
    this.#json = JSON.stringify(spec);
    this.title = typeof heading === 'string' ? heading : (spec.description ?? 'Plot');
    Object.freeze(this);
  }

  /**
   * Several plots as one, each with its own heading, axes and legends.
   *
   * @example
   * Plot.combine([hrv.plotPSD(), hrv.plotPoincare()], { columns: 2 });
   */
  static combine(plots: readonly Plot[], options?: Partial<CombineOptions>): Plot {
    const { columns, title } = resolveOptions('Plot.combine', COMBINE_OPTIONS, options);
    checkValue(
      'Plot.combine: the first plot',
      PLOT,
      checkValue('Plot.combine: plots', listOf(PLOT), plots)[0],
    );
    const concat = plots.map(
      ({ spec: { $schema, config, background, padding, autosize, ...chart } }) => chart,
    );
    const channels = ['color', 'fill', 'stroke', 'strokeDash', 'shape', 'opacity', 'size'];
    return new Plot({
      $schema: SCHEMA,
      ...(title !== null && { title: { text: title, fontSize: 17, offset: 14 } }),
      config: THEME,
      concat,
      columns,
      align: 'each',
      spacing: 24,
      resolve: { scale: Object.fromEntries(channels.map((channel) => [channel, 'independent'])) },
    } as unknown as Spec);
  }

  /** The plain Vega-Lite spec. Each read gives a fresh copy, which is yours to change. */
  get spec(): Spec {
    return JSON.parse(this.#json) as Spec;
  }

  /** Renders the plot as SVG text. */
  toSVG(): Promise<string> {
    return renderSvg(this.#json);
  }

  /** Writes the plot as .svg, .png, .pdf, .html or .json, by the path's extension. */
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

  /**
   * Opens the plot in a browser, with zoom and tooltips, and gives the path of the page. The browser is the
   * program named by the environment variable `BROWSER`, or else the system's own.
   */
  async show(): Promise<string> {
    return openPage(plotPage(this.title, this.spec));
  }

  /** Makes `JSON.stringify` write the spec. */
  toJSON(): Spec {
    return this.spec;
  }

  /** @hidden */
  [INSPECT](): string {
    return `Plot '${this.title}': await .show() or .save('plot.png'), or read .spec`;
  }

  /** @hidden */
  async [DISPLAY](): Promise<Record<string, string>> {
    return { 'image/svg+xml': await this.toSVG(), 'text/plain': this[INSPECT]() };
  }
}
