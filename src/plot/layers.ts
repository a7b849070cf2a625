import { COLOUR } from './theme.js';
import type { Point } from './thin.js';

/** How a layer looks. */
export interface Style {
  /** Puts the layer in the legend. */
  readonly name?: string;
  readonly colour?: string;
  /** For a line or a rule. */
  readonly dashed?: boolean;
  /** For boxes: a fine edge, which tells neighbours apart. */
  readonly outlined?: boolean;
  /** For dots: one of Vega's symbols. */
  readonly shape?: string;
  /** The width of a line, or the area of a dot, in pixels. */
  readonly size?: number;
  readonly opacity?: number;
  /** Whether the axes must make room for it. Default true. */
  readonly fits?: boolean;
}

/** One set of marks in a panel. */
export interface Layer extends Style {
  readonly mark: { readonly type: string; readonly [property: string]: unknown };
  readonly points: readonly Point[];
  /** Vega-Lite channels besides the position. */
  readonly encoding?: object;
}

/** A line through the points, in their order. */
export function line(points: readonly Point[], style: Style = {}): Layer {
  const mark = {
    type: 'line',
    strokeWidth: style.size ?? 1.5,
    strokeJoin: 'round',
    // A point between two breaks then shows as a dot.
    strokeCap: style.dashed ? 'butt' : 'round',
    order: false,
    invalid: 'break-paths-filter-domains',
  };
  return { colour: COLOUR.blue, ...style, mark, points };
}

/** A symbol at each point. */
export function dots(points: readonly Point[], style: Style = {}): Layer {
  const mark = { type: 'point', filled: true, size: style.size ?? 30 };
  return { colour: COLOUR.blue, ...style, mark, points: points.filter(({ y }) => y !== null) };
}

/** A straight rule for each point: across the panel for a lone x or y, or else to `x2` and `y2`. */
export function rules(points: readonly Point[], style: Style = {}): Layer {
  return { colour: COLOUR.grey, ...style, mark: { type: 'rule', strokeWidth: style.size ?? 1 }, points };
}

/** A rectangle from `x` to `x2` for each point: from `y` to `y2`, or else of the panel's whole height. */
export function boxes(points: readonly Point[], style: Style = {}): Layer {
  const edge = style.outlined && { stroke: COLOUR.blue, strokeWidth: 0.3 };
  return { colour: COLOUR.blue, ...style, mark: { type: 'rect', ...edge }, points };
}

/** A pale stripe from `x` to `x2` for each point, to lie behind the data. */
export function stripes(points: readonly Point[], style: Style): Layer {
  return boxes(points, { opacity: 0.25, fits: false, ...style });
}
