import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { baseName } from '../../core/paths.js';
import { selectByTags, type Tags, TAGS } from '../../episodes/episode.js';
import { CLOCK, parseClock } from '../../io/clock.js';
import { readEpisodeTable } from '../../io/formats/episode-table.js';
import type { SessionState } from '../state.js';
import { commitNewEpisodes } from './episodes.js';
import { readInput } from './open.js';

/** Options of `loadEpisodes`. */
export interface LoadEpisodesOptions {
  /** The tags to keep. Default `'all'`. */
  readonly tags: Tags;
  /** What the file's clock read at time 0, as H:M:S. Default `'0:0:0'`, for times elapsed. */
  readonly initTime: string;
}

const LOAD_EPISODES_OPTIONS: OptionSpecs<LoadEpisodesOptions> = {
  tags: option(TAGS, 'all', '', 'The tags to keep'),
  initTime: option(CLOCK, '0:0:0', '', "What the file's clock read at time 0"),
};

export function loadEpisodes(
  state: SessionState,
  path: string,
  given?: Partial<LoadEpisodesOptions>,
): SessionState {
  const options = resolveOptions('loadEpisodes', LOAD_EPISODES_OPTIONS, given);
  const episodes = selectByTags(
    readEpisodeTable(readInput('loadEpisodes', path), parseClock(options.initTime)!),
    options.tags,
  );
  return commitNewEpisodes(state, episodes, {
    step: 'loadEpisodes',
    options: { name: baseName(path), ...options },
  });
}
