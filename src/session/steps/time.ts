import type { TimeResult } from '../../analysis/time/types.js';
import {
  createTimeAnalysis as analyseTime,
  TIME_OPTIONS,
  type TimeOptions,
} from '../../analysis/time/time-analysis.js';
import { nihrOf } from '../../beats/series.js';
import { resolveOptions } from '../../core/options.js';
import { type Analysis, LABEL_OPTION, type LabelOption } from '../analyses.js';
import { commit, type SessionState } from '../state.js';
import { withNIHR } from './beats.js';
import { withCleaningNotice } from './calculate.js';

/** An attached time-domain analysis. */
export interface TimeAnalysis extends Analysis, TimeResult {}

export function createTimeAnalysis(
  state: SessionState,
  given?: Partial<TimeOptions & LabelOption>,
): SessionState {
  const step = 'createTimeAnalysis';
  const { label, ...options } = resolveOptions<TimeOptions & LabelOption>(
    step,
    { ...TIME_OPTIONS, ...LABEL_OPTION },
    given,
    state.config.time,
  );
  const result = withCleaningNotice(state, analyseTime(nihrOf(state.record), options));
  return commit(withNIHR(state), {
    step,
    options: { ...result.options, ...(label !== null && { label }) },
    changes: { timeAnalyses: [...state.timeAnalyses, { label, revision: state.revision, ...result }] },
    notices: result.notices,
  });
}
