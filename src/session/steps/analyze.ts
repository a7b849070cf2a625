import { psdIndexNames } from '../../analysis/frequency/band-indices.js';
import { HRVError } from '../../core/errors.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag, orNull } from '../../core/rules.js';
import { LABEL_OPTION, type LabelOption } from '../analyses.js';
import { commit, type SessionState } from '../state.js';
import { filterNIHR, isCleaned } from './beats.js';
import { calculatePSD } from './frequency.js';
import { calculateDFA, calculatePoincare, calculateSampleEntropy } from './nonlinear.js';
import { createTimeAnalysis } from './time.js';

/** Options of `analyze`. */
export interface AnalyzeOptions extends LabelOption {
  /** Whether to run `filterNIHR` first. Default null: yes, unless the session has been cleaned already. */
  readonly clean: boolean | null;
}

const ANALYZE_OPTIONS: OptionSpecs<AnalyzeOptions> = {
  clean: option(orNull(flag), null, '', 'Whether to filter first'),
  ...LABEL_OPTION,
};

export function analyze(state: SessionState, given?: Partial<AnalyzeOptions>): SessionState {
  const { label, ...options } = resolveOptions('analyze', ANALYZE_OPTIONS, given);
  const clean = options.clean ?? !isCleaned(state);
  let next = commit(state, { step: 'analyze', options: { clean, label } });
  if (clean) next = filterNIHR(next);
  next = withSpectrum(createTimeAnalysis(next, { label }), label);
  return calculateSampleEntropy(calculateDFA(calculatePoincare(next, { label })));
}

/** A recording that cannot give a spectrum still gives the other indices, and nulls for these. */
function withSpectrum(state: SessionState, label: string | null): SessionState {
  try {
    return calculatePSD(state, { label });
  } catch (error) {
    if (!(error instanceof HRVError) || !['INSUFFICIENT_DATA', 'LIMIT_EXCEEDED'].includes(error.code))
      throw error;
    const names = psdIndexNames(state.config.bands?.extraBands ?? []);
    const indices = Object.fromEntries(names.map((name) => [name, null]));
    return commit(state, {
      step: 'createFreqAnalysis',
      options: { label },
      changes: {
        freqAnalyses: [...state.freqAnalyses, { label, revision: state.revision, unavailable: { indices } }],
      },
      notices: [{ code: 'NO_SPECTRUM', message: `The spectral indices are null. ${error.message}` }],
    });
  }
}
