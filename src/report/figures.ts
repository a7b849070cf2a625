import { HRVError } from '../core/errors.js';
import type { Plot } from '../plot/plot.js';
import { plotApnea } from '../session/plots/apnea.js';
import { plotHistogram, plotNIHR } from '../session/plots/beats.js';
import { plotECG, plotTurbulence } from '../session/plots/ecg.js';
import * as frequency from '../session/plots/frequency.js';
import * as nonlinear from '../session/plots/nonlinear.js';
import type { TimePlotOptions } from '../session/plots/time-view.js';
import type { SessionState } from '../session/state.js';

// These sizes leave room for the legends: one plot over time fills the column, or two small ones.
const WIDE = { width: 620 };
const SMALL = { width: 220, height: 200 };

/** The first seconds of an ECG show its shape and its beats. */
const ECG_SECONDS = 10;

function overTime({ source }: SessionState): Partial<TimePlotOptions> {
  return { ...WIDE, tags: 'all', clock: source.datetime !== null };
}

/** The plots that can be drawn. The notices already say why another cannot. */
function drawable(plots: readonly (() => Plot)[]): Plot[] {
  return plots.flatMap((draw) => {
    try {
      return [draw()];
    } catch (error) {
      if (error instanceof HRVError && ['MISSING_STEP', 'INSUFFICIENT_DATA'].includes(error.code)) return [];
      throw error;
    }
  });
}

/** The plots by which to judge the recording itself. */
export function qualityFigures(state: SessionState): Plot[] {
  const start = Math.max(Math.floor(state.record.time.at(0)!), 0);
  const hasSamples = state.ecg !== null && state.ecg.samples.length / state.ecg.fs > start + ECG_SECONDS;
  return drawable([
    () => plotNIHR(state, { ...overTime(state), height: 200 }),
    ...(hasSamples ? [() => plotECG(state, { ...WIDE, xlim: [start, start + ECG_SECONDS] })] : []),
  ]);
}

/** The plot of each current result. */
export function resultFigures(state: SessionState): Plot[] {
  const small = [
    plotHistogram,
    nonlinear.plotPoincare,
    nonlinear.plotDFA,
    nonlinear.plotMultiscaleEntropy,
    nonlinear.plotTimeLag,
    nonlinear.plotEmbeddingDim,
    nonlinear.plotCorrDim,
    nonlinear.plotSampleEntropy,
    nonlinear.plotInfDim,
    nonlinear.plotMaxLyapunov,
    nonlinear.plotRecurrence,
    nonlinear.plotSurrogateTest,
    frequency.plotPSDSlope,
  ];
  return drawable([
    () => frequency.plotPSD(state, { ...WIDE, height: 220 }),
    () => frequency.plotPowerBand(state, { ...overTime(state), height: 80 }),
    () => frequency.plotSpectrogram(state, { ...overTime(state), height: 220 }),
    () => plotApnea(state, overTime(state)),
    ...small.map(
      (plot) => () =>
        plot(
          state,
          plot === nonlinear.plotPoincare || plot === nonlinear.plotRecurrence
            ? { width: SMALL.width }
            : SMALL,
        ),
    ),
    () => plotTurbulence(state, { height: SMALL.height }),
  ]);
}
