import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { type DownloadOptions, downloadRecords, HRVData } from '../../src/index.js';
import { noticeCodes, scratchFolder } from '../support/helpers.js';
import { serveOnLoopback } from '../support/loopback.js';

const FILES = {
  RECORDS: 'a1\r\na2\r\nb1\r\nsub/\r\n',
  ANNOTATORS: 'atr\treference beats\nqrs\tdetected beats\n',
  'a1.hea': 'a1 2 100 1\r\na1.dat 16\r\na1.dat 16\r\n',
  'a1.dat': 'abcd',
  'a1.atr': '\x0a\x04\x50\x04\0\0',
  'a2.hea': 'a2 0 100\n',
  'b1.hea': 'b1 0 100\n',
  'sub/RECORDS': 'm\n',
  'sub/m.hea': 'm/2 1 100\n~ 5\nm1 1\n',
  'sub/m1.hea': 'm1 1 100\nm1.dat 16\n',
  'sub/m1.dat': 'ab',
};

function withChecksums(files: Record<string, string>) {
  const lines = Object.entries(files).map(
    ([name, content]) => `${createHash('sha256').update(content).digest('hex')} ${name}\n`,
  );
  return { ...files, 'SHA256SUMS.txt': lines.join('') };
}

/** A database on a loopback server of the test's own. `fault` may answer a request itself, and then returns true. */
async function serve(
  files: Record<string, string>,
  fault?: (name: string, count: number, response: ServerResponse) => unknown,
) {
  const requests: string[] = [];
  const address = await serveOnLoopback((request, response) => {
    const name = request.url!.replace('/files/db/1.0.0/', '');
    requests.push(name);
    if (fault?.(name, requests.filter((each) => each === name).length, response)) return;
    response.writeHead(name in files ? 200 : 404).end(files[name]);
  });
  const baseURL = `${address}/files`;
  const parent = scratchFolder();
  const folder = join(parent, 'db');
  return {
    requests,
    folder,
    download: (patterns: string | string[], options: Partial<DownloadOptions> = {}) =>
      downloadRecords('db', patterns, folder, { ...options, baseURL }),
    written: () =>
      readdirSync(parent, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ name }) => name)
        .sort(),
  };
}

it('fetches the matching records, reports progress, and skips them the second time', async () => {
  const { download, written, requests } = await serve(withChecksums(FILES));
  const progress: number[][] = [];
  const result = await download('a?', { onProgress: (...counts) => progress.push(counts) });
  expect(written()).toEqual(['a1.atr', 'a1.dat', 'a1.hea', 'a2.hea']);
  expect(progress).toEqual([
    [0, 2],
    [1, 2],
    [2, 2],
  ]);
  expect(HRVData.load(result.records[0]!).nihr.rr.toArray()).toEqual([800]);
  expect(await download('a?')).toEqual({
    ...result,
    downloaded: [],
    skipped: result.downloaded,
    notices: [],
  });
  expect(requests.filter((name) => name === 'a1.dat' || name.startsWith('sub'))).toEqual(['a1.dat']);
});

it('follows folders and segments, and can leave out signals', async () => {
  const { download, written } = await serve(FILES);
  expect(noticeCodes(await download(['sub/m', 'a1'], { signals: false, annotators: ['qrs'] }))).toEqual([
    'FILES_NOT_VERIFIED',
    'ANNOTATOR_NOT_FOUND',
  ]);
  expect(written()).toEqual(['a1.hea', 'm.hea', 'm1.hea']);
  expect((await download('sub')).downloaded).toEqual([expect.stringMatching(/db\/sub\/m1\.dat$/)]);
  await expect(download(['a1', 'c*'])).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

it('keeps a file that differs under another name', async () => {
  const { download, folder, written } = await serve(withChecksums(FILES));
  await download('b1');
  writeFileSync(join(folder, 'b1.hea'), 'edited');
  expect(noticeCodes(await download('b1'))).toEqual(['FILE_REPLACED']);
  expect(written().map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
    FILES['b1.hea'],
    'edited',
  ]);
});

const FAULTS: [string, (response: ServerResponse) => unknown][] = [
  ['an error', (response) => response.writeHead(503).end()],
  ['wrong content', (response) => response.end('abce')],
  [
    'a broken connection',
    (response) => response.writeHead(200, { 'content-length': 4 }).write('ab', () => response.destroy()),
  ],
  ['silence', (response) => response.writeHead(200).write('ab')],
];

it.each(FAULTS)('tries again after %s, and leaves no part of a file if that fails', async (kind, fail) => {
  const { download, written } = await serve(withChecksums(FILES), (name, count, response) => {
    if (name === 'a1.dat' && count < 3) return [fail(response)];
  });
  const timeout = kind === 'silence' ? 1 : 60;
  await expect(download('a1', { retries: 0, timeout })).rejects.toMatchObject({
    code: 'DOWNLOAD_FAILED',
    message: expect.stringContaining('a1.dat'),
  });
  expect(written()).toEqual(['a1.hea']);
  await download('a1', { retries: 1, timeout });
  expect(written()).toEqual(['a1.atr', 'a1.dat', 'a1.hea']);
});

it.each([
  { RECORDS: '../x\n' },
  { RECORDS: 'a\\..\\..\\x\n' },
  { RECORDS: 'a1\n', 'a1.hea': 'a1 1 100\n../x.dat 16\n' },
  { RECORDS: 'a1\n', 'a1.hea': 'a1/1 1 100\n../x 5\n' },
  { RECORDS: 'a2\n', ANNOTATORS: 'atr/../../x\n' },
])('refuses a name that leaves the folder: %j', async (changes) => {
  const { download, requests } = await serve({ ...FILES, ...changes } as Record<string, string>);
  await expect(download('*')).rejects.toThrow(/outside the folder/);
  expect(requests.filter((name) => /x(\.hea|\.dat)?$/.test(name))).toEqual([]);
});
