import {
  APNEA_DETECTED,
  APNEA_OPTIONS,
  type ApneaOptions,
  type ApneaResult,
  detectApnea as screen,
} from '../../analysis/apnea/detect.js';
import { nihrOf } from '../../beats/series.js';
import { resolveOptions } from '../../core/options.js';
import { tidyEpisodes } from '../../episodes/episode.js';
import { type Analysis, LABEL_OPTION, type LabelOption } from '../analyses.js';
import { commit, type SessionState } from '../state.js';
import { withNIHR } from './beats.js';

/** An attached apnea screening. */
export interface ApneaAnalysis extends Analysis, ApneaResult {}

export function detectApnea(state: SessionState, given?: Partial<ApneaOptions & LabelOption>): SessionState {
  const step = 'detectApnea';
  const { label, ...options } = resolveOptions<ApneaOptions & LabelOption>(
    step,
    { ...APNEA_OPTIONS, ...LABEL_OPTION },
    given,
    state.config.apnea,
  );
  // Detrending takes out the very cycles that the model looks for.
  const result = screen(nihrOf(state.record.measured ?? state.record), options);
  const analysis = { label, revision: state.revision, ...result };
  const episodes = tidyEpisodes([
    ...state.episodes.filter(({ tag }) => tag !== APNEA_DETECTED),
    ...analysis.episodes,
  ]);
  return commit(withNIHR(state), {
    step,
    options: { ...options, ...(label !== null && { label }) },
    changes: { apneaAnalyses: [...state.apneaAnalyses, analysis], episodes },
    notices: analysis.notices,
  });
}
