import type * as Types from '../analysis/nonlinear/types.js';
import { describeIndex, type IndexName, type Indices } from '../analysis/catalogue.js';
import { formatNumber } from '../core/format.js';
import type { Range } from '../core/rules.js';
import { caption, quoteIndices } from './captions.js';
import { framePlot, type PlotOptions, withOwnY } from './frame.js';
import { dots, type Layer, line, rules, stripes } from './layers.js';
import { drawPanel, type Panel, stackPanels } from './panel.js';
import type { Plot } from './plot.js';
import { COLOUR, inkAt, orderedInk } from './theme.js';
import { type Point, pointsOf, trim } from './thin.js';

/** The points of a curve for each embedding dimension. */
type Curves = readonly { readonly embeddingDim: number; readonly points: Point[] }[];

/** What an estimate step gave. */
interface Estimate {
  readonly options: Types.RegressionOptions;
  readonly indices: Indices;
}

const RADIUS = { title: 'Radius (ms)', log: true };
const BY_DIMENSION = { lines: 'Dimension' };

function curveLayers(curves: Curves): Layer[] {
  return curves.flatMap(({ embeddingDim, points }, i) => {
    const colour = orderedInk(i, curves.length);
    return [
      line(points, { name: String(embeddingDim), colour, size: 1.2 }),
      dots(points, { colour, size: 12 }),
    ];
  });
}

function fittedRange(estimate?: Estimate): Layer[] {
  const range = estimate?.options.regressionRange;
  return range
    ? [stripes([{ x: range[0], x2: range[1] }], { name: 'Range used', colour: COLOUR.grey, opacity: 0.15 })]
    : [];
}

function fitLines(lines: readonly Point[][]): Layer[] {
  const broken = lines.flatMap((points) => [...points, { ...points.at(-1), y: null }]);
  return [line(broken, { colour: COLOUR.red, dashed: true })];
}

function level(value: number | null | undefined): Layer[] {
  return typeof value === 'number'
    ? [rules([{ y: trim(value) }], { colour: COLOUR.red, dashed: true, size: 1.5 })]
    : [];
}

/** The ends of a line that was fitted to log₁₀ y against `factor`·log₁₀ x. */
function powerLine({ slope, intercept }: Types.ScalingFit, range: Range, factor = 1): Point[] {
  return pointsOf(
    range,
    range.map((x) => 10 ** (intercept + slope * factor * Math.log10(x))),
  );
}

function finding(estimate: Estimate | undefined, index: IndexName): string {
  return estimate ? quoteIndices(estimate.indices, [index]) : '';
}

export function dfaPlot(
  result: Types.DFAResult & { readonly estimates?: readonly Types.DFAEstimate[] },
  options: PlotOptions,
): Plot {
  const standard = (['dfaAlpha1', 'dfaAlpha2'] as const).flatMap((index) => {
    const fit = result.fits[index];
    return fit ? [{ fit, index }] : [];
  });
  const further = (result.estimates ?? []).map(({ fit }) => ({ fit, index: 'dfaAlpha' }));
  const lines = [...standard, ...further].map(({ fit, index }, i) =>
    line(powerLine(fit, fit.range), {
      name: `${describeIndex(index).label.replace('DFA ', '')} ${formatNumber(fit.slope)} (${fit.range.join('–')})`,
      colour: inkAt(i + 1),
      size: 2,
    }),
  );
  const panel: Panel = {
    x: { title: 'Box size (beats)', log: true },
    y: { title: `Fluctuation (${result.options.quantity === 'hr' ? 'bpm' : 'ms'})`, log: true },
    layers: [dots(pointsOf(result.windowSize, result.fluctuation), { size: 18 }), ...lines],
  };
  return framePlot(drawPanel(panel, options), 'Detrended fluctuation analysis', options);
}

/** The slope between each two neighbours on logarithmic axes, at their geometric mean. */
function localSlopes(x: readonly number[], y: readonly number[], divisor: number): Point[] {
  const steps = x.slice(1).map((each, i) => [x[i]!, each] as const);
  return pointsOf(
    steps.map(([from, to]) => Math.sqrt(from * to)),
    steps.map(([from, to], i) => Math.log(y[i + 1]! / y[i]!) / Math.log(to / from) / divisor),
  );
}

