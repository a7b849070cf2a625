import { quote } from '../../core/format.js';
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import { parseDatetime } from '../clock.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import type { ReadContext } from '../read-options.js';
import type { Recording } from '../recording.js';
import { headText } from '../text/decode.js';
import { parseNumber } from '../text/numbers.js';
import { walkXml } from '../text/xml.js';
import { deviceIntervals } from './device-intervals.js';

export const isSuuntoXml = (input: Input): boolean =>
  /^\s*<[^]*?(?<=<)(sml|header|DeviceLog|IBI)[\s>]/.test(headText(input));

/** An Ambit's log: the older .xml with its `IBI`, or .sml with its `R-R`. */
export function readSuuntoXml({ name: file, bytes }: Input, { typicalRR }: ReadContext): Recording {
  const values: number[] = [];
  let datetime: string | null = null;
  walkXml(bytes, file, ({ name, text, parent, line }) => {
    if (name === 'DateTime' && parent?.name.toLowerCase() === 'header') datetime = parseDatetime(text.trim());
    if (name !== 'IBI' && !(name === 'Data' && parent?.name === 'R-R')) return;
    for (const [word] of text.matchAll(/\S+/g)) {
      const value = parseNumber(word);
      if (value === null) throw damaged(`${quote(word)} is not an interval`, file, line);
      checkLimit(values.push(value), MAX_BEATS, 'beats', 'Split the recording.', { file });
    }
  });
  return { ...deviceIntervals(Float64Array.from(values), () => ({ file }), typicalRR), datetime };
}
