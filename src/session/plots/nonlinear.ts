import { calculatePoincare, POINCARE_OPTIONS } from '../../analysis/nonlinear/poincare.js';
import { nihrOf } from '../../beats/series.js';
import { resolveOptions } from '../../core/options.js';
import { PLOT_OPTIONS, type PlotOptions } from '../../plot/frame.js';
import type { Plot } from '../../plot/plot.js';
import { poincarePlot } from '../../plot/poincare.js';
import type { SessionState } from '../state.js';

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
