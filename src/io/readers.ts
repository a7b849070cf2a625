import { HRVError } from '../core/errors.js';
import { readEDFRecording } from './edf/file.js';
import { isEDF } from './edf/header.js';
import { isAppleECG, readAppleECG } from './formats/apple-ecg.js';
import { readBeatTable } from './formats/beat-table.js';
import type { Input } from './input.js';
import { type ReadContext, READER_OPTIONS, type ReaderOptions } from './read-options.js';
import type { Recording, SignalRecording } from './recording.js';
import { isText } from './text/decode.js';
import { isWFDB, readWFDB } from './wfdb/record.js';

interface Reader {
  readonly recognises: (input: Input) => boolean;
  readonly read: (input: Input, options: ReadContext) => Recording | SignalRecording;
  /** The options that it heeds. Any other is refused. */
  readonly options: readonly (keyof ReaderOptions)[];
}

/** Every format, in the order in which they are tried. */
const READERS = {
  edf: { recognises: isEDF, read: readEDFRecording, options: ['annotator', 'channel'] },
  wfdb: { recognises: isWFDB, read: readWFDB, options: ['annotator', 'channel', 'fs'] },
  'apple-ecg': { recognises: isAppleECG, read: readAppleECG, options: ['channel'] },
  table: { recognises: isText, read: readBeatTable, options: ['kind', 'unit', 'fs', 'column'] },
} satisfies Record<string, Reader>;

/** The name of a file format. */
export type Format = keyof typeof READERS;

export const FORMATS = Object.keys(READERS) as Format[];

/** The format that a file's content shows, or null. */
export function recogniseFormat(input: Input): Format | null {
  return FORMATS.find((name) => READERS[name].recognises(input)) ?? null;
}

/** Reads a file in the given format, or in the one that its content shows. */
export function readRecording(
  input: Input,
  given: Format | null,
  options: ReadContext,
): (Recording | SignalRecording) & { format: Format } {
  const place = { file: input.name };
  const format = given ?? recogniseFormat(input);
  if (!format) {
    throw new HRVError(
      'UNSUPPORTED_FORMAT',
      `The content is in none of the formats ${FORMATS.join(', ')}, or it is cut short. Export the intervals as text.`,
      place,
    );
  }
  const reader: Reader = READERS[format];
  const names = Object.keys(READER_OPTIONS) as (keyof ReaderOptions)[];
  const idle = names.find((name) => options[name] !== null && !reader.options.includes(name));
  if (idle)
    throw new HRVError(
      'INVALID_OPTION',
      `${idle} has no effect on the format '${format}'. Leave it out.`,
      place,
    );
  if (options.annotator !== null && options.channel !== null) {
    throw new HRVError(
      'INVALID_OPTION',
      'annotator reads marked beats, and channel detects them in a signal. Give only one of the two.',
      place,
    );
  }
  return { ...reader.read(input, options), format };
}
