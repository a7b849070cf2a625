import type { ApneaOptions } from '../../analysis/apnea/types.js';
import type { LabelOption } from '../analyses.js';
import { advance, stateOf } from '../session-core.js';
import { type ApneaAnalysis, detectApnea } from '../steps/apnea.js';
import { EpisodeMethods } from './episodes.js';

/** Apnea screening. */
export abstract class ApneaMethods extends EpisodeMethods {
  /** The apnea screenings with their scores, oldest first. */
  get apneaAnalyses(): readonly ApneaAnalysis[] {
    return stateOf(this).apneaAnalyses;
  }

  /**
   * Attaches a sleep apnea score for each minute, from the intervals alone, and replaces the episodes tagged
   * `APNEA_DETECTED`. It is a research screening aid for adults' nights, and no diagnosis.
   */
  detectApnea(options?: Partial<ApneaOptions & LabelOption>): this {
    return advance(this, detectApnea, options);
  }
}
