import { recordSpan } from '../../beats/beat-record.js';
import { type Locate, recordFromTimedIntervals } from '../../beats/build.js';
import { readList } from '../../beats/read-list.js';
import { ticksPerSecond, type Unit } from '../../beats/units.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import type { Notice } from '../../core/notice.js';
import { baseName } from '../../core/paths.js';
import { clockOf, datetimeOf, datetimeOfUnix, parseClock } from '../clock.js';
import { gapNotices, lostTimeNotices } from '../lost-time.js';
import type { ReadContext } from '../read-options.js';
import type { Recording } from '../recording.js';
import { isMissing, spellingOf } from '../text/numbers.js';
import { offsetOfLine, scanNumbers } from '../text/scan.js';
import { type Choice, chooseColumn, listFor } from './columns.js';
import {
  checkWidth,
  createGrid,
  type Grid,
  isSummary,
  type Rows,
  skippedLines,
  titleNotices,
} from './grid.js';
import { findLabels, isMark, toLetters } from './labels.js';
import { isNamed, unitOf } from './names.js';
import { TimeList } from './times.js';

/** The chosen columns of all rows. */
interface Content {
  readonly values: Float64Array;
  readonly times: Float64Array | null;
  readonly labels: readonly string[] | null;
  readonly datetime: string | null;
  readonly locate: Locate;
  readonly notices: readonly Notice[];
}

/** A step in time that is longer than its interval by more than this, in s, has passed over beats. */
const SLACK = 0.1;
/** No recording lasts this many seconds, three years, so such a time counts from 1970. */
const UNIX_TIMES = 1e8;

/** A table whose values are all in one row, turned into one column. Any other is left as it is. */
function upright(grid: Grid): Grid {
  const [row, next] = grid.sample;
  if (!row || next) return grid;
  const cells = row.cells
    .slice(0, row.cells.findLastIndex(Boolean) + 1)
    .map((cell) => cell.replace(/^\[|\]$/g, ''));
  const isValue = (cell: string): boolean => spellingOf(cell) !== null || isMissing(cell);
  const hasHeader = grid.header !== null && grid.names.length > 1 && grid.names.length === cells.length;
  if (cells.length < 2 || hasHeader) return grid;
  const named = isValue(cells[0]!) || /^\W?\d/.test(cells[0]!) ? 0 : 1;
  const rows: Rows = (visit) => void cells.some((cell, i) => i >= named && visit([cell], row.line));
  const above = [...grid.titles, ...(grid.header ? [grid.header] : [])].map(({ cells, line }) => ({
    cells: [cells.join(' ').trim()],
    line,
  }));
  const first = cells.slice(0, 300).map((cell) => ({ cells: [cell], line: row.line }));
  return { ...createGrid({ ...grid, separator: null, bytes: undefined }, [...above, ...first], rows), rows };
}

function scanColumn({ bytes, separator, decimal, sample, file }: Grid): Content | null {
  const firstLine = sample[0]!.line;
  const isPlain = bytes && separator === null && decimal !== ',';
  const values = isPlain ? scanNumbers(bytes.subarray(offsetOfLine(bytes, firstLine)), file) : null;
  const locate: Locate = (index) => ({ file, line: index === undefined ? undefined : firstLine + index });
  return values && { values, times: null, labels: null, datetime: null, locate, notices: [] };
}

function readColumns(grid: Grid, { position, kind, timing }: Choice): Content {
  const { file } = grid;
  const { column: labelColumn, notices } = findLabels(grid);
  const list = listFor(grid, position);
  const timeList = timing && listFor(grid, timing.position);
  const lines: number[] = [];
  const cellsOfLabels: string[] = [];
  const marks: number[] = [];
  let [filled, lastLine, firstHole, holes] = [0, Infinity, 0, 0];
  const add = (to: typeof list, cell: string = '', line: number): void => {
    if (to.add(cell, line)) return;
    throw new HRVError(
      'INVALID_DATA',
      `${quote(cell)} is not ${to instanceof TimeList ? 'a time like the others' : 'a number'}. Correct the line, or start it with # to skip it.`,
      { file, line },
    );
  };
  grid.rows((cells, line) => {
    if (line > lastLine + 1) [firstHole, holes] = [firstHole || lastLine + 1, holes + line - lastLine - 1];
    lastLine = line;
    const label = labelColumn === null ? '' : (cells[labelColumn] ?? '');
    if ((kind !== 'intervals' && isMark(label)) || isSummary(cells)) return void marks.push(line);
    add(list, cells[position], line);
    checkWidth(grid, cells, line);
    if (timeList) add(timeList, cells[timing.position], line);
    if (labelColumn !== null) cellsOfLabels.push(label);
    checkLimit(lines.push(line), MAX_BEATS, 'beats', 'Split the recording.', { file });
    // A column may end before its neighbours do.
    if (cells[position]) filled = lines.length;
    return false;
  });
  cellsOfLabels.length = Math.min(cellsOfLabels.length, filled);
  const letters = labelColumn === null ? null : toLetters(cellsOfLabels);
  if (holes > 0)
    notices.push(
      skippedLines(
        file,
        firstHole,
        holes,
        'among the data, empty or a comment. Write NA where an interval is missing.',
      ),
    );
  if (marks[0])
    notices.push(
      skippedLines(file, marks[0], marks.length, 'with a total, or with a label that is no beat.'),
    );
  if (filled < lines.length)
    notices.push(
      skippedLines(file, lines[filled]!, lines.length - filled, 'at the end, with nothing in the column.'),
    );
  const dated = [list, timeList].find((each) => each instanceof TimeList);
  return {
    values: list.alike().subarray(0, filled),
    times: timeList && timeList.alike().subarray(0, filled),
    labels: letters?.labels ?? null,
    datetime: dated?.datetime ?? null,
    locate: (index) => ({ file, line: index === undefined ? undefined : lines[index] }),
    notices: [...notices, ...(letters?.notices ?? [])],
  };
}

