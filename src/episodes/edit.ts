import { HRVError } from '../core/errors.js';
import { formatCount, formatNumber, quote } from '../core/format.js';
import { conflictingOptions, option, type OptionSpecs } from '../core/options.js';
import {
  either,
  finite,
  integer,
  listOf,
  nonNegative,
  oneOf,
  orNull,
  type Rule,
  text,
} from '../core/rules.js';
import { type Episode, selectByTags, type Tags, TAGS } from './episode.js';
import { TIE_S } from './spans.js';

/** Picks the episodes that have one of the tags or stand at one of the positions. */
export interface EpisodeSelection {
  /** A tag, several, or `'all'`. Default null. */
  readonly tags: Tags | null;
  /** Positions in `episodes`, from 0, as `listEpisodes` shows them. Default null. */
  readonly indexes: number | readonly number[] | null;
}

/**
 * Options of `modifyEpisodes`. Each takes one value for all that are picked, or a list with one for each:
 * first for those in `indexes`, in its order, and then for the others in order of start.
 */
export interface ModifyEpisodesOptions extends EpisodeSelection {
  /** Default null, unchanged. */
  readonly newTags: string | readonly string[] | null;
  /** In s. Default null, unchanged. */
  readonly newStarts: number | readonly number[] | null;
  /** In s. Default null, unchanged. */
  readonly newDurations: number | readonly number[] | null;
  /** Default null, unchanged. */
  readonly newValues: number | readonly number[] | null;
  /** How far to move them, in s. Default null. */
  readonly shift: number | readonly number[] | null;
}

/** Options of `generateEpisodes`. */
export interface GenerateEpisodesOptions {
  /** The episodes that each give a new one. Default `'all'`. */
  readonly tags: Tags;
  /** The tag of the new episodes. Default null, that of the old one. */
  readonly newTag: string | null;
  /** The end of the old episode from which the new start is measured. Default `'start'`. */
  readonly startFrom: 'start' | 'end';
  /** From there to the new start, in s; below 0 for earlier. Default 0. */
  readonly startOffset: number;
  /** The end of the old episode from which the new end is measured. Default `'end'`. */
  readonly endFrom: 'start' | 'end';
  /** From there to the new end, in s. Default 0. */
  readonly endOffset: number;
}

function oneOrSeveral<Value>(rule: Rule<Value>): Rule<Value | readonly Value[] | null> {
  return orNull({ ...either(rule, listOf(rule)), expects: `${rule.expects}, or a list of such` });
}

export const SELECTION_OPTIONS: OptionSpecs<EpisodeSelection> = {
  tags: option(orNull(TAGS), null, '', 'The tags to pick'),
  indexes: option(oneOrSeveral(integer(0)), null, '', 'The positions to pick'),
};

export const MODIFY_OPTIONS: OptionSpecs<ModifyEpisodesOptions> = {
  ...SELECTION_OPTIONS,
  newTags: option(oneOrSeveral(text), null, '', 'New tags'),
  newStarts: option(oneOrSeveral(finite), null, 's', 'New starts'),
  newDurations: option(oneOrSeveral(nonNegative), null, 's', 'New durations'),
  newValues: option(oneOrSeveral(finite), null, '', 'New values'),
  shift: option(oneOrSeveral(finite), null, 's', 'How far to move them'),
};

export const GENERATE_OPTIONS: OptionSpecs<GenerateEpisodesOptions> = {
  tags: option(TAGS, 'all', '', 'The episodes that each give a new one'),
  newTag: option(orNull(text), null, '', 'The tag of the new episodes'),
  startFrom: option(oneOf('start', 'end'), 'start', '', 'What the new start is measured from'),
  startOffset: option(finite, 0, 's', 'From there to the new start'),
  endFrom: option(oneOf('start', 'end'), 'end', '', 'What the new end is measured from'),
  endOffset: option(finite, 0, 's', 'From there to the new end'),
};

/** The positions of the picked episodes: those named, in the order given, and then those with the tags. */
export function pickEpisodes(
  call: string,
  episodes: readonly Episode[],
  { tags, indexes }: EpisodeSelection,
): number[] {
  if (tags === null && indexes === null)
    throw conflictingOptions(call, "say which episodes, with tags (or tags: 'all') or indexes.");
  const named = [indexes ?? []].flat();
  const absent = named.find((index) => index >= episodes.length);
  if (absent !== undefined) {
    throw new HRVError(
      'NOT_FOUND',
      `There is no episode ${absent} among ${formatCount(episodes.length, 'episode')}. Positions count from 0; listEpisodes() shows them.`,
    );
  }
  const tagged = new Set(selectByTags(episodes, tags ?? []));
  return [...new Set([...named, ...[...episodes.keys()].filter((index) => tagged.has(episodes[index]!))])];
}

/** All the episodes, with the picked ones changed. */
export function modifyEpisodes(episodes: readonly Episode[], options: ModifyEpisodesOptions): Episode[] {
  const call = 'modifyEpisodes';
  const picked = pickEpisodes(call, episodes, options);
  const { newTags, newStarts, newDurations, newValues, shift } = options;
  const changes = Object.entries({ newTags, newStarts, newDurations, newValues, shift });
  if (changes.every(([, given]) => given === null))
    throw conflictingOptions(call, `give at least one of ${changes.map(([name]) => name).join(', ')}.`);
  for (const [name, given] of changes) {
    if (!Array.isArray(given) || given.length === picked.length) continue;
    throw conflictingOptions(
      call,
      `${name} lists ${given.length} for ${formatCount(picked.length, 'episode')}. Give one value for all, or one for each.`,
    );
  }
  const modified = [...episodes];
  picked.forEach((position, k) => {
    const own = <Value>(given: Value | readonly Value[]): Value =>
      (Array.isArray(given) ? given[k] : given) as Value;
    const { tag, start, duration, value } = episodes[position]!;
    modified[position] = {
      tag: own(newTags) ?? tag,
      start: (own(newStarts) ?? start) + (own(shift) ?? 0),
      duration: own(newDurations) ?? duration,
      value: own(newValues) ?? value,
    };
  });
  return modified;
}

/** A new episode for each old one with the tags, placed by its ends. It inherits the value. */
export function generateEpisodes(episodes: readonly Episode[], options: GenerateEpisodesOptions): Episode[] {
  return selectByTags(episodes, options.tags).map((old) => {
    const edges = { start: old.start, end: old.start + old.duration };
    const start = edges[options.startFrom] + options.startOffset;
    const end = edges[options.endFrom] + options.endOffset;
    if (end < start - TIE_S) {
      throw conflictingOptions(
        'generateEpisodes',
        `the episode made from ${quote(old.tag)} at ${formatNumber(old.start)} s would end ${formatNumber(start - end)} s before it starts. Check the offsets, or remove that episode first.`,
      );
    }
    return { tag: options.newTag ?? old.tag, start, duration: Math.max(end - start, 0), value: old.value };
  });
}
