import { decodeText, utf16Encoding } from '../../core/decode.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';

export { decodeText, utf16Encoding };

/** The start of a file as text, good enough to recognise a format by. */
export function headText({ head }: Input): string {
  return new TextDecoder(utf16Encoding(head) ?? 'utf-8').decode(head);
}

/** Whether a file starts like text: with no control characters but those that lay it out or end it. */
export function isText(input: Input): boolean {
  // eslint-disable-next-line no-control-regex -- they are what is looked for
  return !/[\x00-\x08\x0e-\x19\x1b-\x1f]/.test(headText(input));
}

/** A text file in an encoding in which each ASCII character is one byte, and without a byte-order mark. */
export function textBytes({ bytes, name }: Input): Uint8Array {
  if (utf16Encoding(bytes)) {
    if (bytes.length % 2 === 1) throw damaged('The text ends within a character', name);
    return new TextEncoder().encode(decodeText(bytes));
  }
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}
