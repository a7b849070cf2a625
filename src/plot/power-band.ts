import { describeIndex } from '../analysis/catalogue.js';
import { BANDS } from '../analysis/frequency/bands.js';
import type { Band, PowerBandResult } from '../analysis/frequency/types.js';
import type { HeartRate } from '../beats/interpolate.js';
import { type Column, rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import type { Range } from '../core/rules.js';
import { indexTitle } from './captions.js';
import { framePlot } from './frame.js';
import { hrPanel } from './heart-rate.js';
import type { Plot } from './plot.js';
import {
  drawTimePanels,
  frameTime,
  type TimeFrame,
  timeLine,
  type TimePanel,
  type TimeView,
} from './time-panel.js';

/** A band, one of `extraBands` counted from 1, or the ratio of LF to HF. */
export type PlottedBand = Band | 'lfhf' | `extra${number}`;

/** The series of a result, by name. */
export function bandSeries(result: PowerBandResult): Map<PlottedBand, Column> {
  return new Map<PlottedBand, Column>([
    ...BANDS.map((band) => [band, result[band]] as const),
    ...result.extra.map((series, i) => [`extra${i + 1}`, series] as const),
    ['lfhf', result.lfhf],
  ]);
}

function bandPanel(
  result: PowerBandResult,
  band: PlottedBand,
  frame: TimeFrame,
  normalized: boolean,
): TimePanel {
  const isShare = normalized && band !== 'lfhf';
  const [time, power, total] = [
    rawValues(result.time),
    rawValues(bandSeries(result).get(band)!),
    rawValues(result.totalPower),
  ];
  const value = isShare ? power.map((each, i) => (100 * each) / total[i]!) : power;
  return {
    y: { title: isShare ? `${describeIndex(band).label} (%)` : indexTitle(band), fromZero: true },
    layers: [timeLine(frame, time, value, 1.5 * result.options.shift!)],
  };
}

const SHARE_NOTE = 'In percent of total power';

/** A panel for each band, over the span of the recording. */
export function powerBandPlot(
  result: PowerBandResult,
  span: Range,
  view: TimeView & { normalized: boolean; ylimRatio: Range | null },
  rate: HeartRate | null,
): Plot {
  const frame = frameTime(view, span);
  // A band that the frames cannot resolve would show only leakage.
  const panels = [...bandSeries(result).keys()]
    .filter((band) => result.indices[band] !== null)
    .map((band) => {
      const panel = bandPanel(result, band, frame, view.normalized);
      return band === 'lfhf' ? { ...panel, y: { ...panel.y, domain: view.ylimRatio }, ownY: true } : panel;
    });
  if (panels.length === 0) throw unresolved('any band');
  if (rate) panels.push({ ...hrPanel(rate, frame, 'HR (bpm)'), ownY: true });
  return framePlot(drawTimePanels(frame, panels), 'Band power', view, view.normalized ? SHARE_NOTE : '');
}

export function singlePowerBandPlot(
  result: PowerBandResult,
  span: Range,
  view: TimeView & { band: PlottedBand; normalized: boolean },
): Plot {
  const { band, normalized } = view;
  const { label } = describeIndex(band);
  if (result.indices[band] === null) throw unresolved(label);
  const frame = frameTime(view, span);
  return framePlot(
    drawTimePanels(frame, [bandPanel(result, band, frame, normalized)]),
    band === 'lfhf' ? `${label} ratio` : `${label} power`,
    view,
    normalized ? SHARE_NOTE : '',
  );
}

function unresolved(what: string): HRVError {
  return new HRVError(
    'INSUFFICIENT_DATA',
    `calculatePowerBand() could not resolve ${what}. Its notices say what it needs.`,
  );
}
