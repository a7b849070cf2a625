import type { CorrectionOptions } from '../../beats/cleaning/correct.js';
import type { Edits } from '../../beats/cleaning/edit.js';
import type { FilterOptions } from '../../beats/cleaning/options.js';
import {
  CLEANING_TABLE_OPTIONS,
  type CleaningRow,
  type CleaningTableOptions,
  tabulateCleaning,
} from '../../beats/cleaning/quality.js';
import type { InterpolationOptions } from '../../beats/interpolate.js';
import type { DetrendOptions, FrequencyFilterOptions, SinesOptions } from '../../beats/types.js';
import { resolveOptions } from '../../core/options.js';
import type { Table } from '../../core/table.js';
import { advance, stateOf } from '../session-core.js';
import * as steps from '../steps/beats.js';
import * as shaping from '../steps/shaping.js';
import { ConfigMethods } from './config.js';

/** The steps that prepare the beats. */
export abstract class BeatMethods extends ConfigMethods {
  /** Builds the non-interpolated heart rate, `nihr`. Steps that need it run it by themselves. */
  buildNIHR(options?: Record<string, never>): this {
    return advance(this, steps.buildNIHR, options);
  }

  /** Removes artefacts and ectopic beats. Each leaves a gap: time does not close up. */
  filterNIHR(options?: Partial<FilterOptions>): this {
    return advance(this, steps.filterNIHR, options);
  }

  /**
   * Finds artefacts as `filterNIHR` does, but repairs them: it merges the intervals of an extra beat, splits
   * that of a missed one and interpolates the rest. The recording keeps its duration.
   */
  correctNIHR(options?: Partial<CorrectionOptions>): this {
    return advance(this, steps.correctNIHR, options);
  }

  /**
   * Removes and restores the intervals that you name, each by the time in s of the beat that ends it, to
   * within 5 ms. It takes the lists, or the path of a JSON file that holds them.
   *
   * @example
   * hrv.filterNIHR().editNIHR({ remove: [312.48], restore: [95.112, 95.9] });
   */
  editNIHR(edits: Partial<Edits> | string): this {
    return advance(this, steps.editNIHR, edits);
  }

  /** How much cleaning has removed and corrected: one row for the recording, or one for each window of `size` s. */
  cleaningTable(options?: Partial<CleaningTableOptions>): Table<CleaningRow> {
    const { size } = resolveOptions('cleaningTable', CLEANING_TABLE_OPTIONS, options);
    return tabulateCleaning(stateOf(this).record, size);
  }

  /** Takes the slow trend off the intervals, by smoothness priors or a polynomial, and keeps their mean. */
  detrendNIHR(options?: Partial<DetrendOptions>): this {
    return advance(this, shaping.detrendNIHR, options);
  }

  /** Keeps the variation of the intervals below or above `cutoff` Hz, and their mean. */
  frequencyFilterNIHR(
    options: Partial<FrequencyFilterOptions> & Pick<FrequencyFilterOptions, 'cutoff'>,
  ): this {
    return advance(this, shaping.frequencyFilterNIHR, options);
  }

  /** Adds simulated sines and seeded noise to the intervals, to try a method on known content. */
  addSinesNIHR(options: Partial<SinesOptions> & Pick<SinesOptions, 'frequencies'>): this {
    return advance(this, shaping.addSinesNIHR, options);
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
