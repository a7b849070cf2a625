import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { listIndices } from '../../src/index.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { KNOWN_NAMES, typeErrors } from './type-errors.js';

const captures = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]!);
const codeIn = (text: string) => captures(text, /`(.+?)`/g);
const isWord = (code: string) => /^\w+$/.test(code);

let peer = '';
const lines = readFileSync(resolve(__dirname, '../../docs/porting.md'), 'utf8').split('\n');
const rowsByLine = lines.map((line) => {
  peer = /^## (.*)/.exec(line)?.[1] ?? peer;
  const [, name, call, notes] = /^\| `(\w+)` \| (.+?) \|(.*)\|$/.exec(line) ?? [];
  return name ? { peer, name, call: call!, notes: notes!.trim() } : null;
});
const rows = rowsByLine.filter((row) => row !== null);
const callsOf = (row: (typeof rows)[number]) => codeIn(row.call + row.notes).filter((code) => !isWord(code));

describe('docs/porting.md', () => {
  it('names only calls, options and values that exist', () => {
    const page = rowsByLine.map((row) => (row ? callsOf(row).join('; ') + ';' : '')).join('\n');
    const wrong = ['hrv.filterHR()', 'hrv.filterNIHR({ minbpm })', "hrv.plotPSD({ log: 'z' })"];
    const [errors, ...expected] = typeErrors([page, ...wrong]);
    expect(errors).toEqual([]);
    expect(expected.map(({ length }) => length)).toEqual([1, 1, 1]);
    const roots = rows.flatMap(callsOf).map((call) => /^\w*/.exec(call)![0]);
    expect(roots.filter((root) => !KNOWN_NAMES.includes(root))).toEqual([]);
  });

  it("names in its notes only indices and the parts of that row's call", () => {
    const indices = listIndices().column('name');
    const strays = rows.flatMap(({ name, call, notes }) =>
      codeIn(notes)
        .filter((code) => isWord(code) && !indices.includes(code) && !call.split(/\W/).includes(code))
        .map((code) => `${name}: ${code}`),
    );
    expect(strays).toEqual([]);
  });

  it('gives each function a call, or the reason why it needs none', () => {
    expect(rows.filter(({ call, notes }) => (call === 'none' ? !notes : !call.startsWith('`')))).toEqual([]);
    expect(rows.map(({ name }) => name)).toContain('HRT_Analysis');
  });
});

describeShared('docs/porting.md against the manuals', () => {
  const manual = (name: string) => readFileSync(sharedPath(`manuals/${name}.txt`), 'utf8');
  const expectRows = (section: string, functions: string[]) =>
    expect(rows.flatMap(({ peer, name }) => (peer === section ? [name] : [])).sort()).toEqual(
      [...new Set(functions)].sort(),
    );

  it('has a row for each function of RHRV', () => {
    const text = manual('rhrv');
    // The contents leave out functions that share a page, and their scan lost one name: the usages have those.
    const contents = text.slice(text.indexOf('\nContents\n'), text.indexOf('\nIndex\n'));
    const listed = captures(contents, /^(\w+)(?:\t.*)?$/gm).filter((name) => !/^(\d|Contents)/.test(name));
    expectRows('RHRV', [...listed, ...captures(text, /^([A-Z]\w+)\(\s*HRVData[,)]/gm)]);
  });

  it('has a row for each function of mhrv', () => {
    expectRows('mhrv', captures(manual('mhrv').replaceAll('\\', ''), /^[#$ ]*mhrv\.(?:\w+\.)?(\w+)\(/gm));
  });

  it('has a row for each function of pyPSG', () => {
    expectRows('pyPSG', captures(manual('pypsg'), /hrv_bms\.(\w+)\(/g));
  });
});
