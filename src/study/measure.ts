import type { IndexName, Indices } from '../analysis/catalogue.js';
import type { BeatRecord } from '../beats/beat-record.js';
import { HRVError } from '../core/errors.js';
import { formatCount } from '../core/format.js';
import type { Notice } from '../core/notice.js';
import { createState, type HistoryEntry, type SessionState } from '../session/state.js';
import type { Calculation } from './calculations.js';

/** Indices as the cells of a row. Only those that were asked for are there. */
export type IndexCells = { readonly [Name in IndexName]: number | null };

/** The indices of one unit of a study: a window, an episode or a record. */
export interface Measurement {
  readonly indices: IndexCells;
  readonly notices: readonly Notice[];
  /** The steps that gave them. */
  readonly history: readonly HistoryEntry[];
}

/** A cell for each of the indices, in their order. */
export function indexCells(
  names: readonly IndexName[],
  valueOf: (name: IndexName) => number | null | undefined,
): IndexCells {
  const cells: Record<string, number | null> = {};
  for (const name of names) cells[name] = valueOf(name) ?? null;
  return cells as IndexCells;
}

/** Errors that come of the unit's data, and not of the call. */
export function isDataShortfall(error: unknown): boolean {
  return error instanceof HRVError && ['INSUFFICIENT_DATA', 'LIMIT_EXCEEDED'].includes(error.code);
}

/** A function that gives a state with the session's configuration and history, other beats, and no results. */
export function blankStates(state: SessionState): (record: BeatRecord) => SessionState {
  const { source, preset, overrides, config, record, history } = state;
  const blank = createState({ source, preset, overrides, config, record, ecg: null, episodes: [] });
  return (other) => Object.freeze({ ...blank, history, record: other });
}

/** A notice that begins with a list of indices, cut down to those that were asked for. */
function concerning(notice: Notice, computed: Indices, names: readonly IndexName[]): Notice[] {
  const subject = subjectOf(notice);
  const listed = subject.split(', ');
  if (!listed.every((name) => name in computed)) return [notice];
  const asked = listed.filter((name) => names.includes(name as IndexName));
  return asked.length > 0
    ? [{ ...notice, message: asked.join(', ') + notice.message.slice(subject.length) }]
    : [];
}

/** Runs the calculations on a state without results. One that the data cannot support gives nulls and a notice. */
export function measure(start: SessionState, calculations: readonly Calculation[]): Measurement {
  const names = calculations.flatMap((calculation) => calculation.names);
  const values: Record<string, number | null | undefined> = {};
  const notices: Notice[] = [];
  let state = start;
  for (const calculation of calculations) {
    try {
      const known = state.notices.length;
      state = calculation.run(state);
      const computed = calculation.read(state);
      for (const name of calculation.names) values[name] = computed[name];
      for (const notice of state.notices.slice(known))
        notices.push(...concerning(notice, computed, calculation.names));
    } catch (error) {
      // A step that lacks another lacks it because that one failed.
      if (!(error instanceof HRVError) || !(isDataShortfall(error) || error.code === 'MISSING_STEP'))
        throw error;
      const subject = calculation.names.join(', ');
      if (subject) notices.push({ code: 'INDEX_UNDEFINED', message: `${subject}: null. ${error.message}` });
    }
    const absent = calculation.names.filter((name) => name in values && values[name] === undefined);
    if (absent.length > 0)
      notices.push({
        code: 'INDEX_UNDEFINED',
        message: `${absent.join(', ')}: null, because the configuration does not ask for it.`,
      });
  }
  return {
    indices: indexCells(names, (name) => values[name]),
    notices,
    history: state.history.slice(start.history.length),
  };
}

/** The indices that a notice begins with. */
function subjectOf({ message }: Notice): string {
  return /^([\w., ]*): /.exec(message)?.[1] ?? '';
}

/** The notices of many units, one of each kind: with how many units had it, and the first as its example. */
export function poolNotices(units: readonly Pick<Measurement, 'notices'>[], noun: string): Notice[] {
  const kinds = new Map<string, { notice: Notice; holders: Set<number> }>();
  const short = new Set<string>();
  units.forEach(({ notices }, unit) => {
    for (const notice of notices) {
      const isShort = notice.code === 'SHORT_RECORD';
      if (isShort) short.add(subjectOf(notice));
      const kind = isShort ? notice.code : notice.code + subjectOf(notice);
      if (!kinds.has(kind)) kinds.set(kind, { notice, holders: new Set() });
      kinds.get(kind)!.holders.add(unit);
    }
  });
  const shortNames = [...new Set([...short].flatMap((subject) => subject.split(', ')))].join(', ');
  return [...kinds.values()].map(({ notice: { code, message }, holders }) => {
    const share = `${holders.size} of ${formatCount(units.length, noun)}`;
    return {
      code,
      message:
        code === 'SHORT_RECORD'
          ? `${shortNames}: from less recording than is advised, in ${share}. Compare them only at the same length.`
          : `${message} (${holders.size > 1 ? 'The first of ' : ''}${share}.)`,
    };
  });
}
