import type { SpectrogramResult } from '../analysis/frequency/types.js';
import { rawValues } from '../core/column.js';
import { conflictingOptions } from '../core/options.js';
import type { Range } from '../core/rules.js';
import { quantile } from '../math/descriptive.js';
import { lowerBound } from '../math/search.js';
import { logTicks } from './axis.js';
import { framePlot } from './frame.js';
import { dots, type Layer } from './layers.js';
import type { Plot } from './plot.js';
import { FREQUENCY_TITLE } from './psd.js';
import { picture } from './raster.js';
import { RAMP, rampAt } from './theme.js';
import { trim } from './thin.js';
import { drawTimePanels, frameTime, type TimeView } from './time-panel.js';

/** How densities become colours. */
export interface ColourScale {
  readonly scale: 'log' | 'linear';
  /** In ms²/Hz. */
  readonly zlim: Range | null;
}

const SHADES = 64;
const MOST_PIXELS = { across: 1200, down: 400 };

/** For each of `count` equal parts of a span, the cells [first, end) that it shows. They lie `step` apart, or further. */
function cellsByPixel(centres: Float64Array, step: number, [low, high]: Range, count: number): Range[] {
  const size = (high - low) / count;
  // A hair more than half, so that no pixel falls between two neighbours.
  const reach = 0.501 * Math.max(size, step);
  return Array.from({ length: count }, (_, pixel) => {
    const middle = low + (pixel + 0.5) * size;
    return [lowerBound(centres, middle - reach), lowerBound(centres, middle + reach)];
  });
}

/** The greatest density under each pixel, from the top row down; −1 where there is no frame. */
function peakDensities(result: SpectrogramResult, columns: Range[], rows: Range[]): Float64Array {
  const density = rawValues(result.density);
  const stride = result.frequency.length;
  const peaks = new Float64Array(columns.length * rows.length);
  rows.toReversed().forEach(([lowest, above], row) => {
    for (let column = 0; column < columns.length; column++) {
      let peak = -1;
      for (let frame = columns[column]![0]; frame < columns[column]![1]; frame++) {
        for (let k = lowest; k < above; k++) peak = Math.max(peak, density[frame * stride + k]!);
      }
      peaks[row * columns.length + column] = peak;
    }
  });
  return peaks;
}

/** A few towering cells would leave the rest one colour, so the ends of the scale give way. */
function colourLimits(peaks: Float64Array, isLog: boolean): Range {
  const sample = peaks.filter((peak, i) => i % 7 === 0 && peak > 0);
  if (sample.length === 0) return [isLog ? 0.1 : 0, 1];
  const high = quantile(sample, 0.995);
  const low = Math.min(Math.max(quantile(sample, 0.05), high / 1e5), high / 10);
  return [isLog ? trim(low, 2) : 0, trim(high, 2)];
}

/** A picture has no legend of its own, so an unseen dot carries it. */
function colourLegend(x: number, y: number, type: string, domain: Range): Layer {
  const color = {
    field: 'density',
    type: 'quantitative',
    scale: { type, domain, range: RAMP, nice: false, interpolate: 'rgb' },
    legend: {
      title: ['Power density', '(ms²/Hz)'],
      format: ',~r',
      gradientLength: 140,
      gradientOpacity: 1,
      ...(type === 'log' ? logTicks(domain, 3) : { tickCount: 4 }),
    },
  };
  return { ...dots([{ x, y, density: domain[1] }], { size: 0 }), encoding: { color } };
}

export function spectrogramPlot(result: SpectrogramResult, span: Range, view: TimeView & ColourScale): Plot {
  const isLog = view.scale === 'log';
  if (isLog && view.zlim && view.zlim[0] <= 0)
    throw conflictingOptions('plotSpectrogram', "zlim must be above 0, unless scale is 'linear'.");
  const frame = frameTime(view, span);
  const frequency = rawValues(result.frequency);
  const band = view.ylim ?? [0, frequency.at(-1)!];
  const panelHeight = view.height ?? 280;
  const [width, height] = [
    Math.min(frame.width, MOST_PIXELS.across),
    Math.min(panelHeight, MOST_PIXELS.down),
  ];
  const peaks = peakDensities(
    result,
    cellsByPixel(rawValues(result.time), result.options.shift!, frame.span, width),
    cellsByPixel(frequency, frequency[1] ?? 0, band, height),
  );
  const limits = view.zlim ?? colourLimits(peaks, isLog);
  const [low, high] = isLog ? [Math.log(limits[0]), Math.log(limits[1])] : limits;
  const pixels = new Uint8Array(peaks.length);
  for (let i = 0; i < peaks.length; i++) {
    const share = ((isLog ? Math.log(peaks[i]!) : peaks[i]!) - low) / (high - low);
    pixels[i] = peaks[i]! < 0 ? SHADES : Math.round((SHADES - 1) * Math.min(Math.max(share, 0), 1));
  }
  const palette = [...Array.from({ length: SHADES }, (_, i) => rampAt(i / (SHADES - 1))), [255, 255, 255]];
  const layers = [
    picture({ width, height, pixels, palette }, frame.span, band),
    colourLegend(frame.span[0], band[0], view.scale, limits),
  ];
  return framePlot(
    drawTimePanels(frame, [
      { y: { title: FREQUENCY_TITLE, domain: band }, height: panelHeight, layers, opaque: true },
    ]),
    'Spectrogram',
    view,
  );
}
