import { formatCount } from '../../core/format.js';
import { type GenerateEpisodesOptions, MODIFY_OPTIONS, SELECTION_OPTIONS } from '../../episodes/edit.js';
import { type Episode, type Tags, tagsOf } from '../../episodes/episode.js';
import type { ComplementEpisodesOptions, MergeEpisodesOptions } from '../../session/steps/episodes.js';
import { LOAD_EPISODES_OPTIONS } from '../../session/steps/load-episodes.js';
import { figure, listed, type Writer, writer } from './writer.js';

function tagged(tags: Tags): string {
  return tags === 'all' ? 'all episodes' : `the episodes tagged ${listed([tags].flat())}`;
}

function offsetFrom(offset: number, edge: string): string {
  return offset === 0
    ? `its ${edge}`
    : `${figure(Math.abs(offset))} s ${offset < 0 ? 'before' : 'after'} its ${edge}`;
}

export const EPISODE_WRITERS: Readonly<Record<string, Writer>> = {
  addEpisodes: writer<{ episodes: readonly Episode[] }>({}, ({ episodes }) => {
    const tags = episodes.length > 0 ? ` tagged ${listed(tagsOf(episodes))}` : '';
    return `${formatCount(episodes.length, 'episode')}${tags} ${episodes.length === 1 ? 'was' : 'were'} marked`;
  }),
  loadEpisodes: writer<{ name: string }>(
    LOAD_EPISODES_OPTIONS,
    ({ name }) => `Episodes were read from ${name}`,
  ),
  modifyEpisodes: writer(MODIFY_OPTIONS, () => 'Episodes were modified'),
  removeEpisodes: writer(SELECTION_OPTIONS, () => 'Episodes were removed'),
  generateEpisodes: writer<GenerateEpisodesOptions>(
    {},
    ({ tags, newTag, startFrom, startOffset, endFrom, endOffset }) =>
      `Each ${tags === 'all' ? 'episode' : `of ${tagged(tags)}`} gave a new one${newTag === null ? '' : `, tagged ${newTag},`} from ${offsetFrom(startOffset, startFrom)} to ${offsetFrom(endOffset, endFrom)}`,
  ),
  mergeEpisodes: writer<MergeEpisodesOptions>(
    {},
    ({ tags, newTag, maxGap }) =>
      `Among ${tagged(tags)}, those ${newTag === null ? 'of one tag ' : ''}that lay at most ${maxGap} s apart were joined${newTag === null ? '' : ` under the tag ${newTag}`}`,
  ),
  intersectEpisodes: writer<{ tags: readonly string[]; newTag: string }>(
    {},
    ({ tags, newTag }) => `The time common to ${tagged(tags)} was tagged ${newTag}`,
  ),
  complementEpisodes: writer<Required<ComplementEpisodesOptions>>(
    {},
    ({ tags, newTag }) => `The time outside ${tagged(tags)} was tagged ${newTag}`,
  ),
};
