/** A caveat about a recording or a result. docs/session.md lists the codes. */
export interface Notice {
  /** Stable, in capitals: `RECORD_TOO_SHORT`. */
  readonly code: string;
  /** What happened and what can be done about it. */
  readonly message: string;
}
