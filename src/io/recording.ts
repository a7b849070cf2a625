import type { BeatRecord } from '../beats/beat-record.js';
import type { ListKind, Unit } from '../beats/units.js';
import type { Notice } from '../core/notice.js';
import type { Signal } from '../ecg/signal.js';
import type { Episode } from '../episodes/episode.js';
import type { ReaderOptions } from './read-options.js';

/** What a file may tell besides its beats or its ECG. */
export interface Circumstances {
  /** The clock at time 0 in ISO 8601, with a zone only if the file gives one. */
  readonly datetime?: string | null;
  readonly episodes?: readonly Episode[];
  /** What the reader chose for options that were null. */
  readonly chosen?: Partial<ReaderOptions>;
  readonly notices: readonly Notice[];
}

/** What every reader of beats gives, whatever the format. */
export interface Recording extends Circumstances {
  readonly record: BeatRecord;
  /** What the file holds. */
  readonly kind: ListKind;
  /** The unit it holds them in. */
  readonly unit: Unit;
}

/** What a reader gives in place of beats where they have yet to be detected. */
export interface SignalRecording extends Circumstances {
  readonly signal: Signal;
}

/** What every reader of episodes gives. */
export interface Scoring {
  readonly episodes: readonly Episode[];
  /** The clock from which their starts count, if the file has its own. */
  readonly datetime?: string | null;
  /** What the file's clock was taken to read at time 0, if it gives H:M:S. */
  readonly initTime?: string | null;
  readonly notices: readonly Notice[];
}
