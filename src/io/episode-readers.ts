import { formatDuration } from '../core/format.js';
import { secondsBetween } from './clock.js';
import { isZip } from './compressed.js';
import { isEDFScoring, readEDFEpisodes } from './edf/file.js';
import { isEDF } from './edf/header.js';
import { isSleepXml, readSleepXml } from './formats/sleep-xml.js';
import type { Input } from './input.js';
import type { EpisodeContext } from './read-options.js';
import { recogniseFormat, refuseIdleOptions, unknownFormat } from './readers.js';
import type { Scoring } from './recording.js';
import { isEpisodeTable, readEpisodeTable } from './table/episode-table.js';
import { textGrid } from './table/grid.js';
import { workbookGrid } from './table/workbook.js';
import { isText } from './text/decode.js';
import { isWFDB, readWFDBEpisodes } from './wfdb/record.js';

const OPTIONS = ['initTime', 'decimal', 'sheet'] as const;

interface EpisodeReader {
  readonly recognises: (input: Input) => boolean;
  readonly read: (input: Input, context: EpisodeContext) => Scoring;
  /** The options that it heeds. Any other is refused. */
  readonly options: readonly (typeof OPTIONS)[number][];
}

/** Every format that holds episodes, in the order in which they are tried. */
const READERS: Readonly<Record<string, EpisodeReader>> = {
  edf: {
    recognises: isEDF,
    read: (input, { datetime }) => aligned(readEDFEpisodes(input), datetime),
    options: [],
  },
  xlsx: {
    recognises: ({ head }) => isZip(head),
    read: (input, context) => readEpisodeTable(workbookGrid(input, context.sheet), context),
    options: ['initTime', 'sheet'],
  },
  wfdb: {
    recognises: isWFDB,
    read: (input, { apneaShift }) => readWFDBEpisodes(input, apneaShift),
    options: [],
  },
  'sleep-xml': { recognises: isSleepXml, read: readSleepXml, options: [] },
  table: {
    recognises: isText,
    read: (input, context) => readEpisodeTable(textGrid(input, context.decimal), context),
    options: ['initTime', 'decimal'],
  },
};

/** The episodes of a file in any format, on the recording's axis of time. */
export function readEpisodes(input: Input, context: EpisodeContext): Scoring & { format: string } {
  const [format, reader] = Object.entries(READERS).find(([, { recognises }]) => recognises(input)) ?? [];
  if (!format || !reader) throw unknownFormat(input, Object.keys(READERS));
  refuseIdleOptions(
    OPTIONS.filter((name) => context[name] !== null),
    reader.options,
    format,
    input,
  );
  const scoring = reader.read(input, context);
  const none = { code: 'NO_EPISODES', message: `${input.name}: The file holds no episodes.` };
  return {
    ...scoring,
    format,
    notices: scoring.episodes.length > 0 ? scoring.notices : [...scoring.notices, none],
  };
}

/** Whether a file is a scoring with no recording in it. It may throw for a file that is neither. */
export function holdsOnlyEpisodes(input: Input): boolean {
  if (isEDF(input)) return isEDFScoring(input);
  return isSleepXml(input) || (recogniseFormat(input) === 'table' && isEpisodeTable(textGrid(input, null)));
}

/** Moves episodes from their own file's start to the recording's. */
function aligned(scoring: Scoring, datetime: string | null): Scoring {
  if (!scoring.datetime || !datetime) {
    const message = `The ${datetime ? 'scoring' : 'recording'} has no start time, so both are taken to start together.${datetime ? '' : ' If they do not, give load() the option datetime.'}`;
    return { ...scoring, notices: [...scoring.notices, { code: 'EPISODES_NOT_ALIGNED', message }] };
  }
  const offset = secondsBetween(datetime, scoring.datetime);
  if (offset === 0) return scoring;
  const message = `The scoring starts ${formatDuration(Math.abs(offset))} ${offset > 0 ? 'after' : 'before'} the recording, and its episodes were moved to match.`;
  return {
    episodes: scoring.episodes.map((each) => ({ ...each, start: each.start + offset })),
    notices: [...scoring.notices, { code: 'EPISODES_ALIGNED', message }],
  };
}
