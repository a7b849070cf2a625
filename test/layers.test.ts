import { Linter } from 'eslint';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';

it.each([
  ['session/a.js', '../math/fft.js', 0],
  ['math/a.js', '../session/state.js', 1],
  ['plot/a.js', '../io/readers.js', 1],
  ['session/a.js', '../index.js', 1],
])('lints an import in %s of %s with %i errors', async (file, target, errors) => {
  const { layers } = await import(resolve(__dirname, '../.tools/layers-rule.mjs'));
  const config: Linter.Config = {
    plugins: { hrvkit: { rules: { layers } } },
    rules: { 'hrvkit/layers': 'error' },
  };
  expect(new Linter().verify(`import '${target}';`, config, resolve(__dirname, '../src', file))).toHaveLength(
    errors,
  );
});
