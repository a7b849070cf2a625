import { createEditor, type Editor } from '../../plot/editor/editor.js';
import type { PlotOptions } from '../../plot/frame.js';
import type { Plot } from '../../plot/plot.js';
import * as beats from '../plots/beats.js';
import * as frequency from '../plots/frequency.js';
import * as nonlinear from '../plots/nonlinear.js';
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
  plotHistogram(options?: Partial<beats.ResultPlotOptions>): Plot {
    return beats.plotHistogram(stateOf(this), options);
  }

  /** The spectrum from `calculatePSD`, or several overlaid, with the bands shaded. */
  plotPSD(options?: Partial<frequency.PSDPlotOptions>): Plot {
    return frequency.plotPSD(stateOf(this), options);
  }

  /** The spectrum from `calculatePSD` on logarithmic axes, with the line whose slope is β. */
  plotBeta(options?: Partial<beats.ResultPlotOptions>): Plot {
    return frequency.plotBeta(stateOf(this), options);
  }

  /** The line from `estimatePSDSlope`, on the spectrum that it was fitted to. */
  plotPSDSlope(options?: Partial<beats.ResultPlotOptions>): Plot {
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

  /** Each interval against the next, with the ellipse of SD1 and SD2. */
  plotPoincare(options?: Partial<PlotOptions>): Plot {
    return nonlinear.plotPoincare(stateOf(this), options);
  }
}
