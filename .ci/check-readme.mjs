// Runs each TypeScript example of the README by itself, in an empty folder. test/manual checks their types.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

const root = resolve(import.meta.dirname, '..');
const examples = [...readFileSync(join(root, 'README.md'), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)];
assert.notEqual(examples.length, 0, 'The README has no example.');

// Inside the package, where 'hrvkit' resolves to it.
const folder = join(root, 'hrvkit-output/readme');
const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 };
for (const [i, [, source]] of examples.entries()) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'example.mjs'), ts.transpileModule(source, { compilerOptions }).outputText);
  execFileSync(process.execPath, ['example.mjs'], { cwd: folder });
  console.log(`The README's example ${i + 1} runs.`);
}
