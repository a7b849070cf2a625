import type { BeatRecord } from '../beats/beat-record.js';
import type { ListKind, Unit } from '../beats/units.js';
import type { Notice } from '../core/notice.js';
import type { Episode } from '../episodes/episode.js';

/** A file's content, and the name by which errors call it. */
export interface Input {
  /** Undefined for content that came without a name. */
  readonly name: string | undefined;
  readonly bytes: Uint8Array;
}

/** What every reader gives, whatever the format. */
export interface Recording {
  readonly record: BeatRecord;
  /** What the file holds. */
  readonly kind: ListKind;
  /** The unit it holds them in. */
  readonly unit: Unit;
  /** The clock at time 0 in ISO 8601, with a zone only if the file gives one. */
  readonly datetime?: string | null;
  readonly episodes?: readonly Episode[];
  readonly notices: readonly Notice[];
}
