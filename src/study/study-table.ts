import { freeze } from 'immer';
import { INSPECT } from '../core/inspect.js';
import type { Notice } from '../core/notice.js';
import { type Row, Table } from '../core/table.js';
import type { HistoryEntry } from '../session/state.js';

// A table is frozen by the time a subclass could add a field.
const detailsOfTable = new WeakMap<object, unknown>();

/** How a table of results came about. */
export interface StudyDetails<Options> {
  /** The options in force. */
  readonly options: Options;
  /** Caveats. */
  readonly notices: readonly Notice[];
  /** The steps that were run. */
  readonly history: readonly HistoryEntry[];
}

/** A table of results that also knows how they came about. */
export abstract class StudyTable<R extends Row, Details extends StudyDetails<object>> extends Table<R> {
  /** @hidden */
  constructor(rows: readonly R[], details: Details) {
    super(rows);
    detailsOfTable.set(this, freeze(details, true));
  }

  /** @hidden */
  protected get details(): Details {
    return detailsOfTable.get(this) as Details;
  }

  /** The options in force, defaults and automatic choices included. */
  get options(): Details['options'] {
    return this.details.options;
  }

  /** The steps that were run on each window, with the options in force in the first that was analysed. */
  get history(): readonly HistoryEntry[] {
    return this.details.history;
  }

  /** Why values are missing or doubtful. */
  get notices(): readonly Notice[] {
    return this.details.notices;
  }

  /** @hidden */
  override [INSPECT](): string {
    return [super[INSPECT](), ...this.notices.map(({ code, message }) => `${code}: ${message}`)].join('\n');
  }
}
