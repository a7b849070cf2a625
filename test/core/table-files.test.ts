import { strFromU8, unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { toWorkbook } from '../../src/core/xlsx.js';
import { Table } from '../../src/index.js';
import { scratchFolder } from '../support/helpers.js';

const table = new Table([
  { tag: '=1+1', value: 0.1 + 0.2, kept: true },
  { tag: 'a <b> & \u0001', value: null, kept: false },
]);

it('saves as CSV and Markdown, and leaves no other file', async () => {
  const folder = scratchFolder();
  await table.save(join(folder, 'a.csv'));
  await table.save(join(folder, 'a.MD'));
  await expect(table.save(join(folder, 'a.xls'))).rejects.toMatchObject({ code: 'UNSUPPORTED_FORMAT' });
  expect(readdirSync(folder).sort()).toEqual(['a.MD', 'a.csv']);
  expect(readFileSync(join(folder, 'a.csv'), 'utf8')).toContain(
    "tag,value,kept\n'=1+1,0.30000000000000004,true\n",
  );
  expect(readFileSync(join(folder, 'a.MD'), 'utf8')).toContain('| =1+1 | 0.3000 | true |');
});

it('keeps text as text and numbers exact in xlsx', async () => {
  const path = join(scratchFolder(), 'a.xlsx');
  await table.save(path);
  const sheet = strFromU8(unzipSync(readFileSync(path))['xl/worksheets/sheet1.xml']!);
  expect(sheet).toContain('<c r="A2" t="inlineStr"><is><t xml:space="preserve">=1+1</t></is></c>');
  expect(sheet).toContain('<c r="B2"><v>0.30000000000000004</v></c>');
  expect(sheet).toContain('a &lt;b&gt; &amp; _x0001_');
  expect(sheet).not.toMatch(/<f>|r="B3"/);
});

it('gives sheets names that Excel allows', () => {
  const sheets = ['a/b', 'A B', 'x'.repeat(40)].map((name) => ({ name, table }));
  const workbook = strFromU8(unzipSync(toWorkbook(sheets))['xl/workbook.xml']!);
  expect([...workbook.matchAll(/name="(.*?)"/g)].map(([, name]) => name)).toEqual([
    'a b',
    'A B 2',
    'x'.repeat(31),
  ]);
});
