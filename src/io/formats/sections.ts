// Polar's .hrm and Suunto's .sdf: text in [sections], one of which has an interval on each line.
import { recordSpan } from '../../beats/beat-record.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import { datetimeOf, parseClock } from '../clock.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { lostTimeNotices } from '../lost-time.js';
import type { ReadContext } from '../read-options.js';
import type { Recording } from '../recording.js';
import { decodeText, headText, textBytes } from '../text/decode.js';
import { forEachLine } from '../text/lines.js';
import { NumberList } from '../text/numbers.js';
import { scanNumbers } from '../text/scan.js';
import { deviceIntervals } from './device-intervals.js';

const [LF, CR, BRACKET] = [10, 13, 91];
/** Polar's `Interval` for beat-to-beat data. Any other is the seconds between heart rates. */
const RR_MODE = '238';

export const isPolarHrm = (input: Input): boolean => /^[ \t]*\[Params\]/im.test(headText(input));
export const isSuuntoSdf = (input: Input): boolean => /^[ \t]*\[(HEADER|CUSTOM1)\]/im.test(headText(input));

/** The value of a `key=value` line near the start. */
function setting(input: Input, key: string): string {
  return (
    new RegExp(`^[ \\t]*${key}[ \\t]*=[ \\t"]*([^"\\r\\n]*)`, 'im').exec(headText(input))?.[1]!.trim() ?? ''
  );
}

/** Where a section's lines lie in the bytes. */
function findSection(bytes: Uint8Array, name: string): [start: number, end: number] | null {
  for (let at = bytes.indexOf(BRACKET); at >= 0; at = bytes.indexOf(BRACKET, at + 1)) {
    let start = at + name.length + 2;
    if (
      bytes[start - 1] !== BRACKET + 2 ||
      decodeText(bytes.subarray(at + 1, start - 1)).toLowerCase() !== name.toLowerCase()
    )
      continue;
    while (bytes[start]! <= 32) start++;
    const end = bytes.indexOf(BRACKET, start);
    return [start, end < 0 ? bytes.length : end];
  }
  return null;
}

function readSection(input: Input, name: string, { typicalRR }: ReadContext): Recording {
  const [file, bytes] = [input.name, textBytes(input)];
  const section = findSection(bytes, name);
  if (!section) throw damaged(`It has no section [${name}]`, file);
  const body = bytes.subarray(...section);
  const firstLine = decodeText(bytes.subarray(0, section[0])).split(/\r\n?|\n/).length;
  let values = scanNumbers(body, file);
  const lines: number[] = [];
  if (!values) {
    const list = new NumberList(null, file);
    forEachLine(decodeText(body), (content, offset) => {
      const [cell, line] = [content.trim(), firstLine + offset - 1];
      if (cell === '' || /^[#;]/.test(cell)) return;
      // Polar puts speed and altitude, if there are any, in further columns.
      if (!list.add(cell.split('\t')[0]!, line))
        throw damaged(`${quote(cell)} is not an interval`, file, line);
      checkLimit(lines.push(line), MAX_BEATS, 'beats', 'Split the recording.', { file });
    });
    values = list.alike();
  }
  const recording = deviceIntervals(
    values,
    (index) => ({ file, line: index === undefined ? undefined : (lines[index] ?? firstLine + index) }),
    typicalRR,
  );
  if (body.at(-1) === LF || body.at(-1) === CR) return recording;
  const message =
    'The last line has no end, which these devices always write. The file may be cut short, and its last interval with it.';
  return { ...recording, notices: [...recording.notices, { code: 'FILE_CUT_SHORT', message }] };
}

export function readPolarHrm(input: Input, options: ReadContext): Recording {
  const mode = setting(input, 'Interval');
  if (mode === '') throw damaged('It does not say at what interval it was recorded', input.name);
  if (mode !== RR_MODE) {
    throw new HRVError(
      'INVALID_DATA',
      `The file holds a heart rate every ${mode.slice(0, 9)} s, and no R-R intervals. Set the watch to record R-R.`,
      { file: input.name },
    );
  }
  const recording = readSection(input, 'HRData', options);
  const date = /^(\d{4})(\d\d)(\d\d)$/.exec(setting(input, 'Date'))?.slice(1) ?? [];
  const lost = lostTimeNotices(recordSpan(recording.record)[1], parseClock(setting(input, 'Length')) ?? 0);
  const datetime = datetimeOf([...date, ...setting(input, 'StartTime').split(':')]);
  return { ...recording, datetime, notices: [...recording.notices, ...lost] };
}

export function readSuuntoSdf(input: Input, options: ReadContext): Recording {
  const [day, month, year, ...clock] = setting(input, 'STARTTIME').split(/[.: ]+/);
  return { ...readSection(input, 'CUSTOM1', options), datetime: datetimeOf([year, month, day, ...clock]) };
}
