import { rawValues } from '../core/column.js';
import type { Progress } from '../core/progress.js';
import { median } from '../math/descriptive.js';
import { runningMedian } from '../math/running-median.js';
import { lowerBound } from '../math/search.js';
import { blankFlatRuns, buffered, findHoles, joinSpans, outside, type Span } from './blocks.js';
import { type Detection, runDetector, usableSignal } from './detect.js';
import { runJQRS } from './jqrs.js';
import { likenessOf } from './likeness.js';
import type { DetectorOptions, ECGOptions, JQRSOptions, QualityOptions } from './options.js';
import { bsqi, type Quality, qualityOf } from './quality.js';
import type { Signal } from './signal.js';

/** The sections of the configuration that lead from an ECG to beats. */
export interface SurveyOptions {
  /** Which detector gives the beats, and what becomes a gap. */
  readonly ecg: ECGOptions;
  /** The matched filter. */
  readonly detector: DetectorOptions;
  /** The energy detector. */
  readonly jqrs: JQRSOptions;
  /** The bSQI series. */
  readonly quality: QualityOptions;
}

/** An ECG's beats, and how far they can be trusted. */
export interface Survey {
  /** The beats outside the poor stretches, in s. */
  readonly time: Float64Array;
  readonly quality: Quality;
  /** bSQI of all that lies outside the poor stretches. */
  readonly agreement: number;
  /** Where the signal is poor or missing, in s. */
  readonly poor: readonly Span[];
}

/** The peaks of pure noise stand about three times higher than its floor, and those of a clean ECG dozens of times. */
const LEAST_CLARITY = 4.5;

/** The likeness of artefacts is mostly below this, and that of beats, ectopic or not, above 0.9. */
const LEAST_LIKENESS = 0.75;

/** After this many usual intervals with no beat, a pause cannot be told from a lost signal: 3.2 s for a human. */
const LONGEST_SILENCE = 4;

/** Runs both detectors and lets them judge each other. */
export function surveyECG(signal: Signal, options: SurveyOptions, onProgress: Progress | null): Survey {
  const pass = (before: number): Progress | null =>
    onProgress && ((done, total) => onProgress(before * total + done, 2 * total));
  const usable = usableSignal(signal, options.detector);
  const matched = runDetector(signal, options.detector, pass(0));
  const missing = joinSpans([...matched.missing, ...briefDropouts(usable, matched.time, options.detector)]);
  const isTrusted = trustIn(matched, usable, options);
  const energy = runJQRS(usable, options.jqrs, pass(1));
  const [own, other] = options.ecg.detector === 'jqrs' ? [energy, matched.time] : [matched.time, energy];
  const duration = signal.length / signal.fs;
  const quality = qualityOf(own, other, duration, options.quality);
  const doubtful = joinSpans([...missing, ...poorWindows(quality, isTrusted, duration, options)]);
  const time = outside(own, doubtful);
  const poor =
    options.ecg.minQuality > 0
      ? joinSpans([...doubtful, ...silences(time, missing, options.detector)])
      : doubtful;
  return { time, quality, agreement: bsqi(time, outside(other, poor), options.quality.tolerance), poor };
}

/**
 * Flat stretches too short to be missing signal by themselves, since a coarse or simulated ECG is flat between its
 * beats too. They count in an interval that is half as long again as its neighbours, if they take up a third of it.
 */
function briefDropouts(
  signal: Signal,
  time: Float64Array,
  { qrsWidth, typicalBpm }: DetectorOptions,
): Span[] {
  const { fs, read } = buffered(signal);
  const intervals = time.subarray(1).map((end, k) => end - time[k]!);
  const usual = runningMedian(intervals, 5);
  const spans: Span[] = [];
  for (let k = 0; k < intervals.length; k++) {
    if (intervals[k]! < 1.5 * usual[k]! || intervals[k]! > (2 * LONGEST_SILENCE * 60) / typicalBpm) continue;
    const first = Math.ceil(time[k]! * fs);
    const values = read(first, Math.ceil(time[k + 1]! * fs));
    if (values.includes(NaN)) continue;
    blankFlatRuns(values, Math.max(Math.floor(values.length / 3), 2));
    // The steps into and out of a flat stretch can pass for beats.
    for (const [start, end] of findHoles(values))
      spans.push([
        Math.max((first + start) / fs - qrsWidth, 0),
        Math.min((first + end) / fs + qrsWidth, signal.length / fs),
      ]);
  }
  return spans;
}

/**
 * jqrs misses ectopic beats beside tall ones and takes T waves for beats, so a low bSQI alone does not condemn
 * the matched filter's beats. Those about a time are trusted if they stand clear of the noise and look alike.
 */
function trustIn(
  { time, clarity }: Detection,
  signal: Signal,
  options: SurveyOptions,
): (centre: number) => boolean {
  if (!options.ecg.trustClearBeats || options.ecg.detector !== 'matched') return () => false;
  const likeness = likenessOf(signal, time, options.detector.qrsWidth);
  const reach = options.quality.size / 2;
  return (centre) => {
    const [from, to] = [lowerBound(time, centre - reach), lowerBound(time, centre + reach)];
    return (
      median(clarity.subarray(from, to)) >= LEAST_CLARITY &&
      median(likeness.subarray(from, to)) >= LEAST_LIKENESS
    );
  };
}

/** Each window that fails stands for the `shift` s about its centre. */
function poorWindows(
  quality: Quality,
  isTrusted: (centre: number) => boolean,
  duration: number,
  { ecg, quality: { shift } }: SurveyOptions,
): Span[] {
  const values = rawValues(quality.value);
  const spans: Span[] = [];
  for (let j = 0; j < values.length; j++) {
    if (values[j]! >= ecg.minQuality || isTrusted(j * shift)) continue;
    const end = j === values.length - 1 ? duration : Math.min((j + 0.5) * shift, duration);
    spans.push([Math.max((j - 0.5) * shift, 0), end]);
  }
  return spans;
}

/** The long stretches between one beat and the next that no missing signal explains. The beats lie outside them. */
function silences(time: Float64Array, missing: readonly Span[], { typicalBpm }: DetectorOptions): Span[] {
  const usual = 60 / typicalBpm;
  const explained = new Set(missing.map(([start]) => lowerBound(time, start)));
  const spans: Span[] = [];
  for (let k = 1; k < time.length; k++) {
    if (time[k]! - time[k - 1]! > LONGEST_SILENCE * usual && !explained.has(k))
      spans.push([time[k - 1]! + usual / 2, time[k]! - usual / 2]);
  }
  return spans;
}
