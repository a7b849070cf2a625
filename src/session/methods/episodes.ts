import type { NewEpisode } from '../../episodes/episode.js';
import { advance } from '../session-core.js';
import * as steps from '../steps/episodes.js';
import { FileMethods } from './files.js';

/** The steps that work on episodes. */
export abstract class EpisodeMethods extends FileMethods {
  /**
   * Adds one episode or several.
   *
   * @example
   * hrv.addEpisodes({ tag: 'APNEA', start: 900, duration: 600 });
   */
  addEpisodes(episodes: NewEpisode | readonly NewEpisode[]): this {
    return advance(this, steps.addEpisodes, episodes);
  }
}
