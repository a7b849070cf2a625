// Installs the package outside the checkout, from `npm pack` and from a git URL, and runs the README's first
// example there under require, import and the ts-node REPL, set up as the README says. It also runs a cohort in
// two worker threads each way.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = resolve(import.meta.dirname, '..');
const readme = readFileSync(join(root, 'README.md'), 'utf8');
const example = /```ts\n(.*?)```/s.exec(readme)[1];
const replPackages = /npm i -D (.*)/.exec(readme)[1].split(' ');
const tsconfig = /echo '(.*)' > tsconfig\.json/.exec(readme)[1];
const picture = /save\('(.*?)'\)/.exec(example)[1];

const scratch = mkdtempSync(join(tmpdir(), 'hrvkit-package-'));
const run = (cwd, command, args, input) =>
  execFileSync(command, args, { cwd, input, encoding: 'utf8', stdio: ['pipe', 'pipe', 'inherit'] });

function asCommonJs(source) {
  const [first, ...rest] = source.split('\n');
  return `${first.replace(/import (.*) from (.*);/, 'const $1 = require($2);')}\n(async () => {\n${rest.join('\n')}})();\n`;
}

/** A program that prints how many records it analysed, and in how many threads. The REPL has no type for `process`. */
const cohortExample = `import { analyzeCohort } from 'hrvkit';
let threads = 0;
void Reflect.get(globalThis, 'process').on('worker', () => threads++);
const cohort = await analyzeCohort({ groups: { rest: 'node_modules/hrvkit/datasets/rest-*.txt' }, jobs: 2 });
console.log(\`\${cohort.indices.length} records in \${threads} threads\`);
`;

function checkCohort(name, folder) {
  writeFileSync(join(folder, 'cohort.cjs'), asCommonJs(cohortExample));
  writeFileSync(join(folder, 'cohort.mjs'), cohortExample);
  const outputs = [
    run(folder, 'node', ['cohort.cjs']),
    run(folder, 'node', ['cohort.mjs']),
    // The REPL does not wait for one line before it reads the next from a pipe.
    run(folder, 'npx', ['ts-node', '--interactive'], cohortExample.replace(/\n(?=console)/, ' ')),
  ];
  for (const output of outputs) assert.match(output, /2 records in 2 threads/);
  const group = 'rest=node_modules/hrvkit/datasets/rest-*.txt';
  assert.match(run(folder, 'npx', ['hrvkit', 'cohort', group, '--jobs', '2']), /Cohort of 2 records/);
  console.log(`A cohort runs in two threads from ${name}.`);
}

function checkInstalled(name, specifier) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const files = {
    'package.json': '{}',
    'tsconfig.json': tsconfig,
    'example.cjs': asCommonJs(example),
    'example.mjs': example,
  };
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', specifier, ...replPackages]);

  const ways = {
    require: () => run(folder, 'node', ['example.cjs']),
    import: () => run(folder, 'node', ['example.mjs']),
    REPL: () => run(folder, 'npx', ['ts-node', '--interactive'], example),
  };
  for (const [way, runExample] of Object.entries(ways)) {
    const output = runExample();
    assert.match(output, /rmssd +\d/, `${name}, ${way}:\n${output}`);
    assert.doesNotMatch(output, /error TS|Uncaught/);
    assert.equal(readFileSync(join(folder, picture), 'latin1').slice(1, 4), 'PNG');
    rmSync(join(folder, picture));
    console.log(`The README's example runs from ${name} under ${way}.`);
  }
  assert.match(
    run(folder, 'npx', ['hrvkit', 'analyze', 'node_modules/hrvkit/datasets/rest-5min.rr.txt']),
    /sdnn/,
  );
  checkCohort(name, folder);
}

try {
  const tarball = run(root, 'npm', ['pack', '--silent', '--pack-destination', scratch])
    .trim()
    .split('\n')
    .at(-1);
  for (const linter of [['publint', '--strict'], ['attw']])
    console.log(run(root, 'npx', [...linter, join(scratch, tarball)]));
  checkInstalled('tarball', join(scratch, tarball));
  checkInstalled('git', `git+${pathToFileURL(root)}#${run(root, 'git', ['rev-parse', 'HEAD']).trim()}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