export function corrDimPlot(
  {
    radius,
    curves,
    estimate,
    options: { corrOrder },
  }: Types.CorrDimResult & { readonly estimate?: Types.CorrDimEstimate },
  options: PlotOptions,
): Plot {
  const x = { ...RADIUS, domain: [radius.at(0)! / 1.08, radius.at(-1)! * 1.08] as const };
  const sums: Panel = {
    x: { ...x, unlabelled: true },
    y: { title: 'Correlation sum', log: true, stacked: true },
    height: 220,
    layers: [
      ...fittedRange(estimate),
      ...curveLayers(
        curves.map(({ embeddingDim, sum }) => ({ embeddingDim, points: pointsOf(radius, sum) })),
      ),
      ...fitLines(estimate?.fits.map((fit) => powerLine(fit, fit.range, corrOrder - 1)) ?? []),
    ],
    legends: BY_DIMENSION,
  };
  const slopeCurves = curves.map(({ embeddingDim, sum }) => ({
    embeddingDim,
    points: localSlopes(radius.toArray(), sum.toArray(), corrOrder - 1),
  }));
  const slopes: Panel = {
    x,
    y: { title: 'Local slope', fromZero: true, stacked: true },
    height: 140,
    layers: [...fittedRange(estimate), ...curveLayers(slopeCurves), ...level(estimate?.indices.corrDim)],
    legends: BY_DIMENSION,
  };
  return framePlot(
    stackPanels([drawPanel(sums, options), drawPanel(slopes, withOwnY(options))]),
    'Correlation sums',
    options,
    caption(`Order ${corrOrder}`, finding(estimate, 'corrDim')),
  );
}

export function sampleEntropyPlot(estimate: Types.SampleEntropyEstimate, options: PlotOptions): Plot {
  const curves = estimate.curves.map(({ embeddingDim, entropy }) => ({
    embeddingDim,
    points: pointsOf(estimate.radius, entropy),
  }));
  const panel: Panel = {
    x: RADIUS,
    y: { title: `Entropy (${estimate.options.perBeat ? 'nats/beat' : 'nats'})`, fromZero: true },
    layers: [...fittedRange(estimate), ...curveLayers(curves), ...level(estimate.indices.corrEntropy)],
    legends: BY_DIMENSION,
  };
  return framePlot(
    drawPanel(panel, options),
    'Sample entropy by radius',
    options,
    finding(estimate, 'corrEntropy'),
  );
}

export function infDimPlot(
  { curves, estimate }: Types.InfDimResult & { readonly estimate?: Types.InfDimEstimate },
  options: PlotOptions,
): Plot {
  const raised = (logs: Iterable<number>): number[] => [...logs].map((each) => 10 ** each);
  // A fit's range is of the masses that were asked for, and its line is over those that were measured.
  const lines = (estimate?.fits ?? []).map((fit) => {
    const { fixedMass, logMass } = curves.find(({ embeddingDim }) => embeddingDim === fit.embeddingDim)!;
    const used = raised(logMass).filter(
      (_, i) => fixedMass.at(i)! >= fit.range[0] && fixedMass.at(i)! <= fit.range[1],
    );
    return powerLine(fit, [used[0]!, used.at(-1)!]);
  });
  const measured = curves.map(({ embeddingDim, logMass, logRadius }) => ({
    embeddingDim,
    points: pointsOf(raised(logMass), raised(logRadius)),
  }));
  const panel: Panel = {
    x: { title: 'Mass (share of the vectors)', log: true },
    y: RADIUS,
    layers: [...fittedRange(estimate), ...curveLayers(measured), ...fitLines(lines)],
    legends: BY_DIMENSION,
  };
  return framePlot(drawPanel(panel, options), 'Information dimension', options, finding(estimate, 'infDim'));
}

export function lyapunovPlot(
  { time, curves, estimate }: Types.MaxLyapunovResult & { readonly estimate?: Types.MaxLyapunovEstimate },
  options: PlotOptions,
): Plot {
  const lines = (estimate?.fits ?? []).map(({ range, slope, intercept }) =>
    pointsOf(
      range,
      range.map((beats) => intercept + slope * beats),
    ),
  );
  const measured = curves.map(({ embeddingDim, divergence }) => ({
    embeddingDim,
    points: pointsOf(time, divergence),
  }));
  const panel: Panel = {
    x: { title: 'Time (beats)', whole: true },
    y: { title: 'Divergence (ln ms)' },
    layers: [...fittedRange(estimate), ...curveLayers(measured), ...fitLines(lines)],
    legends: BY_DIMENSION,
  };
  return framePlot(
    drawPanel(panel, options),
    'Divergence of neighbours',
    options,
    finding(estimate, 'maxLyapunov'),
  );
}
