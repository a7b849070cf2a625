import { rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { rawLabels } from '../../core/label-column.js';
import { baseName, extensionOf, folderOf, withoutExtension } from '../../core/paths.js';
import { fileSize, listFiles } from '../../platform/node.js';
import { type Input, openRaw } from '../input.js';
import { markedBeats } from '../marked-beats.js';
import type { ReadContext } from '../read-options.js';
import type { Recording, Scoring, SignalRecording } from '../recording.js';
import { isText } from '../text/decode.js';
import { type AnnotationColumns, BEAT_LETTERS, parseAnnotations } from './annotations.js';
import { apneaEpisodes, isMinuteLabels, markedEpisodes } from './episodes.js';
import { DEFAULT_FS, parseHeader } from './header.js';
import { openSignal, type WFDBRecord } from './signals.js';

/** The annotator of PhysioNet's reference beats. */
const REFERENCE = 'atr';

const isHeader = ({ name }: Input): boolean => extensionOf(name ?? '') === 'hea';

function headerPath({ path }: Input): string | null {
  const beside = path && `${withoutExtension(path.replace(/\.gz$/i, ''))}.hea`;
  return beside && fileSize(beside) !== null ? beside : null;
}

/** The record that a file belongs to: the file itself if it is a header, or the header of its name. */
export function recordOf(input: Input): WFDBRecord | null {
  const path = isHeader(input) ? null : headerPath(input);
  const source = isHeader(input) ? input : path && openRaw(path);
  return source ? { input: source, header: parseHeader(source) } : null;
}

/** Whether a file is a record's header or one of its signal files. Any other holds annotations. */
export function partOf(input: Input, record: WFDBRecord | null): 'header' | 'signal' | 'annotations' {
  if (record?.input === input) return 'header';
  const name = baseName(input.name ?? '');
  return record?.header.channels.some(({ file }) => file === name) ? 'signal' : 'annotations';
}

/** A header, or a binary file that has one beside it or ends as annotations do. */
export function isWFDB(input: Input): boolean {
  if (isHeader(input)) return true;
  const hasHeader = headerPath(input) !== null;
  // Samples of 8 bits can pass for text.
  if (isText(input)) return hasHeader && partOf(input, recordOf(input)) === 'signal';
  return hasHeader || (input.size > 1 && input.read(input.size - 2, input.size).every((byte) => byte === 0));
}

function beatsIn({ sample, label }: AnnotationColumns): { ticks: Float64Array; labels: string[] } {
  const { codes, levels } = rawLabels(label);
  const isBeat = levels.map((letter) => letter.length === 1 && BEAT_LETTERS.includes(letter));
  const samples = rawValues(sample);
  const ticks = new Float64Array(codes.length);
  const labels: string[] = [];
  for (let i = 0; i < codes.length; i++) {
    if (isBeat[codes[i]!]) ticks[labels.push(levels[codes[i]!]!) - 1] = samples[i]!;
  }
  return { ticks: ticks.subarray(0, labels.length), labels };
}

/** The annotators beside a header that mark beats. A damaged file counts, so that it is never passed over. */
function beatAnnotators(record: WFDBRecord, path: string): string[] {
  const stem = withoutExtension(baseName(path));
  const marksBeats = (name: string): boolean => {
    const input = openRaw(folderOf(path) + name);
    if (partOf(input, record) === 'signal' || isText(input)) return false;
    try {
      const annotations = parseAnnotations(input);
      const fs = annotations.fs ?? record.header.fs;
      return beatsIn(annotations).ticks.length > 1 && !isMinuteLabels(annotations, fs);
    } catch {
      return /^(atr|ecg|\w*qrs\w*)$/.test(extensionOf(name));
    }
  };
  return listFiles(folderOf(path) || '.')
    .filter((name) => name !== stem && withoutExtension(name) === stem && marksBeats(name))
    .map((name) => name.slice(stem.length + 1));
}

/** The annotation file to read beats from, or null if they are to be detected. */
function chooseAnnotations(input: Input, record: WFDBRecord | null, options: ReadContext): Input | null {
  const { annotator, channel } = options;
  const part = partOf(input, record);
  const file = input.name;
  if (part === 'annotations') {
    if (channel === null && (annotator === null || file?.endsWith(`.${annotator}`))) return input;
    throw new HRVError(
      'INVALID_OPTION',
      `This file holds annotations, which leaves no ${channel === null ? 'annotator' : 'channel'} to choose. Open the record by its name or its header.`,
      { file },
    );
  }
  const path = record!.input.path;
  if (path === null || channel !== null || (part === 'signal' && annotator === null)) return null;
  const pathOf = (name: string): string => `${withoutExtension(path)}.${name}`;
  if (fileSize(pathOf(annotator ?? REFERENCE)) !== null) return openRaw(pathOf(annotator ?? REFERENCE));
  const found = beatAnnotators(record!, path);
  const choices = found.length > 0 ? `Beats are marked by ${found.map(quote).join(', ')}.` : '';
  if (annotator !== null)
    throw new HRVError('NOT_FOUND', `The record has no annotator ${quote(annotator)}. ${choices}`.trim(), {
      file,
    });
  if (found.length < 2) return found[0] === undefined ? null : openRaw(pathOf(found[0]));
  throw new HRVError(
    'AMBIGUOUS_DATA',
    `${choices} Give the option annotator: one of them; or channel: a signal in which to detect beats.`,
    { file },
  );
}

/** The ticks per second of annotations, or null if nothing says. Only where no file does may the user. */
export function rateOf(
  own: number | null,
  record: WFDBRecord | null,
  given: number | null,
  file?: string,
): number | null {
  const stated = own ?? record?.header.fs ?? null;
  if (stated === null || given === null || given === stated) return stated ?? given;
  throw new HRVError('INVALID_OPTION', `The record's rate is ${stated} Hz, not ${given}. Leave out fs.`, {
    file,
  });
}

function unknownRate(file: string | undefined, remedy: string): HRVError {
  return new HRVError(
    'AMBIGUOUS_DATA',
    `These WFDB annotations do not state their sampling rate, and WFDB's default of ${DEFAULT_FS} Hz may be wrong. Put the record's .hea file beside them${remedy}.`,
    { file },
  );
}

/** A record by any of its files: its annotated beats with its rhythms, or else its ECG. */
export function readWFDB(input: Input, options: ReadContext): Recording | SignalRecording {
  const record = recordOf(input);
  const datetime = record?.header.datetime;
  const source = chooseAnnotations(input, record, options);
  if (source === null) {
    rateOf(null, record, options.fs, input.name);
    const { signal, position } = openSignal(record!, options.channel);
    return { signal, datetime, chosen: { channel: position }, notices: [] };
  }
  const file = source.name;
  const annotations = parseAnnotations(source);
  const fs = rateOf(annotations.fs, record, options.fs, file);
  if (fs === null) throw unknownRate(file, ', or give the option fs: the rate in Hz');
  const beats = beatsIn(annotations);
  if (beats.ticks.length === 0 || isMinuteLabels(annotations, fs)) {
    throw new HRVError(
      'INVALID_DATA',
      "These annotations mark no beats. Load the record's beats, then pass this file to loadEpisodes().",
      { file },
    );
  }
  return {
    ...markedBeats({ ...beats, ticksPerSecond: fs }, options.typicalRR, file),
    kind: 'beats',
    unit: 'samples',
    datetime,
    episodes: markedEpisodes(annotations, fs, record?.header.duration ?? null),
    chosen: { fs, annotator: source.path && source.path.slice(withoutExtension(source.path).length + 1) },
  };
}

/** The apnea minutes, or the rhythms and comments, of an annotation file. */
export function readWFDBEpisodes(input: Input, apneaShift: number): Scoring {
  const record = recordOf(input);
  const file = input.name;
  if (partOf(input, record) !== 'annotations') {
    throw new HRVError(
      'INVALID_DATA',
      "A record's episodes are in its annotation files. Give the path of one, such as the .apn or the .atr.",
      { file },
    );
  }
  const annotations = parseAnnotations(input);
  const fs = rateOf(annotations.fs, record, null);
  if (fs === null) throw unknownRate(file, '');
  const episodes = isMinuteLabels(annotations, fs)
    ? apneaEpisodes(annotations, fs, apneaShift)
    : markedEpisodes(annotations, fs, record?.header.duration ?? null);
  return { episodes, notices: [] };
}
