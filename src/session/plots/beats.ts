import { recordSpan } from '../../beats/beat-record.js';
import { heartRateOf } from '../../beats/interpolate.js';
import { option, resolveOptions } from '../../core/options.js';
import { oneOf } from '../../core/rules.js';
import { hrPlot, nihrPlot } from '../../plot/heart-rate.js';
import { histogramPlot } from '../../plot/histogram.js';
import type { Plot } from '../../plot/plot.js';
import type { SessionState } from '../state.js';
import { withInterpolated } from '../steps/beats.js';
import { findAnalysis, RESULT_PLOT_OPTIONS, type ResultPlotOptions } from './result.js';
import { resolveTimeView, type TimePlotOptions } from './time-view.js';

/** Options of `plotNIHR`. */
export interface NIHRPlotOptions extends TimePlotOptions {
  /** Whether to draw rates in bpm (`'hr'`, the default) or intervals in ms (`'rr'`). */
  readonly quantity: 'hr' | 'rr';
}

export function plotNIHR(state: SessionState, given?: Partial<NIHRPlotOptions>): Plot {
  const own = { quantity: option(oneOf('hr', 'rr'), 'hr', '', 'Rates or intervals') };
  const view = resolveTimeView<Pick<NIHRPlotOptions, 'quantity'>>('plotNIHR', state, own, given);
  return nihrPlot(state.record, view.quantity, view);
}

export function plotHR(state: SessionState, given?: Partial<TimePlotOptions>): Plot {
  const view = resolveTimeView('plotHR', state, {}, given);
  return hrPlot(heartRateOf(withInterpolated(state).interpolated), recordSpan(state.record), view);
}

export function plotHistogram(state: SessionState, given?: Partial<ResultPlotOptions>): Plot {
  const options = resolveOptions('plotHistogram', RESULT_PLOT_OPTIONS, given);
  return histogramPlot(
    findAnalysis(state, state.timeAnalyses, 'createTimeAnalysis', options.analysis),
    options,
  );
}
