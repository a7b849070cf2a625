import { markIntervals } from '../../beats/beat-record.js';
import { recordFromTimes } from '../../beats/build.js';
import { implausibility } from '../../beats/read-list.js';
import { INPUT_OPTIONS } from '../../beats/units.js';
import type { ConfigValues } from '../../config/sections.js';
import { adoptColumn, type Column } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, formatDuration, formatShare, quote } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { resolveOptions } from '../../core/options.js';
import type { Progress } from '../../core/progress.js';
import { searchWindowOf } from '../../ecg/detect.js';
import { LEAST_SAMPLES_IN_QRS } from '../../ecg/matched-filter.js';
import { DETECTOR_OPTIONS, ECG_OPTIONS, JQRS_OPTIONS, QUALITY_OPTIONS } from '../../ecg/options.js';
import type { Quality } from '../../ecg/quality.js';
import type { Signal } from '../../ecg/signal.js';
import { type Survey, surveyECG, type SurveyOptions } from '../../ecg/survey.js';
import type { Recording, SignalRecording } from '../../io/recording.js';
import { sum } from '../../math/descriptive.js';
import { lowerBound } from '../../math/search.js';

/** The tag of the episodes in which the ECG is poor or missing. */
export const POOR_SIGNAL = 'POOR_SIGNAL';

/** What a session keeps of the ECG in which its beats were detected. */
export interface ECG extends Omit<Signal, 'read'> {
  /** The samples from the start, up to the configuration's `ecg.keepSamples`. NaN is a missing one. */
  readonly samples: Column;
  /** bSQI through the whole recording: how well two detectors agree. */
  readonly quality: Quality;
  /** The sections of the configuration that were in force. */
  readonly options: SurveyOptions;
}

/** The four sections of the configuration with their defaults filled in. */
export function surveyOptionsOf(config: ConfigValues): SurveyOptions {
  const detector = resolveOptions('config.detector', DETECTOR_OPTIONS, {}, config.detector);
  return {
    ecg: resolveOptions('config.ecg', ECG_OPTIONS, config.ecg),
    detector: { ...detector, searchWindow: detector.peak === 'rqrs' ? searchWindowOf(detector) : null },
    jqrs: resolveOptions('config.jqrs', JQRS_OPTIONS, config.jqrs),
    quality: resolveOptions('config.quality', QUALITY_OPTIONS, config.quality),
  };
}

/** Detects the beats of a recording that has only a signal. Poor stretches become gaps and episodes. */
export function detectRecording(
  { signal, episodes = [], notices, ...circumstances }: SignalRecording,
  config: ConfigValues,
  onProgress: Progress | null,
  file?: string,
): Recording & { ecg: ECG } {
  const options = surveyOptionsOf(config);
  const { name, fs, length, unit } = signal;
  const kept = signal.read(0, Math.min(options.ecg.keepSamples, length));
  // The survey reads the signal three times, and what is kept need not be decoded again.
  const read: Signal['read'] = (start, end) =>
    end <= kept.length ? kept.slice(start, end) : signal.read(start, end);
  const survey = surveyECG({ ...signal, read }, options, onProgress);
  const { time, quality, poor } = survey;
  const after = poor.map(([start]) => lowerBound(time, start));
  const gaps = [...new Set(after.filter((beat) => beat > 0 && beat < time.length).map((beat) => beat - 1))];
  if (time.length - gaps.length < 2) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `No two successive beats were found in ${formatDuration(length / fs)} of ${quote(name)} at ${fs} Hz. Check the channel, the sampling rate and, for an animal, the preset.`,
      { file },
    );
  }
  const record = markIntervals(recordFromTimes(time, { ticksPerSecond: 1 }), gaps, 'gap', 'poor signal');
  const { typicalRR } = resolveOptions('config.input', INPUT_OPTIONS, config.input);
  return {
    ...circumstances,
    record,
    kind: 'beats',
    unit: 's',
    episodes: episodes.concat(
      poor.map(([start, end]) => ({ tag: POOR_SIGNAL, start, duration: end - start, value: null })),
    ),
    notices: [
      ...notices,
      ...doubtsAbout(signal, survey, options),
      ...implausibility(record, 'the channel, its sampling rate', typicalRR),
    ],
    ecg: { name, fs, length, unit, samples: adoptColumn(kept), quality, options },
  };
}

/** Where the detectors agree on less than this of the recording as a whole, one of them is wrong throughout. */
const LEAST_AGREEMENT = 0.8;

function doubtsAbout({ name, fs, length, unit }: Signal, survey: Survey, options: SurveyOptions): Notice[] {
  const { poor, agreement } = survey;
  const lost = sum(poor.map(([start, end]) => end - start));
  const leastRate = Math.round(LEAST_SAMPLES_IN_QRS / options.detector.qrsWidth);
  const doubts = {
    NOT_A_VOLTAGE:
      unit !== 'mV' &&
      `The channel ${quote(name)} is in ${quote(unit)}, which is no voltage. The detector is made for ECGs: check the channel.`,
    LOW_SAMPLING_RATE:
      fs < leastRate &&
      `At ${fs} Hz beats are timed less well, and may be missed. The detector is made for ${leastRate} Hz or more.`,
    POOR_SIGNAL:
      poor.length > 0 &&
      `The ECG is poor or missing for ${formatDuration(lost)} (${formatShare((lost * fs) / length)}), in ${formatCount(poor.length, 'episode')} tagged POOR_SIGNAL. No interval spans one. A long asystole looks the same, so see plotECG().`,
    DETECTORS_DISAGREE:
      agreement < LEAST_AGREEMENT &&
      `The two detectors agree on only ${formatShare(agreement)} of the beats outside poor stretches. Ectopy and tall T waves do that, but so do a wrong channel, sampling rate or species. Look at plotECG().`,
  };
  return Object.entries(doubts).flatMap(([code, message]) => (message ? [{ code, message }] : []));
}
