import { recordSpan } from '../../beats/beat-record.js';
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import { datetimeOfUnix } from '../clock.js';
import { viewOf } from '../compressed.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { lostTimeNotices } from '../lost-time.js';
import type { ReadContext } from '../read-options.js';
import type { Recording } from '../recording.js';
import { deviceIntervals } from './device-intervals.js';

interface Definition {
  readonly message: number;
  readonly isLittleEndian: boolean;
  /** Where each field lies in a message, by its number. */
  readonly fields: ReadonlyMap<number, { offset: number; size: number }>;
  readonly size: number;
}

interface Content {
  readonly intervals: number[];
  /** In s since FIT's epoch. */
  start: number | null;
  /** In s. */
  elapsed: number;
}

const MESSAGE = { session: 18, hrv: 78 };
const FIELD = { intervals: 0, start: 2, elapsed: 7 };
/** From 1970 to 1989-12-31, in s. */
const EPOCH = 631_065_600;
/** A smaller time counts from when the device was switched on. */
const EARLIEST_DATE = 0x10000000;

const startsFit = (bytes: Uint8Array): boolean =>
  bytes.length >= 12 && bytes[0]! >= 12 && viewOf(bytes).getUint32(8) === 0x2e464954;

export const isFit = ({ head }: Input): boolean => startsFit(head) && head[0]! < 32;

/** FIT's CRC-16, which is 0 over bytes that end in their own. */
export function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (let i = 0; i < bytes.length; i++) {
    crc ^= bytes[i]!;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xa001 & -(crc & 1));
  }
  return crc;
}

function readMessages(bytes: Uint8Array, content: Content, file: string | undefined): void {
  const view = viewOf(bytes);
  const definitions: Definition[] = [];
  let at = 0;
  const take = (size: number): number => {
    if ((at += size) > bytes.length) throw damaged('Its last message is incomplete', file);
    return at - size;
  };
  const define = (hasDeveloperFields: boolean): Definition => {
    const start = take(5);
    const isLittleEndian = bytes[start + 1] === 0;
    const fields = new Map<number, { offset: number; size: number }>();
    let size = 0;
    for (let left = bytes[start + 4]!; left > 0; left--) {
      const field = take(3);
      fields.set(bytes[field]!, { offset: size, size: bytes[field + 1]! });
      size += bytes[field + 1]!;
    }
    for (let left = hasDeveloperFields ? bytes[take(1)]! : 0; left > 0; left--) size += bytes[take(3) + 1]!;
    return { message: view.getUint16(start + 2, isLittleEndian), isLittleEndian, fields, size };
  };

  while (at < bytes.length) {
    const header = bytes[take(1)]!;
    if ((header & 0xc0) === 0x40) {
      definitions[header & 15] = define((header & 0x20) !== 0);
      continue;
    }
    const definition = definitions[header & 0x80 ? (header >> 5) & 3 : header & 15];
    if (!definition) throw damaged('A message has no definition', file);
    const { message, isLittleEndian, fields, size } = definition;
    const start = take(size);
    if (message === MESSAGE.hrv) {
      const { offset = 0, size: length = 0 } = fields.get(FIELD.intervals) ?? {};
      for (let slot = 0; slot + 1 < length; slot += 2) {
        const interval = view.getUint16(start + offset + slot, isLittleEndian);
        if (interval !== 0xffff) content.intervals.push(interval);
      }
      checkLimit(content.intervals.length, MAX_BEATS, 'beats', 'Split the recording.', { file });
    } else if (message === MESSAGE.session) {
      const [begun, elapsed] = [FIELD.start, FIELD.elapsed].map((number) => {
        const field = fields.get(number);
        const value = field?.size === 4 ? view.getUint32(start + field.offset, isLittleEndian) : 0;
        return value === 0xffffffff ? 0 : value;
      });
      if (begun! >= EARLIEST_DATE) content.start ??= begun!;
      content.elapsed += elapsed! / 1000;
    }
  }
}

/** The intervals in a Garmin FIT activity, or in several that are chained in one file. */
export function readFit({ name: file, bytes }: Input, { typicalRR }: ReadContext): Recording {
  const content: Content = { intervals: [], start: null, elapsed: 0 };
  let rest = bytes;
  do {
    if (!startsFit(rest)) throw damaged('A FIT header is missing', file);
    const end = rest[0]! + viewOf(rest).getUint32(4, true);
    if (end + 2 > rest.length)
      throw damaged(`It holds ${rest.length} bytes of the ${end + 2} promised`, file);
    if (crc16(rest.subarray(0, end + 2)) !== 0) throw damaged('Its checksum is wrong', file);
    readMessages(rest.subarray(rest[0], end), content, file);
    rest = rest.subarray(end + 2);
  } while (rest.some((byte) => byte !== 0));
  const recording = deviceIntervals(Float64Array.from(content.intervals), () => ({ file }), typicalRR);
  return {
    ...recording,
    datetime: content.start === null ? null : datetimeOfUnix(1000 * (content.start + EPOCH)),
    notices: [...recording.notices, ...lostTimeNotices(recordSpan(recording.record)[1], content.elapsed)],
  };
}
