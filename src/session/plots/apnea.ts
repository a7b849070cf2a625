import { recordSpan } from '../../beats/beat-record.js';
import { apneaPlot } from '../../plot/apnea.js';
import type { Plot } from '../../plot/plot.js';
import { ANALYSIS_OPTION, type AnalysisOption } from '../analyses.js';
import type { SessionState } from '../state.js';
import { findAnalysis } from './result.js';
import { resolveTimeView, type TimePlotOptions } from './time-view.js';

export function plotApnea(state: SessionState, given?: Partial<TimePlotOptions & AnalysisOption>): Plot {
  const view = resolveTimeView('plotApnea', state, ANALYSIS_OPTION, given);
  const result = findAnalysis(state, state.apneaAnalyses, 'detectApnea', view.analysis);
  return apneaPlot(result, recordSpan(state.record), view);
}
