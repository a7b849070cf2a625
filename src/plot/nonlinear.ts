import type * as Types from '../analysis/nonlinear/types.js';
import { type Column, rawValues } from '../core/column.js';
import { formatCount, formatNumber, formatP } from '../core/format.js';
import type { Range } from '../core/rules.js';
import { caption, quoteIndices } from './captions.js';
import { framePlot, type PlotOptions } from './frame.js';
import { dots, type Layer, line, rules, type Style } from './layers.js';
import { drawPanel, type Panel } from './panel.js';
import type { Plot } from './plot.js';
import { picture } from './raster.js';
import { COLOUR } from './theme.js';
import { type Point, pointsOf, thinLine, trim } from './thin.js';

/** A longer curve is a line without dots. */
const MOST_DOTS = 80;

function dottedLine(points: Point[], style: Style = {}): Layer[] {
  const marks = dots(points, { colour: style.colour ?? COLOUR.blue, size: 22 });
  return points.length > MOST_DOTS ? [line(points, style)] : [line(points, style), marks];
}

function marker(x: number | null, name: string): Layer[] {
  return x === null ? [] : [rules([{ x }], { name, colour: COLOUR.black, dashed: true })];
}

function countedFrom(first: number, { length }: Column): number[] {
  return Array.from({ length }, (_, i) => first + i);
}

export function multiscaleEntropyPlot(result: Types.MultiscaleEntropyResult, options: PlotOptions): Plot {
  const span: Range = [0, result.options.maxScale + 1];
  const panel: Panel = {
    x: { title: 'Scale (beats)', whole: true, domain: span },
    y: { title: 'Sample entropy (nats)', fromZero: true },
    layers: dottedLine(
      thinLine(rawValues(result.scale), rawValues(result.entropy), { span, columns: 1000, longestStep: 1 }),
    ),
  };
  const subtitle = quoteIndices(result.indices, ['complexityIndex']);
  return framePlot(drawPanel(panel, options), 'Multiscale entropy', options, subtitle);
}

export function timeLagPlot(
  { curve, level, indices, options: { technique } }: Types.TimeLagResult,
  options: PlotOptions,
): Plot {
  // The curve may run to half the series, in which the chosen lag would be lost.
  const last = Math.min(Math.max(4 * (indices.timeLag ?? Infinity), 20), curve.length - 1);
  const span: Range = options.xlim ?? [-0.02 * last, 1.02 * last];
  const points = thinLine(countedFrom(0, curve), rawValues(curve), { span, columns: options.width ?? 440 });
  const panel: Panel = {
    x: { title: 'Lag (beats)', whole: true, domain: span },
    y: { title: technique === 'acf' ? 'Autocorrelation' : 'Mutual information (nats)', fromZero: true },
    layers: [
      rules(level === null ? [] : [{ y: trim(level) }], { name: 'Level', colour: COLOUR.red }),
      ...marker(indices.timeLag, 'Chosen lag'),
      ...dottedLine(points),
    ],
  };
  return framePlot(
    drawPanel(panel, options),
    'Time lag',
    options,
    quoteIndices(indices, ['timeLag']) || 'No lag meets the rule',
  );
}

export function embeddingDimPlot(
  { e1, e2, indices, options: { threshold } }: Types.EmbeddingDimResult,
  options: PlotOptions,
): Plot {
  const panel: Panel = {
    x: { title: 'Embedding dimension', whole: true },
    y: { title: 'E1 and E2 (ratios)', fromZero: true },
    layers: [
      ...dottedLine(pointsOf(countedFrom(1, e1), e1), { name: 'E1', colour: COLOUR.blue }),
      ...dottedLine(pointsOf(countedFrom(1, e2), e2), { name: 'E2', colour: COLOUR.red }),
      rules([{ y: threshold }], { name: 'Threshold' }),
      ...marker(indices.embeddingDim, 'Chosen dimension'),
    ],
  };
  const subtitle = quoteIndices(indices, ['embeddingDim']) || 'No dimension meets the rule';
  return framePlot(drawPanel(panel, options), "Cao's method", options, subtitle);
}

/** A small matrix is enlarged to at least this many pixels, which keeps its cells sharp. */
const LEAST_PIXELS = 700;
const GREYS = 16;

export function recurrencePlot(result: Types.RecurrencePlotResult, options: PlotOptions): Plot {
  const { side, first, vectors } = result;
  const shares = rawValues(result.image);
  const zoom = Math.ceil(LEAST_PIXELS / side);
  const size = side * zoom;
  const pixels = new Uint8Array(size * size);
  for (let row = 0; row < size; row++) {
    const cells = side * Math.floor((size - 1 - row) / zoom);
    // The root, rounded up, lets a lone recurrence in a cell show.
    for (let column = 0; column < size; column++)
      pixels[row * size + column] = Math.ceil(
        (GREYS - 1) * Math.sqrt(shares[cells + Math.floor(column / zoom)]!),
      );
  }
  const palette = Array.from({ length: GREYS }, (_, i) => Array<number>(3).fill(255 - 17 * i));
  const domain: Range = [first, first + vectors];
  const axis = { title: 'Position (beats)', domain, whole: true };
  const length = options.width ?? options.height ?? 360;
  const layers = [picture({ width: size, height: size, pixels, palette }, domain, domain)];
  const { embeddingDim, timeLag, radius } = result.options;
  return framePlot(
    drawPanel({ x: axis, y: axis, width: length, height: length, layers }, options),
    'Recurrence plot',
    options,
    `Dimension ${embeddingDim}, lag ${timeLag}, radius ${formatNumber(radius!)} ms`,
  );
}

const STATISTICS: Readonly<Record<string, string>> = {
  timeAsymmetry: 'Time asymmetry (ms³)',
  timeAsymmetry2: 'Mean cubed difference (ms³)',
};

export function surrogatePlot(result: Types.SurrogateTestResult, options: PlotOptions): Plot {
  const sorted = result.surrogateStatistics.toFloat64Array().sort();
  const stride = Math.ceil(sorted.length / 1000);
  const points = pointsOf(sorted, countedFrom(1, result.surrogateStatistics)).filter(
    (_, i) => i % stride === 0 || i === sorted.length - 1,
  );
  const panel: Panel = {
    x: { title: STATISTICS[String(result.options.statistic)] ?? 'Statistic' },
    y: { title: 'Rank among the surrogates', whole: true, fromZero: true },
    layers: [
      dots(points, { name: 'Surrogates', size: 22 }),
      rules([{ x: trim(result.dataStatistic) }], { name: 'Recording', colour: COLOUR.red, size: 2 }),
    ],
  };
  const p = result.indices.surrogateP;
  const verdict = `linearity is ${result.rejected ? '' : 'not '}rejected`;
  const subtitle = caption(formatCount(sorted.length, 'surrogate'), p !== null && formatP(p), verdict);
  return framePlot(drawPanel(panel, options), 'Surrogate test', options, subtitle);
}
