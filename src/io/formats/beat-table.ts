import { readList } from '../../beats/read-list.js';
import type { InputOptions } from '../../beats/units.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import type { ReaderOptions } from '../read-options.js';
import type { Input } from '../input.js';
import type { Recording } from '../recording.js';
import { decodeText } from '../text/decode.js';
import { isMissing, parseNumber, splitRows } from '../text/rows.js';

/** A text table of intervals or beat times, with or without a header and a column of labels. */
export function readBeatTable(
  { name: file, bytes }: Input,
  options: ReaderOptions & InputOptions,
): Recording {
  const rows = splitRows(decodeText(bytes));
  const isWord = (cell: string): boolean => parseNumber(cell) === null && !isMissing(cell);
  const header = rows[0]?.cells.every(isWord) ? rows.shift()!.cells.map((cell) => cell.toLowerCase()) : [];
  const first = rows[0];
  if (!first)
    throw new HRVError(
      'INVALID_DATA',
      'The file is empty: it holds no numbers. Expected one interval or beat time on each line.',
      { file, line: 1 },
    );

  const numeric = first.cells.flatMap((cell, position) => (isWord(cell) ? [] : [position]));
  const asked =
    typeof options.column === 'string' ? header.indexOf(options.column.toLowerCase()) : options.column;
  const column =
    asked ??
    (numeric.length > 1
      ? numeric.find((position) => /^(rr|nn|ibi)/.test(header[position] ?? ''))
      : (numeric[0] ?? 0));
  if (column === undefined || first.cells[column] === undefined) {
    throw new HRVError(
      'AMBIGUOUS_DATA',
      `It is not clear which of the ${first.cells.length} columns to read. Give the option column: a header, or a position from 0.`,
      { file, line: first.line },
    );
  }
  const values = Float64Array.from(rows, ({ line, cells }) => {
    const cell = cells[column] ?? '';
    if (isWord(cell) || cells.length > first.cells.length) {
      throw new HRVError(
        'INVALID_DATA',
        `${quote(cells.join(' '))} is not a number. Correct the line, or start it with # to skip it.`,
        { file, line },
      );
    }
    return parseNumber(cell) ?? NaN;
  });
  const labelColumn = first.cells.findIndex((cell) => /^[A-Za-z/?]$/.test(cell));
  return readList(values, {
    ...options,
    labels: labelColumn < 0 ? null : rows.map(({ cells }) => cells[labelColumn] ?? '?'),
    locate: (index) => ({ file, line: index === undefined ? undefined : rows[index]!.line }),
  });
}
