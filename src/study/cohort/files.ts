import { HRVError } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import { baseName, folderOf, withoutExtension } from '../../core/paths.js';
import { listRecordings } from '../../io/folder.js';
import { fileExists, isFolder, matchFiles } from '../../platform/node.js';
import type { CohortGroup } from './options.js';

/** A recording, and the name that the tables give it: its path from the folder that holds all of its group. */
export interface Member {
  readonly path: string;
  readonly file: string;
}

interface Found {
  readonly paths: readonly string[];
  readonly passedOver: readonly string[];
}

/** The file of a record's episodes, by a pattern with `{name}` in it. */
export function episodePath(path: string, pattern: string): string {
  const own = pattern.replaceAll('{name}', () => withoutExtension(baseName(path)));
  return /^([a-z]:)?[\\/]/i.test(pattern) ? own : folderOf(path) + own;
}

function inFolder(folder: string): Found {
  const { recordings, companions } = listRecordings(folder);
  const toPath = (name: string): string => `${folder.replace(/[\\/]+$/, '')}/${name}`;
  return { paths: recordings.map(toPath), passedOver: companions.map(toPath) };
}

/** A pattern that takes in nothing but companions, such as `*.qrs`, means them. */
function byPattern(pattern: string): Found {
  const matches = matchFiles(pattern);
  const folders = [...new Set(matches.map(folderOf))];
  const companions = new Set(
    folders.flatMap((folder) => listRecordings(folder || '.').companions.map((name) => folder + name)),
  );
  const paths = matches.filter((path) => !companions.has(path));
  if (paths.length === 0) return { paths: matches, passedOver: [] };
  return { paths, passedOver: matches.filter((path) => companions.has(path)) };
}

function find(group: CohortGroup, entry: string): Found {
  const isPattern = !fileExists(entry) && /[*?]/.test(entry);
  const found = isFolder(entry)
    ? inFolder(entry)
    : isPattern
      ? byPattern(entry)
      : { paths: [entry], passedOver: [] };
  // A missing file in a list is one bad record. A lone path that leads nowhere is a slip in the call.
  const leadsNowhere =
    group.files.length === 1 && !isPattern && !fileExists(entry) && !fileExists(`${entry}.hea`);
  if (found.paths.length > 0 && !leadsNowhere) return found;
  const cause = leadsNowhere ? 'There is no such folder or file' : 'There is no recording here';
  throw new HRVError(
    'FILE_NOT_FOUND',
    `${cause} for the group ${quote(group.name)}. Check the path; for subfolders, end it in /**.`,
    { file: entry },
  );
}

/** The recordings of a group, each once, and a word on the files that belong to none of them. */
export function findMembers(
  group: CohortGroup,
  episodePattern: string | null,
): { members: Member[]; remark: string | null } {
  if (group.files.length === 0)
    throw new HRVError('INVALID_OPTION', `The group ${quote(group.name)} lists no files.`);
  const found = group.files.map((entry) => find(group, entry));
  const candidates = [...new Set(found.flatMap(({ paths }) => paths))];
  const scorings = new Set(
    episodePattern === null ? [] : candidates.map((path) => episodePath(path, episodePattern)),
  );
  const paths = candidates.filter((path) => !scorings.has(path));
  let shared = folderOf(paths[0] ?? '');
  for (const path of paths) while (!path.startsWith(shared)) shared = folderOf(shared.slice(0, -1));

  const stems = new Set(paths.map(withoutExtension));
  const strays = found
    .flatMap(({ passedOver }) => passedOver)
    .filter((path) => !stems.has(withoutExtension(path)) && !scorings.has(path));
  const listed = strays.slice(0, 10).map(baseName).join(', ') + (strays.length > 10 ? ', ...' : '');
  return {
    members: paths.map((path) => ({ path, file: path.slice(shared.length) })),
    remark:
      strays.length > 0
        ? `${formatCount(strays.length, 'file')} passed over as holding no recording: ${listed}.`
        : null,
  };
}
