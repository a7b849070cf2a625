// `npm start [-- FILE [flags]]`: `hrvkit analyze` with plots, on a bundled recording unless a file is given.
import { resolve } from 'node:path';
import './set-up.mjs';

const root = resolve(import.meta.dirname, '..');
// npm moves to the package's root, but paths are typed from where the user stands.
process.chdir(process.env.INIT_CWD ?? root);

const given = process.argv.slice(2);
const SWITCHES = ['--json', '--csv', '--no-clean'];
const isFlagValue = (i) => /^--[^=]*$/.test(given[i - 1] ?? '') && !SWITCHES.includes(given[i - 1]);
if (given.every((word, i) => word.startsWith('-') || isFlagValue(i))) {
  console.error('Analysing a bundled, simulated night with apnea. For your own file: npm start -- FILE\n');
  given.unshift(
    resolve(root, 'datasets/apnea-2h.beats.txt'),
    '--episodes',
    resolve(root, 'datasets/apnea-2h.episodes.txt'),
  );
}
process.argv.splice(2, Infinity, 'analyze', '--out', resolve(root, 'hrvkit-output'), ...given);
await import('../dist/cli/main.js');
