// `npm run vignettes [-- NAME …]`: runs the vignettes with ts-node and writes their pages, with output and figures.
// With `--check` it writes nothing, and fails if the text of a page is out of date.
import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { markCells, readCells, splitOutput, writePage } from './vignette-page.mjs';

process.chdir(resolve(import.meta.dirname, '..'));
const TS_NODE = createRequire(import.meta.url).resolve('ts-node/dist/bin.js');

/** Inside the package, where 'hrvkit' resolves to it. */
const SCRATCH = 'hrvkit-output/vignettes';

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const all = readdirSync('vignettes').flatMap((file) => (file.endsWith('.ts') ? [basename(file, '.ts')] : []));
const unknown = positionals.find((name) => !all.includes(name));
if (unknown) fail(`There is no vignette '${unknown}'. Choose from ${all.join(', ')}.`);

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** What each code cell prints. */
function run(name, source) {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/${name}.ts`, markCells(source));
  const { status, stdout } = spawnSync(process.execPath, [TS_NODE, `${name}.ts`], {
    cwd: SCRATCH,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) fail(`vignettes/${name}.ts failed.`);
  return splitOutput(stdout);
}

for (const name of positionals.length > 0 ? positionals : all) {
  const source = readFileSync(`vignettes/${name}.ts`, 'utf8');
  rmSync(SCRATCH, { recursive: true, force: true });
  const { page, figures } = writePage(name, readCells(source), run(name, source));
  const path = `vignettes/${name}.md`;
  if (!values.check) {
    rmSync(`vignettes/figures/${name}`, { recursive: true, force: true });
    mkdirSync(`vignettes/figures/${name}`, { recursive: true });
    for (const { saved, shown } of figures) copyFileSync(`${SCRATCH}/${saved}`, `vignettes/${shown}`);
    writeFileSync(path, page);
    console.log(`Wrote ${path}.`);
  } else if (existsSync(path) && readFileSync(path, 'utf8') === page) {
    console.log(`${path} is up to date.`);
  } else {
    console.error(`${path} is out of date. Run npm run vignettes, and see that its prose still holds.`);
    process.exitCode = 1;
  }
}
