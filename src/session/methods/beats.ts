import type { FilterOptions } from '../../beats/cleaning/filter.js';
import type { InterpolationOptions } from '../../beats/interpolate.js';
import { advance, SessionCore } from '../session-core.js';
import * as steps from '../steps/beats.js';

/** The steps that prepare the beats. */
export abstract class BeatMethods extends SessionCore {
  /** Builds the non-interpolated heart rate, `nihr`. Steps that need it run it by themselves. */
  buildNIHR(options?: Record<string, never>): this {
    return advance(this, steps.buildNIHR, options);
  }

  /** Removes artefacts and ectopic beats. Each leaves a gap: time does not close up. */
  filterNIHR(options?: Partial<FilterOptions>): this {
    return advance(this, steps.filterNIHR, options);
  }

  /** Samples the heart rate evenly, as `hr`: by default a cubic spline of the intervals at 4 Hz. */
  interpolateNIHR(options?: Partial<InterpolationOptions>): this {
    return advance(this, steps.interpolateNIHR, options);
  }

  /** Keeps the beats in [start, end), in s, and the episodes that reach into it. Times stay as they are. */
  window(options: Partial<steps.WindowOptions>): this {
    return advance(this, steps.window, options);
  }
}
