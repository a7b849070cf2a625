import { quote } from '../../core/format.js';
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { decodeText } from '../text/decode.js';
import type { EDFHeader } from './header.js';

/** One annotation of an EDF+ or BDF+ file. */
export interface EDFAnnotation {
  /** In s from the file's `datetime`. */
  readonly start: number;
  /** In s, or null if none is given. */
  readonly duration: number | null;
  /** As the file has it, with any `@@` and channel at its end. */
  readonly text: string;
}

const BLOCK_BYTES = 2 ** 20;
const [TEXT_END, DURATION_MARK] = ['\x14', '\x15'];

/** The annotations in order of start, and when each data record starts, in s. */
export function parseEDFAnnotations(
  input: Input,
  { channels, recordCount, recordSeconds }: EDFHeader,
): { annotations: EDFAnnotation[]; recordStarts: Float64Array } {
  const file = input.name;
  const annotations: EDFAnnotation[] = [];
  const recordStarts = new Float64Array(recordCount);
  for (let record = 0; record < recordCount; record++) recordStarts[record] = record * recordSeconds;
  const layouts = channels.filter(({ isAnnotations }) => isAnnotations).map(({ layout }) => layout);
  if (!layouts[0]) return { annotations, recordStarts };

  const readLists = (bytes: Uint8Array, record: number, keepsTime: boolean): void => {
    for (let at = 0; at < bytes.length && bytes[at] !== 0;) {
      const found = bytes.indexOf(0, at);
      const end = found < 0 ? bytes.length : found;
      const [stamp = '', ...texts] = decodeText(bytes.subarray(at, end)).split(TEXT_END);
      const [onset = '', length] = stamp.split(DURATION_MARK);
      const [start, duration] = [Number(onset), length ? Number(length) : null];
      if (!/^[+-][\d.]/.test(onset) || !Number.isFinite(start + (duration ?? 0)) || (duration ?? 0) < 0)
        throw damaged(`An annotation in data record ${record} has the time ${quote(stamp)}`, file);
      if (keepsTime && at === 0 && texts[0] === '') recordStarts[record] = start;
      for (const text of texts) if (text !== '') annotations.push({ start, duration, text });
      at = end + 1;
    }
    checkLimit(annotations.length, MAX_BEATS, 'annotations', 'Split the recording.', { file });
  };

  const { byteOffset, frameSize, format } = layouts[0];
  const recordBytes = frameSize * format.groupBytes;
  const perBlock = Math.ceil(BLOCK_BYTES / recordBytes);
  for (let first = 0; first < recordCount; first += perBlock) {
    const count = Math.min(perBlock, recordCount - first);
    const block = input.read(byteOffset + first * recordBytes, byteOffset + (first + count) * recordBytes);
    for (let i = 0; i < count; i++) {
      for (const layout of layouts) {
        const start = i * recordBytes + layout.before * format.groupBytes;
        readLists(
          block.subarray(start, start + layout.run * format.groupBytes),
          first + i,
          layout === layouts[0],
        );
      }
    }
  }
  return { annotations: annotations.sort((a, b) => a.start - b.start), recordStarts };
}
