import { Column, isList, type Numbers, rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import { checkValue, conflictingOptions, option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { integer, numberThat, orNull } from '../core/rules.js';
import { isAllFinite } from './blocks.js';
import type { Signal } from './signal.js';

/**
 * An ECG in any unit: its samples, where null or NaN is a missing one, with the option `fs`; or a signal from
 * `io.readSignal`, which is read a block at a time.
 */
export type ECGInput = Numbers | ArrayLike<number | null> | Signal;

/** The sampling rate of an ECG. */
export interface RateOption {
  /** In Hz. It must be given with an array of samples. */
  readonly fs: number | null;
}

const RATE = numberThat('the sampling rate in Hz, up to 100,000', (value) => value > 0 && value <= 100_000);

/** A call's ECG as a signal, and its other options resolved. */
export function openECG<Options extends object>(
  call: string,
  input: ECGInput,
  specs: OptionSpecs<Options>,
  given: unknown,
): [signal: Signal, options: Options] {
  const all = { fs: option(orNull(RATE), null, 'Hz', 'Sampling rate'), ...specs };
  const { fs, ...options } = resolveOptions(call, all as OptionSpecs<RateOption & Options>, given);
  return [toSignal(call, input, fs), options as Options];
}

/** A user's ECG as a signal. Its samples are checked as they are read, and never copied whole. */
export function toSignal(call: string, input: ECGInput, fs: number | null): Signal {
  if (isSignal(input)) {
    const own = checkValue(`${call}: the signal's fs`, RATE, input.fs);
    if (fs !== null && fs !== own)
      throw conflictingOptions(call, `the signal's rate is ${own} Hz, not ${fs}. Leave out fs.`);
    const length = checkValue(`${call}: the signal's length`, integer(0), input.length);
    const read = (start: number, end: number): Float64Array =>
      copySamples(input.read(start, end), start, start, end);
    return { name: String(input.name), fs: own, length, unit: String(input.unit), read };
  }
  const list: unknown = input instanceof Column ? rawValues(input) : input;
  if (!isList(list)) {
    throw new HRVError(
      'INVALID_DATA',
      `${call} takes an array of samples or a signal from io.readSignal(), but got ${quote(input)}.`,
    );
  }
  if (fs === null)
    throw conflictingOptions(call, 'an array of samples needs the option fs: the sampling rate in Hz.');
  return {
    name: 'ECG',
    fs,
    length: list.length,
    unit: 'mV',
    read: (start, end) => copySamples(list, 0, start, end),
  };
}

function isSignal(input: unknown): input is Signal {
  return typeof (input as Partial<Signal> | null)?.read === 'function';
}

/** The samples in [start, end) from a list that begins at sample `first`. */
function copySamples(list: ArrayLike<unknown>, first: number, start: number, end: number): Float64Array {
  const values = new Float64Array(end - start);
  if (ArrayBuffer.isView(list) && typeof list[end - first - 1] === 'number') {
    values.set((list as unknown as Float64Array).subarray(start - first, end - first));
    if (isAllFinite(values)) return values;
  }
  for (let index = start; index < end; index++) {
    const value = list[index - first];
    if (typeof value === 'number' && Math.abs(value) !== Infinity) values[index - start] = value;
    else if (value === null) values[index - start] = NaN;
    else {
      throw new HRVError(
        'INVALID_DATA',
        `${quote(value)} among the samples is not a finite number. Correct it, or mark it as missing with null.`,
        { index },
      );
    }
  }
  return values;
}
