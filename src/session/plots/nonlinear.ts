import { calculatePoincare, POINCARE_OPTIONS } from '../../analysis/nonlinear/poincare.js';
import { nihrOf } from '../../beats/series.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { conflictingOptions, resolveOptions } from '../../core/options.js';
import type { PlotOptions } from '../../plot/frame.js';
import * as draw from '../../plot/nonlinear.js';
import type { Plot } from '../../plot/plot.js';
import { poincarePlot } from '../../plot/poincare.js';
import * as scaling from '../../plot/scaling.js';
import { findResult, type ResultIn, type Slot } from '../analyses.js';
import type { SessionState } from '../state.js';
import { RESULT_PLOT_OPTIONS, type ResultPlotOptions } from './result.js';

const FAMILY = 'nonLinearAnalyses';

/** The plot of the result that `step` attaches. */
function plotOf<S extends Slot<typeof FAMILY>>(
  call: string,
  [slot, step]: readonly [S, string],
  plot: (result: ResultIn<typeof FAMILY, S>, options: PlotOptions) => Plot,
): (state: SessionState, given?: Partial<ResultPlotOptions>) => Plot {
  return (state, given) => {
    const options = resolveOptions(call, RESULT_PLOT_OPTIONS, given);
    return plot(findResult(state, [FAMILY, slot], step, options.analysis).result, options);
  };
}

export const plotDFA = plotOf('plotDFA', ['dfa', 'calculateDFA'], scaling.dfaPlot);
export const plotMultiscaleEntropy = plotOf(
  'plotMultiscaleEntropy',
  ['multiscaleEntropy', 'calculateMultiscaleEntropy'],
  draw.multiscaleEntropyPlot,
);
export const plotTimeLag = plotOf('plotTimeLag', ['timeLag', 'calculateTimeLag'], draw.timeLagPlot);
export const plotEmbeddingDim = plotOf(
  'plotEmbeddingDim',
  ['embeddingDim', 'calculateEmbeddingDim'],
  draw.embeddingDimPlot,
);
export const plotCorrDim = plotOf('plotCorrDim', ['corrDim', 'calculateCorrDim'], scaling.corrDimPlot);
export const plotInfDim = plotOf('plotInfDim', ['infDim', 'calculateInfDim'], scaling.infDimPlot);
export const plotMaxLyapunov = plotOf(
  'plotMaxLyapunov',
  ['maxLyapunov', 'calculateMaxLyapunov'],
  scaling.lyapunovPlot,
);
export const plotRecurrence = plotOf(
  'plotRecurrence',
  ['recurrencePlot', 'calculateRecurrencePlot'],
  draw.recurrencePlot,
);
export const plotSurrogateTest = plotOf(
  'plotSurrogateTest',
  ['surrogateTest', 'surrogateTest'],
  draw.surrogatePlot,
);

export const plotSampleEntropy = plotOf(
  'plotSampleEntropy',
  ['corrDim', 'estimateSampleEntropy'],
  ({ entropy }, options) => {
    if (entropy) return scaling.sampleEntropyPlot(entropy, options);
    throw new HRVError(
      'MISSING_STEP',
      'The correlation sums have no entropy yet. Call estimateSampleEntropy() first.',
    );
  },
);

/** The pairs come from the beats, so this plot needs no earlier step. */
export function plotPoincare(state: SessionState, given?: Partial<ResultPlotOptions>): Plot {
  const call = 'plotPoincare';
  const options = resolveOptions(call, RESULT_PLOT_OPTIONS, given);
  const nihr = nihrOf(state.record);
  const isCurrent = ({ revision }: { revision: number }): boolean => revision === state.revision;
  if (options.analysis === null && !state[FAMILY].some((each) => each.poincare && isCurrent(each))) {
    const configured = resolveOptions(call, POINCARE_OPTIONS, state.config.poincare);
    return poincarePlot(nihr, calculatePoincare(nihr, configured), options);
  }
  const { result, position } = findResult(state, [FAMILY, 'poincare'], 'calculatePoincare', options.analysis);
  if (isCurrent(state[FAMILY][position]!)) return poincarePlot(nihr, result, options);
  throw conflictingOptions(
    call,
    `analysis ${quote(options.analysis)} describes the beats as they were before. Leave the option out.`,
  );
}
