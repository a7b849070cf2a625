import { abnormalLabels, intervalLimits } from '../../beats/cleaning/filter.js';
import { describeJumps } from '../../beats/cleaning/jumps.js';
import { FILTER_OPTIONS } from '../../beats/cleaning/options.js';
import { nihrOf, toSeries } from '../../beats/series.js';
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

/** What shows that the beats need cleaning, if anything does. */
function signOfArtefacts({ record, config }: SessionState): string | null {
  const options = resolveOptions('filterNIHR', FILTER_OPTIONS, {}, config.filter);
  const [shortest, longest] = extent(toSeries(nihrOf(record)).rr);
  const [least, greatest] = intervalLimits(options);
  if (longest > greatest || shortest < least)
    return `its intervals run from ${formatNumber(shortest)} to ${formatNumber(longest)} ms`;
  const abnormal = abnormalLabels(record, options.normalLabels);
  if (abnormal.length > 0) return `it has beats labelled ${abnormal.join(', ')}`;
  const jumps = describeJumps(record, options);
  return jumps && `it has ${jumps}`;
}

/** Cleaning never happens unasked, so an analysis of beats that plainly need it says so. */
export function withCleaningNotice<Result extends { readonly notices: readonly Notice[] }>(
  state: SessionState,
  result: Result,
): Result {
  const sign = isCleaned(state) ? null : signOfArtefacts(state);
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
