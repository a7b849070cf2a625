// The readers that users call without a session.
import { HRVError } from '../core/errors.js';
import type { Notice } from '../core/notice.js';
import { type OptionSpecs, resolveOptions } from '../core/options.js';
import type { Signal } from '../ecg/signal.js';
import { findChannel } from './channels.js';
import { type EDF, openEDF } from './edf/file.js';
import { isEDF } from './edf/header.js';
import { isAppleECG, readAppleECG } from './formats/apple-ecg.js';
import { type FileSource, openSource } from './input.js';
import { READER_OPTIONS } from './read-options.js';
import { type AnnotationColumns, parseAnnotations } from './wfdb/annotations.js';
import { DEFAULT_FS, parseHeader, type WFDBHeader } from './wfdb/header.js';
import { isWFDB, recordOf } from './wfdb/record.js';
import { completeHeader, openSignal } from './wfdb/signals.js';

/** Options of `io.readSignal`. */
export interface SignalOptions {
  /** The signal's description, a part of it, or its position from 0. Default null: the first ECG. */
  readonly channel: string | number | null;
}

const SIGNAL_OPTIONS: OptionSpecs<SignalOptions> = { channel: READER_OPTIONS.channel };

/** A WFDB annotation file. */
export interface WFDBAnnotations extends AnnotationColumns {
  /** Ticks per second: the file's own, else its header's, else WFDB's 250 with a notice. */
  readonly fs: number;
  /** Caveats. */
  readonly notices: readonly Notice[];
}

/** The header of a WFDB record, from its name, the path of any of its files, or the header's bytes. */
export function readWFDBHeader(source: FileSource): WFDBHeader {
  const input = openSource('readWFDBHeader', source);
  return completeHeader(recordOf(input) ?? { input, header: parseHeader(input) });
}

/** All the annotations in a WFDB annotation file, beats or not, from its path or its bytes. */
export function readWFDBAnnotations(source: FileSource): WFDBAnnotations {
  const input = openSource('readWFDBAnnotations', source);
  const annotations = parseAnnotations(input);
  const fs = annotations.fs ?? recordOf(input)?.header.fs;
  const assumed = {
    code: 'SAMPLING_RATE_ASSUMED',
    message: `Neither the file nor a header beside it gives a sampling rate, so fs is WFDB's default of ${DEFAULT_FS} Hz.`,
  };
  return { ...annotations, fs: fs ?? DEFAULT_FS, notices: fs === undefined ? [assumed] : [] };
}

/** The signals and annotations of an EDF, EDF+ or BDF file, from its path or its bytes. */
export function readEDF(source: FileSource): EDF {
  const input = openSource('readEDF', source);
  if (isEDF(input)) return openEDF(input);
  throw new HRVError('UNSUPPORTED_FORMAT', 'It does not start as EDF or BDF does.', { file: input.name });
}

/**
 * One signal of a WFDB record, an EDF or BDF file or an Apple Watch ECG. Its `read` takes from the file only
 * the samples asked for.
 *
 * @example
 * const ecg = io.readSignal('mitdb/100', { channel: 'V5' });
 * ecg.read(0, 10 * ecg.fs); // the first ten seconds, in mV
 */
export function readSignal(source: FileSource, options?: Partial<SignalOptions>): Signal {
  const { channel } = resolveOptions('readSignal', SIGNAL_OPTIONS, options);
  const input = openSource('readSignal', source);
  if (isEDF(input)) {
    const { signals } = openEDF(input);
    const names = signals.map(({ name }) => name);
    return signals[findChannel(names, channel, input.name)]!;
  }
  const record = isWFDB(input) && recordOf(input);
  if (record) return openSignal(record, channel).signal;
  if (isAppleECG(input)) return readAppleECG(input, { channel }).signal;
  throw new HRVError(
    'UNSUPPORTED_FORMAT',
    'It is not a WFDB record with its header, an EDF or BDF file, or an Apple Watch ECG.',
    { file: input.name },
  );
}