/** The unit that a header states. */
function statedUnit({ names, file, header }: Grid, position: number): Unit | null {
  const unit = unitOf(names[position] ?? '');
  if (unit !== 'samples') return unit === 'ms' || unit === 's' ? unit : null;
  throw new HRVError(
    'AMBIGUOUS_DATA',
    `The column ${quote(names[position])} counts samples. Give the option fs: their rate in Hz; or else unit: 'ms' or 's'.`,
    { file, line: header?.line },
  );
}

/** Elite HRV gives the start only in the file's name. */
function datetimeInName(file: string | undefined): string | null {
  const fields = /^(\d{4})-(\d\d)-(\d\d)[ _T](\d\d)-(\d\d)-(\d\d)(?!\d)/.exec(baseName(file ?? ''));
  return fields && datetimeOf(fields.slice(1));
}

/** Dates intervals by the times beside them, or else checks their sum against those. */
function withTimes(
  recording: Recording,
  content: Content,
  { timing }: Choice,
  fs: number | null,
  trustsTimes: boolean,
): Recording {
  const { values, labels, locate } = content;
  const times = content.times!.map((time) => time / timing!.ticksPerSecond);
  const [first = NaN, last = NaN] = [times.find(Number.isFinite), times.findLast(Number.isFinite)];
  const origin = first > UNIX_TIMES ? first : 0;
  const datetime = recording.datetime ?? (origin > 0 ? datetimeOfUnix(Math.round(1000 * origin)) : null);
  const rate = ticksPerSecond(recording.unit, fs);
  const isUsable =
    trustsTimes &&
    timing!.marks &&
    times.every((time, i) => (i === 0 ? time === first : time > times[i - 1]!));
  if (!isUsable) {
    const lost = lostTimeNotices(recordSpan(recording.record)[1], last - first);
    return { ...recording, datetime, notices: [...recording.notices, ...lost] };
  }
  const ends = times.map((time, i) =>
    timing!.marks === 'end'
      ? time - origin
      : Number.isNaN(values[i])
        ? (times[i + 1] ?? NaN) - origin
        : time - origin + values[i]! / rate,
  );
  const record = recordFromTimedIntervals(ends, values, SLACK, { ticksPerSecond: rate, labels, locate });
  const notices = recording.notices.filter(({ code }) => code !== 'MISSING_INTERVALS');
  return { ...recording, record, datetime, notices: [...notices, ...gapNotices(record)] };
}

/**
 * A table of intervals or beat times, with or without a header, labels and other columns. A logger's stamps
 * tell when the phone got the data, so its reader passes false for `trustsTimes`.
 */
export function readBeatTable(table: Grid, options: ReadContext, trustsTimes: boolean = true): Recording {
  const grid = upright(table);
  const { file, header, names } = grid;
  if (!grid.holdsValues.includes(true)) {
    const [row] = [...grid.sample, ...grid.titles, ...(header ? [header] : [])];
    throw new HRVError(
      'INVALID_DATA',
      `${row ? `The file starts with ${quote(row.cells.join(' '))} and` : 'The file is empty: it'} holds no column of numbers. Expected one interval or beat time on each line.`,
      { file, line: row?.line ?? 1 },
    );
  }
  const choice = chooseColumn(grid, options);
  const content = scanColumn(grid) ?? readColumns(grid, choice);
  const isClock = listFor(grid, choice.position) instanceof TimeList;
  const stated = options.unit || options.fs ? null : isClock ? 's' : statedUnit(grid, choice.position);
  // Clock times count from midnight, unless the user says when time 0 was.
  const zero = isClock && !content.datetime && options.datetime ? parseClock(clockOf(options.datetime))! : 0;
  const values =
    zero > 0 && content.values[0]! >= zero
      ? content.values.map((time) => Math.round(1e6 * (time - zero)) / 1e6)
      : content.values;
  const reading = readList(values, {
    ...options,
    ...content,
    kind: options.kind ?? choice.kind,
    unit: options.unit ?? stated,
  });
  if (stated && !isClock && reading.notices.some(({ code }) => code === 'IMPLAUSIBLE_INTERVALS')) {
    throw new HRVError(
      'AMBIGUOUS_DATA',
      `The header says ${stated}, but in that unit the values are no heartbeats. Give the option unit: 'ms' or 's', or the preset of the species.`,
      { file, line: header?.line },
    );
  }
  // A lone word above the numbers may be a header or a spoilt value, so it is reported unless it is known.
  const isKnown =
    names.length > 1 ||
    (['interval', 'time'] as const).some((role) => isNamed(names[0]!, role)) ||
    unitOf(names[0]!);
  const titles = header && !isKnown ? [...grid.titles, header] : grid.titles;
  const recording = {
    ...reading,
    datetime: content.datetime ?? datetimeInName(file),
    chosen: { column: choice.position },
    notices: [...grid.notices, ...titleNotices({ file, titles }), ...content.notices, ...reading.notices],
  };
  return content.times ? withTimes(recording, content, choice, options.fs, trustsTimes) : recording;
}
