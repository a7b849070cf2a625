import { resolve } from 'node:path';
import ts from 'typescript';
import * as hrvkit from '../../src/index.js';

const ROOT = resolve(__dirname, '../..');

/** The names that the manual uses without declaring them. */
export const KNOWN_NAMES = [...Object.keys(hrvkit), 'hrv', 'cohort'];

const PREAMBLE = [
  `import * as hrvkit from './src/index.js';`,
  `const { ${Object.keys(hrvkit).join(', ')} } = hrvkit;`,
  'declare const hrv: hrvkit.HRVData, cohort: hrvkit.Cohort;',
].join(' ');

/** "Cannot find name": a stand-in for the reader's own value, such as `path`, which then has any type. */
const UNDECLARED = [2304, 2552, 18004];

/** As strict as the tsconfig that the README gives to users. */
const OPTIONS: ts.CompilerOptions = {
  module: ts.ModuleKind.Node20,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  strict: true,
  skipLibCheck: true,
};

/** The type errors of each source against the library, as `line: message`. */
export function typeErrors(sources: readonly string[]): string[][] {
  const paths = sources.map((_, i) => resolve(ROOT, `example-${i}.mts`).replaceAll('\\', '/'));
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (path) =>
    paths.includes(path) ? `${PREAMBLE} { ${sources[paths.indexOf(path)]}\n}` : readFile(path);
  const program = ts.createProgram(paths, OPTIONS, host);
  return paths.map((path) => {
    const file = program.getSourceFile(path)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .filter(({ code }) => !UNDECLARED.includes(code))
      .map(({ start, messageText }) => {
        const { line } = file.getLineAndCharacterOfPosition(start!);
        return `${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      });
  });
}
