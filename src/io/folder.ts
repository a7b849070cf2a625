import { HRVError } from '../core/errors.js';
import { extensionOf, withoutExtension } from '../core/paths.js';
import { listFiles } from '../platform/node.js';
import { holdsOnlyEpisodes } from './episode-readers.js';
import { openPath, openRaw } from './input.js';
import { parseHeader } from './wfdb/header.js';

/** A folder's files by name, sorted. Hidden files are in neither list. */
export interface FolderContent {
  /** One file for each recording, to pass to `load`. A WFDB record stands as its header. */
  readonly recordings: readonly string[];
  /** The other files of WFDB records, files of episodes, and indexes and documents. */
  readonly companions: readonly string[];
}

const HIDDEN = /^(\.|~\$|thumbs\.db$|desktop\.ini$)/i;
const DOCUMENT =
  /^(RECORDS.*|ANNOTATORS|DOI|(MD5|SHA\d+)SUMS.*|readme.*|licen[cs]e.*|.*\.(md|s?html?|pdf|docx?|png|jpe?g|svg|ya?ml|old))$/i;

/** A damaged file counts as a recording, so that loading it reports the damage. */
function unlessDamaged<Value>(read: () => Value, fallback: Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof HRVError) return fallback;
    throw error;
  }
}

/** Tells the recordings in a folder from the files that only go with them. */
export function listRecordings(folder: string): FolderContent {
  const names = listFiles(folder).filter((name) => !HIDDEN.test(name));
  const headers = new Set(names.filter((name) => extensionOf(name) === 'hea'));
  const parts = new Set(
    [...headers].flatMap((name) =>
      unlessDamaged(() => {
        const { channels, segments } = parseHeader(openRaw(`${folder}/${name}`));
        return [...channels.map(({ file }) => file), ...segments.map(({ record }) => `${record}.hea`)];
      }, []),
    ),
  );
  const isCompanion = (name: string): boolean =>
    parts.has(name) ||
    (!headers.has(name) &&
      (headers.has(`${withoutExtension(name)}.hea`) ||
        DOCUMENT.test(name) ||
        unlessDamaged(() => holdsOnlyEpisodes(openPath('listRecordings', `${folder}/${name}`)), false)));
  const companions = new Set(names.filter(isCompanion));
  return { recordings: names.filter((name) => !companions.has(name)), companions: [...companions] };
}
