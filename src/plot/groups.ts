import { formatP } from '../core/format.js';
import { extent, quantile } from '../math/descriptive.js';
import { indexTitle } from './captions.js';
import { framePlot, type PlotOptions } from './frame.js';
import { boxes, dots, type Layer, rules } from './layers.js';
import { drawPanel } from './panel.js';
import type { Plot } from './plot.js';
import { COLOUR, inkAt } from './theme.js';
import { type Point, thinDots, trim } from './thin.js';

/** One index in each of several groups. */
export interface GroupedIndex {
  readonly index: string;
  /** The values of each group, in the order of their names. */
  readonly samples: readonly (readonly number[])[];
  /** The corrected p-value of the difference between them, if there is one. */
  readonly p: number | null;
}

/** Half the width of a box, where groups stand 1 apart. */
const REACH = 0.3;

/** Steps of this share of a width spread any number of dots evenly, and the same way each time. */
const GOLDEN_SHARE = 0.618034;

/** A larger group has dots that would cover each other drawn as one. */
const MOST_DOTS = 150;

/** A group's name on lines of at most this many characters. */
const NAME_WIDTH = 12;

function spreadDots(values: readonly number[], place: number): Point[] {
  const x = values.map((_, i) => trim(place + 1.6 * REACH * (((0.5 + i * GOLDEN_SHARE) % 1) - 0.5), 3));
  const [low, high] = extent(values);
  if (values.length <= MOST_DOTS) return x.map((each, i) => ({ x: each, y: trim(values[i]!) }));
  return thinDots(x, values, { x: [place - 0.5, place + 0.5], y: [low, high + 1e-9], columns: 14, rows: 40 });
}

/** The box of the quartiles, the dots and the median. */
function groupLayers(samples: GroupedIndex['samples']): Layer[] {
  const present = samples.flatMap((values, place) => (values.length > 0 ? [{ values, place }] : []));
  const across = (place: number): Point => ({ x: place - REACH, x2: place + REACH });
  const at = (values: readonly number[], share: number): number => trim(quantile(values, share));
  return [
    boxes(
      present.map(({ values, place }) => ({ ...across(place), y: at(values, 0.25), y2: at(values, 0.75) })),
      { colour: COLOUR.grey, opacity: 0.2 },
    ),
    ...present.map(({ values, place }) =>
      dots(spreadDots(values, place), {
        colour: inkAt(place),
        size: values.length > 40 ? 12 : 28,
        opacity: 0.75,
      }),
    ),
    rules(
      present.map(({ values, place }) => ({ ...across(place), y: at(values, 0.5) })),
      { colour: COLOUR.black, size: 2 },
    ),
  ];
}

function wrap(name: string): string[] {
  const lines = new RegExp(`\\S.{0,${NAME_WIDTH - 1}}(?:(?=\\s|$)|(?<=[_-]))|\\S{1,${NAME_WIDTH}}`, 'gu');
  return name.match(lines) ?? [name];
}

/** A panel for each index, in which each group has its points, quartiles and median. */
export function groupsPlot(
  names: readonly string[],
  indices: readonly GroupedIndex[],
  [title, subtitle]: readonly [title: string, subtitle: string],
  options: PlotOptions & { readonly log: boolean },
): Plot {
  const lines = names.map(wrap);
  const longest = extent(lines.flat().map((each) => each.length))[1];
  const width = options.width ?? names.length * Math.max(64, 8 * longest);
  const concat = indices.map(({ index, samples, p }) => ({
    ...(p !== null && { title: { text: formatP(p), fontSize: 11, anchor: 'middle', offset: 4 } }),
    ...drawPanel(
      {
        x: {
          title: '',
          domain: [-0.5, names.length - 0.5],
          names: lines.map((name, place) => [...name, `n = ${samples[place]!.length}`]),
        },
        y: { title: indexTitle(index), log: options.log },
        width,
        height: 170,
        layers: groupLayers(samples),
      },
      options,
    ),
  }));
  const columns = Math.max(Math.floor(880 / (width + 80)), 1);
  return framePlot({ concat, columns, spacing: 18 }, title, options, subtitle);
}
