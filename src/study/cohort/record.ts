import { HRVError } from '../../core/errors.js';
import type { Notice } from '../../core/notice.js';
import { resolveOptions } from '../../core/options.js';
import { WINDOWS_SECTION } from '../../episodes/windows.js';
import { isAnalysis } from '../../report/methods/history.js';
import type { HistoryEntry, SessionState } from '../../session/state.js';
import { filterNIHR, isCleaned } from '../../session/steps/beats.js';
import { loadEpisodes } from '../../session/steps/load-episodes.js';
import { load } from '../../session/steps/open.js';
import { planCalculations } from '../calculations.js';
import { compareEpisodes } from '../compare-episodes.js';
import { meanIndices } from '../episode-samples.js';
import { blankStates, type IndexCells, measure } from '../measure.js';
import { analyzeWindows, type WindowRow } from '../windows.js';
import { episodePath } from './files.js';
import type { CohortEpisodeOptions, CohortMethod, RecordOptions } from './options.js';

/** All that is needed to analyse one record. Without a transform, it can be sent to a thread. */
export interface RecordTask {
  readonly path: string;
  readonly options: RecordOptions;
  readonly method: CohortMethod;
}

/** The means of a record's windows on one side of its episodes. */
export type SideMeans = IndexCells & { readonly windows: number };

/** What a record gave, as plain JSON. */
export interface RecordResult {
  /** From the first beat to the last, in s. */
  readonly duration: number;
  readonly intervals: number;
  readonly removedShare: number;
  readonly indices: IndexCells;
  readonly windows: readonly WindowRow[];
  readonly sides: { readonly inside: SideMeans; readonly outside: SideMeans } | null;
  readonly notices: readonly Notice[];
  /** The steps that gave the indices, for the methods of a report. */
  readonly history: readonly HistoryEntry[];
}

type Part<Name extends keyof RecordResult> = Pick<RecordResult, Name | 'notices'>;

function measureRecord(
  state: SessionState,
  { options, method }: RecordTask,
): Part<'indices' | 'windows' | 'history'> {
  const { indices, typeAnalysis } = method;
  if (!method.windows)
    return {
      ...measure(blankStates(state)(state.record), planCalculations(indices, typeAnalysis)),
      windows: [],
    };
  const { rows, notices, history } = analyzeWindows(
    state,
    { ...method.windows, indices, transform: options.transform },
    typeAnalysis,
  );
  const layout = resolveOptions('windows', WINDOWS_SECTION, method.windows, state.config.windows);
  const step = { step: 'analyzeWindows', options: { ...layout, transform: options.transform && 'custom' } };
  return { indices: meanIndices(rows, indices), windows: rows, notices, history: [step, ...history] };
}

/** A record that lacks its episodes, or time on one side, still counts between the groups. */
function measureSides(
  state: SessionState,
  { path, method }: RecordTask,
  episodes: CohortEpisodeOptions,
): Part<'sides'> {
  const { file, initTime, ...choice } = episodes;
  try {
    const scored = file === null ? state : loadEpisodes(state, episodePath(path, file), { initTime });
    const { groups, samples, notices } = compareEpisodes(
      scored,
      { ...choice, indices: method.indices },
      method.typeAnalysis,
    );
    const [inside, outside] = groups.map((side) => {
      const rows = samples.rows.filter(({ group }) => group === side);
      return { windows: rows.length, ...meanIndices(rows, method.indices) };
    });
    return {
      sides: { inside: inside!, outside: outside! },
      notices: [...scored.notices.slice(state.notices.length), ...notices],
    };
  } catch (error) {
    if (!(error instanceof HRVError)) throw error;
    const message = error.code === 'MISSING_STEP' ? 'The record has no episodes.' : error.message;
    return { sides: null, notices: [{ code: 'EPISODES_NOT_COMPARED', message }] };
  }
}

/** A saved session opens as it was saved, which may not be as the other records are analysed. */
function savedSessionNotices({ history, preset, overrides }: SessionState, options: RecordOptions): Notice[] {
  const isAsAsked = JSON.stringify([preset, overrides]) === JSON.stringify([options.preset, options.config]);
  if (isAsAsked && history.length === 1) return [];
  const steps = [...new Set(history.slice(1).map(({ step }) => step))];
  const message = `This saved session keeps its own configuration and earlier steps${steps.length > 0 ? ` (${steps.join(', ')})` : ''}. Check that they match the other records'.`;
  return [{ code: 'SAVED_SESSION', message }];
}

/** Loads, cleans and analyses a record. One that gives no index at all is an error. */
export function analyzeRecord(task: RecordTask): RecordResult {
  const { clean, transform: _, ...loadOptions } = task.options;
  const loaded = load(task.path, loadOptions);
  const state = clean && !isCleaned(loaded) ? filterNIHR(loaded) : loaded;
  const { indices, windows, notices, history } = measureRecord(state, task);
  if (Object.values(indices).every((value) => value === null))
    throw new HRVError('INSUFFICIENT_DATA', `No index could be computed. ${notices[0]?.message ?? ''}`, {
      file: task.path,
    });
  const compared = task.method.episodes && measureSides(state, task, task.method.episodes);
  const { time, fate } = state.record;
  const { kept = 0, corrected = 0, removed = 0 } = fate.counts();
  return {
    duration: time.at(-1)! - time.at(0)!,
    intervals: kept + corrected,
    removedShare: removed / (kept + corrected + removed),
    indices,
    windows,
    sides: compared?.sides ?? null,
    notices: [
      ...savedSessionNotices(loaded, task.options),
      ...state.notices,
      ...notices,
      ...(compared?.notices ?? []),
    ],
    // A saved session's own analyses play no part in the indices.
    history: [
      ...state.history.filter((entry) => !isAnalysis(entry) && entry.step !== 'interpolateNIHR'),
      ...history,
    ],
  };
}
