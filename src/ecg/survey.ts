import { rawValues } from '../core/column.js';
import type { Progress } from '../core/progress.js';
import { median } from '../math/descriptive.js';
import { lowerBound } from '../math/search.js';
import { joinSpans, outside, type Span } from './blocks.js';
import { type Detection, runDetector, usableSignal } from './detect.js';
import { runJQRS } from './jqrs.js';
import type { DetectorOptions, ECGOptions, JQRSOptions, QualityOptions } from './options.js';
import { bsqi, type Quality, qualityOf } from './quality.js';
import type { Signal } from './signal.js';

/** The sections of the configuration that lead from an ECG to beats. */
export interface SurveyOptions {
  readonly ecg: ECGOptions;
  readonly detector: DetectorOptions;
  readonly jqrs: JQRSOptions;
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
const CLEAR = 4.5;

/** Runs both detectors, which read the signal once each, and lets them judge each other. */
export function surveyECG(signal: Signal, options: SurveyOptions, onProgress: Progress | null): Survey {
  const pass = (before: number): Progress | null =>
    onProgress && ((done, total) => onProgress(before * total + done, 2 * total));
  const matched = runDetector(signal, options.detector, pass(0));
  const energy = runJQRS(usableSignal(signal, options.detector), options.jqrs, pass(1));
  const [own, other] = options.ecg.detector === 'jqrs' ? [energy, matched.time] : [matched.time, energy];
  const duration = signal.length / signal.fs;
  const quality = qualityOf(own, other, duration, options.quality);
  const poor = joinSpans([...matched.missing, ...poorWindows(quality, matched, duration, options)]);
  const time = outside(own, poor);
  return { time, quality, agreement: bsqi(time, outside(other, poor), options.quality.tolerance), poor };
}

/**
 * jqrs misses ectopic beats beside tall ones and takes T waves for beats, so a low bSQI alone does not condemn
 * the matched filter's beats: they must also be lost in the noise.
 */
function poorWindows(quality: Quality, matched: Detection, duration: number, options: SurveyOptions): Span[] {
  const { size, shift } = options.quality;
  const { detector, minQuality, trustClearBeats } = options.ecg;
  const values = rawValues(quality.value);
  const isClear = (centre: number): boolean => {
    const [from, to] = [
      lowerBound(matched.time, centre - size / 2),
      lowerBound(matched.time, centre + size / 2),
    ];
    return median(matched.clarity.subarray(from, to)) >= CLEAR;
  };
  const spans: Span[] = [];
  for (let j = 0; j < values.length; j++) {
    if (values[j]! >= minQuality || (trustClearBeats && detector === 'matched' && isClear(j * shift)))
      continue;
    const end = j === values.length - 1 ? duration : Math.min((j + 0.5) * shift, duration);
    spans.push([Math.max((j - 0.5) * shift, 0), end]);
  }
  return spans;
}
