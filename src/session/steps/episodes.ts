import { recordSpan } from '../../beats/beat-record.js';
import { formatCount, quote } from '../../core/format.js';
import {
  conflictingOptions,
  option,
  type OptionSpecs,
  required,
  resolveOptions,
} from '../../core/options.js';
import { listOf, nonNegative, orNull, text } from '../../core/rules.js';
import * as edit from '../../episodes/edit.js';
import {
  checkEpisodes,
  type Episode,
  type NewEpisode,
  overlaps,
  selectByTags,
  type Tags,
  TAGS,
  tagsOf,
  tidyEpisodes,
} from '../../episodes/episode.js';
import { complementSpans, coverOf, intersectSpans, joinEpisodes, type Span } from '../../episodes/spans.js';
import { recordedSpan } from '../../episodes/windows.js';
import { commit, type Outcome, type SessionState } from '../state.js';

/** Options of `mergeEpisodes`. */
export interface MergeEpisodesOptions {
  /** The episodes to join. Default `'all'`. */
  readonly tags: Tags;
  /** With a tag, the old episodes stay and their union is added under it. Default null: each tag is joined in place. */
  readonly newTag: string | null;
  /** Episodes this far apart are still joined, in s. Default 0, for those that touch or overlap. */
  readonly maxGap: number;
}

/** Options of `intersectEpisodes`. */
export interface IntersectEpisodesOptions {
  /** Two or more tags. */
  readonly tags: readonly string[];
  /** The tag of the time that all of them cover. */
  readonly newTag: string;
}

/** Options of `complementEpisodes`. */
export interface ComplementEpisodesOptions {
  /** The episodes to stay clear of. Default `'all'`. */
  readonly tags?: Tags;
  /** The tag of the time that none of them covers. */
  readonly newTag: string;
}

const NEW_TAG = required(text, '', 'The tag of the new episodes');

const MERGE_OPTIONS: OptionSpecs<MergeEpisodesOptions> = {
  tags: option(TAGS, 'all', '', 'The episodes to join'),
  newTag: option(orNull(text), null, '', 'The tag of their union'),
  maxGap: option(nonNegative, 0, 's', 'Longest time between episodes that are joined'),
};

const INTERSECT_OPTIONS: OptionSpecs<IntersectEpisodesOptions> = {
  tags: required(listOf(text), '', 'The tags that must all hold'),
  newTag: NEW_TAG,
};

const COMPLEMENT_OPTIONS: OptionSpecs<Required<ComplementEpisodesOptions>> = {
  tags: option(TAGS, 'all', '', 'The episodes to stay clear of'),
  newTag: NEW_TAG,
};

/** Commits a step that brings new episodes, with a notice for any that miss the recording. */
export function commitNewEpisodes(
  state: SessionState,
  added: readonly Episode[],
  outcome: Outcome,
): SessionState {
  const [first, last] = recordSpan(state.record);
  const outside = added.filter((episode) => !overlaps(episode, Math.min(first, 0), last)).length;
  const notice = {
    code: 'EPISODES_OUTSIDE_RECORDING',
    message: `${outside} of ${formatCount(added.length, 'new episode')} ${outside === 1 ? 'lies' : 'lie'} outside the recording, which ends at ${last} s. Check that both count time from the same start.`,
  };
  return commit(state, {
    ...outcome,
    changes: { ...outcome.changes, episodes: tidyEpisodes([...state.episodes, ...added]) },
    notices: [...(outcome.notices ?? []), ...(outside > 0 ? [notice] : [])],
  });
}

export function addEpisodes(state: SessionState, given: NewEpisode | readonly NewEpisode[]): SessionState {
  const episodes = checkEpisodes('addEpisodes', given);
  return commitNewEpisodes(state, episodes, { step: 'addEpisodes', options: { episodes } });
}

/** Commits a step that leaves these episodes in place of the old ones. */
function commitEpisodes(
  state: SessionState,
  step: string,
  options: object,
  episodes: readonly Episode[],
): SessionState {
  return commit(state, { step, options, changes: { episodes: tidyEpisodes(episodes) } });
}

export function modifyEpisodes(
  state: SessionState,
  given: Partial<edit.ModifyEpisodesOptions>,
): SessionState {
  const options = resolveOptions('modifyEpisodes', edit.MODIFY_OPTIONS, given);
  return commitEpisodes(state, 'modifyEpisodes', options, edit.modifyEpisodes(state.episodes, options));
}

export function removeEpisodes(state: SessionState, given: Partial<edit.EpisodeSelection>): SessionState {
  const options = resolveOptions('removeEpisodes', edit.SELECTION_OPTIONS, given);
  const picked = new Set(edit.pickEpisodes('removeEpisodes', state.episodes, options));
  return commitEpisodes(
    state,
    'removeEpisodes',
    options,
    state.episodes.filter((_, index) => !picked.has(index)),
  );
}

export function generateEpisodes(
  state: SessionState,
  given: Partial<edit.GenerateEpisodesOptions>,
): SessionState {
  const options = resolveOptions('generateEpisodes', edit.GENERATE_OPTIONS, given);
  return commitNewEpisodes(state, edit.generateEpisodes(state.episodes, options), {
    step: 'generateEpisodes',
    options,
  });
}

function toEpisodes(spans: readonly Span[], tag: string): Episode[] {
  return spans.map(({ start, end }) => ({ tag, start, duration: end - start, value: null }));
}

/** Commits spans as new episodes, with a notice if there are none. */
function commitSpans(
  state: SessionState,
  step: string,
  options: { newTag: string },
  spans: readonly Span[],
): SessionState {
  const none = { code: 'NO_EPISODES', message: `${step} found no time to tag ${quote(options.newTag)}.` };
  return commitNewEpisodes(state, toEpisodes(spans, options.newTag), {
    step,
    options,
    notices: spans.length > 0 ? [] : [none],
  });
}

export function mergeEpisodes(state: SessionState, given?: Partial<MergeEpisodesOptions>): SessionState {
  const options = resolveOptions('mergeEpisodes', MERGE_OPTIONS, given);
  const { newTag, maxGap } = options;
  const picked = selectByTags(state.episodes, options.tags);
  if (newTag !== null)
    return commitSpans(state, 'mergeEpisodes', { ...options, newTag }, coverOf(picked, maxGap));
  const tags = tagsOf(picked);
  const joined = tags.flatMap((tag) =>
    joinEpisodes(
      picked.filter((each) => each.tag === tag),
      maxGap,
    ),
  );
  const others = state.episodes.filter(({ tag }) => !tags.includes(tag));
  return commitEpisodes(state, 'mergeEpisodes', options, [...others, ...joined]);
}

export function intersectEpisodes(state: SessionState, given: IntersectEpisodesOptions): SessionState {
  const options = resolveOptions('intersectEpisodes', INTERSECT_OPTIONS, given);
  if (options.tags.length < 2) throw conflictingOptions('intersectEpisodes', 'tags must list two or more.');
  const covers = options.tags.map((tag) => coverOf(selectByTags(state.episodes, [tag])));
  return commitSpans(state, 'intersectEpisodes', options, covers.reduce(intersectSpans));
}

export function complementEpisodes(state: SessionState, given: ComplementEpisodesOptions): SessionState {
  const options = resolveOptions('complementEpisodes', COMPLEMENT_OPTIONS, given);
  const cover = coverOf(selectByTags(state.episodes, options.tags));
  return commitSpans(
    state,
    'complementEpisodes',
    options,
    complementSpans(cover, recordedSpan(recordSpan(state.record))),
  );
}
