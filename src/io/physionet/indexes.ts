// RECORDS, ANNOTATORS and SHA256SUMS.txt, by which a PhysioNet database lists its files.
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { checkLimit } from '../../core/limits.js';
import { staysInFolder } from '../wfdb/signals.js';
import { fetchLines, type Server } from './server.js';

const MAX_FOLDER_DEPTH = 8;

/** A name from the server, refused if it could lead out of the folder. */
export function safeName({ root }: Server, name: string): string {
  if (staysInFolder(name)) return name;
  throw new HRVError(
    'DOWNLOAD_FAILED',
    `The server names the file ${quote(name)}, which would lie outside the folder. Check the base URL.`,
    { file: root },
  );
}

/** The extensions in the lines of ANNOTATORS. */
export function parseAnnotators(lines: readonly string[]): string[] {
  return lines.filter((line) => !line.startsWith('#')).map((line) => line.split(/\s/)[0]!);
}

/** Each file's SHA-256, from the lines of SHA256SUMS.txt. */
export function parseChecksums(lines: readonly string[]): Map<string, string> {
  const entries = lines.map((line) => /^([\da-f]{64})\s+\*?(?:\.\/)?(\S.*)$/i.exec(line));
  return new Map(entries.flatMap((entry) => (entry ? [[entry[2]!, entry[1]!.toLowerCase()]] : [])));
}

/** A pattern's parts between slashes, in which `*` is any text and `?` any one character. */
function compile(pattern: string): RegExp[] {
  const literal = (part: string): string => part.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  return pattern
    .split('/')
    .map((part) => new RegExp(`^${literal(part).replace(/\*+/g, '.*').replaceAll('?', '.')}$`));
}

/** The records that match a pattern, or lie in a folder that does. Only folders that could hold one are listed. */
export async function findRecords(server: Server, patterns: readonly string[]): Promise<string[]> {
  const compiled = patterns.map(compile);
  const unmatched = new Set(compiled);
  const records = new Set<string>();
  const examples: string[] = [];
  const list = async (folder: string): Promise<void> => {
    checkLimit(folder.split('/').length - 1, MAX_FOLDER_DEPTH, 'nested folders', 'Check the base URL.', {
      file: server.root,
    });
    const lines = await fetchLines(server, `${folder}RECORDS`);
    if (!lines) {
      throw new HRVError(
        'DOWNLOAD_FAILED',
        "The server has no such list of records. Check the database's name and the option version.",
        { file: `${server.root}${folder}RECORDS` },
      );
    }
    for (const line of lines) {
      const [name, isFolder] = [folder + line.replace(/\/$/, ''), line.endsWith('/')];
      const parts = name.split('/');
      const matches = compiled.filter((pattern) =>
        pattern.every((part, i) => (parts[i] === undefined ? isFolder : part.test(parts[i]))),
      );
      if (examples.length < 5) examples.push(quote(folder + line));
      if (matches.length === 0) continue;
      if (isFolder) await list(`${safeName(server, name)}/`);
      else {
        records.add(safeName(server, name));
        for (const pattern of matches) unmatched.delete(pattern);
      }
    }
  };
  await list('');
  const [idle] = unmatched;
  if (!idle) return [...records];
  throw new HRVError(
    'NOT_FOUND',
    `No record matches ${quote(patterns[compiled.indexOf(idle)])}. The list starts with ${examples.join(', ')}.`,
  );
}
