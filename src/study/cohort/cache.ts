import { HRVError } from '../../core/errors.js';
import { baseName, folderOf, withoutExtension } from '../../core/paths.js';
import { VERSION } from '../../core/version.js';
import { openRaw } from '../../io/input.js';
import { parseHeader } from '../../io/wfdb/header.js';
import { digest, fileSize, listFiles, readBytes, readRange, writeAtomically } from '../../platform/node.js';
import { episodePath } from './files.js';
import type { RecordTask } from './record.js';

const CHUNK_BYTES = 2 ** 24;

/** A file and, where it is part of a WFDB record, every other file of that. */
function filesOf(path: string, seen = new Set<string>()): Set<string> {
  if (seen.has(path)) return seen;
  seen.add(path);
  const header = [`${path}.hea`, `${withoutExtension(path)}.hea`].find((each) => fileSize(each) !== null);
  if (header === undefined) return seen;
  const [folder, stem] = [folderOf(header), withoutExtension(baseName(header))];
  const { channels, segments } = parseHeader(openRaw(header));
  for (const { record } of segments) filesOf(`${folder}${record}.hea`, seen);
  const namesakes = listFiles(folder || '.').filter((name) => name.startsWith(`${stem}.`));
  for (const name of [...namesakes, ...channels.map(({ file }) => file)]) seen.add(folder + name);
  return seen;
}

/** All that a record's result depends on. Its folder is not among that, so a study can be moved. */
function* inputsOf({ path, options, method }: RecordTask): Generator<string | Uint8Array> {
  yield JSON.stringify([VERSION, options, method]);
  const files = filesOf(path);
  if (method.episodes?.file) filesOf(episodePath(path, method.episodes.file), files);
  for (const file of files) {
    const size = fileSize(file);
    yield `${baseName(file)} ${size}`;
    for (let start = 0; start < (size ?? 0); start += CHUNK_BYTES)
      yield readRange(file, start, Math.min(start + CHUNK_BYTES, size!));
  }
}

/** An entry's JSON, unless the entry is missing or does not match the digest on its first line. */
function readEntry(path: string): string | null {
  if (fileSize(path) === null) return null;
  const [check, json = ''] = new TextDecoder().decode(readBytes(path)).split('\n');
  return check === digest([json]) ? json : null;
}

/** Makes sure that the folder can be written to, before any work is done that would be lost. */
export function prepareCache(folder: string): void {
  writeAtomically(
    `${folder}/.hrvkit-cache`,
    "The .result files here are hrvkit's cache, and may be deleted at any time.\n",
  );
}

/** The JSON of a task's result: from the folder if it is there, and else from `compute`, and then kept there. */
export function cached(folder: string, task: RecordTask, compute: () => string): string {
  const path = `${folder}/${digest(inputsOf(task))}.result`;
  const known = readEntry(path);
  if (known !== null) return known;
  const json = compute();
  try {
    writeAtomically(path, `${digest([json])}\n${json}\n`);
  } catch (error) {
    // A full disk costs a later run its time, and must not cost this one its record.
    if (!(error instanceof HRVError)) throw error;
  }
  return json;
}
