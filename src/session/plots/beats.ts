import { recordSpan } from '../../beats/beat-record.js';
import { heartRateOf } from '../../beats/interpolate.js';
import { HRVError } from '../../core/errors.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { oneOf } from '../../core/rules.js';
import { PLOT_OPTIONS, type PlotOptions } from '../../plot/frame.js';
import { hrPlot, nihrPlot } from '../../plot/heart-rate.js';
import { histogramPlot } from '../../plot/histogram.js';
import type { Plot } from '../../plot/plot.js';
import { ANALYSIS_OPTION, type AnalysisOption, positionOf } from '../analyses.js';
import type { SessionState } from '../state.js';
import { withInterpolated } from '../steps/beats.js';
import { resolveTimeView, type TimePlotOptions } from './time-view.js';

/** Options of `plotNIHR`. */
export interface NIHRPlotOptions extends TimePlotOptions {
  /** Whether to draw rates in bpm (`'hr'`, the default) or intervals in ms (`'rr'`). */
  readonly quantity: 'hr' | 'rr';
}

/** Options of the plot of an attached result. */
export interface ResultPlotOptions extends PlotOptions, AnalysisOption {}

export const RESULT_PLOT_OPTIONS: OptionSpecs<ResultPlotOptions> = { ...PLOT_OPTIONS, ...ANALYSIS_OPTION };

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
  const { timeAnalyses } = state;
  const result =
    options.analysis === null
      ? timeAnalyses.findLast(({ revision }) => revision === state.revision)
      : timeAnalyses[positionOf(timeAnalyses, options.analysis)];
  if (result) return histogramPlot(result, options);
  const cause =
    timeAnalyses.length > 0
      ? 'The beats have changed since createTimeAnalysis().'
      : 'There is no histogram yet.';
  throw new HRVError('MISSING_STEP', `${cause} Call createTimeAnalysis() first.`);
}
