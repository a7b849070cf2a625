import type { HeartRate } from '../../beats/interpolate.js';
import type { Column } from '../../core/column.js';
import type { Table } from '../../core/table.js';
import type {
  EpisodeSelection,
  GenerateEpisodesOptions,
  ModifyEpisodesOptions,
} from '../../episodes/edit.js';
import type { NewEpisode } from '../../episodes/episode.js';
import type { AnalysisOption } from '../analyses.js';
import { advance, stateOf } from '../session-core.js';
import * as views from '../steps/by-episodes.js';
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

  /** The episodes as a table, with the position by which `indexes` picks each. */
  listEpisodes(options?: Partial<views.ListEpisodesOptions>): Table {
    return views.listEpisodes(stateOf(this), options);
  }

  /**
   * Changes the episodes with some tags or at some positions.
   *
   * @example
   * hrv.modifyEpisodes({ tags: 'APNEA', shift: -30 });
   */
  modifyEpisodes(options: Partial<ModifyEpisodesOptions>): this {
    return advance(this, steps.modifyEpisodes, options);
  }

  /** Removes the episodes with some tags or at some positions. */
  removeEpisodes(options: Partial<EpisodeSelection>): this {
    return advance(this, steps.removeEpisodes, options);
  }

  /**
   * Adds an episode for each old one, placed by the old one's ends.
   *
   * @example
   * // The 10 minutes before each apnea.
   * hrv.generateEpisodes({ tags: 'APNEA', newTag: 'BEFORE', startOffset: -600, endFrom: 'start' });
   */
  generateEpisodes(options: Partial<GenerateEpisodesOptions>): this {
    return advance(this, steps.generateEpisodes, options);
  }

  /** Joins episodes that touch, overlap or lie close: each tag in place, or all under a new tag. */
  mergeEpisodes(options?: Partial<steps.MergeEpisodesOptions>): this {
    return advance(this, steps.mergeEpisodes, options);
  }

  /**
   * Adds episodes for the time that all the tags cover.
   *
   * @example
   * hrv.intersectEpisodes({ tags: ['APNEA', 'REM'], newTag: 'REM_APNEA' });
   */
  intersectEpisodes(options: steps.IntersectEpisodesOptions): this {
    return advance(this, steps.intersectEpisodes, options);
  }

  /** Adds episodes for the recorded time that none of the tags covers. */
  complementEpisodes(options: steps.ComplementEpisodesOptions): this {
    return advance(this, steps.complementEpisodes, options);
  }

  /** The interpolated heart rate, in bpm, inside and outside episodes. */
  splitHRByEpisodes(options?: Partial<views.SplitOptions>): views.Sides<HeartRate> {
    return views.splitHRByEpisodes(stateOf(this), options);
  }

  /**
   * The frames of `calculatePowerBand` that lie wholly inside and wholly outside episodes. Frames overlap, so
   * a test on them gives far too small a p-value: use `compareEpisodes` for that.
   */
  splitPowerBandByEpisodes(options?: Partial<views.SplitOptions & AnalysisOption>): views.Sides<
    views.ByBand<Column> & {
      /** The middle of each frame, in s. */
      readonly time: Column;
    }
  > {
    return views.splitPowerBandByEpisodes(stateOf(this), options);
  }

  /**
   * The mean, or a statistic of your own, of each side of `splitHRByEpisodes`.
   *
   * @example
   * hrv.analyzeHRByEpisodes({ tag: 'APNEA', statistic: (rates) => rates.length / 4 }); // seconds on each side
   */
  analyzeHRByEpisodes<Value = number>(
    options?: Partial<views.SplitOptions & views.StatisticOption<Value>>,
  ): views.Sides<Value | null> {
    return views.analyzeHRByEpisodes(stateOf(this), options);
  }

  /** The mean, or a statistic of your own, of each band on each side of `splitPowerBandByEpisodes`. */
  analyzePowerBandsByEpisodes<Value = number>(
    options?: Partial<views.SplitOptions & AnalysisOption & views.StatisticOption<Value>>,
  ): views.Sides<views.ByBand<Value | null>> {
    return views.analyzePowerBandsByEpisodes(stateOf(this), options);
  }
}
