import type { Numbers } from './core/column.js';
import type { ECGInput } from './ecg/input.js';
import { type RecordingSection, reportRecording } from './report/recording.js';
import type { Report, ReportOptions } from './report/report.js';
import { PlotMethods } from './session/methods/plots.js';
import { advance, stateOf } from './session/session-core.js';
import { analyze, type AnalyzeOptions } from './session/steps/analyze.js';
import {
  type ArrayOptions,
  fromArray,
  fromECG,
  type FromECGOptions,
  load,
  type LoadOptions,
  parse,
  type ParseOptions,
} from './session/steps/open.js';
import {
  compareEpisodes,
  type CompareEpisodesOptions,
  type EpisodeComparison,
} from './study/compare-episodes.js';
import { analyzeWindows, type AnalyzeWindowsOptions, type WindowTable } from './study/windows.js';

/**
 * An immutable HRV session: a recording's beats and episodes, and the analyses made of them.
 * Each step returns a new session and shares what it did not change.
 *
 * @example
 * HRVData.load('morning.txt').analyze().indices().rmssd;
 */
export class HRVData extends PlotMethods {
  /** Opens a file. Its format, kind and unit are recognised; where they are unclear, the error names the option to give. */
  static load(path: string, options?: Partial<LoadOptions>): HRVData {
    return new HRVData(load(path, options));
  }

  /** Opens a file's content, with no file system: for browsers. */
  static parse(content: string | Uint8Array | ArrayBuffer, options?: Partial<ParseOptions>): HRVData {
    return new HRVData(parse(content, options));
  }

  /** Starts from n intervals, which make n + 1 beats, the first at 0 s. Null or NaN is a missing interval. */
  static fromRR(values: Numbers | ArrayLike<number | null>, options?: Partial<ArrayOptions>): HRVData {
    return new HRVData(fromArray('fromRR', 'intervals', values, options));
  }

  /** Starts from rising beat times. */
  static fromBeats(times: Numbers, options?: Partial<ArrayOptions>): HRVData {
    return new HRVData(fromArray('fromBeats', 'beats', times, options));
  }

  /**
   * Starts from the beats that it detects in an ECG: its samples with their rate `fs`, or a signal from
   * `io.readSignal`. Poor and missing stretches become gaps and `POOR_SIGNAL` episodes.
   */
  static fromECG(samples: ECGInput, options?: Partial<FromECGOptions>): HRVData {
    return new HRVData(fromECG(samples, options));
  }

  /**
   * Cleans the beats and attaches the standard analyses: the time domain, the spectrum, Poincaré, DFA and
   * sample entropy. An index that the recording cannot give is null, with a notice.
   */
  analyze(options?: Partial<AnalyzeOptions>): this {
    return advance(this, analyze, options);
  }

  /**
   * A table of indices in sliding windows, computed with the session's configuration. A window that cannot be
   * analysed stays as a row, with its reason.
   *
   * @example
   * hrv.filterNIHR().analyzeWindows({ indices: ['meanHR', 'dfaAlpha1'], size: 120, shift: 5 });
   */
  analyzeWindows(options?: Partial<AnalyzeWindowsOptions>): WindowTable {
    return analyzeWindows(stateOf(this), options);
  }

  /**
   * A table of indices inside episodes against outside them, or against other episodes, with a test of each.
   * Both sides are cut into windows of one length that do not overlap.
   *
   * @example
   * hrv.filterNIHR().compareEpisodes({ tag: 'APNEA' });
   */
  compareEpisodes(options?: Partial<CompareEpisodesOptions>): EpisodeComparison {
    return compareEpisodes(stateOf(this), options);
  }

  /**
   * A document with the recording's quality, the indices and plots of its analyses, each tag of its episodes
   * against the rest, its notices, and a methods paragraph written from the history.
   *
   * @example
   * await HRVData.load('morning.txt').analyze().report().save('morning.html');
   */
  report(options?: Partial<ReportOptions<RecordingSection>>): Report {
    return reportRecording(stateOf(this), (tag) => this.compareEpisodes({ tag: [tag] }), options);
  }
}
