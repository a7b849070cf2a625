import { recordSpan, sliceRecord } from '../../beats/beat-record.js';
import { CORRECTION_OPTIONS, type CorrectionOptions, correctRecord } from '../../beats/cleaning/correct.js';
import { EDIT_OPTIONS, editRecord, type Edits } from '../../beats/cleaning/edit.js';
import { filterRecord } from '../../beats/cleaning/filter.js';
import { jumpNotices } from '../../beats/cleaning/jumps.js';
import { FILTER_OPTIONS, type FilterOptions } from '../../beats/cleaning/options.js';
import { cleaningNotices } from '../../beats/cleaning/quality.js';
import {
  INTERPOLATION_OPTIONS,
  type InterpolationOptions,
  interpolateNIHR as interpolate,
} from '../../beats/interpolate.js';
import { nihrOf } from '../../beats/series.js';
import {
  checkOptionNames,
  conflictingOptions,
  option,
  type OptionSpecs,
  resolveOptions,
} from '../../core/options.js';
import { finite, orNull } from '../../core/rules.js';
import { overlaps } from '../../episodes/episode.js';
import { readEdits } from '../../io/edits.js';
import { commit, commitBeats, hasRun, type SessionState } from '../state.js';
import { openPath } from '../../io/input.js';

/** Options of `window`: the span [start, end) on the axis of the beat times. */
export interface WindowOptions {
  /** In s. Default null, the first beat. */
  readonly start: number | null;
  /** In s. Default null, past the last beat. */
  readonly end: number | null;
}

const WINDOW_OPTIONS: OptionSpecs<WindowOptions> = {
  start: option(orNull(finite), null, 's', 'Start of the span'),
  end: option(orNull(finite), null, 's', 'End of the span'),
};

/** The intervals follow from the beats whenever they are read, so the step only has to enter the history. */
export function buildNIHR(state: SessionState, given?: unknown): SessionState {
  checkOptionNames('buildNIHR', [], given);
  return commit(state, { step: 'buildNIHR' });
}

/** The state with `buildNIHR` in its history. */
export function withNIHR(state: SessionState): SessionState {
  return hasRun(state, 'buildNIHR') ? state : buildNIHR(state);
}

/** Whether a step has looked for artefacts. */
export function isCleaned(state: SessionState): boolean {
  return hasRun(state, 'filterNIHR', 'correctNIHR');
}

export function filterNIHR(state: SessionState, given?: Partial<FilterOptions>): SessionState {
  const step = 'filterNIHR';
  const asked = resolveOptions(step, FILTER_OPTIONS, given, state.config.filter);
  const { record, options } = filterRecord(step, state.record, asked);
  const notices = [...cleaningNotices(record), ...jumpNotices(record, options)];
  return commitBeats(withNIHR(state), record, { step, options, notices });
}

export function correctNIHR(state: SessionState, given?: Partial<CorrectionOptions>): SessionState {
  const step = 'correctNIHR';
  const asked = resolveOptions(step, CORRECTION_OPTIONS, given, {
    ...state.config.filter,
    ...state.config.repair,
  });
  const { record, options } = correctRecord(state.record, asked);
  const notices = [...cleaningNotices(record), ...jumpNotices(record, options)];
  return commitBeats(withNIHR(state), record, { step, options, notices });
}

export function editNIHR(state: SessionState, given: Partial<Edits> | string): SessionState {
  const step = 'editNIHR';
  const file = typeof given === 'string' ? given : undefined;
  const options =
    file === undefined ? resolveOptions(step, EDIT_OPTIONS, given) : readEdits(openPath(step, file));
  const record = editRecord(state.record, options, { file });
  return commitBeats(withNIHR(state), record, { step, options, notices: cleaningNotices(record) });
}

export function interpolateNIHR(state: SessionState, given?: Partial<InterpolationOptions>): SessionState {
  const options = resolveOptions('interpolateNIHR', INTERPOLATION_OPTIONS, given, state.config.interpolation);
  return commit(withNIHR(state), {
    step: 'interpolateNIHR',
    options,
    changes: { interpolated: interpolate(nihrOf(state.record), options) },
  });
}

/** A series that was dropped is made again as it was, unless `configure` came since. */
function interpolateAsBefore(state: SessionState): SessionState {
  const last = state.history.findLast(({ step }) => step === 'interpolateNIHR' || step === 'configure');
  return interpolateNIHR(state, last?.step === 'interpolateNIHR' ? last.options : undefined);
}

/** The state with an interpolated series, which is made if there is none. */
export function withInterpolated(state: SessionState): SessionState & { interpolated: object } {
  return (state.interpolated ? state : interpolateAsBefore(state)) as SessionState & { interpolated: object };
}

export function window(state: SessionState, given?: Partial<WindowOptions>): SessionState {
  const options = resolveOptions('window', WINDOW_OPTIONS, given);
  const [start, end] = [options.start ?? recordSpan(state.record)[0], options.end ?? Infinity];
  if (options.start !== null && start >= end)
    throw conflictingOptions('window', `start (${start} s) must come before end (${end} s).`);
  const episodes = state.episodes.filter((episode) => overlaps(episode, options.start ?? -Infinity, end));
  return commitBeats(state, sliceRecord(state.record, start, end), {
    step: 'window',
    options,
    changes: { episodes },
  });
}
