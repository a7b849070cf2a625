import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { createSignal, findChannel, signalUnit } from '../channels.js';
import { parseDatetime } from '../clock.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import type { ReadContext } from '../read-options.js';
import type { SignalRecording } from '../recording.js';
import { decodeText, headText } from '../text/decode.js';
import { parseNumber } from '../text/numbers.js';

// The keys are in the phone's language, so each line is known by its value.
const RATE = /^[^,;\t\r\n]+[,;\t] ?"?(\d+(?:[.,]\d+)?)\s?(?:hertz|hz)\b/im;
const UNIT = /^[^,;\t\r\n]+[,;\t] ?"?([^\s,;"]{1,2}V)"?[,;\t ]*$/m;
const START = /\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?: [+-]\d{4})?/;

export function isAppleECG(input: Input): boolean {
  const head = headText(input);
  return RATE.test(head) && UNIT.test(head);
}

/** The ECG that the Health app exports: lines of key and value, then one sample on each line. */
export function readAppleECG(
  { name: file, bytes }: Input,
  { channel }: Pick<ReadContext, 'channel'>,
): SignalRecording {
  const text = decodeText(bytes);
  const [rate, stated] = [RATE.exec(text), UNIT.exec(text)];
  const fs = Number(rate?.[1]!.replace(',', '.'));
  if (!stated || !(fs > 0)) throw damaged('It lacks its sample rate or its unit', file);
  const header = text.slice(0, stated.index + stated[0].length);
  const firstLine = header.split(/\r\n|\r|\n/).length;
  const { unit, divisor } = signalUnit(stated[1]!);
  const samples: number[] = [];
  for (const [index, line] of text
    .slice(header.length)
    .split(/\r\n|\r|\n/)
    .entries()) {
    const cell = /^[\s"]*([^\s";]*?)["\s,;]*$/.exec(line.slice(0, 100))?.[1] ?? line;
    if (cell === '') continue;
    const value = parseNumber(cell.replace(',', '.').replace('−', '-'));
    if (value === null) {
      throw new HRVError('INVALID_DATA', `${quote(line)} is not a sample. Export the ECG again.`, {
        file,
        line: firstLine + index,
      });
    }
    samples.push(value / divisor);
  }
  if (samples.length === 0) throw damaged('It holds no samples', file);
  const name = 'Lead I';
  return {
    signal: createSignal(
      { name, fs, length: samples.length, unit },
      (out, start) => out.set(samples.slice(start, start + out.length)),
      file,
    ),
    datetime: parseDatetime(START.exec(header)?.[0] ?? ''),
    chosen: { channel: findChannel([name], channel, file) },
    notices: [],
  };
}
