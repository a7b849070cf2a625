// Lets `npm start`, `npm test` and the like work on a fresh clone: installs and builds, where needed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
// Progress goes to stderr, so that `npm start --silent -- --json` prints JSON alone.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (!existsSync('node_modules/typescript')) run('npm ci --include=dev --no-audit --no-fund');

const builtAt = changedAt('dist/esm/package.json');
const sources = readdirSync('src', { recursive: true }).map((path) => join('src', path));
if (sources.some((path) => changedAt(path) > builtAt)) run('node .tools/build.mjs');
