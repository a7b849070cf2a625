import { EDIT_OPTIONS, type Edits } from '../beats/cleaning/edit.js';
import { HRVError } from '../core/errors.js';
import { resolveOptions } from '../core/options.js';
import type { Input } from './input.js';
import { decodeText } from './text/decode.js';

const SHAPE = 'It should read like {"remove": [12.5, 13.1], "restore": []}.';

/** The edits in a JSON file. */
export function readEdits({ name: file, bytes }: Input): Edits {
  const text = decodeText(bytes);
  try {
    return resolveOptions('editNIHR', EDIT_OPTIONS, JSON.parse(text));
  } catch (error) {
    if (error instanceof HRVError) throw new HRVError('INVALID_DATA', `${error.message} ${SHAPE}`, { file });
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new HRVError('INVALID_DATA', `The file is not JSON. ${SHAPE}`, { file, line });
  }
}
