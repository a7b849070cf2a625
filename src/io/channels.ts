import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import { checkLimit, MAX_SAMPLES } from '../core/limits.js';
import { checkValue } from '../core/options.js';
import { integer } from '../core/rules.js';
import { suggestion } from '../core/suggest.js';
import type { Signal } from '../ecg/signal.js';

/** 46 days at 1000 Hz. Gaps take no room in a file, so its size sets no bound. */
const MAX_SIGNAL_LENGTH = 4e9;

const ECG_NAME = /ecg|ekg/i;
const LEAD_NAME = /^(lead[ _]?)?((ml)?(i{1,3})|av[rlf]|(v|mv|mcl|cm|cs|cc|ml)\d?|d3)$/i;
const OTHER_NAME = /s[ap]o2|eeg|eog|emg|resp|pleth|ppg|abp/i;

/** How many of each unit of voltage make a mV. */
const PER_MILLIVOLT = new Map([
  ['v', 1e-3],
  ['mv', 1],
  ['uv', 1e3],
  ['µv', 1e3],
  ['μv', 1e3],
  // µV in UTF-8, read as Windows-1252.
  ['âµv', 1e3],
  ['nv', 1e6],
]);

/** The unit that a signal is given in, and how many of the file's units make one. */
export function signalUnit(stored: string): { unit: string; divisor: number } {
  const divisor = PER_MILLIVOLT.get(stored.toLowerCase());
  return divisor === undefined ? { unit: stored, divisor: 1 } : { unit: 'mV', divisor };
}

/**
 * The position of a channel: the one given, the one of that name in any case, or the only one whose name holds
 * that text. For null it is the first ECG, or else the only signal unless it is named as something else.
 */
export function findChannel(
  names: readonly string[],
  channel: string | number | null,
  file: string | undefined,
): number {
  if (names.length === 0) throw new HRVError('NOT_FOUND', 'The file holds no signal.', { file });
  const where = (test: (name: string) => boolean): number[] =>
    names.flatMap((name, position) => (test(name) ? [position] : []));
  const choices = `The channels are ${names.map((name, position) => `${position} ${quote(name)}`).join(', ')}.`;
  if (channel === null) {
    const [ecg] = [...where((name) => ECG_NAME.test(name)), ...where((name) => LEAD_NAME.test(name))];
    if (ecg !== undefined || (names.length === 1 && !OTHER_NAME.test(names[0]!))) return ecg ?? 0;
    throw new HRVError(
      'AMBIGUOUS_DATA',
      `No signal is named as an ECG. Give the option channel: a name, or a position from 0. ${choices}`,
      { file },
    );
  }
  if (typeof channel === 'number') {
    if (channel < names.length) return channel;
    throw new HRVError('NOT_FOUND', `There is no channel ${channel}. ${choices}`, { file });
  }
  const wanted = channel.toLowerCase();
  const same = where((name) => name.toLowerCase() === wanted);
  const found = same.length > 0 ? same : where((name) => name.toLowerCase().includes(wanted));
  if (found.length === 1) return found[0]!;
  throw found.length > 1
    ? new HRVError(
        'AMBIGUOUS_DATA',
        `Several channels match ${quote(channel)}. Give a position. ${choices}`,
        {
          file,
        },
      )
    : new HRVError(
        'NOT_FOUND',
        `There is no channel ${quote(channel)}.${suggestion(channel, names)} ${choices}`,
        {
          file,
        },
      );
}

/** Writes a signal's samples from `start` on into all of `out`. */
export type Fill = (out: Float64Array, start: number) => void;

/** A signal whose `read` checks its range, cuts it at the signal's end and has `fill` do the rest. */
export function createSignal(about: Omit<Signal, 'read'>, fill: Fill, file: string | undefined): Signal {
  checkLimit(about.length, MAX_SIGNAL_LENGTH, 'samples in a signal', 'Split the recording.', { file });
  const read = (start: number, end: number): Float64Array => {
    checkValue('read: start', integer(0), start);
    checkValue('read: end', integer(start), end);
    const count = Math.max(Math.min(end, about.length) - start, 0);
    checkLimit(count, MAX_SAMPLES, 'samples at once', 'Read the signal in blocks.', { file });
    const out = new Float64Array(count);
    if (count > 0) fill(out, start);
    return out;
  };
  return Object.freeze({ ...about, read });
}

/** A stretch of a signal that has data. */
export interface Piece {
  /** In samples of the whole signal. */
  readonly start: number;
  readonly length: number;
  /** Counts from the piece's own first sample. */
  readonly fill: Fill;
}

/** Joins pieces, with NaN where there is none. */
export function joinPieces(pieces: readonly Piece[]): Fill {
  return (out, start) => {
    out.fill(NaN);
    for (const piece of pieces) {
      const from = Math.max(start, piece.start);
      const to = Math.min(start + out.length, piece.start + piece.length);
      if (from < to) piece.fill(out.subarray(from - start, to - start), from - piece.start);
    }
  };
}
