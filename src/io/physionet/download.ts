import { HRVError } from '../../core/errors.js';
import type { Notice } from '../../core/notice.js';
import { checkValue, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { extensionOf, folderOf } from '../../core/paths.js';
import { PROGRESS_OPTION, type ProgressOption } from '../../core/progress.js';
import {
  either,
  flag,
  integer,
  listOf,
  numberThat,
  orNull,
  type Rule,
  satisfying,
  text,
} from '../../core/rules.js';
import { fileSize, hashFile, writeStream } from '../../platform/node.js';
import { openRaw } from '../input.js';
import { parseHeader } from '../wfdb/header.js';
import { findRecords, parseAnnotators, parseChecksums, safeName } from './indexes.js';
import { fetchFile, fetchLines, type Server } from './server.js';

/** Options of `downloadRecords`. Its progress counts records. */
export interface DownloadOptions extends ProgressOption {
  /** The database's version. Default `'1.0.0'`. */
  readonly version: string;
  /** The address beneath which databases lie. Default `'https://physionet.org/files'`. */
  readonly baseURL: string;
  /** The annotation files to fetch, by extension. Default null: all that the database lists. */
  readonly annotators: readonly string[] | null;
  /** Whether to fetch the signal files, which are large and which annotated beats do not need. Default true. */
  readonly signals: boolean;
  /** How often a failed request is tried again. Default 3. */
  readonly retries: number;
  /** How long the server may stay silent, in s. Default 60. */
  readonly timeout: number;
}

/** What `downloadRecords` did. */
export interface Download {
  /** The records' paths, as `HRVData.load` takes them. */
  readonly records: readonly string[];
  /** The paths of the files that were fetched. */
  readonly downloaded: readonly string[];
  /** The paths of the files that were there already. */
  readonly skipped: readonly string[];
  /** Caveats. */
  readonly notices: readonly Notice[];
}

const NAME: Rule<string> = satisfying(
  'a name of letters, digits, dots and dashes',
  (value) => typeof value === 'string' && /^\w[\w.-]*$/.test(value),
);
const ADDRESS: Rule<string> = satisfying(
  'an http or https address',
  (value) => typeof value === 'string' && /^https?:\/\//.test(value) && URL.canParse(value),
);

const DOWNLOAD_OPTIONS: OptionSpecs<DownloadOptions> = {
  version: option(NAME, '1.0.0', '', "The database's version"),
  baseURL: option(ADDRESS, 'https://physionet.org/files', '', 'The address beneath which databases lie'),
  annotators: option(orNull(listOf(NAME)), null, '', 'The annotation files to fetch'),
  signals: option(flag, true, '', 'Whether to fetch the signal files'),
  retries: option(integer(0, 100), 3, '', 'How often a failed request is tried again'),
  timeout: option(
    numberThat('a number above 0, up to a day', (value) => value > 0 && value <= 86400),
    60,
    's',
    'How long the server may stay silent',
  ),
  ...PROGRESS_OPTION,
};

/** One call's work in progress. */
interface Job {
  readonly server: Server;
  /** With its last slash. */
  readonly folder: string;
  readonly checksums: ReadonlyMap<string, string>;
  /** Whether each file that was asked for exists, by its name on the server. */
  readonly seen: Map<string, boolean>;
  readonly downloaded: string[];
  readonly skipped: string[];
  readonly notices: Notice[];
}

/** Brings one file into the folder, unless it is there. False if the server has none. */
async function obtain(job: Job, name: string): Promise<boolean> {
  const known = job.seen.get(name);
  if (known !== undefined) return known;
  const path = job.folder + safeName(job.server, name);
  const checksum = job.checksums.get(name) ?? null;
  const exists = fileSize(path) !== null;
  const present = exists && checksum ? await hashFile(path) : null;
  if (exists && present === checksum) {
    job.skipped.push(path);
    job.seen.set(name, true);
    return true;
  }
  // What lies there may be the user's own edit, so it is kept.
  const backup = present && `${path}.${present.slice(0, 8)}.old`;
  const isFound =
    (await fetchFile(job.server, name, (body) => writeStream(path, body, checksum, backup))) !== null;
  if (isFound) job.downloaded.push(path);
  if (isFound && backup)
    job.notices.push({
      code: 'FILE_REPLACED',
      message: `${path} differed from the database's file, and is now ${backup}.`,
    });
  job.seen.set(name, isFound);
  return isFound;
}

async function demand(job: Job, name: string): Promise<void> {
  if (await obtain(job, name)) return;
  throw new HRVError(
    'DOWNLOAD_FAILED',
    'The database lists this file, but the server does not have it. Leave the record out.',
    { file: job.server.root + name },
  );
}

/** A header, and the files that it names. */
async function obtainParts(job: Job, record: string, signals: boolean, isSegment: boolean): Promise<void> {
  await demand(job, `${record}.hea`);
  const { channels, segments } = parseHeader(openRaw(`${job.folder}${record}.hea`));
  const beside = (name: string): string => folderOf(record) + safeName(job.server, name);
  for (const { file } of signals ? channels : []) if (file !== '~') await demand(job, beside(file));
  for (const segment of isSegment ? [] : segments)
    if (segment.record !== '~') await obtainParts(job, beside(segment.record), signals, true);
}

/**
 * Fetches records of a PhysioNet database into a folder: each one's header, signals and annotations. A file is
 * checked against the database's checksums before it takes its name, and one that is there is not fetched again.
 *
 * @param database - Its name in PhysioNet's addresses, such as `'mitdb'`.
 * @param patterns - Records' names, in which `*` is any text and `?` any one character.
 *
 * @example
 * const { records } = await downloadRecords('apnea-ecg', ['a0?', 'c01'], 'data', { signals: false });
 */
export async function downloadRecords(
  database: string,
  patterns: string | readonly string[],
  folder: string,
  options?: Partial<DownloadOptions>,
): Promise<Download> {
  const { version, baseURL, annotators, signals, retries, timeout, onProgress } = resolveOptions(
    'downloadRecords',
    DOWNLOAD_OPTIONS,
    options,
  );
  const root = `${baseURL.replace(/\/$/, '')}/${checkValue('downloadRecords: the database', NAME, database)}/${version}/`;
  const wanted = [checkValue('downloadRecords: the patterns', either(text, listOf(text)), patterns)].flat();
  const target = checkValue('downloadRecords: the folder', text, folder).replace(/\/?$/, '/');
  const server = { root, retries, timeout };

  const records = await findRecords(server, wanted);
  const checksums = parseChecksums((await fetchLines(server, 'SHA256SUMS.txt')) ?? []);
  const extensions = annotators ?? parseAnnotators((await fetchLines(server, 'ANNOTATORS')) ?? []);
  const job: Job = {
    server,
    folder: target,
    checksums,
    seen: new Map(),
    downloaded: [],
    skipped: [],
    notices: [],
  };
  onProgress?.(0, records.length);
  for (const [done, record] of records.entries()) {
    // Databases of EDF files list the files themselves.
    if (/^[eb]df$/.test(extensionOf(record))) await demand(job, record);
    else await obtainParts(job, record, signals, false);
    // Not every record has every annotator.
    for (const name of extensions.map((extension) => `${record}.${extension}`))
      await (checksums.has(name) ? demand(job, name) : obtain(job, name));
    onProgress?.(done + 1, records.length);
  }

  const { downloaded, skipped, notices, seen } = job;
  const unchecked = [...seen].filter(([name, exists]) => exists && !checksums.has(name)).length;
  if (unchecked > 0)
    notices.push({
      code: 'FILES_NOT_VERIFIED',
      message: `The database has no checksum for ${unchecked} of the files.`,
    });
  for (const annotator of annotators ?? []) {
    if (!records.some((record) => seen.get(`${record}.${annotator}`)))
      notices.push({
        code: 'ANNOTATOR_NOT_FOUND',
        message: `None of the records has the annotator '${annotator}'.`,
      });
  }
  return { records: records.map((record) => target + record), downloaded, skipped, notices };
}
