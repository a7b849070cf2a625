import type { PlotOptions } from '../../plot/frame.js';
import type { Plot } from '../../plot/plot.js';
import type { AnalysisOption } from '../analyses.js';
import { stateOf } from '../session-core.js';
import * as plots from '../steps/plots.js';
import { ECGMethods } from './ecg.js';

/** The plots of a session. */
export abstract class PlotMethods extends ECGMethods {
  /** The rate of each kept interval through time. */
  plotNIHR(options?: Partial<plots.TimePlotOptions>): Plot {
    return plots.plotNIHR(stateOf(this), options);
  }

  /** The interpolated heart rate through time. */
  plotHR(options?: Partial<plots.TimePlotOptions>): Plot {
    return plots.plotHR(stateOf(this), options);
  }

  /** The spectrum from `calculatePSD`, with its bands shaded. */
  plotPSD(options?: Partial<PlotOptions & AnalysisOption>): Plot {
    return plots.plotPSD(stateOf(this), options);
  }

  /** The bands from `calculatePowerBand` through time, a panel each. */
  plotPowerBand(options?: Partial<plots.TimePlotOptions & AnalysisOption>): Plot {
    return plots.plotPowerBand(stateOf(this), options);
  }

  /** Each interval against the next, with the ellipse of SD1 and SD2. */
  plotPoincare(options?: Partial<PlotOptions>): Plot {
    return plots.plotPoincare(stateOf(this), options);
  }
}
