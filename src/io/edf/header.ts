import { formatCount, quote } from '../../core/format.js';
import { datetimeOf } from '../clock.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import type { Interleaving } from '../interleaved.js';
import { SAMPLE_FORMATS } from '../sample-formats.js';
import { decodeText } from '../text/decode.js';
import { parseNumber } from '../text/numbers.js';

/** EDF holds 16 bits a sample and BDF 24. With a plus they may hold annotations, and with D gaps. */
export type EDFVariant = `${'EDF' | 'BDF'}${'' | '+C' | '+D'}`;

/** One signal of an EDF header, be it samples or annotations. */
export interface EDFChannel {
  readonly name: string;
  readonly unit: string;
  readonly isAnnotations: boolean;
  /** A physical value is (stored − baseline) / gain. Neither is finite if the header's ranges are empty. */
  readonly gain: number;
  readonly baseline: number;
  readonly layout: Interleaving;
}

export interface EDFHeader {
  readonly variant: EDFVariant;
  readonly datetime: string | null;
  readonly recordCount: number;
  readonly recordSeconds: number;
  readonly channels: readonly EDFChannel[];
}

const BLOCK = 256;

const field = (bytes: Uint8Array, start: number, width: number): string =>
  decodeText(bytes.subarray(start, start + width).map((byte) => byte || 32)).trim();

export function isEDF({ head }: Input): boolean {
  const isMarked = head[0] === 255 ? field(head, 1, 7) === 'BIOSEMI' : field(head, 0, 8) === '0';
  return isMarked && /^(\d\d\D\d\d\D(\d\d|yy)){2}$/.test(field(head, 168, 16).replaceAll(' ', '0'));
}

function startOf(head: Uint8Array): string | null {
  const [day, month, year, ...clock] = [168, 171, 174, 176, 179, 182].map((at) => field(head, at, 2));
  const stated = /^Startdate (?:X|\d\d-\w{3}-(\d{4}))/.exec(field(head, 88, 80));
  const fullYear = stated?.[1] ?? Number(year) + (Number(year) < 85 ? 2000 : 1900);
  return datetimeOf([fullYear, month, day, ...clock]);
}

/** The header, checked against the file's size. */
export function parseEDFHeader(input: Input): EDFHeader {
  const { head, name: file } = input;
  const number = (text: string, what: string, isAllowed: (value: number) => boolean): number => {
    const value = parseNumber(text.replace(',', '.'));
    if (value === null || !isAllowed(value))
      throw damaged(`The header gives ${quote(text)} as ${what}`, file);
    return value;
  };
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;
  const count = number(field(head, 252, 4), 'the number of signals', isCount);
  const byteOffset = number(field(head, 184, 8), 'its size', (size) => size === BLOCK * (count + 1));
  if (input.size < byteOffset) throw damaged('The header is incomplete', file);
  const table = input.read(BLOCK, byteOffset);
  // Each field stands for all signals before the next field begins.
  const fields = (start: number, width: number): string[] =>
    Array.from({ length: count }, (_, i) => field(table, start * count + i * width, width));
  const runs = fields(216, 8).map((text) => number(text, 'the samples in a data record', isCount));
  const frameSize = runs.reduce((total, run) => total + run, 0);
  const family = head[0] === 255 ? 'BDF' : 'EDF';
  const format = SAMPLE_FORMATS[family === 'BDF' ? 24 : 16]!;
  const [units, ranges] = [fields(96, 8), [104, 112, 120, 128].map((start) => fields(start, 8))];

  let before = 0;
  const channels = fields(0, 16).map((name, i): EDFChannel => {
    const [low = NaN, high = NaN, storedLow = NaN, storedHigh = NaN] = ranges.map(
      (texts) => parseNumber(texts[i]!.replace(',', '.')) ?? NaN,
    );
    const gain = (storedHigh - storedLow) / (high - low);
    const layout = { format, byteOffset, frameSize, before, run: runs[i]! };
    before += layout.run;
    const isAnnotations = /^[EB]DF Annotations$/.test(name);
    return { name, unit: units[i]!, isAnnotations, gain, baseline: storedLow - low * gain, layout };
  });

  const held = (input.size - byteOffset) / (frameSize * format.groupBytes);
  const promised = number(field(head, 236, 8), 'the number of data records', (n) => isCount(n + 2));
  if (promised < 0 ? !Number.isInteger(held) : Math.floor(held) !== promised) {
    const expected = promised < 0 ? 'and a part of one' : `where its header promises ${promised}`;
    throw damaged(`It holds ${formatCount(Math.floor(held), 'data record')} ${expected}`, file);
  }
  const hasSamples = channels.some(({ isAnnotations }) => !isAnnotations);
  const plus = /^[EB]DF(\+[CD])/.exec(field(head, 192, 44))?.[1] ?? '';
  return {
    variant: `${family}${plus}` as EDFVariant,
    datetime: startOf(head),
    recordCount: Math.floor(held),
    recordSeconds: number(
      field(head, 244, 8),
      "a data record's duration",
      (s) => s >= (hasSamples ? 1e-7 : 0),
    ),
    channels,
  };
}
