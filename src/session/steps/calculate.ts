import { abnormalLabels, intervalLimits } from '../../beats/cleaning/filter.js';
import { FILTER_OPTIONS } from '../../beats/cleaning/options.js';
import { nihrOf } from '../../beats/series.js';
import { rawValues } from '../../core/column.js';
import { formatNumber } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { type OptionSpecs, resolveOptions, withoutIdle } from '../../core/options.js';
import { extent } from '../../math/descriptive.js';
import {
  type Family,
  LABEL_OPTION,
  type LabelOption,
  type Placement,
  PLACEMENT_OPTIONS,
} from '../analyses.js';
import { commit, type SessionState } from '../state.js';
import { isCleaned } from './beats.js';

/** Splits a calculation's options into the method's own, resolved, and where its result goes. */
export function resolveCalculation<Options extends object>(
  step: string,
  specs: OptionSpecs<Options>,
  given: unknown,
  configured?: Partial<NoInfer<Options>>,
): [options: Options, placement: Placement] {
  const all = { ...specs, ...PLACEMENT_OPTIONS } as OptionSpecs<Options & Placement>;
  const { label, analysis, ...options } = resolveOptions(
    step,
    all,
    given,
    configured as Partial<Options & Placement>,
  );
  return [withoutIdle(specs, options as Options), { label, analysis }];
}

/** Cleaning never happens unasked, so an analysis of beats that plainly need it says so. */
export function withCleaningNotice<Result extends { readonly notices: readonly Notice[] }>(
  state: SessionState,
  result: Result,
): Result {
  if (isCleaned(state)) return result;
  const options = resolveOptions('filterNIHR', FILTER_OPTIONS, {}, state.config.filter);
  const [shortest, longest] = extent(rawValues(nihrOf(state.record).rr));
  const abnormal = abnormalLabels(state.record, options.normalLabels);
  const [least, greatest] = intervalLimits(options);
  const sign =
    longest > greatest || shortest < least
      ? `its intervals run from ${formatNumber(shortest)} to ${formatNumber(longest)} ms`
      : abnormal.length > 0 && `it has beats labelled ${abnormal.join(', ')}`;
  if (!sign) return result;
  const notice = {
    code: 'NOT_CLEANED',
    message: `The recording was analysed without cleaning, though ${sign}. Call filterNIHR() first.`,
  };
  return { ...result, notices: [notice, ...result.notices] };
}

/** Opens an empty analysis. */
export function openAnalysis(
  state: SessionState,
  step: string,
  family: Family,
  given?: Partial<LabelOption>,
): SessionState {
  const options = resolveOptions(step, LABEL_OPTION, given);
  return commit(state, {
    step,
    options,
    changes: { [family]: [...state[family], { ...options, revision: state.revision }] },
  });
}
