/** The stable `code` of an {@link HRVError}. Programs may rely on codes; messages are for people. */
export type ErrorCode =
  /** An option that the call does not have. */
  | 'UNKNOWN_OPTION'
  /** An option or argument whose value is not allowed. */
  | 'INVALID_OPTION'
  /** A file or array whose content is wrong. */
  | 'INVALID_DATA'
  /** A file or array that can be read in more than one way; the message names the option that settles it. */
  | 'AMBIGUOUS_DATA'
  /** A format, or a variant of one, that cannot be read or written. */
  | 'UNSUPPORTED_FORMAT'
  /** The file does not exist. */
  | 'FILE_NOT_FOUND'
  /** The file exists, and `overwrite` does not allow replacing it. */
  | 'FILE_EXISTS'
  /** A saved session that a later version of hrvkit wrote. */
  | 'NEWER_VERSION'
  /** A server did not deliver a file, or delivered a wrong one. */
  | 'DOWNLOAD_FAILED'
  /** The file system refused to read or write. */
  | 'FILE_ACCESS'
  /** The recording is too short, too broken or too regular for the method. */
  | 'INSUFFICIENT_DATA'
  /** An earlier step is needed; the message names it. */
  | 'MISSING_STEP'
  /** No analysis, tag or dataset goes by the name given. */
  | 'NOT_FOUND'
  /** A documented limit on size was passed. */
  | 'LIMIT_EXCEEDED'
  /** A page was written, but no browser could be started to show it. */
  | 'NO_BROWSER'
  /** The call needs Node.js. */
  | 'NEEDS_NODE';

/** Where in the input something is wrong. */
export interface Place {
  /** The file's path or name. */
  readonly file?: string;
  /** The line in that file, counted from 1. */
  readonly line?: number;
  /** The position in an array, counted from 0. */
  readonly index?: number;
}

/** A place as the start of a message: `a.txt, line 3: `. */
export function placePrefix({ file, line, index }: Place): string {
  const parts = [file, line === undefined ? '' : `line ${line}`, index === undefined ? '' : `index ${index}`];
  const text = parts.filter(Boolean).join(', ');
  return text && `${text}: `;
}

/** The base of every error thrown on purpose. The message gives the place, the cause and the remedy. */
export class HRVError extends Error {
  /** The name of the class. Tell errors apart by `code`. */
  override readonly name: string = 'HRVError';
  /** What kind of thing went wrong. */
  readonly code: ErrorCode;
  /** The file at fault, if any. */
  declare readonly file?: string;
  /** The line at fault, counted from 1, if any. */
  declare readonly line?: number;
  /** The array position at fault, counted from 0, if any. */
  declare readonly index?: number;

  constructor(code: ErrorCode, message: string, place: Place = {}) {
    super(placePrefix(place) + message);
    this.code = code;
    Object.assign(this, Object.fromEntries(Object.entries(place).filter(([, value]) => value !== undefined)));
  }
}
