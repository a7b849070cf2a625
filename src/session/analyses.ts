import type { IndexName, Indices } from '../analysis/catalogue.js';
import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import type { Notice } from '../core/notice.js';
import { conflictingOptions, option, type OptionSpecs } from '../core/options.js';
import { either, integer, orNull, text } from '../core/rules.js';
import { suggestion } from '../core/suggest.js';
import { commit, type SessionState } from './state.js';

/** What every attached analysis has. */
export interface Analysis {
  /** The name it was given, if any. */
  readonly label: string | null;
  /** The state of the beats that it describes. It is current while this equals the session's `revision`. */
  readonly revision: number;
}

/** Names a new analysis. */
export interface LabelOption {
  /** A name for the analysis, which opens a new one. Default null. */
  readonly label: string | null;
}

/** Picks an attached analysis. */
export interface AnalysisOption {
  /** An analysis by its label or its position from 0. Default null, the newest. */
  readonly analysis: string | number | null;
}

/** Where a result goes. */
export interface Placement extends LabelOption, AnalysisOption {}

export const LABEL_OPTION: OptionSpecs<LabelOption> = {
  label: option(orNull(text), null, '', 'A name for the analysis'),
};
export const ANALYSIS_OPTION: OptionSpecs<AnalysisOption> = {
  analysis: option(orNull(either(text, integer(0))), null, '', 'An analysis by label or position'),
};
export const PLACEMENT_OPTIONS: OptionSpecs<Placement> = { ...LABEL_OPTION, ...ANALYSIS_OPTION };

/** The lists whose analyses hold several results. */
export type Family = 'freqAnalyses' | 'nonLinearAnalyses';

/** The name of a result in a family's analyses. */
export type Slot<F extends Family> = Exclude<keyof SessionState[F][number], keyof Analysis> & string;

/** The result that goes by that name. */
export type ResultIn<F extends Family, S extends Slot<F>> = NonNullable<SessionState[F][number][S]>;

/** The position of the analysis with a label (the newest, if several have it) or at a position. */
export function positionOf(analyses: readonly Analysis[], choice: string | number): number {
  const position =
    typeof choice === 'number' ? choice : analyses.findLastIndex(({ label }) => label === choice);
  if (analyses[position]) return position;
  const known = analyses.map(({ label }, i) => (label === null ? `${i}` : `${i} (${quote(label)})`));
  const hint = suggestion(
    String(choice),
    analyses.flatMap(({ label }) => label ?? []),
  );
  throw new HRVError(
    'NOT_FOUND',
    `There is no analysis ${quote(choice)}.${hint} ${known.length > 0 ? `Choose from ${known.join(', ')}.` : 'None has been made yet.'}`,
  );
}

function resultsOf(analysis: Analysis): [slot: string, result: { indices?: Indices }][] {
  return Object.entries(analysis).filter(
    (entry): entry is [string, object] => typeof entry[1] === 'object' && entry[1] !== null,
  );
}

/**
 * Commits a calculation. Its result goes into the analysis asked for; else into the newest, unless that is
 * out of date or would lose a result, or the call names a new one.
 */
export function attachResult<F extends Family, S extends Slot<F>>(
  state: SessionState,
  step: string,
  [family, slot]: readonly [F, S],
  result: ResultIn<F, S> & { readonly options?: object; readonly notices?: readonly Notice[] },
  { label, analysis }: Placement,
): SessionState {
  if (label !== null && analysis !== null)
    throw conflictingOptions(
      step,
      'label opens a new analysis and analysis picks an old one. Give only one.',
    );
  const analyses: readonly Analysis[] = state[family];
  let position = analysis === null ? analyses.length - 1 : positionOf(analyses, analysis);
  const target = analyses[position];
  const isEmpty = target !== undefined && resultsOf(target).length === 0;
  const isCurrent = isEmpty || target?.revision === state.revision;
  if (analysis !== null && !isCurrent) {
    throw conflictingOptions(
      step,
      `analysis ${quote(analysis)} describes the beats as they were before. Leave the option out to open a new one.`,
    );
  }
  const hasRoom =
    target && isCurrent && (label === null ? !(slot in target) : isEmpty && target.label === null);
  if (analysis === null && !hasRoom) position = analyses.length;
  const updated = [...analyses];
  updated[position] = {
    ...analyses[position],
    label: label ?? analyses[position]?.label ?? null,
    revision: state.revision,
    [slot]: result,
  };
  const options = {
    ...result.options,
    ...(label !== null && { label }),
    ...(analysis !== null && { analysis }),
  };
  return commit(state, { step, options, changes: { [family]: updated }, notices: result.notices });
}

/** A result from the analysis asked for, or else the newest current one. `step` is the call that makes it. */
export function findResult<F extends Family, S extends Slot<F>>(
  state: SessionState,
  [family, slot]: readonly [F, S],
  step: string,
  choice: string | number | null,
): { result: ResultIn<F, S>; position: number } {
  const analyses: readonly Analysis[] = state[family];
  const position =
    choice === null
      ? analyses.findLastIndex((each) => slot in each && each.revision === state.revision)
      : positionOf(analyses, choice);
  const result = (analyses[position] as Partial<Record<S, ResultIn<F, S>>> | undefined)?.[slot];
  if (result) return { result, position };
  const cause =
    choice !== null
      ? `Analysis ${quote(choice)} has no ${slot} result.`
      : analyses.some((each) => slot in each)
        ? `The beats have changed since ${step}().`
        : 'The session has no such result yet.';
  throw new HRVError('MISSING_STEP', `${cause} Call ${step}() first.`);
}

/** Within one analysis, these give way to any other result with the same index. */
const FALLBACK_SLOTS = ['unavailable', 'powerBand'];

function indicesOf(analysis: Analysis): Indices {
  const rank = ([slot]: [string, unknown]): number =>
    FALLBACK_SLOTS.includes(slot) ? FALLBACK_SLOTS.indexOf(slot) : FALLBACK_SLOTS.length;
  const results = resultsOf(analysis).sort((a, b) => rank(a) - rank(b));
  return Object.assign({}, ...results.map(([, result]) => result.indices)) as Indices;
}

/** The indices of the newest analyses. Those from beats that have since changed are null. */
export function currentIndices(state: SessionState): Indices {
  const withIndices = (analysis: Analysis): { revision: number; indices: Indices } => ({
    revision: analysis.revision,
    indices: indicesOf(analysis),
  });
  // Band powers from two spectra would not add up, so one frequency analysis gives them all.
  const spectral = state.freqAnalyses
    .map(withIndices)
    .filter(({ indices }) => Object.keys(indices).length > 0);
  const sources: { revision: number; indices: Indices }[] = [
    ...state.timeAnalyses.slice(-1),
    ...spectral.slice(-1),
    ...state.nonLinearAnalyses.map(withIndices),
    ...state.turbulenceAnalyses.slice(-1),
    ...state.apneaAnalyses.slice(-1),
  ];
  const merged: Partial<Record<IndexName, number | null>> = {};
  for (const { revision, indices } of sources) {
    for (const name of Object.keys(indices) as IndexName[]) {
      merged[name] = revision === state.revision ? indices[name] : (merged[name] ?? null);
    }
  }
  return merged;
}
