import { onlyFor, option, type OptionSpecs } from '../core/options.js';
import {
  flag,
  integer,
  listOf,
  numberThat,
  oneOf,
  orNull,
  positive,
  type Rule,
  share,
} from '../core/rules.js';

const seconds = (least: number, most: number): Rule<number> =>
  numberThat(`a time from ${least} to ${most} s`, (value) => value >= least && value <= most);

const frequency = numberThat('a frequency of 0.01 Hz or more', (value) => value >= 0.01);

/** Options of `ecg.detectBeats`, and the section `detector` of the configuration. A species preset sets them. */
export interface DetectorOptions {
  /** The usual time from Q to S, in s, to which the filter is matched. Default 0.07. */
  readonly qrsWidth: number;
  /** The usual time from Q to the end of T, in s. Default 0.35. */
  readonly qt: number;
  /** The least time between beats, in s. Default 0.2. */
  readonly refractory: number;
  /** The usual heart rate, in bpm. It sets how fast the thresholds adapt, and how long a silence makes a gap. Default 75. */
  readonly typicalBpm: number;
  /** Mains frequencies to take out first, in Hz. Default none: they lie outside the band of a human QRS. */
  readonly notch: readonly number[];
  /**
   * Where a beat is placed: on the peak of the smoothed R wave, between samples (`'interpolated'`, the
   * default), or on the extreme raw sample that rqrs's forward search finds (`'rqrs'`).
   */
  readonly peak: 'interpolated' | 'rqrs';
  /** The length of that search, in s. Default null: 0.8 of `qrsWidth`. */
  readonly searchWindow: number | null;
}

export const DETECTOR_OPTIONS: OptionSpecs<DetectorOptions> = {
  qrsWidth: option(seconds(0.002, 0.3), 0.07, 's', 'Usual time from Q to S'),
  qt: option(seconds(0.01, 1), 0.35, 's', 'Usual time from Q to the end of T'),
  refractory: option(seconds(0.005, 2), 0.2, 's', 'Least time between beats'),
  typicalBpm: option(
    numberThat('a rate from 10 to 1500 bpm', (value) => value >= 10 && value <= 1500),
    75,
    'bpm',
    'Usual heart rate',
  ),
  notch: option(listOf(frequency), [], 'Hz', 'Mains frequencies to take out'),
  peak: option(oneOf('interpolated', 'rqrs'), 'interpolated', '', 'How a beat is placed on its R wave'),
  searchWindow: onlyFor(
    'peak',
    ['rqrs'],
    option(orNull(seconds(0, 0.5)), null, 's', 'Length of the forward search for the R peak'),
  ),
};

/** Options of `ecg.filterECG`. */
export interface ECGFilterOptions {
  /** The lower edge of the band, in Hz; null for none. Default 0.5. */
  readonly lowCut: number | null;
  /** The upper edge of the band, in Hz; null for none. Default 45. */
  readonly highCut: number | null;
  /** Mains frequencies to take out, in Hz. Default none. */
  readonly notch: readonly number[];
}

export const ECG_FILTER_OPTIONS: OptionSpecs<ECGFilterOptions> = {
  lowCut: option(orNull(frequency), 0.5, 'Hz', 'Lower edge of the band'),
  highCut: option(orNull(frequency), 45, 'Hz', 'Upper edge of the band'),
  notch: DETECTOR_OPTIONS.notch,
};

/** Options of `ecg.jqrs`, and the section `jqrs` of the configuration. */
export interface JQRSOptions {
  /** The lower edge of the band-pass that comes first, in Hz; null for none. Default 4. */
  readonly lowCut: number | null;
  /** Its upper edge, in Hz; null for none. Default 45. */
  readonly highCut: number | null;
  /** Mains frequencies to take out, in Hz. Default none. */
  readonly notch: readonly number[];
  /** The energy that marks a beat, as a multiple of its 98th percentile. Default 0.3. */
  readonly threshold: number;
  /** The least time between beats, in s. Default 0.25. */
  readonly refractory: number;
  /** The length of the windows that each have their own threshold, in s; null for one window. Default 10. */
  readonly window: number | null;
}

export const JQRS_OPTIONS: OptionSpecs<JQRSOptions> = {
  ...ECG_FILTER_OPTIONS,
  lowCut: { ...ECG_FILTER_OPTIONS.lowCut, default: 4 },
  threshold: option(positive, 0.3, '', 'Energy that marks a beat, against its 98th percentile'),
  refractory: option(seconds(0, 2), 0.25, 's', 'Least time between beats'),
  window: option(orNull(seconds(1, 3600)), 10, 's', 'Length of the windows with a threshold of their own'),
};

/** Options of `ecg.calculateQuality`, and the section `quality` of the configuration. */
export interface QualityOptions {
  /** Two detections agree if they are closer than this, in s. Default 0.05. */
  readonly tolerance: number;
  /** The length of a window at 70 bpm, in s. It shrinks as the rate rises. Default 5. */
  readonly size: number;
  /** The time between windows, in s. Default 1. */
  readonly shift: number;
  /** If set, the series is 1 where bSQI is above this and 0 elsewhere. Default null. */
  readonly threshold: number | null;
  /** A running median takes in this many values on each side. Default 0. */
  readonly smoothing: number;
}

export const QUALITY_OPTIONS: OptionSpecs<QualityOptions> = {
  tolerance: option(positive, 0.05, 's', 'Distance within which two detections agree'),
  size: option(seconds(1, 600), 5, 's', 'Length of a window at 70 bpm'),
  shift: option(seconds(0.1, 600), 1, 's', 'Time between windows'),
  threshold: option(orNull(share), null, '', 'Turns the series into 1 above this and 0 elsewhere'),
  smoothing: option(integer(0, 1000), 0, 'windows', 'Reach of a running median'),
};

/** How a session starts from an ECG: the section `ecg` of the configuration. */
export interface ECGOptions {
  /** Which detector gives the beats; the other is its judge. Default `'matched'`. */
  readonly detector: 'matched' | 'jqrs';
  /** A stretch is poor only where bSQI is below this. Default 0.8; with 0, only missing signal makes gaps. */
  readonly minQuality: number;
  /** Whether a low bSQI is forgiven where the matched filter's beats stand clear of the noise and look alike. Default true. */
  readonly trustClearBeats: boolean;
  /** How many samples from the start the session keeps for `plotECG`. Default 1,000,000, which take 8 MB. */
  readonly keepSamples: number;
}

export const ECG_OPTIONS: OptionSpecs<ECGOptions> = {
  detector: option(oneOf('matched', 'jqrs'), 'matched', '', 'The detector that gives the beats'),
  minQuality: option(share, 0.8, '', 'bSQI below which a stretch may be poor'),
  trustClearBeats: option(flag, true, '', 'Whether clear beats that look alike outweigh a low bSQI'),
  keepSamples: option(integer(0, 40_000_000), 1_000_000, 'samples', 'How much signal is kept for plots'),
};
