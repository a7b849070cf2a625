import { HRVError } from '../../core/errors.js';
import type { OptionSpecs } from '../../core/options.js';
import { PLOT_OPTIONS, type PlotOptions } from '../../plot/frame.js';
import { type Analysis, ANALYSIS_OPTION, type AnalysisOption, positionOf } from '../analyses.js';
import type { SessionState } from '../state.js';

/** Options of the plot of an attached result. */
export interface ResultPlotOptions extends PlotOptions, AnalysisOption {}

export const RESULT_PLOT_OPTIONS: OptionSpecs<ResultPlotOptions> = { ...PLOT_OPTIONS, ...ANALYSIS_OPTION };

/** The analysis asked for, or else the newest current one, from a list in which each is one result of `step`. */
export function findAnalysis<Found extends Analysis>(
  { revision }: SessionState,
  analyses: readonly Found[],
  step: string,
  choice: AnalysisOption['analysis'],
): Found {
  const found =
    choice === null
      ? analyses.findLast((each) => each.revision === revision)
      : analyses[positionOf(analyses, choice)];
  if (found) return found;
  const cause =
    analyses.length > 0 ? `The beats have changed since ${step}().` : 'There is nothing to plot yet.';
  throw new HRVError('MISSING_STEP', `${cause} Call ${step}() first.`);
}
