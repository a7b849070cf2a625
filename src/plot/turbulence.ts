import { onsetLevels, SLOPE_LENGTH, type TurbulenceResult } from '../analysis/turbulence/turbulence.js';
import { rawValues } from '../core/column.js';
import { formatCount } from '../core/format.js';
import { mean } from '../math/descriptive.js';
import { caption, quoteIndices } from './captions.js';
import { framePlot, type PlotOptions } from './frame.js';
import { dots, type Layer, line, rules } from './layers.js';
import { drawPanel } from './panel.js';
import type { Plot } from './plot.js';
import { COLOUR } from './theme.js';
import { type Point, pointsOf, trim } from './thin.js';

/** The mean tachogram, numbered so that the coupling interval is −1, the pause 0 and the first sinus interval after it 1. */
export function turbulencePlot(result: TurbulenceResult, options: PlotOptions): Plot {
  const { indices, pvcs, slopeStart } = result;
  const { before } = result.options;
  const tachogram = rawValues(result.tachogram);
  const numberOf = (position: number): number => position - before - 1;
  const points = pointsOf(Array.from(tachogram.keys(), numberOf), tachogram);
  const [early, late] = onsetLevels(tachogram, before);
  const level = (y: number, first: number): Point => ({
    x: numberOf(first) - 0.6,
    x2: numberOf(first) + 1.6,
    y: trim(y),
  });
  const layers: Layer[] = [
    line(points, { name: 'Mean tachogram' }),
    dots(points, { size: 20 }),
    rules([level(early, before - 2), level(late, before + 2)], {
      name: 'Onset levels',
      colour: COLOUR.green,
      size: 2.5,
    }),
  ];
  if (slopeStart !== null) {
    const middle = slopeStart + (SLOPE_LENGTH - 1) / 2;
    const height = mean(tachogram.subarray(slopeStart, slopeStart + SLOPE_LENGTH));
    const ends = [-3, 3].map((step) => ({
      x: numberOf(middle + step),
      y: trim(height + step * indices.turbulenceSlope!),
    }));
    layers.push(line(ends, { name: 'Slope', colour: COLOUR.red, dashed: true, size: 2 }));
  }
  return framePlot(
    drawPanel(
      { x: { title: 'Intervals after the pause', whole: true }, y: { title: 'RR interval (ms)' }, layers },
      options,
    ),
    'Heart rate turbulence',
    options,
    caption(
      quoteIndices(indices, ['turbulenceOnset', 'turbulenceSlope', 'turbulenceCategory']),
      `${indices.turbulenceCount} of ${formatCount(pvcs.length, 'PVC')}`,
    ),
  );
}
