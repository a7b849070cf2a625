import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { checkLimit, MAX_BEATS } from '../../core/limits.js';
import { parseClock, parseDatetime, SECONDS_PER_DAY, secondsBetween } from '../clock.js';
import type { EpisodeContext } from '../read-options.js';
import type { Scoring } from '../recording.js';
import { NumberList, spellingOf } from '../text/numbers.js';
import { placeClockTimes } from './episode-clock.js';
import {
  checkWidth,
  type Grid,
  type GridRow,
  isSummary,
  isTime,
  skippedLines,
  titleNotices,
} from './grid.js';
import { isNamed, SECONDS_IN, unitOf } from './names.js';

/** The positions of an episode's fields. */
interface Layout {
  readonly start: number;
  readonly tag: number;
  /** Of its duration, or of its end. */
  readonly extent: number;
  readonly hasEnd: boolean;
  /** −1 if there is none. */
  readonly value: number;
}

/** A cell as a place among the table's numbers, as seconds on a clock, or as a date and time. */
type Moment = { readonly number: number } | { readonly clock: number } | { readonly datetime: string };

const EXPECTED =
  'Expected a start (H:M:S, s, or a date and time in ISO 8601), a tag, a duration in s and an optional value, or a header that names start, tag, and duration or end.';

/** `5:00` is 5 min in a protocol and 5 h on a spreadsheet's clock, so neither is assumed. */
function refuseShortClock(rows: readonly GridRow[], file: string | undefined): void {
  for (const { cells, line } of rows) {
    const cell = cells.find((each) => /^\d+:\d\d$/.test(each));
    if (cell === undefined) continue;
    throw new HRVError(
      'AMBIGUOUS_DATA',
      `${quote(cell)} could be hours and minutes, or minutes and seconds. Write times as H:M:S, or in s.`,
      { file, line },
    );
  }
}

/** By the header's names; where those fail, in RHRV's order with the tag anywhere among the first three. */
function findLayout({ names, holdsValues, sample, header, titles, file }: Grid): Layout {
  const free = new Set(names.keys());
  const take = (test: (name: string, position: number) => boolean): number => {
    const position = [...free].find((each) => test(names[each]!, each)) ?? -1;
    free.delete(position);
    return position;
  };
  const named = (role: Parameters<typeof isNamed>[1]): number =>
    take((name, position) => isNamed(name, role) && Boolean(holdsValues[position]));
  const [duration, end, value] = [named('duration'), named('end'), named('value')];
  const or = (position: number, otherwise: () => number): number => (position < 0 ? otherwise() : position);
  const nextValues = (): number => take((_, position) => Boolean(holdsValues[position]));
  const isWords = (position: number): boolean =>
    !holdsValues[position] && sample.some(({ cells }) => /[^\d\s./:-]/.test(cells[position] ?? ''));
  let start = or(named('start'), () =>
    take((name, position) => /time/i.test(name) && Boolean(holdsValues[position])),
  );
  let tag = or(
    take((name, position) => isNamed(name, 'tag') && isWords(position)),
    () => take((name) => isNamed(name, 'tag')),
  );
  start = or(start, nextValues);
  tag = or(tag, () =>
    or(
      take((_, position) => isWords(position)),
      nextValues,
    ),
  );
  const extent = or(
    or(duration, () => end),
    nextValues,
  );
  const isGuessed = duration < 0 && end < 0;
  // Where no cell is a number or a time, the last row has passed for a header.
  const example = sample[0] ?? header;
  const place = { file, line: example?.line ?? 1 };
  if (Math.min(start, tag, extent) < 0 || (isGuessed && Math.max(start, tag, extent) > 2)) {
    refuseShortClock(sample.length > 0 || !header ? sample : [...titles, header], file);
    const cause = example ? `${quote(example.cells.join(' '))} is no episode.` : 'The file is empty.';
    throw new HRVError('INVALID_DATA', `${cause} ${EXPECTED}`, place);
  }
  const secondsIn = (cell = ''): number => parseClock(cell) ?? spellingOf(cell)?.value ?? NaN;
  const mayBeEnds = sample.every(({ cells }) => !(secondsIn(cells[extent]) < secondsIn(cells[start])));
  const isClock = isTime(sample[0]!.cells[extent] ?? '');
  if (isGuessed && (isClock || (tag !== 1 && mayBeEnds))) {
    throw new HRVError(
      'AMBIGUOUS_DATA',
      `Column ${extent} could hold durations or ends. Add a header that names the columns: start, tag, and duration or end.`,
      place,
    );
  }
  const isRHRV = start === 0 && tag === 1 && extent === 2 && holdsValues[3] && free.has(3);
  return { start, tag, extent, hasEnd: duration < 0 && end >= 0, value: value < 0 && isRHRV ? 3 : value };
}

