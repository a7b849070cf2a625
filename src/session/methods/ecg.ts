import type { TurbulenceOptions } from '../../analysis/turbulence/types.js';
import type { Plot } from '../../plot/plot.js';
import type { LabelOption } from '../analyses.js';
import type { ResultPlotOptions } from '../plots/result.js';
import { type ECGPlotOptions, plotECG, plotTurbulence } from '../plots/ecg.js';
import { advance, stateOf } from '../session-core.js';
import type { ECG } from '../steps/ecg.js';
import { calculateTurbulence, type TurbulenceAnalysis } from '../steps/turbulence.js';
import { NonlinearMethods } from './nonlinear.js';

/** What a session knows of its ECG, and heart rate turbulence. */
export abstract class ECGMethods extends NonlinearMethods {
  /** The ECG in which the beats were detected, with its quality through time; null if they came from elsewhere. */
  get ecg(): ECG | null {
    return stateOf(this).ecg;
  }

  /** The analyses of heart rate turbulence, oldest first. */
  get turbulenceAnalyses(): readonly TurbulenceAnalysis[] {
    return stateOf(this).turbulenceAnalyses;
  }

  /**
   * Attaches heart rate turbulence: how the sinus rhythm answers premature ventricular beats. It needs labelled
   * beats, and gives the same before and after `filterNIHR`.
   */
  calculateTurbulence(options?: Partial<TurbulenceOptions & LabelOption>): this {
    return advance(this, calculateTurbulence, options);
  }

  /** The ECG with its beats and poor stretches, above its quality. `xlim` picks the span, in s. */
  plotECG(options?: Partial<ECGPlotOptions>): Plot {
    return plotECG(stateOf(this), options);
  }

  /** The mean tachogram from `calculateTurbulence`, with the two levels of the onset and the line of the slope. */
  plotTurbulence(options?: Partial<ResultPlotOptions>): Plot {
    return plotTurbulence(stateOf(this), options);
  }
}
