import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../src');

/** From the top down. '.' stands for the files directly in src/, which assemble the public API. */
const ROWS = [
  ['cli'],
  ['.'],
  ['study'],
  ['report'],
  ['session'],
  ['plot', 'io', 'config'],
  ['analysis'],
  ['beats', 'ecg', 'episodes'],
  ['math'],
  ['core', 'platform'],
];

function folderOf(path) {
  const parts = relative(SOURCE, path).split(sep);
  return parts.length > 1 ? parts[0] : '.';
}

function mayImport(from, to) {
  const [fromRow, toRow] = [from, to].map((folder) => ROWS.findIndex((row) => row.includes(folder)));
  if (fromRow < 0 || toRow < 0) return false;
  // The bottom row is one foundation: platform throws core's errors, and a Table saves itself.
  return from === to || toRow > fromRow || toRow === ROWS.length - 1;
}

/** ESLint rule: a folder of src/ imports only from the rows below its own. */
export const layers = {
  meta: {
    type: 'problem',
    messages: { upward: '{{from}}/ may not import {{to}}/: see docs/architecture.md.' },
  },
  create(context) {
    const from = folderOf(context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const to = folderOf(resolve(dirname(context.filename), source.value));
      if (!mayImport(from, to)) context.report({ node: source, messageId: 'upward', data: { from, to } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
