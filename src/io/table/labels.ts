import { formatCount, quote } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { BEAT_LETTERS, LETTERS } from '../wfdb/annotations.js';
import type { Grid } from './grid.js';
import { isNamed } from './names.js';
import { mostly } from './separator.js';

const WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(normal|sinus|nsr)( beat)?$/i, 'N'],
  [/^(pvc|vpc|vpb|ves|veb|ve|(premature )?ventricular( \w+)?)$/i, 'V'],
  [/^(pac|apc|apb|(premature )?atrial( \w+)?)$/i, 'A'],
  [/^(sves|sveb|sve|svpb|supraventricular( \w+)?)$/i, 'S'],
  [/^fusion$/i, 'F'],
  [/^paced$/i, '/'],
  [/^lbbb$/i, 'L'],
  [/^rbbb$/i, 'R'],
  [/^(art[ie]fact|noise|ectopic|abnormal|unknown|unclassified)$/i, 'Q'],
];

/** Whether a label is one of WFDB's marks that are no beats, such as a change of rhythm. */
export function isMark(label: string): boolean {
  return /^[^\w\s]$/.test(label) && LETTERS.includes(label) && !BEAT_LETTERS.includes(label);
}

function letterOf(cell: string, isLowerCase: boolean): string | undefined {
  const letter = isLowerCase ? cell.toUpperCase() : cell;
  if (letter.length === 1 && (BEAT_LETTERS.includes(letter) || isMark(letter))) return letter;
  return WORDS.find(([word]) => word.test(cell))?.[1];
}

/**
 * The column of beat types, if there is one. A column of conditions or groups may be called `label` too, and
 * may hold single letters, so its content has to show it.
 */
export function findLabels({ names, holdsValues, sample }: Grid): {
  column: number | null;
  notices: Notice[];
} {
  const column = names.findIndex((name, position) => {
    const cells = sample.map((row) => row.cells[position] ?? '').filter(Boolean);
    const letters = cells.map((cell) => letterOf(cell, true));
    const areTypes = !holdsValues[position] && mostly(letters, Boolean);
    if (!isNamed(name, 'label')) return areTypes && letters.includes('N') && !cells.includes('Y');
    const isOneGroup =
      cells.length === sample.length && !letters.some((letter) => /[NLRV/]/.test(letter ?? ''));
    return cells.length === 0 || (areTypes && !isOneGroup);
  });
  const named = names.find((name) => isNamed(name, 'label'));
  if (column >= 0 || named === undefined) return { column: column < 0 ? null : column, notices: [] };
  const message = `The column ${quote(named)} was not read, since it does not hold beat types such as N, V, normal or PVC.`;
  return { column: null, notices: [{ code: 'LABELS_IGNORED', message }] };
}

/** Cells as WFDB's letters, in place; null if all are empty. Where no cell says normal, an empty one does. */
export function toLetters(cells: string[]): { labels: string[] | null; notices: Notice[] } {
  const distinct = new Set(cells);
  if (distinct.size === 1 && distinct.has('')) return { labels: null, notices: [] };
  const isLowerCase = !distinct.has('N') && [...distinct].every((cell) => cell === cell.toLowerCase());
  const letters = new Map([...distinct].map((cell) => [cell, letterOf(cell, isLowerCase)]));
  if (![...letters.values()].includes('N')) letters.set('', 'N');
  let [unknown, example] = [0, ''];
  for (let i = 0; i < cells.length; i++) {
    const letter = letters.get(cells[i]!);
    if (letter === undefined && unknown++ === 0) example = cells[i]!;
    cells[i] = letter ?? 'Q';
  }
  const message = `${formatCount(unknown, 'label')} such as ${quote(example)} named no beat type and became Q, unclassified.`;
  return { labels: cells, notices: unknown > 0 ? [{ code: 'UNKNOWN_LABELS', message }] : [] };
}
