import { adoptColumn, type Column } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { type Progress, PROGRESS_OPTION, type ProgressOption } from '../core/progress.js';
import { runningMedian } from '../math/running-median.js';
import { BLOCK_LENGTH, repaired, type Span } from './blocks.js';
import { type Candidates, findCandidates } from './candidates.js';
import { chooseBeats, pick } from './choose.js';
import { filtered } from './filter.js';
import { type ECGInput, openECG, type RateOption } from './input.js';
import { LEAST_SAMPLES_IN_QRS, matchFilter } from './matched-filter.js';
import { DETECTOR_OPTIONS, type DetectorOptions } from './options.js';
import { searchForward } from './peaks.js';
import type { Signal } from './signal.js';

/** What the detector found. */
export interface Detection {
  /** The R peaks, in s. */
  readonly time: Float64Array;
  /** How many times higher than the noise floor each stands. */
  readonly clarity: Float64Array;
  /** Where the signal is invalid or flat, in s. */
  readonly missing: readonly Span[];
}

/** The lead's polarity is judged over this many beats on each side. */
const POLARITY_REACH = 15;

/** The polarity turns when the beats lean the other way by this much: 1.5 to 1. A single beat needs 3 to 1. */
const [TURNING_LEAN, OWN_LEAN] = [0.2, 0.5];

/**
 * The times of the R peaks of an ECG, in s from its first sample, by hrvkit's matched filter. Neither the unit
 * nor the sign of the samples matters. `HRVData.fromECG` also judges the signal and marks the gaps.
 */
export function detectBeats(
  ecg: ECGInput,
  given?: Partial<RateOption & DetectorOptions & ProgressOption>,
): Column {
  const specs = { ...DETECTOR_OPTIONS, ...PROGRESS_OPTION };
  const [signal, options] = openECG<DetectorOptions & ProgressOption>('detectBeats', ecg, specs, given);
  return adoptColumn(runDetector(signal, options, options.onProgress).time);
}

/** Bridges holes of under a third of a QRS, and blanks what stays flat for 2.5 usual intervals. */
export function usableSignal(signal: Signal, { qrsWidth, typicalBpm }: DetectorOptions): Signal {
  return repaired(
    signal,
    Math.floor((qrsWidth * signal.fs) / 3),
    Math.ceil((2.5 * 60 * signal.fs) / typicalBpm) + 1,
  );
}

/** The length of rqrs's search, in s. */
export function searchWindowOf({ searchWindow, qrsWidth }: DetectorOptions): number {
  return searchWindow ?? Number((0.8 * qrsWidth).toPrecision(12));
}

/** Runs the matched filter over a signal. */
export function runDetector(
  raw: Signal,
  options: DetectorOptions,
  onProgress: Progress | null,
  blockLength = BLOCK_LENGTH,
): Detection {
  const { qrsWidth, notch } = options;
  const leastRate = Math.round(LEAST_SAMPLES_IN_QRS / 2 / qrsWidth);
  if (raw.fs < leastRate) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `A QRS of ${qrsWidth} s cannot be found in an ECG sampled at ${raw.fs} Hz: it takes ${leastRate} Hz or more. Check fs, the channel and the preset.`,
    );
  }
  const usable = usableSignal(raw, options);
  const signal = filtered('detectBeats', usable, { lowCut: null, highCut: null, notch });
  const candidates = findCandidates(signal, matchFilter(raw.fs, qrsWidth), blockLength, onProgress);
  const { beats, clarity } = chooseBeats(candidates, options);
  let time = placeBeats(candidates, beats);
  if (options.peak === 'rqrs') {
    const window = searchWindowOf(options);
    time = searchForward(
      usable,
      time.map((peak) => peak - window / 2),
      window,
    );
  }
  const whole = wholeBeats(time, (raw.length - 1) / raw.fs);
  return { time: pick(time, whole), clarity: pick(clarity, whole), missing: candidates.missing };
}

/** A complex cut by an end of the signal has no peak in it, and two that are very wide may share one. */
function wholeBeats(time: Float64Array, end: number): Int32Array {
  const whole = new Int32Array(time.length);
  let count = 0;
  for (let k = 0; k < time.length; k++)
    if (time[k]! > (count > 0 ? time[whole[count - 1]!]! : 0) && time[k]! < end) whole[count++] = k;
  return whole.subarray(0, count);
}

/**
 * Puts each beat on its top or its bottom. Where R and S are alike, a choice made beat by beat would jump
 * between them and add to every index of variability, so the polarity holds until it is plainly wrong.
 */
function placeBeats({ top, bottom, lean }: Candidates, beats: Int32Array): Float64Array {
  const own = pick(lean, beats);
  const usual = runningMedian(own, POLARITY_REACH);
  let sign = Math.sign(usual.find((value) => Math.abs(value) > TURNING_LEAN) ?? usual[0] ?? 1) || 1;
  const time = new Float64Array(beats.length);
  for (let k = 0; k < beats.length; k++) {
    if (sign * usual[k]! < -TURNING_LEAN) sign = -sign;
    const isUpright = (sign * own[k]! < -OWN_LEAN ? -sign : sign) > 0;
    time[k] = (isUpright ? top : bottom)[beats[k]!]!;
  }
  return time;
}
