import { recordSpan } from '../../beats/beat-record.js';
import { INPUT_OPTIONS, type InputOptions } from '../../beats/units.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { baseName } from '../../core/paths.js';
import { orNull } from '../../core/rules.js';
import { selectByTags, type Tags, TAGS } from '../../episodes/episode.js';
import { CLOCK } from '../../io/clock.js';
import { readEpisodes } from '../../io/episode-readers.js';
import { openPath } from '../../io/input.js';
import { TABLE_OPTIONS, type TableOptions } from '../../io/read-options.js';
import { hasRun, type SessionState } from '../state.js';
import { commitNewEpisodes } from './episodes.js';

/** Options of `loadEpisodes`. */
export interface LoadEpisodesOptions extends TableOptions, Pick<InputOptions, 'apneaShift'> {
  /** The tags to keep. Default `'all'`. */
  readonly tags: Tags;
  /** What the file's clock read at time 0, as H:M:S. `'0:0:0'` reads times as elapsed. Default null: recognised. */
  readonly initTime: string | null;
}

export const LOAD_EPISODES_OPTIONS: OptionSpecs<LoadEpisodesOptions> = {
  tags: option(TAGS, 'all', '', 'The tags to keep'),
  initTime: option(orNull(CLOCK), null, '', "What the file's clock read at time 0"),
  ...TABLE_OPTIONS,
  apneaShift: INPUT_OPTIONS.apneaShift,
};

export function loadEpisodes(
  state: SessionState,
  path: string,
  given?: Partial<LoadEpisodesOptions>,
): SessionState {
  const options = resolveOptions('loadEpisodes', LOAD_EPISODES_OPTIONS, given, state.config.input);
  const input = openPath('loadEpisodes', path);
  // A window hides where the recording began and ended, which is what tells times of day from times elapsed.
  const span = hasRun(state, 'window') ? ([0, Infinity] as const) : recordSpan(state.record);
  const context = { ...options, datetime: state.source.datetime, span };
  const { episodes, notices, format, initTime = null } = readEpisodes(input, context);
  return commitNewEpisodes(state, selectByTags(episodes, options.tags), {
    step: 'loadEpisodes',
    options: { name: baseName(path), format, ...options, initTime },
    notices,
  });
}
