import type { Indices } from '../analysis/catalogue.js';
import { tabulateIndices } from '../analysis/catalogue.js';
import { type HeartRate, heartRateOf } from '../beats/interpolate.js';
import { fatesOf, type IntervalFates } from '../beats/prepare.js';
import { type NIHR, nihrOf } from '../beats/series.js';
import { Column } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { DISPLAY, INSPECT } from '../core/inspect.js';
import type { LabelColumn } from '../core/label-column.js';
import { escapeHtml } from '../core/markup.js';
import type { Notice } from '../core/notice.js';
import { checkValue } from '../core/options.js';
import { flag } from '../core/rules.js';
import type { Table } from '../core/table.js';
import type { Episode } from '../episodes/episode.js';
import { currentIndices } from './analyses.js';
import { commit, type HistoryEntry, type SessionState, type Source } from './state.js';
import type { FreqAnalysis } from './steps/frequency.js';
import type { NonLinearAnalysis } from './steps/nonlinear.js';
import type { TimeAnalysis } from './steps/time.js';
import { describeProgress, summarise } from './summary.js';

/** Every beat of a recording, cleaned or not. */
export interface Beats {
  /** In s. */
  readonly time: Column;
  /** The beat's type in WFDB's letters (N normal, V ventricular, …), or null if the source has none. */
  readonly label: LabelColumn | null;
}

const NO_HEART_RATE: HeartRate = Object.freeze({ time: Column.from([]), value: Column.from([]) });

/** The state inside a session, for the layers above. It is not public. */
export let stateOf: (session: SessionCore) => SessionState;

/** The one way to derive a session: runs a step on its state and wraps the outcome in the same class. */
export function advance<Session extends SessionCore, Arguments extends unknown[]>(
  session: Session,
  step: (state: SessionState, ...rest: Arguments) => SessionState,
  ...rest: Arguments
): Session {
  const before = stateOf(session);
  const after = step(before, ...rest);
  if (after.verbose) console.error(describeProgress(before, after));
  return new (session.constructor as new (state: SessionState) => Session)(after);
}

/** What a session holds. The classes in methods/ extend it in turn, one for each family of steps. */
export abstract class SessionCore {
  readonly #state: SessionState;

  static {
    stateOf = (session) => session.#state;
  }

  /** @hidden */
  protected constructor(state: SessionState) {
    if (!Object.isFrozen(state) || !state?.record) {
      throw new HRVError(
        'INVALID_OPTION',
        'A session starts from HRVData.load(), .parse(), .fromRR() or .fromBeats(), not from new.',
      );
    }
    this.#state = state;
    Object.freeze(this);
  }

  /** Where the beats came from, with the format, kind and unit that were recognised. */
  get source(): Source {
    return this.#state.source;
  }

  /** Every beat, cleaned or not. */
  get beats(): Beats {
    const { time, label } = this.#state.record;
    return Object.freeze({ time, label });
  }

  /** Every interval, with its fate and the reason for it. */
  get intervals(): IntervalFates {
    return fatesOf(this.#state.record);
  }

  /** The same as `intervals`, but from before any step repaired, detrended or otherwise changed their values. */
  get measured(): IntervalFates {
    return fatesOf(this.#state.record.measured ?? this.#state.record);
  }

  /** The non-interpolated heart rate: a row for each kept interval, dated by the beat that ends it. */
  get nihr(): NIHR {
    return nihrOf(this.#state.record);
  }

  /** The interpolated heart rate. Its columns are empty until `interpolateNIHR` has run on the present beats. */
  get hr(): HeartRate {
    return this.#state.interpolated ? heartRateOf(this.#state.interpolated) : NO_HEART_RATE;
  }

  /** The episodes, in order of start. */
  get episodes(): readonly Episode[] {
    return this.#state.episodes;
  }

  /** The time-domain analyses, oldest first. */
  get timeAnalyses(): readonly TimeAnalysis[] {
    return this.#state.timeAnalyses;
  }

  /** The frequency-domain analyses, oldest first. */
  get freqAnalyses(): readonly FreqAnalysis[] {
    return this.#state.freqAnalyses;
  }

  /** The nonlinear analyses, oldest first. */
  get nonLinearAnalyses(): readonly NonLinearAnalysis[] {
    return this.#state.nonLinearAnalyses;
  }

  /** How often the beats have changed. An analysis with another `revision` is out of date. */
  get revision(): number {
    return this.#state.revision;
  }

  /** Every step so far, with the options in force. */
  get history(): readonly HistoryEntry[] {
    return this.#state.history;
  }

  /** Every caveat so far. Read them before you publish a number. */
  get notices(): readonly Notice[] {
    return this.#state.notices;
  }

  /**
   * One flat record of the indices of the newest analyses. An index is null if it could not be computed or if
   * the beats have changed since, and absent if no step has asked for it.
   */
  indices(): Indices {
    return currentIndices(this.#state);
  }

  /** The same as a table, with units and meanings. */
  indexTable(): Table {
    return tabulateIndices(this.indices());
  }

  /** Makes each later step print its options and notices to standard error, or stop doing so. */
  setVerbose(verbose: boolean = true): this {
    const changes = { verbose: checkValue('setVerbose: its argument', flag, verbose) };
    return advance(this, commit, { step: 'setVerbose', options: changes, changes });
  }

  /** A short summary. */
  toString(): string {
    return summarise(this.#state);
  }

  /** @hidden */
  [INSPECT](): string {
    return this.toString();
  }

  /** @hidden */
  [DISPLAY](): Record<string, string> {
    const [summary, table] = [this.toString(), this.indexTable()];
    const html = `<pre>${escapeHtml(summary)}</pre>${table.length > 0 ? table.toHTML() : ''}`;
    return { 'text/html': html, 'text/plain': summary };
  }
}
