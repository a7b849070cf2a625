import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import { checkLimit } from '../core/limits.js';
import { checkValue } from '../core/options.js';
import { text } from '../core/rules.js';
import { fileSize, readBytes, readRange } from '../platform/node.js';
import { gunzip, isGzip } from './compressed.js';

/** A file's path, or its bytes. */
export type FileSource = string | Uint8Array | ArrayBuffer;

/** A file's content, read no further than a reader asks. */
export interface Input {
  /** What errors call it. Undefined for content that came without a name. */
  readonly name: string | undefined;
  /** Where it lies, and so where its companions lie. Null for content that is on no disk. */
  readonly path: string | null;
  /** In bytes. */
  readonly size: number;
  /** The first few kB, by which a format is recognised. */
  readonly head: Uint8Array;
  /** All of it. */
  readonly bytes: Uint8Array;
  /** The bytes in [start, end), or those of them that exist. They must not be written to. */
  readonly read: (start: number, end: number) => Uint8Array;
}

const HEAD_SIZE = 8192;
/** For files that are read whole, which signal files never are. The longest string is little longer. */
export const MAX_FILE_SIZE = 500_000_000;

function inMemory(bytes: Uint8Array, name: string | undefined, path: string | null): Input {
  return {
    name,
    path,
    size: bytes.length,
    head: bytes.subarray(0, HEAD_SIZE),
    get bytes() {
      checkFileSize(bytes.length, name);
      return bytes;
    },
    read: (start, end) => bytes.subarray(start, end),
  };
}

function checkFileSize(size: number, file: string | undefined): void {
  checkLimit(size, MAX_FILE_SIZE, 'bytes', 'Split the recording.', { file });
}

/** A file exactly as it lies on the disk. */
export function openRaw(path: string): Input {
  const size = fileSize(path);
  // A pipe has no size, and reading anything else that has none gives the fitting error.
  if (size === null) return inMemory(readBytes(path), path, path);
  const read = (start: number, end: number): Uint8Array =>
    readRange(path, Math.min(start, size), Math.min(end, size));
  let head: Uint8Array | undefined;
  let bytes: Uint8Array | undefined;
  return {
    name: path,
    path,
    size,
    get head() {
      return (head ??= read(0, HEAD_SIZE));
    },
    get bytes() {
      checkFileSize(size, path);
      return (bytes ??= read(0, size));
    },
    read,
  };
}

function unpacked(input: Input): Input {
  return isGzip(input.head) ? inMemory(gunzip(input.bytes, input.name), input.name, input.path) : input;
}

/** The file at a user's path, unpacked if need be. A WFDB record's name stands for its header. */
export function openPath(call: string, given: unknown): Input {
  const path = checkValue(`${call}: the path`, text, given);
  const isRecord = fileSize(path) === null && fileSize(`${path}.hea`) !== null;
  return unpacked(openRaw(isRecord ? `${path}.hea` : path));
}

/** A user's text or bytes, unpacked if need be. */
export function openContent(call: string, content: unknown, name?: string): Input {
  return unpacked(inMemory(toBytes(call, content), name, null));
}

/** A user's path or bytes. */
export function openSource(call: string, source: FileSource): Input {
  return typeof source === 'string' ? openPath(call, source) : openContent(call, source);
}

function toBytes(call: string, content: unknown): Uint8Array {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw new HRVError(
    'INVALID_OPTION',
    `${call} takes a file's content, but got ${quote(content)}. For an array of numbers use fromRR() or fromBeats().`,
  );
}
