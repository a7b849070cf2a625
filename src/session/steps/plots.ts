import { calculatePoincare, POINCARE_OPTIONS } from '../../analysis/nonlinear/poincare.js';
import { heartRateOf } from '../../beats/interpolate.js';
import { nihrOf } from '../../beats/series.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { orNull } from '../../core/rules.js';
import { type Episode, selectByTags, type Tags, TAGS } from '../../episodes/episode.js';
import { PLOT_OPTIONS, type PlotOptions } from '../../plot/frame.js';
import { powerBandPlot, psdPlot } from '../../plot/frequency.js';
import { hrPlot, nihrPlot } from '../../plot/heart-rate.js';
import type { Plot } from '../../plot/plot.js';
import { poincarePlot } from '../../plot/poincare.js';
import { ANALYSIS_OPTION, type AnalysisOption, findResult } from '../analyses.js';
import type { SessionState } from '../state.js';
import { withInterpolated } from './beats.js';

/** Options of a plot over time. */
export interface TimePlotOptions extends PlotOptions {
  /** The episodes to shade: a tag, several, or `'all'`. Default null, none. */
  readonly tags: Tags | null;
}

const TIME_PLOT_OPTIONS: OptionSpecs<TimePlotOptions> = {
  ...PLOT_OPTIONS,
  tags: option(orNull(TAGS), null, '', 'The episodes to shade'),
};
const RESULT_PLOT_OPTIONS: OptionSpecs<PlotOptions & AnalysisOption> = {
  ...PLOT_OPTIONS,
  ...ANALYSIS_OPTION,
};

function shaded(state: SessionState, { tags }: TimePlotOptions): readonly Episode[] {
  return tags === null ? [] : selectByTags(state.episodes, tags);
}

export function plotNIHR(state: SessionState, given?: Partial<TimePlotOptions>): Plot {
  const options = resolveOptions('plotNIHR', TIME_PLOT_OPTIONS, given);
  return nihrPlot(nihrOf(state.record), shaded(state, options), options);
}

export function plotHR(state: SessionState, given?: Partial<TimePlotOptions>): Plot {
  const options = resolveOptions('plotHR', TIME_PLOT_OPTIONS, given);
  return hrPlot(heartRateOf(withInterpolated(state).interpolated), shaded(state, options), options);
}

export function plotPSD(state: SessionState, given?: Partial<PlotOptions & AnalysisOption>): Plot {
  const options = resolveOptions('plotPSD', RESULT_PLOT_OPTIONS, given);
  return psdPlot(
    findResult(state, ['freqAnalyses', 'psd'], 'calculatePSD', options.analysis).result,
    options,
  );
}

export function plotPowerBand(state: SessionState, given?: Partial<TimePlotOptions & AnalysisOption>): Plot {
  const options = resolveOptions<TimePlotOptions & AnalysisOption>(
    'plotPowerBand',
    { ...TIME_PLOT_OPTIONS, ...ANALYSIS_OPTION },
    given,
  );
  const { result } = findResult(state, ['freqAnalyses', 'powerBand'], 'calculatePowerBand', options.analysis);
  return powerBandPlot(result, shaded(state, options), options);
}

export function plotPoincare(state: SessionState, given?: Partial<PlotOptions>): Plot {
  const options = resolveOptions('plotPoincare', PLOT_OPTIONS, given);
  const nihr = nihrOf(state.record);
  const attached = state.nonLinearAnalyses.findLast(
    ({ poincare, revision }) => poincare && revision === state.revision,
  )?.poincare;
  return poincarePlot(
    nihr,
    attached ??
      calculatePoincare(nihr, resolveOptions('plotPoincare', POINCARE_OPTIONS, state.config.poincare)),
    options,
  );
}
