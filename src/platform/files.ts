import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { HRVError } from '../core/errors.js';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied. Check its owner and mode',
  EISDIR: 'it is a folder. Give the path of a file',
  ENOSPC: 'the disk is full. Free some space',
  ENOTDIR: 'a part of its path is not a folder. Check the path',
};

/** A file system failure as an {@link HRVError} that names the file. */
export function fileError(action: 'read' | 'write', file: string, error: unknown): HRVError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' && action === 'read') {
    return new HRVError(
      'FILE_NOT_FOUND',
      `There is no such file. Check the path; a relative one starts at ${process.cwd()}.`,
      { file },
    );
  }
  return new HRVError('FILE_ACCESS', `Cannot ${action} the file: ${CAUSES[code] ?? message}.`, { file });
}

/** Whether anything exists at `path`. */
export function fileExists(path: string): boolean {
  return fs.existsSync(path);
}

/** The whole content of a file. */
export function readBytes(path: string): Uint8Array {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** The size in bytes of the file at `path`, or null if no file is there. */
export function fileSize(path: string): number | null {
  try {
    const status = fs.statSync(path);
    return status.isFile() ? status.size : null;
  } catch {
    return null;
  }
}

/** The bytes in [start, end) of a file, which must still be that long. No handle stays open. */
export function readRange(path: string, start: number, end: number): Uint8Array {
  const bytes = new Uint8Array(end - start);
  let handle: number | undefined;
  try {
    handle = fs.openSync(path, 'r');
    for (let done = 0; done < bytes.length;) {
      const count = fs.readSync(handle, bytes, done, bytes.length - done, start + done);
      if (count === 0) throw new Error('it became shorter while it was read. Try again');
      done += count;
    }
    return bytes;
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (handle !== undefined) fs.closeSync(handle);
  }
}

/** The names of the files in a folder, sorted, without those of its folders. */
export function listFiles(folder: string): string[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() || fileSize(join(folder, entry.name)) !== null)
      .map(({ name }) => name)
      .sort();
  } catch (error) {
    throw fileError('read', folder, error);
  }
}

/** A hidden name beside `path`, under which a file is written before it takes its own. */
export function draftPath(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
}

/** Gives a draft a second name that must be free. A link fails if it is not, even in a race. */
function linkAsNew(draft: string, path: string): boolean {
  try {
    fs.linkSync(draft, path);
  } catch {
    // Some file systems have no links.
    if (fs.existsSync(path)) return false;
    fs.renameSync(draft, path);
  }
  return true;
}

/** Writes beside `path` and then renames, so that a failure leaves the old file whole. Makes missing folders. */
export function writeAtomically(path: string, content: string | Uint8Array, overwrite: boolean = true): void {
  const draft = draftPath(path);
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true });
    if (overwrite) return fs.renameSync(draft, path);
    if (linkAsNew(draft, path)) return;
  } catch (error) {
    throw fileError('write', path, error);
  } finally {
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
  throw new HRVError(
    'FILE_EXISTS',
    'The file exists. Choose another name, or give the option overwrite: true.',
    { file: path },
  );
}

/** The path of a file that ships with the package, from the package's root. */
export function bundledPath(...parts: string[]): string {
  return join(__dirname, '..', '..', ...parts);
}
