import { createEditor, type Editor } from '../../plot/editor/editor.js';
import type { Plot } from '../../plot/plot.js';
import type { AnalysisOption } from '../analyses.js';
import { plotApnea } from '../plots/apnea.js';
import * as beats from '../plots/beats.js';
import * as frequency from '../plots/frequency.js';
import * as nonlinear from '../plots/nonlinear.js';
import type { ResultPlotOptions } from '../plots/result.js';
import type { TimePlotOptions } from '../plots/time-view.js';
import { stateOf } from '../session-core.js';
import { ECGMethods } from './ecg.js';

/** The plots of a session. */
export abstract class PlotMethods extends ECGMethods {
  /** The rate of each kept interval through time, with removed and corrected ones marked by reason. */
  plotNIHR(options?: Partial<beats.NIHRPlotOptions>): Plot {
    return beats.plotNIHR(stateOf(this), options);
  }

  /**
   * A page on which to remove and restore intervals by hand.
   *
   * @example
   * await hrv.editor().show();
   * const edited = hrv.editNIHR('night.edits.json'); // the page's download
   */
  editor(): Editor {
    const { source, record, episodes } = stateOf(this);
    return createEditor(source.name, record, episodes);
  }

  /** The interpolated heart rate through time. */
  plotHR(options?: Partial<TimePlotOptions>): Plot {
    return beats.plotHR(stateOf(this), options);
  }

  /** The histogram from `createTimeAnalysis`, with the triangle whose base is TINN. */
  plotHistogram(options?: Partial<ResultPlotOptions>): Plot {
    return beats.plotHistogram(stateOf(this), options);
  }

  /** The spectrum from `calculatePSD`, or several overlaid, with the bands shaded. */
  plotPSD(options?: Partial<frequency.PSDPlotOptions>): Plot {
    return frequency.plotPSD(stateOf(this), options);
  }

  /** The spectrum from `calculatePSD` on logarithmic axes, with the line whose slope is β. */
  plotBeta(options?: Partial<ResultPlotOptions>): Plot {
    return frequency.plotBeta(stateOf(this), options);
  }

  /** The line from `estimatePSDSlope`, on the spectrum that it was fitted to. */
  plotPSDSlope(options?: Partial<ResultPlotOptions>): Plot {
    return frequency.plotPSDSlope(stateOf(this), options);
  }

  /** The result of `calculateSpectrogram`, with density as colour. Frames that were left out are white. */
  plotSpectrogram(options?: Partial<frequency.SpectrogramPlotOptions>): Plot {
    return frequency.plotSpectrogram(stateOf(this), options);
  }

  /** The bands from `calculatePowerBand` through time, a panel each. */
  plotPowerBand(options?: Partial<frequency.PowerBandPlotOptions>): Plot {
    return frequency.plotPowerBand(stateOf(this), options);
  }

  /** One band from `calculatePowerBand` through time. */
  plotSinglePowerBand(options?: Partial<frequency.SinglePowerBandPlotOptions>): Plot {
    return frequency.plotSinglePowerBand(stateOf(this), options);
  }

  /** Each interval against the next, with the ellipse of SD1 and SD2 and the confidence ellipse. */
  plotPoincare(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotPoincare(stateOf(this), options);
  }

  /** The fluctuations from `calculateDFA`, with the lines of α1, α2 and each `estimateDFA`. */
  plotDFA(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotDFA(stateOf(this), options);
  }

  /** The entropy at each scale, from `calculateMultiscaleEntropy`. */
  plotMultiscaleEntropy(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotMultiscaleEntropy(stateOf(this), options);
  }

  /** The autocorrelation or mutual information from `calculateTimeLag`, with the lag that was chosen. */
  plotTimeLag(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotTimeLag(stateOf(this), options);
  }

  /** Cao's E1 and E2 from `calculateEmbeddingDim`, with the dimension that was chosen. */
  plotEmbeddingDim(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotEmbeddingDim(stateOf(this), options);
  }

  /** The sums from `calculateCorrDim` above their local slopes, with the fit of `estimateCorrDim` if it has run. */
  plotCorrDim(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotCorrDim(stateOf(this), options);
  }

  /** The entropy at each radius and dimension, from `estimateSampleEntropy`. */
  plotSampleEntropy(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotSampleEntropy(stateOf(this), options);
  }

  /** Radius against mass from `calculateInfDim`, with the fit of `estimateInfDim` if it has run. */
  plotInfDim(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotInfDim(stateOf(this), options);
  }

  /** The divergence from `calculateMaxLyapunov`, with the fit of `estimateMaxLyapunov` if it has run. */
  plotMaxLyapunov(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotMaxLyapunov(stateOf(this), options);
  }

  /** The matrix from `calculateRecurrencePlot`. A darker cell holds more recurrences. */
  plotRecurrence(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotRecurrence(stateOf(this), options);
  }

  /** The recording's statistic among those of the surrogates, from `surrogateTest`. */
  plotSurrogateTest(options?: Partial<ResultPlotOptions>): Plot {
    return nonlinear.plotSurrogateTest(stateOf(this), options);
  }

  /** The score of each minute from `detectApnea`, with the threshold. */
  plotApnea(options?: Partial<TimePlotOptions & AnalysisOption>): Plot {
    return plotApnea(stateOf(this), options);
  }
}
