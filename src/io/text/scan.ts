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

function countWords(bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0, wasBlank = 1; at < bytes.length; at++) {
    const isBlank = (bytes[at]! - BLANK - 1) >>> 31;
    count += wasBlank & ~isBlank;
    wasBlank = isBlank;
  }
  return count;
}

/** Fills `values`; false at anything unusual, be it only an empty line or a dot that may mark thousands. */
function parseLines(bytes: Uint8Array, values: Float64Array): boolean {
  const end = bytes.length;
  let [hasOpenDot, hasSureDot, hasHundreds] = [false, false, false];
  let at = 0;
  for (let count = 0; count < values.length; count++) {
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
      if (value === null) return false;
      values[count] = value;
    }
    if (dot < 0) hasHundreds ||= digits >= 100;
    else if (decimals === 3 && digits >= 1000 && digits < 1e6) hasOpenDot = true;
    else hasSureDot = true;
    while (at < end && (bytes[at] === BLANK || bytes[at] === TAB)) at++;
    const lineEnd = at;
    if (at < end && bytes[at] === CR) at++;
    if (at < end && bytes[at] === LF) at++;
    if (at === lineEnd && at < end) return false;
  }
  return hasSureDot || !hasOpenDot || !hasHundreds;
}

function asciiText(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode.apply(null, bytes.subarray(start, end) as unknown as number[]);
}

/** The numbers of text that has exactly one on each line, as `Number` reads them; null for any other text. */
export function scanNumbers(bytes: Uint8Array, file: string | undefined): Float64Array | null {
  const count = countWords(bytes);
  const values = new Float64Array(Math.min(count, MAX_BEATS));
  if (!parseLines(bytes, values)) return null;
  checkLimit(count, MAX_BEATS, 'beats', 'Split the recording.', { file });
  return values;
}
