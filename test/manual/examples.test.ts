import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { typeErrors } from './type-errors.js';

const ROOT = resolve(__dirname, '../..');

/** A page's TypeScript, line for line. Each example is nested in the one before, whose names it may use. */
function examplesOf(page: string): string {
  let [inside, depth] = [false, 0];
  const lines = page.split('\n').map((line) => {
    if (!line.startsWith('```'))
      return inside ? line.replace(/^import (.*) from 'hrvkit'/, 'const $1 = hrvkit') : '';
    inside = line === '```ts';
    if (inside) depth++;
    return inside ? '{' : '';
  });
  return lines.join('\n') + '}'.repeat(depth);
}

it('the examples in the README and docs/ compile against the library', () => {
  const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
    (page) => page.endsWith('.md'),
  );
  const texts = pages.map((page) => readFileSync(join(ROOT, page), 'utf8'));
  const [wrong, ...errors] = typeErrors(['Text\n```ts\nhrv.analyse();\n```', ...texts].map(examplesOf));
  expect(wrong).toEqual([expect.stringMatching(/^3: .*'analyse'/)]);
  expect(errors.flatMap((found, i) => found.map((error) => `${pages[i]}:${error}`))).toEqual([]);
});
