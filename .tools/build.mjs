// Builds dist/ (CommonJS with types, for Node) and dist/esm/ (for browser bundlers).
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { promisify } from 'node:util';

process.chdir(resolve(import.meta.dirname, '..'));
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const compile = (flags) =>
  promisify(execFile)(process.execPath, [compiler, '-p', 'tsconfig.build.json', '--noCheck', ...flags]);

rmSync('dist', { recursive: true, force: true });
try {
  await Promise.all([
    compile([]),
    compile('--module preserve --moduleResolution bundler --declaration false --outDir dist/esm'.split(' ')),
  ]);
} catch (error) {
  console.error(error.stdout || error.message);
  process.exit(1);
}
rmSync('dist/esm/cli', { recursive: true });
// Bundlers read the nearest package.json, so this one repeats what they need from the root's.
const browser = { './platform/node.js': './platform/browser.js' };
writeFileSync('dist/esm/package.json', JSON.stringify({ type: 'module', sideEffects: false, browser }));
cpSync('src/platform/fonts', 'dist/platform/fonts', { recursive: true });
chmodSync('dist/cli/main.js', 0o755);
