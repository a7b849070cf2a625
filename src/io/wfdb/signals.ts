import { HRVError } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import { folderOf } from '../../core/paths.js';
import type { Signal } from '../../ecg/signal.js';
import { fileSize } from '../../platform/node.js';
import { createSignal, type Fill, findChannel, joinPieces, type Piece, signalUnit } from '../channels.js';
import { damaged } from '../damage.js';
import { type Input, openRaw } from '../input.js';
import { type Interleaving, readInterleaved, toPhysical } from '../interleaved.js';
import { SAMPLE_FORMATS, samplesIn } from '../sample-formats.js';
import { parseHeader, type WFDBHeader, type WFDBSegment } from './header.js';

/** A header, and the file that it came from. */
export interface WFDBRecord {
  readonly input: Input;
  readonly header: WFDBHeader;
}

const FLAC_FORMATS = [508, 516, 524];
const CHECKPOINT_SPACING = 65_536;

/** Whether a name from a header or a server stays within the folder that it counts from. */
export function staysInFolder(name: string): boolean {
  return !/[\\:\p{Cc}]/u.test(name) && name.split('/').every((part) => !/^[. ]*$/.test(part));
}

function pathBeside({ name: file, path }: Input, name: string): string {
  if (path === null) {
    throw new HRVError(
      'FILE_NOT_FOUND',
      `A header holds no data of its own, but names ${quote(name)}. Open the record by its path.`,
      { file },
    );
  }
  if (staysInFolder(name)) return folderOf(path) + name;
  throw new HRVError('INVALID_DATA', `${quote(name)} lies outside the header's folder. Correct the header.`, {
    file,
  });
}

function openSegment({ input }: WFDBRecord, { record }: WFDBSegment): WFDBRecord {
  const segment = openRaw(pathBeside(input, `${record}.hea`));
  return { input: segment, header: parseHeader(segment) };
}

/** The segment that lists all of a multi-segment record's signals: its layout, or else its first. */
function layoutOf(record: WFDBRecord): WFDBHeader {
  const first = record.header.segments.find((segment) => segment.record !== '~');
  return first ? openSegment(record, first).header : record.header;
}

/** A header with what other files can add: a multi-segment record's channels, and a length that is left out. */
export function completeHeader(record: WFDBRecord): WFDBHeader {
  const { input, header } = record;
  if (input.path === null) return header;
  const { channels } = layoutOf(record);
  const isOnDisk = channels[0] && fileSize(pathBeside(input, channels[0].file)) !== null;
  const frames = header.frames ?? (isOnDisk && header.channels[0] ? openStorage(record, 0).frames : null);
  return { ...header, channels, frames, duration: frames && frames / header.fs };
}

function openStorage(
  { input, header }: WFDBRecord,
  position: number,
): { data: Input; layout: Interleaving; frames: number } {
  const channel = header.channels[position]!;
  const format = SAMPLE_FORMATS[channel.format];
  if (!format) {
    const kind = FLAC_FORMATS.includes(channel.format) ? 'is FLAC, which' : 'is one that';
    throw new HRVError(
      'UNSUPPORTED_FORMAT',
      `The signal format ${channel.format} ${kind} hrvkit does not read. Convert the record to format 16.`,
      { file: input.name },
    );
  }
  let [frameSize, before] = [0, 0];
  for (const [index, other] of header.channels.entries()) {
    if (other.file !== channel.file) continue;
    if (other.format !== channel.format) throw damaged(`${quote(other.file)} has two formats`, input.name);
    if (index < position) before += other.samplesPerFrame;
    frameSize += other.samplesPerFrame;
  }
  const { byteOffset } = header.channels.find(({ file }) => file === channel.file)!;
  const data = openRaw(pathBeside(input, channel.file));
  const frames = Math.floor(samplesIn(format, Math.max(data.size - byteOffset, 0)) / frameSize);
  if (frames < (header.frames ?? 0))
    throw damaged(`It holds ${formatCount(frames, 'frame')} of the ${header.frames} promised`, data.name);
  const layout = { format, byteOffset, frameSize, before, run: channel.samplesPerFrame };
  return { data, layout, frames: header.frames ?? frames };
}

/** Sums the differences of format 8. Sums at checkpoints spare a late read from starting at the beginning. */
function accumulate(differences: Fill, firstValue: number): Fill {
  const checkpoints = [firstValue];
  const sumOf = (start: number, count: number): number => {
    const steps = new Float64Array(count);
    differences(steps, start);
    return steps.reduce((sum, step) => sum + step, 0);
  };
  return (out, start) => {
    const block = Math.floor(start / CHECKPOINT_SPACING);
    for (let known = checkpoints.length - 1; known < block; known++)
      checkpoints.push(checkpoints[known]! + sumOf(known * CHECKPOINT_SPACING, CHECKPOINT_SPACING));
    let value = checkpoints[block]! + sumOf(block * CHECKPOINT_SPACING, start % CHECKPOINT_SPACING);
    differences(out, start);
    for (let i = 0; i < out.length; i++) out[i] = value += out[i]!;
  };
}

/** One signal of an ordinary record, in physical units. */
function openChannel(record: WFDBRecord, position: number): Omit<Piece, 'start'> {
  const { format, samplesPerFrame, skew, gain, baseline, unit, firstValue } =
    record.header.channels[position]!;
  if (format === 0)
    return { length: (record.header.frames ?? 0) * samplesPerFrame, fill: (out) => out.fill(NaN) };
  const { data, layout, frames } = openStorage(record, position);
  const raw = readInterleaved(data, layout);
  const stored = format === 8 ? accumulate(raw, firstValue) : raw;
  const [length, late] = [frames * samplesPerFrame, skew * samplesPerFrame];
  const fill: Fill = (out, start) => {
    const present = out.subarray(0, Math.max(length - late - start, 0));
    if (present.length > 0) stored(present, start + late);
    toPhysical(present, baseline, gain * signalUnit(unit).divisor, layout.format.invalid ?? NaN);
    out.fill(NaN, present.length);
  };
  return { length, fill };
}

function joinSegments(record: WFDBRecord, layout: WFDBHeader, position: number): Omit<Piece, 'start'> {
  const { name, fs, samplesPerFrame } = layout.channels[position]!;
  const isVariable = record.header.segments[0]!.frames === 0;
  const pieces: Piece[] = [];
  let length = 0;
  for (const segment of record.header.segments) {
    const start = length;
    length += segment.frames * samplesPerFrame;
    if (segment.record === '~' || segment.frames === 0) continue;
    const part = openSegment(record, segment);
    const index = isVariable ? part.header.channels.findIndex((each) => each.name === name) : position;
    if (index < 0) continue;
    const piece = part.header.channels[index]?.fs === fs ? openChannel(part, index) : null;
    if (piece?.length !== length - start)
      throw damaged("The segment differs from its record's header in rate or length", part.input.name);
    pieces.push({ ...piece, start });
  }
  return { length, fill: joinPieces(pieces) };
}

/** One signal of a record, and its position. Nothing is read from a signal file until the signal is. */
export function openSignal(
  record: WFDBRecord,
  channel: string | number | null,
): { signal: Signal; position: number } {
  const layout = layoutOf(record);
  const names = layout.channels.map(({ name }) => name);
  const position = findChannel(names, channel, record.input.name);
  const { name, fs, unit } = layout.channels[position]!;
  const { length, fill } =
    layout === record.header ? openChannel(record, position) : joinSegments(record, layout, position);
  const about = { name, fs, length, unit: signalUnit(unit).unit };
  return { signal: createSignal(about, fill, record.input.name), position };
}
