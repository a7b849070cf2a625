import { castDraft, freeze, Immer } from 'immer';
import type { BeatRecord } from '../beats/beat-record.js';
import type { Interpolated } from '../beats/interpolate.js';
import type { ListKind, Unit } from '../beats/units.js';
import type { PresetName } from '../config/presets/names.js';
import type { ConfigValues } from '../config/sections.js';
import type { Notice } from '../core/notice.js';
import type { Episode } from '../episodes/episode.js';
import type { Format } from '../io/readers.js';
import type { ECG } from './steps/ecg.js';
import type { ApneaAnalysis } from './steps/apnea.js';
import type { FreqAnalysis } from './steps/frequency.js';
import type { NonLinearAnalysis } from './steps/nonlinear.js';
import type { TimeAnalysis } from './steps/time.js';
import type { TurbulenceAnalysis } from './steps/turbulence.js';

/** Where a session's beats came from, and how they were understood. */
export interface Source {
  /** The file's name without its folder; null for arrays and unnamed content. */
  readonly name: string | null;
  /** The file's format, or `'array'`. */
  readonly format: Format | 'array';
  /** What the source held. */
  readonly kind: ListKind;
  /** The unit it held them in. */
  readonly unit: Unit;
  /** The clock at time 0 in ISO 8601, or null if unknown. */
  readonly datetime: string | null;
}

/** One step of a session. */
export interface HistoryEntry {
  /** The method's name. */
  readonly step: string;
  /** The options in force, defaults and automatic choices included. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** All that a session holds: frozen plain data and columns, with no functions, dates or other classes. */
export interface SessionState {
  readonly source: Source;
  /** The presets in force: none, a peer, a species, or both in that order. */
  readonly preset: readonly PresetName[];
  /** What the user set over the presets. */
  readonly overrides: ConfigValues;
  /** The presets' values with the overrides on top, which is what steps read. */
  readonly config: ConfigValues;
  readonly record: BeatRecord;
  /** Null unless the beats were detected here. */
  readonly ecg: ECG | null;
  /** Goes up whenever the beats change. An analysis with another revision is out of date. */
  readonly revision: number;
  readonly interpolated: Interpolated | null;
  readonly episodes: readonly Episode[];
  readonly timeAnalyses: readonly TimeAnalysis[];
  readonly freqAnalyses: readonly FreqAnalysis[];
  readonly nonLinearAnalyses: readonly NonLinearAnalysis[];
  readonly turbulenceAnalyses: readonly TurbulenceAnalysis[];
  readonly apneaAnalyses: readonly ApneaAnalysis[];
  readonly history: readonly HistoryEntry[];
  readonly notices: readonly Notice[];
  readonly verbose: boolean;
}

/** What a step did. */
export interface Outcome {
  readonly step: string;
  readonly options?: object;
  readonly changes?: Partial<SessionState>;
  readonly notices?: readonly Notice[];
}

// An instance of our own, so that an application's setAutoFreeze(false) cannot thaw sessions.
const immer = new Immer({ autoFreeze: true });

/** A state with beats and nothing else yet. */
export function createState(
  start: Pick<SessionState, 'source' | 'preset' | 'overrides' | 'config' | 'record' | 'ecg' | 'episodes'>,
): SessionState {
  const analyses = {
    timeAnalyses: [],
    freqAnalyses: [],
    nonLinearAnalyses: [],
    turbulenceAnalyses: [],
    apneaAnalyses: [],
  };
  return freeze(
    { ...start, ...analyses, revision: 0, interpolated: null, history: [], notices: [], verbose: false },
    true,
  );
}

/** The one way in which a state changes: a step's changes, its line in the history and its new notices. */
export function commit(
  state: SessionState,
  { step, options = {}, changes = {}, notices = [] }: Outcome,
): SessionState {
  const fresh = notices.filter((notice) => !state.notices.some(({ message }) => message === notice.message));
  return immer.produce(state, (draft) => {
    Object.assign(draft, freeze(changes, true));
    draft.history.push(castDraft(freeze({ step, options: { ...options } }, true)));
    draft.notices.push(...freeze(fresh, true));
  });
}

/** Commits a step that changed the beats. What was interpolated goes, and analyses stay but are out of date. */
export function commitBeats(state: SessionState, record: BeatRecord, outcome: Outcome): SessionState {
  const analyses = [
    ...state.timeAnalyses,
    ...state.freqAnalyses,
    ...state.nonLinearAnalyses,
    ...state.turbulenceAnalyses,
    ...state.apneaAnalyses,
  ];
  const outdated = {
    code: 'ANALYSES_OUT_OF_DATE',
    message: `${outcome.step} changed the beats after they were analysed. The earlier analyses stay, but indices() gives null until they are run again.`,
  };
  return commit(state, {
    ...outcome,
    changes: { ...outcome.changes, record, revision: state.revision + 1, interpolated: null },
    notices: [
      ...(outcome.notices ?? []),
      ...(analyses.some(({ revision }) => revision === state.revision) ? [outdated] : []),
    ],
  });
}

/** Whether the history holds one of the steps. */
export function hasRun(state: SessionState, ...steps: string[]): boolean {
  return state.history.some(({ step }) => steps.includes(step));
}