/** Whether a table's first rows have what episodes need, and words that are no beat types as tags. */
export function isEpisodeTable(grid: Grid): boolean {
  const { names, sample } = grid;
  if (names.length < 3 || names.some((name) => isNamed(name, 'interval'))) return false;
  const { start, tag } = findLayout(grid);
  const isLabelledBeats = sample.length > 20 && !isNamed(names[start]!, 'start');
  return !isLabelledBeats && sample.every(({ cells }) => /\p{L}{2}/u.test(cells[tag] ?? ''));
}

/** A table with a row for each episode. */
export function readEpisodeTable(grid: Grid, context: EpisodeContext): Scoring {
  const { file, names, separator, header, sample } = grid;
  const notices = [...grid.notices, ...titleNotices(grid)];
  const heading = header?.cells.join(' ') ?? '';
  if (
    sample.length === 0 &&
    grid.titles.length === 0 &&
    /^\D+$/.test(heading) &&
    (isNamed(heading, 'duration') || isNamed(heading, 'end'))
  )
    return { episodes: [], notices };
  const layout = findLayout(grid);
  const list = new NumberList(grid.decimal, file);
  let count = 0;
  const rows: { tag: string; start: Moment; extent: Moment; value: number; fail: () => HRVError }[] = [];
  grid.rows((cells, line) => {
    if (layout.tag !== 0 && isSummary(cells))
      return void notices.push(skippedLines(file, line, 1, 'with a total.'));
    const fail = (): HRVError =>
      new HRVError('INVALID_DATA', `${quote(cells.join(' '))} is no episode. ${EXPECTED}`, { file, line });
    const number = (position: number): number => {
      if (list.add(cells[position] ?? '', line)) return count++;
      throw fail();
    };
    const moment = (position: number): Moment => {
      const [clock, datetime] = [parseClock(cells[position] ?? ''), parseDatetime(cells[position] ?? '')];
      return clock !== null ? { clock } : datetime !== null ? { datetime } : { number: number(position) };
    };
    // An accent can be spelt in two ways, which would make two tags that look the same.
    const tag = (cells[layout.tag] ?? '').normalize();
    if (tag === '') throw fail();
    rows.push({
      tag,
      start: moment(layout.start),
      extent: moment(layout.extent),
      value: number(layout.value),
      fail,
    });
    if (cells.length > names.length && (header || cells.length > 4)) checkWidth(grid, cells, line);
    checkLimit(rows.length, MAX_BEATS / 10, 'episodes', 'Split the file.', { file });
  });

  const numbers = list.assorted(separator === ';' && grid.bytes ? ',' : '.');
  const secondsOf = (moment: Moment, position: number): number => {
    if ('clock' in moment) return moment.clock;
    if ('number' in moment) {
      const unit = unitOf(names[position]!) ?? 's';
      if (unit === 'ms') return numbers[moment.number]! / 1000;
      return unit === 'samples' ? NaN : numbers[moment.number]! * SECONDS_IN[unit];
    }
    if (context.datetime) return secondsBetween(context.datetime, moment.datetime);
    throw new HRVError(
      'AMBIGUOUS_DATA',
      "The episodes have dates, but the recording's start is not known. Give load() the option datetime.",
      { file },
    );
  };
  const clockRows = rows.filter(({ start }) => 'clock' in start);
  const isTimeOfDay = sample.some(({ cells }) => /m\.?$/i.test(cells[layout.start] ?? ''));
  const clocks = clockRows.map(({ start }) => secondsOf(start, layout.start));
  const placed = placeClockTimes(clocks, isTimeOfDay, context, file);
  let clockCount = 0;
  const episodes = rows.map(({ tag, start, extent, value, fail }) => {
    const [from, to] = [secondsOf(start, layout.start), secondsOf(extent, layout.extent)];
    const passesMidnight = 'clock' in extent && to < from - SECONDS_PER_DAY / 4;
    const duration = layout.hasEnd
      ? Math.round(1e6 * (to - from + (passesMidnight ? SECONDS_PER_DAY : 0))) / 1e6
      : to;
    const areAlike = layout.hasEnd ? 'clock' in start === 'clock' in extent : !('datetime' in extent);
    if (!areAlike || !Number.isFinite(from + duration) || duration < 0) throw fail();
    const number = numbers[value]!;
    return {
      tag,
      start: 'clock' in start ? placed.starts[clockCount++]! : from,
      duration,
      value: Number.isNaN(number) ? null : number,
    };
  });
  return { episodes, initTime: placed.initTime, notices: [...notices, ...placed.notices] };
}
