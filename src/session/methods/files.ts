import { advance, stateOf } from '../session-core.js';
import { loadEpisodes, type LoadEpisodesOptions } from '../steps/load-episodes.js';
import { writeIntervals, type WriteOptions, writeToFile } from '../steps/save.js';
import { BeatMethods } from './beats.js';

/** The steps that read and write files. */
export abstract class FileMethods extends BeatMethods {
  /**
   * Adds the episodes of a file: a table of starts, tags and durations, WFDB's apnea labels or rhythms, or a
   * sleep scoring in EDF+ or XML. A file that has a start time of its own is aligned with the recording's.
   */
  loadEpisodes(path: string, options?: Partial<LoadEpisodesOptions>): this {
    return advance(this, loadEpisodes, path, options);
  }

  /** Saves the whole session as JSON, by custom under a name that ends in `.hrv.json`. `HRVData.load` opens it again. */
  writeToFile(path: string, options?: Partial<WriteOptions>): this {
    writeToFile(stateOf(this), path, options);
    return this;
  }

  /**
   * Saves the kept intervals. A `.txt` has one in ms on each line, as other programs expect, and so does not
   * show gaps. A `.csv` also has the time in s of the beat that ends each, which does.
   */
  writeIntervals(path: string, options?: Partial<WriteOptions>): this {
    writeIntervals(stateOf(this), path, options);
    return this;
  }
}
