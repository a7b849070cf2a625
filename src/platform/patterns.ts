import * as fs from 'node:fs';
import { join, parse } from 'node:path';
import { fileError } from './files.js';

function statusOf(path: string): fs.Stats | null {
  try {
    return fs.statSync(path);
  } catch {
    return null;
  }
}

/** Whether `path` is a folder. */
export function isFolder(path: string): boolean {
  return statusOf(path)?.isDirectory() ?? false;
}

function entriesOf(folder: string): fs.Dirent[] {
  if (!isFolder(folder || '.')) return [];
  return fs.readdirSync(folder || '.', { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
}

function match(folder: string, parts: readonly string[]): string[] {
  const [part, ...rest] = parts;
  if (part === undefined) return statusOf(folder)?.isFile() ? [folder] : [];
  if (!/[*?]/.test(part)) return match(join(folder, part), rest);
  if (part === '**') {
    // A link to a folder is not followed here, since it may lead back up.
    const below = entriesOf(folder).filter((entry) => entry.isDirectory());
    return [
      ...match(folder, rest.length > 0 ? rest : ['*']),
      ...below.flatMap(({ name }) => match(join(folder, name), parts)),
    ];
  }
  const source = part
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const expression = new RegExp(`^${source}$`, 'su');
  return entriesOf(folder).flatMap(({ name }) =>
    expression.test(name) ? match(join(folder, name), rest) : [],
  );
}

/** The files that a pattern matches, sorted: `*` is any part of a name, `?` one character, `**` any folders. */
export function matchFiles(pattern: string): string[] {
  const { root } = parse(pattern);
  try {
    return match(root, pattern.slice(root.length).split(process.platform === 'win32' ? /[\\/]/ : '/')).sort();
  } catch (error) {
    throw fileError('read', (error as NodeJS.ErrnoException).path ?? pattern, error);
  }
}
