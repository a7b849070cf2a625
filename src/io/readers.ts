import { HRVError } from '../core/errors.js';
import { isZip } from './compressed.js';
import { readEDFRecording } from './edf/file.js';
import { isEDF } from './edf/header.js';
import { isAppleECG, readAppleECG } from './formats/apple-ecg.js';
import * as tables from './formats/device-tables.js';
import { isFit, readFit } from './formats/fit.js';
import { isRHRV, readRHRV } from './formats/rhrv.js';
import { isPolarHrm, isSuuntoSdf, readPolarHrm, readSuuntoSdf } from './formats/sections.js';
import { isSleepXml } from './formats/sleep-xml.js';
import { isSuuntoXml, readSuuntoXml } from './formats/suunto-xml.js';
import type { Input } from './input.js';
import { type ReadContext, READER_OPTIONS, type ReaderOptions } from './read-options.js';
import type { Recording, SignalRecording } from './recording.js';
import { readBeatTable } from './table/beat-table.js';
import { textGrid } from './table/grid.js';
import { workbookGrid } from './table/workbook.js';
import { headText, isText } from './text/decode.js';
import { isWFDB, readWFDB } from './wfdb/record.js';

interface Reader {
  readonly recognises: (input: Input) => boolean;
  readonly read: (input: Input, options: ReadContext) => Recording | SignalRecording;
  /** The options that it heeds. Any other is refused. */
  readonly options: readonly (keyof ReaderOptions)[];
}

/** Every format, in the order in which they are tried. */
const READERS = {
  edf: { recognises: isEDF, read: readEDFRecording, options: ['annotator', 'channel'] },
  fit: { recognises: isFit, read: readFit, options: [] },
  xlsx: {
    recognises: ({ head }) => isZip(head),
    read: (input, options) => readBeatTable(workbookGrid(input, options.sheet), options),
    options: ['kind', 'unit', 'fs', 'column', 'sheet'],
  },
  wfdb: { recognises: isWFDB, read: readWFDB, options: ['annotator', 'channel', 'fs'] },
  rhrv: { recognises: isRHRV, read: readRHRV, options: [] },
  'polar-hrm': { recognises: isPolarHrm, read: readPolarHrm, options: [] },
  'suunto-sdf': { recognises: isSuuntoSdf, read: readSuuntoSdf, options: [] },
  'suunto-xml': { recognises: isSuuntoXml, read: readSuuntoXml, options: [] },
  'apple-ecg': { recognises: isAppleECG, read: readAppleECG, options: ['channel'] },
  'empatica-ibi': { recognises: tables.isEmpaticaIbi, read: tables.readEmpaticaIbi, options: [] },
  'polar-sensor-logger': {
    recognises: tables.isPolarSensorLogger,
    read: tables.readPolarSensorLogger,
    options: ['column', 'unit'],
  },
  'hrv-logger': { recognises: tables.isHrvLogger, read: tables.readHrvLogger, options: ['column', 'unit'] },
  'firstbeat-csv': {
    recognises: tables.isFirstbeatCsv,
    read: tables.readFirstbeatCsv,
    options: ['column', 'unit'],
  },
  table: {
    recognises: (input) => isText(input) && !/^\s*(<[?!a-z]|\{|%PDF)/i.test(headText(input)),
    read: (input, options) => readBeatTable(textGrid(input, options.decimal), options),
    options: ['kind', 'unit', 'fs', 'column', 'decimal'],
  },
} satisfies Record<string, Reader>;

/** The name of a file format. @useDeclaredType */
export type Format = keyof typeof READERS;

export const FORMATS = Object.keys(READERS) as Format[];

/** The format that a file's content shows, or null. */
export function recogniseFormat(input: Input): Format | null {
  return FORMATS.find((name) => READERS[name].recognises(input)) ?? null;
}

/** The error for content that no reader recognises. */
export function unknownFormat(input: Input, formats: readonly string[]): HRVError {
  const isOldExcel = input.head[0] === 0xd0 && input.head[1] === 0xcf;
  const message = isSleepXml(input)
    ? 'This is a sleep scoring, which holds no beats. Load the recording, then pass this file to loadEpisodes().'
    : isOldExcel
      ? 'This seems to be an .xls workbook, or one with a password. Save it as plain .xlsx or as CSV.'
      : `The content is cut short, or in none of the formats ${formats.join(', ')}. Export it again, as text if you can.`;
  return new HRVError('UNSUPPORTED_FORMAT', message, { file: input.name });
}

/** Refuses an option that was given and that the format's reader would ignore. */
export function refuseIdleOptions(
  given: readonly string[],
  heeded: readonly string[],
  format: string,
  { name: file }: Input,
): void {
  const idle = given.find((name) => !heeded.includes(name));
  if (idle)
    throw new HRVError('INVALID_OPTION', `${idle} has no effect on the format '${format}'. Leave it out.`, {
      file,
    });
}

/** Reads a file in the given format, or in the one that its content shows. */
export function readRecording(
  input: Input,
  given: Format | null,
  options: ReadContext,
): (Recording | SignalRecording) & { format: Format } {
  const format = given ?? recogniseFormat(input);
  if (!format) throw unknownFormat(input, FORMATS);
  const reader: Reader = READERS[format];
  const names = Object.keys(READER_OPTIONS) as (keyof ReaderOptions)[];
  refuseIdleOptions(
    names.filter((name) => options[name] !== null),
    reader.options,
    format,
    input,
  );
  if (options.annotator !== null && options.channel !== null) {
    throw new HRVError(
      'INVALID_OPTION',
      'annotator reads marked beats, and channel detects them in a signal. Give only one of the two.',
      { file: input.name },
    );
  }
  return { ...reader.read(input, options), format };
}
