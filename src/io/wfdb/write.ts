import { type Numbers, readNumbers } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import type { LabelColumn } from '../../core/label-column.js';
import {
  checkOptionNames,
  checkValue,
  option,
  type OptionSpecs,
  resolveOptions,
} from '../../core/options.js';
import { baseName, extensionOf, withoutExtension } from '../../core/paths.js';
import { flag, listOf, numberThat, type Rule, satisfying, text as someText } from '../../core/rules.js';
import { fileExists, writeAtomically } from '../../platform/node.js';
import { CODE, LETTERS, PREAMBLE } from './annotations.js';

/** Annotations to write. What `io.readWFDBAnnotations` gives will do. */
export interface NewAnnotations {
  /** Ticks per second. */
  readonly fs: number;
  /** When each came, in whole ticks from the record's start. */
  readonly sample: Numbers;
  /** Each one's type in WFDB's letters. Up to eight others are defined in the file. Default N. */
  readonly label?: readonly string[] | LabelColumn | null;
  /** −128 to 127. Default 0. */
  readonly subtype?: Numbers;
  /** 0 to 255. Default 0. */
  readonly channel?: Numbers;
  /** −128 to 127. Default 0. */
  readonly num?: Numbers;
  /** Up to 255 bytes each. Default none. */
  readonly text?: readonly string[];
}

/** Options of `io.writeWFDBAnnotations`. */
export interface WriteAnnotationsOptions {
  /** Whether to replace a file that exists, which may be a database's reference. Default false. */
  readonly overwrite: boolean;
}

const WRITE_OPTIONS: OptionSpecs<WriteAnnotationsOptions> = {
  overwrite: option(flag, false, '', 'Whether to replace a file that exists'),
};

const CALL = 'writeWFDBAnnotations';
const FIELDS = ['fs', 'sample', 'label', 'subtype', 'channel', 'num', 'text', 'notices'];
/** The codes that WFDB leaves to its users. */
const FREE_CODES = [42, 43, 44, 45, 46, 47, 48, 49];
const LONGEST_STEP = 1023;
const LONGEST_SKIP = 2 ** 31 - 1;

function wholeNumbers(given: unknown, what: string, least: number, most: number): Float64Array {
  const values = readNumbers(given, what);
  const index = values.findIndex((value) => !Number.isInteger(value) || value < least || value > most);
  if (index < 0) return values;
  throw new HRVError(
    'INVALID_DATA',
    `The ${what} must be whole numbers from ${least} to ${most}, but one is ${values[index]}. Round or correct it.`,
    { index },
  );
}

/** A code for each label, and the lines that define those that are not WFDB's. */
function codesFor(labels: readonly string[]): { codes: Map<string, number>; definitions: string[] } {
  const codes = new Map<string, number>();
  const definitions: string[] = [];
  for (const label of new Set(labels)) {
    let code = label.length === 1 && label !== ' ' ? LETTERS.indexOf(label) : -1;
    if (code < 0) {
      code = FREE_CODES[definitions.length] ?? -1;
      definitions.push(`${code} ${label} ${label}`);
    }
    if (code < 0 || !/^[^\s\0]{1,20}$/.test(label)) {
      throw new HRVError(
        'INVALID_DATA',
        `The label ${quote(label)} cannot be written. Use WFDB's letters, and at most ${FREE_CODES.length} short words besides.`,
      );
    }
    codes.set(label, code);
  }
  return {
    codes,
    definitions: definitions.length > 0 ? [PREAMBLE.definitions, ...definitions, PREAMBLE.end] : [],
  };
}

