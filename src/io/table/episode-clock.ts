import { HRVError } from '../../core/errors.js';
import type { Notice } from '../../core/notice.js';
import { clockOf, parseClock, SECONDS_PER_DAY } from '../clock.js';
import type { EpisodeContext } from '../read-options.js';

const ELAPSED = '0:0:0';
const HALF_DAY = SECONDS_PER_DAY / 2;

/** Clock times in s from a start at which the clock read `initTime`, each on the day that suits the recording. */
function fromStart(
  clocks: readonly number[],
  initTime: string,
  [first, last]: EpisodeContext['span'],
): number[] {
  const origin = parseClock(initTime)!;
  let previous = 0;
  return clocks.map((clock) => {
    let time = Math.round(1e6 * (clock - origin)) / 1e6;
    const next = time + SECONDS_PER_DAY;
    // Beats that are themselves timed by the clock may run past midnight.
    if (origin === 0) return time < first && first < SECONDS_PER_DAY && next <= last ? next : time;
    if (time < 0 && (next <= last || next - last < -time)) time = next;
    while (time < previous && time + SECONDS_PER_DAY <= last && Number.isFinite(last))
      time += SECONDS_PER_DAY;
    return (previous = time);
  });
}

/** Whether H:M:S is time elapsed or time of day: the reading that puts the episodes within the recording. */
function recogniseOrigin(
  clocks: readonly number[],
  isTimeOfDay: boolean,
  { datetime, span }: EpisodeContext,
  file: string | undefined,
): string {
  const inside = (initTime: string): number =>
    fromStart(clocks, initTime, span).filter((time) => time >= 0 && time <= span[1]).length;
  const elapsed = isTimeOfDay ? 0 : inside(ELAPSED);
  const start = datetime && clockOf(datetime);
  if (start === null) {
    const passesMidnight = clocks.some(
      (clock, i) => clock < clocks[i - 1]! - HALF_DAY && clocks[i - 1]! > span[1],
    );
    if (!isTimeOfDay && !passesMidnight) return ELAPSED;
  } else {
    if (isTimeOfDay || parseClock(start) === 0) return start;
    if (clocks.some((clock) => clock >= SECONDS_PER_DAY)) return ELAPSED;
    const byClock = inside(start);
    if (elapsed > byClock && (byClock === 0 || elapsed === clocks.length)) return ELAPSED;
    if (byClock > elapsed && (elapsed === 0 || byClock === clocks.length)) return start;
  }
  throw new HRVError(
    'AMBIGUOUS_DATA',
    start === null
      ? "The starts seem to be times of day, but the recording's start is not known. Give the option initTime: what the clock read then, or '0:0:0' for times elapsed."
      : `The starts could be times of day or times elapsed. Give the option initTime: '${start}' for times of day, or initTime: '${ELAPSED}' for times elapsed.`,
    { file },
  );
}

/** Where the H:M:S of a file's episodes lie on the recording's axis, in s, and the origin that was used. */
export function placeClockTimes(
  clocks: readonly number[],
  isTimeOfDay: boolean,
  context: EpisodeContext,
  file: string | undefined,
): { starts: number[]; initTime: string | null; notices: Notice[] } {
  if (clocks.length === 0) return { starts: [], initTime: null, notices: [] };
  const initTime = context.initTime ?? recogniseOrigin(clocks, isTimeOfDay, context, file);
  const starts = fromStart(clocks, initTime, context.span);
  const last = context.span[1];
  const isOpen =
    parseClock(initTime)! > 0 &&
    Number.isFinite(last) &&
    starts.some((time) => time + SECONDS_PER_DAY <= last);
  const message =
    'The recording passes some of the times of day more than once. Each episode was put on the first day that keeps the rows in order; give dates to be sure.';
  return { starts, initTime, notices: isOpen ? [{ code: 'EPISODE_DAY_ASSUMED', message }] : [] };
}
