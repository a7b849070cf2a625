import { HRVError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { libraries } from '../platform/node.js';
import { damaged } from './damage.js';

/** 25 bytes for each of the most beats that a recording may have. */
const MAX_UNPACKED_SIZE = 250_000_000;
/** Deflate packs about 1000 to 1 at best, so one step never unpacks more than some 16 MB. */
const STEP = 16_384;

let crcTable: Int32Array | undefined;

/** The CRC-32 of gzip and zip. */
export function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  }));
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]!) & 255]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Joins arrays of bytes. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let size = 0;
  for (const part of parts) {
    whole.set(part, size);
    size += part.length;
  }
  return whole;
}

function checkUnpackedSize(size: number, file: string | undefined): void {
  checkLimit(size, MAX_UNPACKED_SIZE, 'unpacked bytes', 'Unpack the file first, or split it.', { file });
}

/** Feeds an unpacker step by step, since the size that a file declares may be a lie. */
function unpack(
  bytes: Uint8Array,
  file: string | undefined,
  create: (take: (part: Uint8Array) => void) => { push: (step: Uint8Array, isLast: boolean) => void },
): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const unpacker = create((part) => {
    checkUnpackedSize((size += part.length), file);
    parts.push(part);
  });
  try {
    for (let at = 0; at < bytes.length; at += STEP)
      unpacker.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    throw error instanceof HRVError ? error : damaged('It cannot be unpacked', file);
  }
  return concatenate(parts);
}

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
export const isZip = (head: Uint8Array): boolean =>
  head.length > 4 && viewOf(head).getUint32(0) === 0x504b0304;

/** The content of a gzip file, checked against the checksum of its last member. */
export function gunzip(bytes: Uint8Array, file: string | undefined): Uint8Array {
  if (bytes.length < 18) throw damaged('It cannot be unpacked', file);
  const content = unpack(bytes, file, (take) => new (libraries.fflate().Gunzip)(take));
  const trailer = viewOf(bytes.subarray(-8));
  const size = trailer.getUint32(4, true);
  const isWhole =
    size <= content.length &&
    crc32(content.subarray(content.length - size)) === trailer.getUint32(0, true) &&
    // An empty last member, as bgzip writes, has its two bytes of data; zeros in place of a lost end have not.
    (size > 0 || bytes.at(-10) === 3 || bytes.at(-9) === 255);
  if (!isWhole) throw damaged('Its checksum is wrong', file);
  return content;
}

/** The entries of a zip archive by name. Each is unpacked and checked when it is called. */
export function zipEntries(bytes: Uint8Array, file: string | undefined): Map<string, () => Uint8Array> {
  const view = viewOf(bytes);
  const read = (at: number, size: 2 | 4): number => {
    if (at < 0 || at + size > bytes.length) throw damaged('Its list of parts is incomplete', file);
    return size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };
  let end = bytes.length - 22;
  while (read(end, 4) !== 0x06054b50) end--;
  const entries = new Map<string, () => Uint8Array>();
  for (let left = read(end + 10, 2), at = read(end + 16, 4); left > 0; left--) {
    if (read(at, 4) !== 0x02014b50) throw damaged('Its list of parts is incomplete', file);
    const entry = at;
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + read(at + 28, 2)));
    entries.set(name, () => {
      checkUnpackedSize(read(entry + 24, 4), file);
      const header = read(entry + 42, 4);
      const start = header + 30 + read(header + 26, 2) + read(header + 28, 2);
      const packed = bytes.subarray(start, start + read(entry + 20, 4));
      const content =
        read(entry + 10, 2) === 0
          ? packed
          : unpack(packed, file, (take) => new (libraries.fflate().Inflate)(take));
      if (crc32(content) !== read(entry + 16, 4)) throw damaged(`The checksum of ${name} is wrong`, file);
      return content;
    });
    at += 46 + read(at + 28, 2) + read(at + 30, 2) + read(at + 32, 2);
  }
  return entries;
}
