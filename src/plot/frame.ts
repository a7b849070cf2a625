import { option, type OptionSpecs } from '../core/options.js';
import { finite, integer, orNull, type Range, rangeOf, satisfying } from '../core/rules.js';
import { Plot, SCHEMA, type Spec } from './plot.js';
import { THEME } from './theme.js';

/** Options of every plot. Null, the default of each, leaves the choice to the plot. */
export interface PlotOptions {
  /** The heading. `''` leaves it out, with the line below it. */
  readonly title: string | null;
  /** Of the plotting area, in pixels. */
  readonly width: number | null;
  /** Of the plotting area, or of each panel, in pixels. */
  readonly height: number | null;
  /** The limits of the x axis, in its unit; for time, always in s on the axis of the beat times. */
  readonly xlim: Range | null;
  /** The limits of the y axis, in its unit. */
  readonly ylim: Range | null;
  /** The label of the x axis. */
  readonly xlab: string | null;
  /** The label of the y axis. */
  readonly ylab: string | null;
}

const LABEL = orNull(satisfying<string>('text', (value) => typeof value === 'string'));

export const PLOT_OPTIONS: OptionSpecs<PlotOptions> = {
  title: option(LABEL, null, '', 'The heading'),
  width: option(orNull(integer(50, 10_000)), null, 'px', 'Width of the plotting area'),
  height: option(orNull(integer(30, 10_000)), null, 'px', 'Height of the plotting area'),
  xlim: option(orNull(rangeOf(finite)), null, '', 'Limits of the x axis'),
  ylim: option(orNull(rangeOf(finite)), null, '', 'Limits of the y axis'),
  xlab: option(LABEL, null, '', 'Label of the x axis'),
  ylab: option(LABEL, null, '', 'Label of the y axis'),
};

/** The options for a panel that shares its x axis with the main one, but has a y axis of its own. */
export function withOwnY<Options extends PlotOptions>(options: Options): Options {
  return { ...options, ylim: null, ylab: null };
}

/** Gives a chart its heading and the theme. */
export function framePlot(
  chart: object,
  title: string,
  options: Pick<PlotOptions, 'title'>,
  subtitle?: string | readonly string[],
): Plot {
  const frame = {
    $schema: SCHEMA,
    description: options.title || title,
    ...(options.title !== '' && { title: { text: options.title ?? title, subtitle: subtitle || undefined } }),
    config: THEME,
  };
  return new Plot({ ...frame, ...chart } as unknown as Spec);
}
