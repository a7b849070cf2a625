import type { Range } from '../core/rules.js';
import { type Axis, encodeAxis, fitDomain } from './axis.js';
import type { PlotOptions } from './frame.js';
import type { Layer } from './layers.js';
import type { Point } from './thin.js';
import type { LEGEND_KINDS } from './theme.js';

/** Two axes and what is drawn between them. */
export interface Panel {
  readonly x: Axis;
  readonly y: Axis;
  /** In pixels, unless the options say otherwise. Default 440. */
  readonly width?: number;
  /** In pixels, unless the options say otherwise. Default 280. */
  readonly height?: number;
  /** From the back to the front. */
  readonly layers: readonly Layer[];
  /** The headings of the legends. Default none. */
  readonly legends?: { readonly [Kind in LegendKind]?: string };
}

type LegendKind = (typeof LEGEND_KINDS)[number];

const DASH = [5, 3];
const SOLID = [1, 0];

function kindOf({ mark }: Layer): LegendKind {
  return mark.type === 'point' ? 'dots' : mark.type === 'rect' ? 'boxes' : 'lines';
}

/** A panel as a Vega-Lite chart, with the user's size, limits and labels in place of its own. */
export function drawPanel(panel: Panel, options: PlotOptions): object {
  const width = options.width ?? panel.width ?? 440;
  const height = options.height ?? panel.height ?? 280;
  const layers = panel.layers
    .map((layer) => ({ ...layer, points: layer.points.map((point) => breakAtZero(point, panel)) }))
    .filter(({ points }) => points.length > 0);
  const fitted = layers.flatMap(({ points, fits = true }) => (fits ? points : []));
  const xDomain = options.xlim ?? panel.x.domain ?? fitDomain(coordinates(fitted, 'x'), panel.x);
  const shown = fitted.filter((point) => isWithin(point, xDomain));
  const yDomain = options.ylim ?? panel.y.domain ?? fitDomain(coordinates(shown, 'y'), panel.y);
  const x = encodeAxis('x', { ...panel.x, title: options.xlab ?? panel.x.title }, xDomain, width);
  const y = encodeAxis('y', { ...panel.y, title: options.ylab ?? panel.y.title }, yDomain, height);

  const drawLayer = (layer: Layer): object => {
    const { mark, points, name, colour, dashed, shape, opacity = 1 } = layer;
    const first = points[0]!;
    const look = name === undefined && { color: colour, shape, strokeDash: dashed ? DASH : undefined };
    return {
      data: {
        values: name === undefined ? points : points.map((point) => ({ ...point, [kindOf(layer)]: name })),
      },
      mark: { clip: true, opacity, ...look, ...mark },
      encoding: {
        ...('x' in first && { x }),
        ...('y' in first && { y }),
        ...('x2' in first && { x2: { field: 'x2' } }),
        ...('y2' in first && { y2: { field: 'y2' } }),
        ...(name !== undefined && encodeLegend(kindOf(layer), layers, panel.legends)),
        ...layer.encoding,
      },
    };
  };
  // A panel with nothing in it still shows its axes.
  const axesOnly = { data: { values: [] }, mark: { type: 'point' }, encoding: { x, y } };
  const hasAxes = layers.some(({ points }) => 'x' in points[0]! && 'y' in points[0]);
  return { width, height, layer: [...layers.map(drawLayer), ...(hasAxes ? [] : [axesOnly])] };
}

/** A logarithmic axis has no place for 0. */
function breakAtZero(point: Point, { x, y }: Panel): Point {
  return (y.log && (point.y ?? 1) <= 0) || (x.log && (point.x ?? 1) <= 0) ? { ...point, y: null } : point;
}

function coordinates(points: readonly Point[], axis: 'x' | 'y'): number[] {
  const values: number[] = [];
  for (const point of points) {
    if (point.y !== null) values.push(point[axis] ?? NaN, point[`${axis}2`] ?? NaN);
  }
  return values;
}

function isWithin({ x, x2 = x }: Point, [low, high]: Range): boolean {
  return x === undefined || (x2! >= low && x <= high);
}

function encodeLegend(kind: LegendKind, layers: readonly Layer[], titles: Panel['legends']): object {
  const named = layers.filter((layer) => layer.name !== undefined && kindOf(layer) === kind);
  const entries = [...new Map(named.map((layer) => [layer.name, layer])).values()];
  const channel = (valueOf: (layer: Layer) => unknown, legend: object): object => ({
    field: kind,
    type: 'nominal',
    scale: { domain: entries.map(({ name }) => name), range: entries.map(valueOf) },
    legend: { title: titles?.[kind] ?? null, ...legend },
  });
  const colour = (legend: object = {}): object => channel((layer) => layer.colour, legend);
  if (kind === 'boxes') return { fill: colour() };
  if (kind === 'dots') return { color: colour(), shape: channel(({ shape = 'circle' }) => shape, {}) };
  const stroke = { symbolType: 'stroke', symbolStrokeWidth: 2, symbolSize: 300 };
  return { stroke: colour(stroke), strokeDash: channel(({ dashed }) => (dashed ? DASH : SOLID), stroke) };
}

/** Panels one above the other that share their x axis, so that they zoom together. */
export function stackPanels(charts: readonly object[]): object {
  return charts.length === 1 ? charts[0]! : { vconcat: charts, resolve: { scale: { x: 'shared' } } };
}
