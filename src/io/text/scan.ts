// The quick way through the commonest file: one plain number on each line.
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import { parseNumber } from './numbers.js';

const [TAB, LF, CR, BLANK, DOT, ZERO] = [9, 10, 13, 32, 46, 48];
/** Up to this many digits make an exact double, and so does their power of ten. Their quotient is rounded once. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const LONGEST_NUMBER = 40;

/** Where line `line`, counted from 1, begins. */
export function offsetOfLine(bytes: Uint8Array, line: number): number {
  let at = 0;
  for (let left = line - 1; left > 0 && at < bytes.length; at++) {
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) left--;
  }
  return at;
}

/** Fills `values` and gives their count; −1 at anything unusual, be it an empty line or a dot that may mark thousands. */
function parseLines(bytes: Uint8Array, values: Float64Array): number {
  const end = bytes.length;
  let [hasOpenDot, hasSureDot, hasHundreds] = [false, false, false];
  let at = 0;
  let count = 0;
  for (; at < end && count < values.length; count++) {
    while (bytes[at] === BLANK || bytes[at] === TAB) at++;
    const start = at;
    let digits = 0;
    let dot = -1;
    for (; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >>> 0 <= 9) digits = 10 * digits + digit;
      else if (digit === DOT - ZERO && dot < 0) dot = at;
      else break;
    }
    const decimals = dot < 0 ? 0 : at - dot - 1;
    const length = at - start - (dot < 0 ? 0 : 1);
    if (length > 0 && length <= EXACT_DIGITS && (at === end || bytes[at]! <= BLANK)) {
      values[count] = digits / POWERS_OF_TEN[decimals]!;
    } else {
      while (at < end && bytes[at]! > BLANK) at++;
      const value = at - start > LONGEST_NUMBER ? null : parseNumber(asciiText(bytes, start, at));
      if (value === null) return -1;
      values[count] = value;
    }
    if (dot < 0) hasHundreds ||= digits >= 100;
    else if (decimals === 3 && digits >= 1000 && digits < 1e6) hasOpenDot = true;
    else hasSureDot = true;
    while (at < end && (bytes[at] === BLANK || bytes[at] === TAB)) at++;
    const lineEnd = at;
    if (at < end && bytes[at] === CR) at++;
    if (at < end && bytes[at] === LF) at++;
    if (at === lineEnd && at < end) return -1;
  }
  return hasSureDot || !hasOpenDot || !hasHundreds ? count : -1;
}

function asciiText(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode.apply(null, bytes.subarray(start, end) as unknown as number[]);
}

/** A generous guess at the number of lines, from the first few thousand bytes. */
function likelyLines(bytes: Uint8Array): number {
  const head = bytes.subarray(0, 4096);
  let lines = 1;
  for (let at = head.indexOf(LF); at >= 0; at = head.indexOf(LF, at + 1)) lines++;
  return Math.ceil((1.3 * lines * bytes.length) / (head.length || 1));
}

/** The numbers of text that has exactly one on each line, as `Number` reads them; null for any other text. */
export function scanNumbers(bytes: Uint8Array, file: string | undefined): Float64Array | null {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1]! <= BLANK) end--;
  const text = bytes.subarray(0, end);
  const most = Math.min(Math.ceil(end / 2), MAX_BEATS + 1);
  // Spare room hastens garbage collection, so room for the most that could fit comes second.
  let values = new Float64Array(Math.min(likelyLines(text), most));
  let count = parseLines(text, values);
  if (count === values.length && count < most) count = parseLines(text, (values = new Float64Array(most)));
  checkLimit(count, MAX_BEATS, 'or more beats', 'Split the recording.', { file });
  return count < 0 ? null : values.subarray(0, count);
}
