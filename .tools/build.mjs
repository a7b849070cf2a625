// Builds dist/: the types, a CommonJS bundle for Node, and dist/esm/ for browser bundlers.
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'rolldown';

process.chdir(resolve(import.meta.dirname, '..'));
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const common = {
  external: (id) => /^[@a-z]/.test(id) && !id.startsWith('src/'),
  tsconfig: 'tsconfig.build.json',
};

const declare = () =>
  promisify(execFile)(process.execPath, [
    compiler,
    '-p',
    'tsconfig.build.json',
    '--noCheck',
    '--emitDeclarationOnly',
  ]);

/** One file loads several times faster than hundreds. It lies where platform/ does, so `__dirname` still holds. */
const bundleForNode = () =>
  build({
    ...common,
    platform: 'node',
    input: {
      index: 'src/index.ts',
      'cli/main': 'src/cli/main.ts',
      'study/cohort/worker': 'src/study/cohort/worker.ts',
    },
    output: {
      dir: 'dist',
      format: 'cjs',
      chunkFileNames: 'platform/[name].js',
      codeSplitting: { groups: [{ name: 'library', test: /^(?!.*src.(cli.|index|study.cohort.worker))/ }] },
      strict: true,
      esModule: true,
      comments: false,
    },
  });

/** Modules stay apart here, so that an application's bundler can leave out what it does not use. */
const buildForBrowsers = () =>
  build({
    ...common,
    platform: 'browser',
    input: 'src/index.ts',
    plugins: [
      {
        name: 'platform',
        resolveId: (id) => (id.endsWith('/platform/node.js') ? resolve('src/platform/browser.ts') : null),
      },
    ],
    output: {
      dir: 'dist/esm',
      format: 'esm',
      preserveModules: true,
      preserveModulesRoot: 'src',
      comments: false,
    },
  });

/** Removes the declarations that the public ones do not lead to. */
function pruneDeclarations() {
  const needed = new Set([resolve('dist/index.d.ts')]);
  for (const file of needed) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.[^'"]*)\.js['"]/g))
      needed.add(resolve(dirname(file), `${path}.d.ts`));
  }
  for (const file of readdirSync('dist', { recursive: true })) {
    if (file.endsWith('.d.ts') && !needed.has(resolve('dist', file))) rmSync(resolve('dist', file));
  }
}

rmSync('dist', { recursive: true, force: true });
try {
  await Promise.all([declare(), bundleForNode(), buildForBrowsers()]);
} catch (error) {
  console.error(error.stdout || error.message);
  process.exit(1);
}
pruneDeclarations();
cpSync('src/platform/fonts', 'dist/platform/fonts', { recursive: true });
chmodSync('dist/cli/main.js', 0o755);
// Bundlers read the nearest package.json. Written last, it also dates the build.
writeFileSync('dist/esm/package.json', JSON.stringify({ type: 'module', sideEffects: false }));
