import type { TimeOptions } from '../../analysis/time/types.js';
import type { LabelOption } from '../analyses.js';
import { advance } from '../session-core.js';
import * as steps from '../steps/time.js';
import { ApneaMethods } from './apnea.js';

/** The steps of the time domain. */
export abstract class TimeMethods extends ApneaMethods {
  /** Attaches the time-domain indices: SDNN, RMSSD, pNNx, TINN, fragmentation, deceleration capacity and the rest. */
  createTimeAnalysis(options?: Partial<TimeOptions & LabelOption>): this {
    return advance(this, steps.createTimeAnalysis, options);
  }
}
