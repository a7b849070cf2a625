import type { HeartRate } from '../beats/interpolate.js';
import type { NIHR } from '../beats/series.js';
import type { Episode } from '../episodes/episode.js';
import { framePlot, type PlotOptions } from './frame.js';
import type { Plot } from './plot.js';
import { timePanel } from './time-panel.js';

function ratePlot(rate: HeartRate, title: string, episodes: readonly Episode[], options: PlotOptions): Plot {
  const size = { width: options.width ?? 720, height: options.height ?? 240 };
  return framePlot(
    timePanel({ ...rate, ...size, title: 'Heart rate (bpm)', longestStep: 10, fromZero: false, episodes }),
    title,
    options,
  );
}

export function nihrPlot({ time, hr }: NIHR, episodes: readonly Episode[], options: PlotOptions): Plot {
  return ratePlot({ time, value: hr }, 'Non-interpolated heart rate', episodes, options);
}

export function hrPlot(rate: HeartRate, episodes: readonly Episode[], options: PlotOptions): Plot {
  return ratePlot(rate, 'Interpolated heart rate', episodes, options);
}
