import { markIntervals } from '../../beats/beat-record.js';
import { adoptColumn, type Column, rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import type { Signal } from '../../ecg/signal.js';
import type { Episode } from '../../episodes/episode.js';
import { lowerBound } from '../../math/search.js';
import { createSignal, type Fill, findChannel, joinPieces, signalUnit } from '../channels.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { readInterleaved, toPhysical } from '../interleaved.js';
import { gapNotices } from '../lost-time.js';
import { markedBeats } from '../marked-beats.js';
import type { ReadContext } from '../read-options.js';
import type { Recording, Scoring, SignalRecording } from '../recording.js';
import { type EDFAnnotation, parseEDFAnnotations } from './annotations.js';
import { type EDFChannel, type EDFHeader, type EDFVariant, parseEDFHeader } from './header.js';

/** An EDF, EDF+ or BDF file. All times count from `datetime`. */
export interface EDF {
  /** Which of the formats it is. */
  readonly variant: EDFVariant;
  /** The header's start in ISO 8601, or null if that is no date. */
  readonly datetime: string | null;
  /** How long each data record lasts, in s. */
  readonly recordDuration: number;
  /** When each data record starts, in s. */
  readonly recordStarts: Column;
  /** The signals, which are read from the file when asked and are NaN between data records. */
  readonly signals: readonly Signal[];
  /** In order of start. */
  readonly annotations: readonly EDFAnnotation[];
}

/** Data records that follow each other without a gap. */
interface Stretch {
  readonly firstRecord: number;
  /** In s. */
  readonly start: number;
  records: number;
}

const BEAT_TEXT = /^(qrs|r[-_ ]?(peak|wave)|(heart ?)?beat)$/i;

function stretchesOf(header: EDFHeader, starts: Float64Array, file: string | undefined): Stretch[] {
  const { variant, recordSeconds } = header;
  const stretches: Stretch[] = [];
  // Starts are written with few digits, so a millisecond either way is no gap.
  const slack = Math.min(1e-3, recordSeconds / 2);
  for (let record = 0; record < starts.length && recordSeconds > 0; record++) {
    const last = stretches.at(-1);
    const pause = last ? starts[record]! - last.start - last.records * recordSeconds : Infinity;
    if (last && (Math.abs(pause) <= slack || !variant.endsWith('D'))) last.records++;
    else if (pause < 0) throw damaged(`Data record ${record} starts before the last one ends`, file);
    else stretches.push({ firstRecord: record, start: starts[record]!, records: 1 });
  }
  return stretches;
}

function signalOf(input: Input, channel: EDFChannel, seconds: number, stretches: readonly Stretch[]): Signal {
  const { name, gain, baseline, layout } = channel;
  const { unit, divisor } = signalUnit(channel.unit);
  // 3000 samples in 0.1 s are 30000 Hz, not a hair less.
  const fs = Number((layout.run / seconds).toPrecision(14));
  const stored = readInterleaved(input, layout);
  const pieces = stretches.map(({ firstRecord, start, records }) => {
    const fill: Fill = (out, from) => {
      if (!Number.isFinite(baseline) || gain === 0)
        throw damaged(`The header gives ${quote(name)} no range of values`, input.name);
      stored(out, firstRecord * layout.run + from);
      toPhysical(out, baseline, gain * divisor, NaN);
    };
    return { start: Math.round(start * fs), length: records * layout.run, fill };
  });
  const length = pieces.reduce((end, piece) => Math.max(end, piece.start + piece.length), 0);
  return createSignal({ name, fs, length, unit }, joinPieces(pieces), input.name);
}

function open(input: Input): { edf: EDF; stretches: Stretch[] } {
  const header = parseEDFHeader(input);
  const { variant, datetime, recordSeconds, channels } = header;
  const { annotations, recordStarts } = parseEDFAnnotations(input, header);
  const stretches = stretchesOf(header, recordStarts, input.name);
  const signals = channels
    .filter(({ isAnnotations }) => !isAnnotations)
    .map((channel) => signalOf(input, channel, recordSeconds, stretches));
  const timing = { recordDuration: recordSeconds, recordStarts: adoptColumn(recordStarts) };
  return { edf: { variant, datetime, ...timing, signals, annotations }, stretches };
}

export const openEDF = (input: Input): EDF => open(input).edf;

/** An annotation's text without the channel that `@@` adds. */
const tagOf = ({ text }: EDFAnnotation): string => text.split('@@')[0]!.trim();

/** Every annotation but beats, and the XML in which some programs keep their settings. */
function episodesOf({ annotations }: EDF, isBeat: (tag: string) => boolean): Episode[] {
  return annotations.flatMap((annotation) => {
    const tag = tagOf(annotation);
    if (tag === '' || isBeat(tag) || tag.startsWith('<?xml')) return [];
    return [{ tag, start: annotation.start, duration: annotation.duration ?? 0, value: null }];
  });
}

/** The annotated beats, or else the ECG, with the other annotations as episodes. */
export function readEDFRecording(input: Input, options: ReadContext): Recording | SignalRecording {
  const { annotator, channel, typicalRR } = options;
  const file = input.name;
  const { edf, stretches } = open(input);
  const isBeat = (tag: string): boolean => (annotator === null ? BEAT_TEXT.test(tag) : tag === annotator);
  const beats = edf.annotations.filter((annotation) => isBeat(tagOf(annotation)));
  const circumstances = { datetime: edf.datetime, episodes: episodesOf(edf, isBeat) };

  if (annotator === null && (channel !== null || beats.length < 2)) {
    const names = edf.signals.map(({ name }) => name);
    if (names.length === 0 && channel === null) {
      throw new HRVError(
        'INVALID_DATA',
        "The file holds no signal and no annotations called 'QRS'. If it is a scoring, pass it to loadEpisodes(); else give the option annotator: the text that marks a beat.",
        { file },
      );
    }
    const position = findChannel(names, channel, file);
    return { ...circumstances, signal: edf.signals[position]!, chosen: { channel: position }, notices: [] };
  }
  if (!beats[0]) {
    const texts = [...new Set(edf.annotations.map(tagOf))].slice(0, 20).map(quote);
    const choices = texts.length > 0 ? `The texts are ${texts.join(', ')}.` : 'The file has none.';
    throw new HRVError('NOT_FOUND', `No annotation reads ${quote(annotator)}. ${choices}`, { file });
  }
  const ticks = Float64Array.from(beats, ({ start }) => start);
  const { record, notices } = markedBeats({ ticks, labels: null, ticksPerSecond: 1 }, typicalRR, file);
  // A file of annotations alone starts its data records where it likes, and they mark no pause.
  const pauses = edf.signals.length > 0 ? stretches.slice(1) : [];
  const broken = [
    ...new Set(pauses.map(({ start }) => lowerBound(rawValues(record.time), start) - 1)),
  ].filter((index) => index >= 0 && index < record.rr.length);
  const marked = markIntervals(record, broken, 'gap', 'missing');
  return {
    ...circumstances,
    record: marked,
    kind: 'beats',
    unit: 's',
    chosen: { annotator: tagOf(beats[0]) },
    notices: [...notices, ...gapNotices(marked)],
  };
}

/** Whether a file holds annotations alone, none of them beats. */
export function isEDFScoring(input: Input): boolean {
  return (
    parseEDFHeader(input).channels.every(({ isAnnotations }) => isAnnotations) &&
    !openEDF(input).annotations.some((annotation) => BEAT_TEXT.test(tagOf(annotation)))
  );
}

/** Sleep stages, respiratory events and all other annotations but beats. */
export function readEDFEpisodes(input: Input): Scoring {
  const edf = openEDF(input);
  return { episodes: episodesOf(edf, (tag) => BEAT_TEXT.test(tag)), datetime: edf.datetime, notices: [] };
}
