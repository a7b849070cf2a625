import { option, type OptionSpecs } from '../core/options.js';
import { integer, orNull, text } from '../core/rules.js';
import { Plot, type Spec } from './plot.js';

/** Options of every plot. Null, the default of each, leaves the choice to the plot. */
export interface PlotOptions {
  /** The heading. */
  readonly title: string | null;
  /** Of the plotting area, in pixels. */
  readonly width: number | null;
  /** Of the plotting area, or of each panel, in pixels. */
  readonly height: number | null;
}

export const PLOT_OPTIONS: OptionSpecs<PlotOptions> = {
  title: option(orNull(text), null, '', 'The heading'),
  width: option(orNull(integer(50, 10_000)), null, 'px', 'Width of the plotting area'),
  height: option(orNull(integer(30, 10_000)), null, 'px', 'Height of the plotting area'),
};

/** Okabe and Ito's palette, which readers with any common colour blindness can tell apart. */
export const COLOURS = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#f0e442',
  '#000000',
] as const;

const THEME = {
  font: 'DejaVu Sans, Verdana, sans-serif',
  background: 'white',
  title: { anchor: 'start', fontWeight: 'normal', fontSize: 14, subtitleColor: '#555' },
  axis: { titleFontWeight: 'normal', gridColor: '#eee' },
  legend: { titleFontWeight: 'normal' },
  range: { category: COLOURS },
};

/** Gives a chart its heading and the theme. */
export function framePlot(chart: object, title: string, options: PlotOptions, subtitle?: string): Plot {
  const frame = {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    title: { text: options.title ?? title, subtitle },
    config: THEME,
  };
  return new Plot({ ...frame, ...chart } as unknown as Spec);
}
