import { recordSpan } from '../../beats/beat-record.js';
import { formatCount } from '../../core/format.js';
import {
  checkEpisodes,
  type Episode,
  type NewEpisode,
  overlaps,
  tidyEpisodes,
} from '../../episodes/episode.js';
import { commit, type Outcome, type SessionState } from '../state.js';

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
