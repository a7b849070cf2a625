import { bandRange, BANDS, totalRange } from '../analysis/frequency/bands.js';
import type { PowerBandResult, PSDResult } from '../analysis/frequency/types.js';
import { describeIndex } from '../analysis/catalogue.js';
import { rawValues } from '../core/column.js';
import type { Episode } from '../episodes/episode.js';
import { lowerBound } from '../math/search.js';
import { framePlot, type PlotOptions } from './frame.js';
import type { Plot } from './plot.js';
import { thinLine } from './thin.js';
import { timePanel } from './time-panel.js';

export function psdPlot(psd: PSDResult, options: PlotOptions): Plot {
  const width = options.width ?? 560;
  const top = 1.25 * totalRange(psd.options)[1];
  const shown = lowerBound(rawValues(psd.frequency), top);
  const x = {
    field: 'x',
    type: 'quantitative',
    title: 'Frequency (Hz)',
    scale: { domain: [0, top], nice: false },
  };
  const bands = BANDS.map((band) => ({
    band: band.toUpperCase(),
    x: bandRange(psd.options, band)[0],
    end: bandRange(psd.options, band)[1],
  }));
  const layer = [
    {
      data: { values: bands },
      mark: { type: 'rect', opacity: 0.25 },
      encoding: {
        x,
        x2: { field: 'end' },
        color: { field: 'band', type: 'nominal', title: 'Band', sort: null },
      },
    },
    {
      data: { values: thinLine(rawValues(psd.frequency).subarray(0, shown), rawValues(psd.density), width) },
      mark: { type: 'line', color: 'black', strokeWidth: 1, strokeJoin: 'round' },
      encoding: { x, y: { field: 'y', type: 'quantitative', title: 'Power density (ms²/Hz)' } },
    },
  ];
  return framePlot(
    { width, height: options.height ?? 280, layer },
    'Power spectral density',
    options,
    `Method: ${psd.options.method}`,
  );
}

export function powerBandPlot(
  result: PowerBandResult,
  episodes: readonly Episode[],
  options: PlotOptions,
): Plot {
  // A band that the frames cannot resolve would show only leakage.
  const names = ([...BANDS, 'lfhf'] as const).filter((name) => result.indices[name] !== null);
  const vconcat = names.map((name) => {
    const { label, unit } = describeIndex(name);
    return timePanel({
      time: result.time,
      value: result[name],
      title: unit ? `${label} (${unit})` : label,
      longestStep: 1.5 * result.options.shift!,
      fromZero: true,
      episodes,
      width: options.width ?? 720,
      height: options.height ?? 100,
      labelTime: name === names.at(-1),
    });
  });
  return framePlot({ vconcat }, 'Band power', options);
}
