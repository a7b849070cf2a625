// The exports of apps and wristbands, which are tables with habits of their own.
import { recordFromTimedIntervals } from '../../beats/build.js';
import { implausibility } from '../../beats/read-list.js';
import { formatCount, quote } from '../../core/format.js';
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import { datetimeOf, datetimeOfUnix } from '../clock.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { gapNotices } from '../lost-time.js';
import type { ReadContext } from '../read-options.js';
import type { Recording } from '../recording.js';
import { readBeatTable } from '../table/beat-table.js';
import { checkWidth, type Grid, textGrid } from '../table/grid.js';
import { headText } from '../text/decode.js';
import { isMissing, spellingOf } from '../text/numbers.js';

/** Empatica's times come in steps of 1/64 s, so a step that is 5 ms off its interval has passed over beats. */
const EMPATICA_SLACK = 0.005;
const EMPATICA_START = /^[ \t"]*(\d{9,10}(?:[.,]\d+)?)[",;\t \u00a0]+IBI\b/im;

export const isPolarSensorLogger = (input: Input): boolean =>
  /^\W{0,3}Phone timestamp\W.*\b(PP|RR)-interval/im.test(headText(input));
export const isHrvLogger = (input: Input): boolean =>
  /^\W{0,3}(timestamp|date)\W{1,4}rr\W{1,4}since[ _]start/im.test(headText(input));
export const isFirstbeatCsv = (input: Input): boolean => /Artifact corrected RR/i.test(headText(input));
export const isEmpaticaIbi = (input: Input): boolean => EMPATICA_START.test(headText(input));

function readLog(grid: Grid, name: RegExp, options: ReadContext): Recording {
  const position = grid.names.findIndex((each) => name.test(each));
  const column = options.column ?? (position < 0 ? null : position);
  return readBeatTable(grid, { ...options, column, kind: 'intervals' }, false);
}

export function readPolarSensorLogger(input: Input, options: ReadContext): Recording {
  const grid = textGrid(input, null);
  const recording = readLog(grid, /^(PP|RR)-interval/i, options);
  const blocker = grid.names.findIndex((name) => /^blocker$/i.test(name));
  let blocked = 0;
  if (blocker >= 0) grid.rows((cells) => void (blocked += Number(cells[blocker] === '1')));
  const message = `The sensor flagged ${formatCount(blocked, 'interval')} as unreliable. They are read like the others, so clean the beats.`;
  return blocked > 0
    ? { ...recording, notices: [...recording.notices, { code: 'UNRELIABLE_INTERVALS', message }] }
    : recording;
}

export function readHrvLogger(input: Input, options: ReadContext): Recording {
  const grid = textGrid(input, null);
  // The third column is only the intervals' sum, so it is the stamps that can show a loss.
  return readLog({ ...grid, holdsValues: grid.holdsValues.slice(0, 2) }, /^rr$/i, options);
}

/** The uncorrected intervals, unless `column` says otherwise. */
export function readFirstbeatCsv(input: Input, options: ReadContext): Recording {
  const grid = textGrid(input, null);
  const [, day, month, year, ...clock] =
    /(\d\d)\.(\d\d)\.(\d{4}) (\d\d?):(\d\d):(\d\d)/.exec(headText(input)) ?? [];
  // Its other columns hold values for each second, so their rows have nothing to do with the beats'.
  const holdsValues = grid.holdsValues.map(
    (holds, column) => holds && /\bRR\b/i.test(grid.names[column] ?? ''),
  );
  return {
    ...readLog({ ...grid, holdsValues }, /^RR\b/i, options),
    datetime: datetimeOf([year, month, day, ...clock]),
  };
}

/** The E4's `IBI.csv`, which leaves out doubtful beats: each row has a beat's time and the interval that it ends. */
export function readEmpaticaIbi(input: Input, { typicalRR }: ReadContext): Recording {
  const file = input.name;
  const grid = textGrid(input, null);
  const ends: number[] = [];
  const intervals: number[] = [];
  const lines: number[] = [];
  grid.rows((cells, line) => {
    const [time = '', interval = ''] = cells;
    if (lines.length === 0 && /^IBI$/i.test(interval)) return;
    const [end, value] = [spellingOf(time)?.value, isMissing(interval) ? NaN : spellingOf(interval)?.value];
    if (end === undefined || value === undefined)
      throw damaged(`${quote(cells.join(' '))} is not a time and an interval`, file, line);
    checkWidth(grid, cells, line);
    ends.push(end);
    intervals.push(value);
    checkLimit(lines.push(line), MAX_BEATS, 'beats', 'Split the recording.', { file });
  });
  const record = recordFromTimedIntervals(
    Float64Array.from(ends),
    Float64Array.from(intervals),
    EMPATICA_SLACK,
    {
      ticksPerSecond: 1,
      locate: (index) => ({ file, line: index === undefined ? undefined : lines[index] }),
    },
  );
  const start = EMPATICA_START.exec(headText(input))?.[1]!.replace(',', '.');
  return {
    record,
    kind: 'intervals',
    unit: 's',
    datetime: datetimeOfUnix(Math.round(1000 * Number(start))),
    notices: [...gapNotices(record), ...implausibility(record, 'the device', typicalRR)],
  };
}
