import { TURBULENCE_OPTIONS, type TurbulenceOptions } from '../../analysis/turbulence/options.js';
import { turbulenceOf, type TurbulenceResult } from '../../analysis/turbulence/turbulence.js';
import { resolveOptions } from '../../core/options.js';
import { type Analysis, LABEL_OPTION, type LabelOption } from '../analyses.js';
import { commit, type SessionState } from '../state.js';

/** An attached analysis of heart rate turbulence. */
export interface TurbulenceAnalysis extends Analysis, TurbulenceResult {}

export function calculateTurbulence(
  state: SessionState,
  given?: Partial<TurbulenceOptions & LabelOption>,
): SessionState {
  const step = 'calculateTurbulence';
  const { label, ...options } = resolveOptions<TurbulenceOptions & LabelOption>(
    step,
    { ...TURBULENCE_OPTIONS, ...LABEL_OPTION },
    given,
    state.config.turbulence,
  );
  // Repair and detrending change the very intervals that turbulence is about.
  const result = turbulenceOf(state.record.measured ?? state.record, options);
  const analysis = { label, revision: state.revision, ...result };
  return commit(state, {
    step,
    options: { ...options, ...(label !== null && { label }) },
    changes: { turbulenceAnalyses: [...state.turbulenceAnalyses, analysis] },
    notices: analysis.notices,
  });
}
