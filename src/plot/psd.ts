import { bandRange, BANDS, topFrequency } from '../analysis/frequency/bands.js';
import type { PSDResult } from '../analysis/frequency/types.js';
import { rawValues } from '../core/column.js';
import type { Range } from '../core/rules.js';
import { fitDomain } from './axis.js';
import { quoteIndices } from './captions.js';
import { framePlot, type PlotOptions } from './frame.js';
import { type Layer, line, rules, stripes } from './layers.js';
import { drawPanel } from './panel.js';
import type { Plot } from './plot.js';
import { COLOUR, inkAt, shadeAt } from './theme.js';
import { type Point, thinLine, trim } from './thin.js';

/** Which axes are logarithmic. */
export type LogAxes = 'x' | 'y' | 'xy' | 'none';

/** A spectrum and its name in the legend. */
export interface NamedSpectrum {
  readonly name: string;
  readonly psd: PSDResult;
}

export const FREQUENCY_TITLE = 'Frequency (Hz)';
export const DENSITY_TITLE = 'Power density (ms²/Hz)';

/** A logarithmic axis of power reaches no further below the peak than this factor. */
const DYNAMIC_RANGE = 1e7;

/** The spectrum over a span of frequencies, thinned. */
export function spectrumPoints(psd: PSDResult, span: Range, columns: number, log: boolean): Point[] {
  const skipped = log && psd.frequency.at(0) === 0 ? 1 : 0;
  const [frequency, density] = [psd.frequency, psd.density].map((each) => rawValues(each).subarray(skipped));
  return thinLine(frequency!, density!, { span, columns, log });
}

/** The frequencies from the first that an axis can show to a little above the top band. */
export function frequencySpan(psd: PSDResult, log: boolean): Range {
  const top = Math.min(1.25 * topFrequency(psd.options), psd.frequency.at(-1)!);
  return [log ? psd.frequency.at(0) || psd.frequency.at(1)! : 0, top];
}

function bandStripes({ options }: PSDResult, [low, high]: Range): Layer[] {
  const bands = [
    ...BANDS.map((band) => [band.toUpperCase(), bandRange(options, band)] as const),
    ...options.extraBands.map((range, i) => [`Extra ${i + 1}`, range] as const),
  ];
  return bands.map(([name, range], position) => {
    const [x, x2] = range.map((limit) => Math.min(Math.max(limit, low), high));
    return stripes(x2! > x! ? [{ x, x2 }] : [], { name, colour: shadeAt(position) });
  });
}

/** The density that white noise passes anywhere with the chance `alpha`, for Lomb's method. */
function significanceRule({ name, psd }: NamedSpectrum, colour: string, isAlone: boolean): Layer[] {
  if (!psd.significance) return [];
  const level = `p = ${psd.options.alpha}`;
  const style = { name: isAlone ? level : `${name}, ${level}`, colour, dashed: true };
  return [rules([{ y: trim(psd.significance.level) }], style)];
}

/** One spectrum or several, on the bands of the last. */
export function psdPlot(
  spectra: readonly NamedSpectrum[],
  options: PlotOptions & { log: LogAxes; significance: boolean },
): Plot {
  const [logX, logY] = [options.log.includes('x'), options.log.includes('y')];
  const { name, psd } = spectra.at(-1)!;
  const isAlone = spectra.length === 1;
  const width = options.width ?? 560;
  const spans = spectra.flatMap((each) => frequencySpan(each.psd, logX));
  const span = options.xlim ?? [Math.min(...spans), Math.max(...spans)];
  const curves = spectra.map((each, i) =>
    line(
      spectrumPoints(each.psd, span, width, logX),
      isAlone ? { colour: COLOUR.black, size: 1.2 } : { name: each.name, colour: inkAt(i), size: 1.2 },
    ),
  );
  const levels = spectra.flatMap((each, i) =>
    options.significance ? significanceRule(each, isAlone ? COLOUR.red : inkAt(i), isAlone) : [],
  );
  const shown = curves.flatMap(({ points }) =>
    points.flatMap(({ x, y }) => (x! <= span[1] ? (y ?? []) : [])),
  );
  const [low, high] = fitDomain(shown, { log: true });
  const isDeep = logY && options.xlim === null && high / low > DYNAMIC_RANGE;
  const chart = drawPanel(
    {
      x: { title: FREQUENCY_TITLE, domain: span, log: logX },
      y: {
        title: DENSITY_TITLE,
        log: logY,
        fromZero: true,
        domain: isDeep ? [high / DYNAMIC_RANGE, high] : null,
      },
      width,
      layers: [...bandStripes(psd, span), ...curves, ...levels],
      legends: { boxes: 'Band', lines: isAlone ? 'Significance' : 'Spectrum' },
    },
    options,
  );
  const subtitle = isAlone
    ? `${name}: ${quoteIndices(psd.indices, ['lf', 'hf', 'lfhf'])}`.replace(/: $/, '')
    : '';
  return framePlot(chart, 'Power spectral density', options, subtitle);
}
