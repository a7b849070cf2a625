import type { InputOptions } from '../beats/units.js';
import { HRVError } from '../core/errors.js';
import { isText } from './text/decode.js';
import { readBeatTable } from './formats/beat-table.js';
import type { ReaderOptions } from './read-options.js';
import type { Input, Recording } from './recording.js';

interface Reader {
  readonly recognises: (input: Input) => boolean;
  readonly read: (input: Input, options: ReaderOptions & InputOptions) => Recording;
}

/** Every format, in the order in which they are tried. */
const READERS = {
  table: { recognises: ({ bytes }) => isText(bytes), read: readBeatTable },
} satisfies Record<string, Reader>;

/** The name of a file format. */
export type Format = keyof typeof READERS;

export const FORMATS = Object.keys(READERS) as Format[];

/** Reads a file in the given format, or in the one that its content shows. */
export function readRecording(
  input: Input,
  format: Format | null,
  options: ReaderOptions & InputOptions,
): Recording & { format: Format } {
  const chosen = format ?? FORMATS.find((name) => READERS[name].recognises(input));
  if (!chosen) {
    throw new HRVError(
      'UNSUPPORTED_FORMAT',
      `The content is in none of the formats ${FORMATS.join(', ')}. Export the intervals as text.`,
      { file: input.name },
    );
  }
  return { ...READERS[chosen].read(input, options), format: chosen };
}
