import type { PowerLaw, PSDResult } from '../analysis/frequency/types.js';
import { formatNumber } from '../core/format.js';
import { caption } from './captions.js';
import { framePlot, type PlotOptions } from './frame.js';
import { line } from './layers.js';
import { drawPanel } from './panel.js';
import type { Plot } from './plot.js';
import { DENSITY_TITLE, FREQUENCY_TITLE, frequencySpan, spectrumPoints } from './psd.js';
import { COLOUR } from './theme.js';
import { pointsOf } from './thin.js';

/** A spectrum on logarithmic axes, with the line that was fitted to a part of it. */
export function powerLawPlot(
  psd: PSDResult,
  { range, slope, intercept, rSquared }: PowerLaw,
  [title, finding]: readonly [title: string, finding: string],
  options: PlotOptions,
): Plot {
  const span = options.xlim ?? frequencySpan(psd, true);
  const fitted = range.map((frequency) => 10 ** intercept * frequency ** slope);
  const chart = drawPanel(
    {
      x: { title: FREQUENCY_TITLE, log: true, domain: span },
      y: { title: DENSITY_TITLE, log: true },
      layers: [
        line(spectrumPoints(psd, span, options.width ?? 440, true), { name: 'Spectrum', size: 1 }),
        line(pointsOf(range, fitted), { name: 'Fit', colour: COLOUR.red, size: 2.5 }),
      ],
    },
    options,
  );
  return framePlot(chart, title, options, caption(finding, `R² ${formatNumber(rSquared)}`));
}
