import type { PoincareResult } from '../analysis/nonlinear/types.js';
import { laggedPairs, type NIHR, toSeries } from '../beats/series.js';
import { HRVError } from '../core/errors.js';
import { formatNumber } from '../core/format.js';
import { extent } from '../math/descriptive.js';
import { COLOURS, framePlot, type PlotOptions } from './frame.js';
import type { Plot } from './plot.js';
import { trim } from './thin.js';

/** One pair is drawn for each cell of a grid this fine, which keeps the outline and every outlier. */
const CELLS = 160;

export function poincarePlot(
  nihr: NIHR,
  { options: { timeLag, acrossGaps }, indices: { sd1, sd2 }, centre }: PoincareResult,
  options: PlotOptions,
): Plot {
  if (sd1 === null || sd2 === null || centre === null) {
    throw new HRVError('INSUFFICIENT_DATA', 'A Poincaré plot needs at least 2 pairs of adjacent intervals.');
  }
  const series = toSeries(nihr);
  const [earlier, later] = laggedPairs(series, timeLag, acrossGaps);
  const [least, greatest] = extent(series.rr);
  const margin = Math.max(0.05 * (greatest - least), 5);
  const domain = [least - margin, greatest + margin] as const;
  const cell = (value: number): number => Math.floor((CELLS * (value - domain[0])) / (domain[1] - domain[0]));
  const pairs = new Map<number, number>();
  earlier.forEach((value, i) => pairs.set(cell(value) * CELLS + cell(later[i]!), i));
  const ellipse = Array.from({ length: 65 }, (_, step) => {
    const [along, across] = [sd2 * Math.cos((step * Math.PI) / 32), sd1 * Math.sin((step * Math.PI) / 32)];
    return {
      step,
      x: trim(centre[0] + (along - across) / Math.SQRT2),
      y: trim(centre[1] + (along + across) / Math.SQRT2),
    };
  });
  const axis = (field: string, title: string): object => ({
    field,
    type: 'quantitative',
    title,
    scale: { domain, nice: false },
  });
  const encoding = { x: axis('x', 'RR[n] (ms)'), y: axis('y', `RR[n + ${timeLag}] (ms)`) };
  const layer = [
    {
      data: { values: domain.map((end) => ({ x: end, y: end })) },
      mark: { type: 'line', color: '#999', strokeWidth: 1 },
      encoding,
    },
    {
      data: { values: [...pairs.values()].map((i) => ({ x: trim(earlier[i]!), y: trim(later[i]!) })) },
      mark: { type: 'circle', color: COLOURS[0], size: 10, opacity: 0.5, aria: false },
      encoding,
    },
    {
      data: { values: ellipse },
      mark: { type: 'line', color: COLOURS[5], clip: true },
      encoding: { ...encoding, order: { field: 'step' } },
    },
  ];
  const size = {
    width: options.width ?? options.height ?? 360,
    height: options.height ?? options.width ?? 360,
  };
  return framePlot(
    { ...size, layer },
    'Poincaré plot',
    options,
    `SD1 ${formatNumber(sd1)} ms, SD2 ${formatNumber(sd2)} ms`,
  );
}
