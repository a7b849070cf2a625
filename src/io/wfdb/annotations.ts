import { adoptColumn, type Column } from '../../core/column.js';
import { adoptLabels, type LabelColumn } from '../../core/label-column.js';
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { decodeText } from '../text/decode.js';
import { parseNumber } from '../text/numbers.js';

/** The fields of a WFDB annotation file, with a row for each annotation. */
export interface AnnotationColumns {
  /** When each came, in ticks from the record's start. */
  readonly sample: Column;
  /** Its type in WFDB's letters: N, V, +, ~, … */
  readonly label: LabelColumn;
  /** WFDB's `subtyp`, −128 to 127. */
  readonly subtype: Column;
  /** The signal that it belongs to, 0 to 255. */
  readonly channel: Column;
  /** WFDB's `num`, −128 to 127. */
  readonly num: Column;
  /** Its text, such as the rhythm `(AFIB`; '' if it has none. */
  readonly text: readonly string[];
}

/** The letter of each code from 0 on. A blank is unassigned. */
export const LETTERS = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r';
export const BEAT_LETTERS = 'NLRaVFJASEj/QB?enfr';
export const CODE = { note: 22, skip: 59, num: 60, subtype: 61, channel: 62, text: 63 } as const;
export const PREAMBLE = {
  resolution: '## time resolution: ',
  definitions: '## annotation type definitions',
  end: '## end of definitions',
} as const;

/** Beats and as many marks again. */
const MAX_ANNOTATIONS = 2 * MAX_BEATS;

/** Walks the words without keeping them, so that a damaged file is refused before anything is allocated. */
function countAnnotations(bytes: Uint8Array, file: string | undefined): number {
  let count = 0;
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    const code = bytes[at + 1]! >> 2;
    const value = bytes[at]! | ((bytes[at + 1]! & 3) << 8);
    if (code === 0 && value === 0) {
      if (bytes.subarray(at).every((byte) => byte === 0)) return count;
      throw damaged('Data follow the end mark of the WFDB annotations', file);
    }
    if (code === CODE.skip) at += 4;
    else if (code === CODE.text) at += value + (value & 1);
    else if (code > 0 && code < CODE.skip) count++;
  }
  throw damaged('The WFDB annotations lack their end mark', file);
}

/** An annotation file, with its own ticks per second if it states them. Notes on the file itself are left out. */
export function parseAnnotations({ name: file, bytes }: Input): AnnotationColumns & { fs: number | null } {
  const total = countAnnotations(bytes, file);
  checkLimit(total, MAX_ANNOTATIONS, 'annotations', 'Split the recording.', { file });
  const column = (): Float64Array => new Float64Array(total);
  const [sample, subtype, channel, num] = [column(), column(), column(), column()];
  const codes = new Uint8Array(total);
  const text = new Array<string>(total).fill('');
  const preamble: string[] = [];
  let [time, lastChannel, lastNum] = [0, 0, 0];
  let row = -1;
  for (let at = 0; bytes[at]! | bytes[at + 1]!; at += 2) {
    const code = bytes[at + 1]! >> 2;
    const value = bytes[at]! | ((bytes[at + 1]! & 3) << 8);
    if (code < CODE.skip) {
      time += value;
      if (code === 0) continue;
      sample[++row] = time;
      codes[row] = code;
      channel[row] = lastChannel;
      num[row] = lastNum;
    } else if (code === CODE.skip) {
      time += (bytes[at + 3]! << 24) | (bytes[at + 2]! << 16) | (bytes[at + 5]! << 8) | bytes[at + 4]!;
      at += 4;
    } else if (code === CODE.text) {
      const content = bytes.subarray(at + 2, at + 2 + value);
      const end = content.indexOf(0);
      const note = decodeText(end < 0 ? content : content.subarray(0, end));
      if (codes[row] === CODE.note && sample[row] === 0) {
        preamble.push(note);
        subtype[row--] = 0;
      } else if (row >= 0) text[row] = note;
      at += value + (value & 1);
    } else if (code === CODE.subtype) subtype[row] = (value << 24) >> 24;
    else if (code === CODE.channel) channel[row] = lastChannel = value & 255;
    else num[row] = lastNum = (value << 24) >> 24;
  }
  const count = row + 1;
  const used = (values: Float64Array): Column => adoptColumn(values.subarray(0, count));
  text.length = count;
  return {
    fs: resolutionOf(preamble, file),
    sample: used(sample),
    label: labelsOf(codes.subarray(0, count), preamble),
    subtype: used(subtype),
    channel: used(channel),
    num: used(num),
    text,
  };
}

function resolutionOf(preamble: readonly string[], file: string | undefined): number | null {
  const line = preamble.find((note) => note.startsWith(PREAMBLE.resolution));
  if (line === undefined) return null;
  const fs = parseNumber(line.slice(PREAMBLE.resolution.length).trim());
  if (fs === null || fs < 1e-6) throw damaged('Its time resolution is no rate', file);
  return fs;
}

/** Labels in place of the codes, under the file's own definitions. A code with no letter reads `[42]`. */
function labelsOf(codes: Uint8Array, preamble: readonly string[]): LabelColumn {
  const letters = Array.from({ length: CODE.skip }, (_, code) => LETTERS[code]?.trim() || `[${code}]`);
  const start = preamble.indexOf(PREAMBLE.definitions);
  for (const line of start < 0 ? [] : preamble.slice(start + 1, preamble.indexOf(PREAMBLE.end))) {
    const [, code, letter] = /^(\d\d?)\s+(\S+)/.exec(line) ?? [];
    if (letter && Number(code) < CODE.skip) letters[Number(code)] = letter;
  }
  const levels = [...new Set(letters)];
  const levelOf = letters.map((letter) => levels.indexOf(letter));
  for (let i = 0; i < codes.length; i++) codes[i] = levelOf[codes[i]!]!;
  return adoptLabels({ codes, levels });
}
