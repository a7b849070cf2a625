import { advance } from '../session-core.js';
import { loadEpisodes, type LoadEpisodesOptions } from '../steps/load-episodes.js';
import { BeatMethods } from './beats.js';

/** The steps that read and write files. */
export abstract class FileMethods extends BeatMethods {
  /** Adds the episodes of a text file whose rows hold a start, a tag, a duration in s and an optional value. */
  loadEpisodes(path: string, options?: Partial<LoadEpisodesOptions>): this {
    return advance(this, loadEpisodes, path, options);
  }
}
