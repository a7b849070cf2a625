import { lowerBound } from '../math/search.js';
import type { Episode } from './episode.js';

/** The time [start, end), in s. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Times this close, in s, are the same: what separates them is rounding noise. */
export const TIE_S = 1e-7;

/** Episodes in order of start, with those at most `maxGap` s apart made one. Values that differ are lost. */
export function joinEpisodes(episodes: readonly Episode[], maxGap: number): Episode[] {
  const joined: Episode[] = [];
  for (const next of episodes) {
    const last = joined.at(-1);
    if (!last || next.start > last.start + last.duration + maxGap + TIE_S) joined.push(next);
    else {
      const duration = Math.max(last.duration, next.start + next.duration - last.start);
      joined[joined.length - 1] = { ...last, duration, value: last.value === next.value ? last.value : null };
    }
  }
  return joined;
}

/** The time that episodes in order of start cover, as spans in order and apart. */
export function coverOf(episodes: readonly Episode[], maxGap = 0): Span[] {
  return joinEpisodes(episodes, maxGap)
    .filter(({ duration }) => duration > 0)
    .map(({ start, duration }) => ({ start, end: start + duration }));
}

/** The time that lies in both covers. */
export function intersectSpans(first: readonly Span[], second: readonly Span[]): Span[] {
  const shared: Span[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length;) {
    const [a, b] = [first[i]!, second[j]!];
    const [start, end] = [Math.max(a.start, b.start), Math.min(a.end, b.end)];
    if (end - start > TIE_S) shared.push({ start, end });
    if (a.end < b.end) i++;
    else j++;
  }
  return shared;
}

/** The time in `whole` that a cover leaves free. */
export function complementSpans(cover: readonly Span[], whole: Span): Span[] {
  const starts = [-Infinity, ...cover.map(({ end }) => end)];
  const free = starts.map((start, i) => ({ start, end: cover[i]?.start ?? Infinity }));
  return intersectSpans(free, [whole]);
}

/** Where something lies against a cover. */
export type Side = 'inside' | 'outside' | 'across';

/** A function that tells where the time [from, to), or the instant `from` if they are equal, lies. */
export function sideAgainst(cover: readonly Span[]): (from: number, to: number) => Side {
  const ends = Float64Array.from(cover, ({ end }) => end);
  return (from, to) => {
    const next = cover[lowerBound(ends, from + TIE_S)];
    if (!next) return 'outside';
    if (next.start <= from + TIE_S) return to <= next.end + TIE_S ? 'inside' : 'across';
    return to <= next.start + TIE_S ? 'outside' : 'across';
  };
}

/** As many whole windows of `size` s as fit in a span side by side, with what is left over shared by its ends. */
export function tileSpan({ start, end }: Span, size: number): Span[] {
  const count = Math.floor((end - start + TIE_S) / size);
  const first = start + Math.max(end - start - count * size, 0) / 2;
  return Array.from({ length: count }, (_, k) => ({ start: first + k * size, end: first + (k + 1) * size }));
}
