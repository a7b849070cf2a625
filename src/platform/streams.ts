import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { draftPath, fileError } from './files.js';

/** The SHA-256 of a file, in hexadecimal. */
export async function hashFile(path: string): Promise<string> {
  const hash = (await import('node:crypto')).createHash('sha256');
  try {
    for await (const chunk of fs.createReadStream(path)) hash.update(chunk as Uint8Array);
  } catch (error) {
    throw fileError('read', path, error);
  }
  return hash.digest('hex');
}

/**
 * Writes chunks beside `path`, and gives them that name only once they are all there and match `sha256`. A file
 * that had the name moves to `backup`. A failure of the chunks or of their checksum is no HRVError.
 */
export async function writeStream(
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  sha256: string | null,
  backup: string | null,
): Promise<void> {
  const hash = (await import('node:crypto')).createHash('sha256');
  const draft = draftPath(path);
  const onDisk = <Value>(action: () => Value): Value => {
    try {
      return action();
    } catch (error) {
      throw fileError('write', path, error);
    }
  };
  onDisk(() => fs.mkdirSync(dirname(path), { recursive: true }));
  const handle = onDisk(() => fs.openSync(draft, 'wx'));
  try {
    try {
      for await (const chunk of chunks) {
        hash.update(chunk);
        onDisk(() => fs.writeFileSync(handle, chunk));
      }
      onDisk(() => fs.fsyncSync(handle));
    } finally {
      fs.closeSync(handle);
    }
    if (sha256 !== null && hash.digest('hex') !== sha256) throw new Error('its checksum is wrong');
    if (backup !== null) onDisk(() => fs.renameSync(path, backup));
    onDisk(() => fs.renameSync(draft, path));
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
