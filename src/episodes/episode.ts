import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import { option, type OptionSpecs, required, resolveOptions } from '../core/options.js';
import { either, finite, listOf, nonNegative, orNull, type Rule, text } from '../core/rules.js';
import { suggestion } from '../core/suggest.js';

/** A tagged span [start, start + duration) of the recording. */
export interface Episode {
  /** What happened, such as `'APNEA'`. */
  readonly tag: string;
  /** In s, on the axis of the beat times. */
  readonly start: number;
  /** In s; 0 for an instant. */
  readonly duration: number;
  /** A number that goes with the episode, such as the oxygen saturation. */
  readonly value: number | null;
}

/** An episode to add. Its `value` is null unless given. */
export type NewEpisode = Omit<Episode, 'value'> & Partial<Pick<Episode, 'value'>>;

/** One tag, several, or `'all'`. */
export type Tags = string | readonly string[];

export const TAGS: Rule<Tags> = either(text, listOf(text));

const EPISODE_FIELDS: OptionSpecs<Episode> = {
  tag: required(text, '', 'What happened'),
  start: required(finite, 's', 'When it began'),
  duration: required(nonNegative, 's', 'How long it lasted'),
  value: option(orNull(finite), null, '', 'A number that goes with it'),
};

/** Checked copies of a user's episodes. */
export function checkEpisodes(call: string, given: NewEpisode | readonly NewEpisode[]): Episode[] {
  return [given]
    .flat()
    .map((episode, index) => resolveOptions(`${call}, episode ${index}`, EPISODE_FIELDS, episode));
}

/** In order of start, without exact repeats. Episodes that start together keep their order. */
export function tidyEpisodes(episodes: readonly Episode[]): Episode[] {
  const distinct = new Map(
    episodes.map((each) => [JSON.stringify([each.tag, each.start, each.duration, each.value]), each]),
  );
  return [...distinct.values()].sort((a, b) => a.start - b.start);
}

/** Whether an episode has a part in [start, end), in s. */
export function overlaps(episode: Episode, start: number, end: number): boolean {
  return episode.start < end && (episode.start >= start || episode.start + episode.duration > start);
}

/** The tags in use, in order of first appearance. */
export function tagsOf(episodes: readonly Episode[]): string[] {
  return [...new Set(episodes.map((episode) => episode.tag))];
}

/** The episodes with one of the tags. A tag that none has is an error, since it is most likely a slip. */
export function selectByTags(episodes: readonly Episode[], tags: Tags): readonly Episode[] {
  if (tags === 'all') return episodes;
  const wanted = [tags].flat();
  const known = tagsOf(episodes);
  const unknown = wanted.find((tag) => !known.includes(tag));
  if (unknown !== undefined) {
    const choices =
      known.length > 0
        ? `The tags are ${known.map(quote).join(', ')}.`
        : 'Add some with addEpisodes() or loadEpisodes().';
    throw new HRVError(
      'NOT_FOUND',
      `No episode is tagged ${quote(unknown)}.${suggestion(unknown, known)} ${choices}`,
    );
  }
  return episodes.filter((episode) => wanted.includes(episode.tag));
}

/** The same, for calls that have nothing to work on without an episode. */
export function requireEpisodes(episodes: readonly Episode[], tags: Tags): readonly Episode[] {
  const selected = selectByTags(episodes, tags);
  if (selected.length > 0) return selected;
  throw new HRVError(
    'MISSING_STEP',
    'There are no episodes to go by. Call addEpisodes() or loadEpisodes() first.',
  );
}
