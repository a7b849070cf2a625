// The JSON of a saved session. It knows plain data and columns, and nothing of what they mean.
import { adoptColumn, Column, rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import { adoptLabels, LabelColumn, rawLabels } from '../core/label-column.js';
import { checkLimit } from '../core/limits.js';
import { concatenate, crc32 } from './compressed.js';
import { damaged } from './damage.js';
import { type Input, MAX_FILE_SIZE } from './input.js';
import { decodeText, headText } from './text/decode.js';
import { MAX_DEPTH } from './text/xml.js';

const FORMAT = 'hrvkit-session';
const VERSION = 1;

/** The doubles that JSON cannot spell. */
const UNSPELT = new Map([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['-0', -0],
]);

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function spell(value: number): number | string {
  if (value === 0) return 1 / value < 0 ? '-0' : 0;
  return Number.isFinite(value) ? value : String(value);
}

function spellAll(values: Float64Array | Uint8Array): (number | string)[] {
  const spelt: (number | string)[] = [];
  for (let i = 0; i < values.length; i++) spelt.push(spell(values[i]!));
  return spelt;
}

function encode(value: unknown): unknown {
  if (typeof value === 'number') return typeof spell(value) === 'string' ? { $number: spell(value) } : value;
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value instanceof Column) return { $column: spellAll(rawValues(value)) };
  if (value instanceof LabelColumn) {
    const { levels, codes } = rawLabels(value as LabelColumn);
    return { $labels: levels, codes: spellAll(codes) };
  }
  if (Array.isArray(value)) return value.map(encode);
  if (!isFields(value))
    throw new HRVError(
      'INVALID_DATA',
      `The session holds ${quote(value)} that cannot be saved. Please report this.`,
    );
  // A key may be a user's text. Doubling its `$` keeps it apart from the three above.
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(entries.map(([key, field]) => [key.replace(/^\$/, '$$$$'), encode(field)]));
}

function decode(value: unknown, depth: number, file: string | undefined): unknown {
  if (typeof value !== 'object' || value === null) return value;
  checkLimit(depth, MAX_DEPTH, 'levels of nesting', 'Save the session again.', { file });
  if (Array.isArray(value)) return value.map((item) => decode(item, depth + 1, file));
  const { $number, $column, $labels, codes } = value as Fields;
  const fail = (): never => {
    throw damaged('A number or a column is malformed', file);
  };
  const number = (spelt: unknown): number =>
    typeof spelt === 'number' ? spelt : (UNSPELT.get(spelt as string) ?? fail());
  const size = Object.keys(value).length;
  if ($number !== undefined && size === 1) return number($number);
  if (Array.isArray($column) && size === 1) {
    const values = new Float64Array($column.length);
    for (let i = 0; i < values.length; i++) values[i] = number($column[i]);
    return adoptColumn(values);
  }
  if (Array.isArray($labels) && Array.isArray(codes) && size === 2) {
    const isCode = (code: unknown): boolean =>
      Number.isInteger(code) && $labels[code as number] !== undefined;
    if ($labels.length > 256 || !$labels.every((level) => typeof level === 'string') || !codes.every(isCode))
      fail();
    return adoptLabels({ levels: $labels as string[], codes: new Uint8Array(codes as number[]) });
  }
  // fromEntries defines properties, so that even `__proto__` is only a key.
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [
      /^\$(?!\$)/.test(key) ? fail() : key.replace(/^\$/, ''),
      decode(field, depth + 1, file),
    ]),
  );
}

const checksumOf = (json: Uint8Array): string => crc32(json).toString(16).padStart(8, '0');

/** A session's state as the bytes of a file. What would be too large to open again is refused. */
export function encodeSession(state: object, file: string): Uint8Array {
  const tooLarge = (size: number): void =>
    checkLimit(size, MAX_FILE_SIZE, 'bytes', 'Save the session in windows, or before it is interpolated.', {
      file,
    });
  let json: string;
  try {
    json = JSON.stringify(encode(state));
  } catch (error) {
    if (error instanceof RangeError) tooLarge(2 ** 29);
    throw error;
  }
  const body = new TextEncoder().encode(json);
  const start = `{"format":"${FORMAT}","version":${VERSION},"checksum":"${checksumOf(body)}","session":`;
  tooLarge(start.length + body.length + 2);
  return concatenate([new TextEncoder().encode(start), body, new TextEncoder().encode('}\n')]);
}

export function isSavedSession(input: Input): boolean {
  const head = headText(input);
  return /^\s*\{/.test(head) && head.includes(`"${FORMAT}"`);
}

/** The state in a saved file, exactly as it was written. */
export function decodeSession({ name: file, bytes }: Input): unknown {
  let saved: Fields;
  try {
    saved = JSON.parse(decodeText(bytes)) as Fields;
  } catch {
    throw damaged('The saved session is not whole JSON', file);
  }
  const { format, version, checksum, session } = saved;
  if (typeof version === 'number' && version > VERSION) {
    throw new HRVError(
      'NEWER_VERSION',
      `The session was saved in version ${version} of the format, and this hrvkit reads up to version ${VERSION}. Update hrvkit.`,
      { file },
    );
  }
  if (format !== FORMAT || version !== VERSION || !isFields(session))
    throw damaged('The saved session lacks its format, its version or its content', file);
  const state = decode(session, 0, file);
  // Over the JSON spelt afresh, so that indenting the file or changing its line ends does no harm.
  if (checksum === checksumOf(new TextEncoder().encode(JSON.stringify(session)))) return state;
  throw new HRVError(
    'INVALID_DATA',
    'The saved session does not match its checksum, so it was damaged or edited. Restore it from a copy, or run the analysis again.',
    { file },
  );
}
