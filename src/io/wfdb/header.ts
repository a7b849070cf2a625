import { HRVError } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import { datetimeOf } from '../clock.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { decodeText } from '../text/decode.js';
import { parseNumber } from '../text/numbers.js';

/** One signal of a WFDB header. A physical value is (stored − baseline) / gain. */
export interface WFDBChannel {
  /** Its description, such as `MLII`. */
  readonly name: string;
  /** The signal file, from the header's folder. */
  readonly file: string;
  /** How samples are stored: 212, 16, … */
  readonly format: number;
  /** In Hz: the record's `fs` times `samplesPerFrame`. */
  readonly fs: number;
  /** How many samples it has in each frame. */
  readonly samplesPerFrame: number;
  /** By how many frames it is stored late. */
  readonly skew: number;
  /** The bytes before the first frame of its file. */
  readonly byteOffset: number;
  /** Stored steps for each `unit`. */
  readonly gain: number;
  /** The stored value of a physical 0. */
  readonly baseline: number;
  /** The physical unit, as the header spells it. */
  readonly unit: string;
  /** The first stored value. */
  readonly firstValue: number;
  /** The sum of the stored values modulo 65536, if the header gives it. */
  readonly checksum: number | null;
}

/** One part of a multi-segment record. */
export interface WFDBSegment {
  /** The record that holds it, or `'~'` for a gap. */
  readonly record: string;
  /** Its length. */
  readonly frames: number;
}

/** What a WFDB header says. */
export interface WFDBHeader {
  /** The record's name. */
  readonly record: string;
  /** Frames per second. */
  readonly fs: number;
  /** The record's length, or null if it is not known. */
  readonly frames: number | null;
  /** The same in s. */
  readonly duration: number | null;
  /** The time of day at the start, as H:M:S, or null. */
  readonly startTime: string | null;
  /** The start in ISO 8601, or null unless both time and date are given. */
  readonly datetime: string | null;
  /** The signals, in order. */
  readonly channels: readonly WFDBChannel[];
  /** Empty for an ordinary record. */
  readonly segments: readonly WFDBSegment[];
  /** The comment lines, without their `#`. */
  readonly comments: readonly string[];
}

/** What WFDB assumes where no rate is given, in Hz. */
export const DEFAULT_FS = 250;
const DEFAULT_GAIN = 200;

const WHOLE = /^\d{1,15}$/;
const SIGNED = /^[+-]?\d{1,15}$/;

interface Line {
  readonly content: string;
  readonly fields: readonly string[];
  readonly fail: (expected: string) => HRVError;
}

/** A header's own text. It opens no other file, so a multi-segment record has no channels yet. */
export function parseHeader({ name: file, bytes }: Input): WFDBHeader {
  const lines: Line[] = [];
  const comments: string[] = [];
  for (const [index, raw] of decodeText(bytes)
    .split(/\r\n|\r|\n/)
    .entries()) {
    const content = raw.trim();
    const fail = (expected: string): HRVError =>
      new HRVError('INVALID_DATA', `${quote(content)} is not ${expected}. Correct the WFDB header.`, {
        file,
        line: index + 1,
      });
    if (content.startsWith('#')) comments.push(content.slice(1).trim());
    else if (content !== '') lines.push({ content, fields: content.split(/\s+/), fail });
  }
  const first = lines[0];
  if (!first) throw damaged('The header is empty', file);
  const [title = '', signals = '', rate = `${DEFAULT_FS}`, length = '0', time, date] = first.fields;
  const [record = '', segmentCount] = title.split('/');
  const fs = parseNumber(rate.split('/')[0]!);
  if (![signals, length, segmentCount ?? '0'].every((field) => WHOLE.test(field)) || !fs || fs < 1e-6)
    throw first.fail('a record line: a name, the number of signals, the sampling rate and the length');

  const count = Number(segmentCount ?? signals);
  const body = lines.slice(1, count + 1);
  if (body.length < count) {
    const promised = formatCount(count, segmentCount ? 'segment' : 'signal');
    throw damaged(`The header promises ${promised} but lists ${body.length}`, file);
  }
  const segments = segmentCount ? body.map(parseSegment) : [];
  const frames = segments.reduce((total, segment) => total + segment.frames, 0) || Number(length) || null;
  // A start may leave out its hours, and then its minutes.
  const clock = time === undefined ? [] : ['0', '0', ...time.split(':')].slice(-3);
  return {
    record,
    fs,
    frames,
    duration: frames && frames / fs,
    startTime: datetimeOf([2000, 1, 1, ...clock])?.slice(11) ?? null,
    datetime: date === undefined ? null : datetimeOf([...date.split('/').reverse(), ...clock]),
    channels: segmentCount ? [] : body.map((line, position) => parseChannel(line, position, fs)),
    segments,
    comments,
  };
}

function parseSegment({ fields: [record = '', frames = ''], fail }: Line): WFDBSegment {
  if (!WHOLE.test(frames)) throw fail("a segment's name and length");
  return { record, frames: Number(frames) };
}

function parseChannel({ content, fields, fail }: Line, position: number, fs: number): WFDBChannel {
  const [file = '', storage = '', scaling = '0', , zero = '0', firstValue = zero, checksum] = fields;
  const layout = /^(\d{1,3})(?:x(\d{1,6}))?(?::(\d{1,9}))?(?:\+(\d{1,15}))?$/.exec(storage);
  const scale = /^([^(/]+)(?:\(([+-]?\d{1,15})\))?(?:\/(.*))?$/.exec(scaling);
  const gain = parseNumber(scale?.[1] ?? '');
  if (!layout || !scale || gain === null || !fields.slice(3, 8).every((field) => SIGNED.test(field)))
    throw fail('a signal line: a file, a format, a gain and whole numbers');
  const samplesPerFrame = Number(layout[2] ?? 1) || 1;
  return {
    name: fields.length > 8 ? content.replace(/^(\S+\s+){8}/, '') : `signal ${position}`,
    file,
    format: Number(layout[1]),
    fs: fs * samplesPerFrame,
    samplesPerFrame,
    skew: Number(layout[3] ?? 0),
    byteOffset: Number(layout[4] ?? 0),
    gain: gain || DEFAULT_GAIN,
    baseline: Number(scale[2] ?? zero),
    unit: scale[3] || 'mV',
    firstValue: Number(firstValue),
    checksum: checksum === undefined ? null : Number(checksum) & 0xffff,
  };
}
