import type { IndexName } from '../analysis/catalogue.js';
import { recordSpan } from '../beats/beat-record.js';
import { HRVError } from '../core/errors.js';
import { formatDuration, quote } from '../core/format.js';
import { requireEpisodes, type Tags, tagsOf } from '../episodes/episode.js';
import { complementSpans, coverOf, intersectSpans, type Span, tileSpan } from '../episodes/spans.js';
import { recordedSpan } from '../episodes/windows.js';
import { sum } from '../math/descriptive.js';
import type { SessionState } from '../session/state.js';
import { describeSample } from './describe.js';
import { type IndexCells, indexCells } from './measure.js';

/** One side of a comparison: its name, and the stretches of the recording that belong to it alone. */
export interface Territory {
  readonly name: string;
  readonly stretches: readonly Span[];
}

/** The lengths to choose from, in s. The Task Force's standard is 300; LF needs 120 and HF 60. */
const SIZES = [300, 150, 120, 60, 30, 10];

/** With this many on each side, a rank test can still find an effect after the correction. */
const ENOUGH_WINDOWS = 6;

/** The time with a tag, and that with another or else all the rest. Time with both tags is on neither side. */
export function divideRecording(
  state: SessionState,
  tag: Tags,
  against: Tags | null,
): [Territory, Territory] {
  const whole = recordedSpan(recordSpan(state.record));
  const tagged = (tags: Tags): Territory => {
    const episodes = requireEpisodes(state.episodes, tags);
    return { name: tagsOf(episodes).join('+'), stretches: coverOf(episodes) };
  };
  const without = ({ name, stretches }: Territory, other: readonly Span[]): Territory => ({
    name,
    stretches: intersectSpans(stretches, complementSpans(other, whole)),
  });
  const inside = tagged(tag);
  const other = against === null ? null : tagged(against);
  const rest = { name: inside.name === 'outside' ? 'elsewhere' : 'outside', stretches: [whole] };
  return [without(inside, other?.stretches ?? []), without(other ?? rest, inside.stretches)];
}

function countWindows({ stretches }: Territory, size: number): number {
  return sum(stretches.map((stretch) => tileSpan(stretch, size).length));
}

function secondsOf({ stretches }: Territory): number {
  return sum(stretches.map(({ start, end }) => end - start));
}

/**
 * The longest size that gives each side enough windows and uses half of its time. Below 2 minutes LF is lost, so
 * a size goes that low only where the episodes themselves are short.
 */
export function chooseSize(sides: readonly Territory[]): number {
  const suits = (size: number): boolean =>
    sides.every((side) => {
      const count = countWindows(side, size);
      return count >= (size > 120 ? ENOUGH_WINDOWS : 2) && 2 * count * size >= secondsOf(side);
    });
  return SIZES.find(suits) ?? SIZES.at(-1)!;
}

/** Refuses a side in which no window fits. */
export function checkRoom(side: Territory, size: number): void {
  if (countWindows(side, size) > 0) return;
  const longest = side.stretches.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  throw new HRVError(
    'INSUFFICIENT_DATA',
    longest > 0
      ? `No window of ${formatDuration(size)} fits in ${quote(side.name)}, whose longest stretch lasts ${formatDuration(longest)}. Give a smaller size, or join episodes with mergeEpisodes().`
      : `No recorded time belongs to ${quote(side.name)} alone. Check the episodes with listEpisodes().`,
  );
}

/** The mean of each index over the rows that have it. */
export function meanIndices(rows: readonly IndexCells[], names: readonly IndexName[]): IndexCells {
  return indexCells(names, (name) => describeSample(rows.map((row) => row[name] ?? null)).mean);
}