function encodeAnnotations(annotations: NewAnnotations): Uint8Array {
  const sample = wholeNumbers(annotations.sample, 'samples', 0, 2 ** 40);
  const zeros = new Float64Array(sample.length);
  const strings: Rule<readonly string[]> = listOf(satisfying('text', (value) => typeof value === 'string'));
  const givenLabels = annotations.label ?? Array.from(sample, () => 'N');
  const label = checkValue(
    `${CALL}: label`,
    strings,
    'toArray' in Object(givenLabels) ? [...givenLabels] : givenLabels,
  );
  const text = checkValue(`${CALL}: text`, strings, annotations.text ?? Array.from(sample, () => ''));
  const subtype = wholeNumbers(annotations.subtype ?? zeros, 'subtypes', -128, 127);
  const channel = wholeNumbers(annotations.channel ?? zeros, 'channels', 0, 255);
  const num = wholeNumbers(annotations.num ?? zeros, 'nums', -128, 127);
  const [uneven] =
    Object.entries({ label, text, subtype, channel, num }).find(
      ([, { length }]) => length !== sample.length,
    ) ?? [];
  if (uneven)
    throw new HRVError(
      'INVALID_DATA',
      `There are ${formatCount(sample.length, 'sample')}, so ${uneven} needs as many values.`,
    );

  const bytes: number[] = [];
  const word = (code: number, value: number): void =>
    void bytes.push(value & 255, (code << 2) | (value >> 8));
  const skip = (ticks: number): void => {
    word(CODE.skip, 0);
    bytes.push((ticks >> 16) & 255, (ticks >> 24) & 255, ticks & 255, (ticks >> 8) & 255);
  };
  const addText = (content: string, index?: number): void => {
    const encoded = new TextEncoder().encode(content);
    if (encoded.length > 255 || encoded.includes(0))
      throw new HRVError(
        'INVALID_DATA',
        `The text ${quote(content)} has over 255 bytes, or a NUL. Shorten it.`,
        { index },
      );
    word(CODE.text, encoded.length);
    bytes.push(...encoded, ...(encoded.length % 2 === 1 ? [0] : []));
  };

  const { codes, definitions } = codesFor(label);
  for (const note of [`${PREAMBLE.resolution}${annotations.fs}`, ...definitions]) {
    word(CODE.note, 0);
    addText(note);
  }
  // One tick back and one forward is how WFDB ends a preamble.
  skip(-1);
  word(0, 1);
  for (let i = 0; i < sample.length; i++) {
    const code = codes.get(label[i]!)!;
    if (code === CODE.note && sample[i] === 0 && text[i] !== '')
      throw new HRVError(
        'INVALID_DATA',
        'WFDB takes a comment at sample 0 for a note on the file. Move it to sample 1.',
        { index: i },
      );
    let step = sample[i]! - (sample[i - 1] ?? 0);
    while (step < 0 || step > LONGEST_STEP) {
      const part = Math.max(Math.min(step, LONGEST_SKIP), -LONGEST_SKIP);
      skip(part);
      step -= part;
    }
    word(code, step);
    if (subtype[i] !== 0) word(CODE.subtype, subtype[i]! & 255);
    if (channel[i] !== (channel[i - 1] ?? 0)) word(CODE.channel, channel[i]!);
    if (num[i] !== (num[i - 1] ?? 0)) word(CODE.num, num[i]! & 255);
    if (text[i] !== '') addText(text[i]!, i);
  }
  word(0, 0);
  return new Uint8Array(bytes);
}

/**
 * Writes a WFDB annotation file, and a header without signals if the record has none.
 *
 * @example
 * const sample = hrv.beats.time.toArray().map((time) => Math.round(1000 * time));
 * io.writeWFDBAnnotations('out/night.qrs', { fs: 1000, sample, label: hrv.beats.label });
 */
export function writeWFDBAnnotations(
  path: string,
  annotations: NewAnnotations,
  options?: Partial<WriteAnnotationsOptions>,
): void {
  const { overwrite } = resolveOptions(CALL, WRITE_OPTIONS, options);
  const record = withoutExtension(checkValue(`${CALL}: the path`, someText, path));
  if (['', 'hea', 'dat'].includes(extensionOf(path))) {
    throw new HRVError('INVALID_OPTION', "End the path in the annotator's name, such as .qrs or .atr.", {
      file: path,
    });
  }
  const { fs } = checkOptionNames(CALL, FIELDS, annotations);
  checkValue(
    `${CALL}: fs`,
    numberThat('a rate in Hz', (rate) => rate >= 1e-6),
    fs,
  );
  writeAtomically(path, encodeAnnotations(annotations), overwrite);
  if (!fileExists(`${record}.hea`))
    writeAtomically(
      `${record}.hea`,
      `${baseName(record).replace(/[^\w-]/g, '_')} 0 ${annotations.fs}\n`,
      false,
    );
}
