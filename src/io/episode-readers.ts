import { HRVError } from '../core/errors.js';
import { parseClock, secondsBetween } from './clock.js';
import { isEDFScoring, readEDFEpisodes } from './edf/file.js';
import { isEDF } from './edf/header.js';
import { readEpisodeTable } from './formats/episode-table.js';
import type { Input } from './input.js';
import type { Scoring } from './recording.js';
import { headText, isText } from './text/decode.js';
import { isWFDB, readWFDBEpisodes } from './wfdb/record.js';

/** What a reader of episodes knows of the call and of the recording. */
export interface EpisodeContext {
  readonly initTime: string | null;
  readonly apneaShift: number;
  /** The recording's clock at time 0. */
  readonly datetime: string | null;
}

/** The episodes of a file in any format, on the recording's axis of time. */
export function readEpisodes(input: Input, context: EpisodeContext): Scoring {
  if (isEDF(input)) return aligned(readEDFEpisodes(input), context.datetime);
  if (isWFDB(input)) return readWFDBEpisodes(input, context.apneaShift);
  if (isText(input))
    return { episodes: readEpisodeTable(input, parseClock(context.initTime ?? '0:0:0')!), notices: [] };
  throw new HRVError('UNSUPPORTED_FORMAT', 'The content is in no format that holds episodes.', {
    file: input.name,
  });
}

/** Whether a file is a scoring with no recording in it. */
export function holdsOnlyEpisodes(input: Input): boolean {
  if (isEDF(input)) return isEDFScoring(input);
  return /^\d+:\d+:\d+\s+[A-Za-z]\S+\s+\d/m.test(headText(input));
}

function aligned(scoring: Scoring, datetime: string | null): Scoring {
  const offset = scoring.datetime && datetime ? secondsBetween(datetime, scoring.datetime) : 0;
  return { ...scoring, episodes: scoring.episodes.map((each) => ({ ...each, start: each.start + offset })) };
}
