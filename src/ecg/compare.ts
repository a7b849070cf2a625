import { adoptColumn, type Column, type Numbers, readNumbers } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { listOf, nonNegative, positive, type Range, rangeOf } from '../core/rules.js';
import { mean, standardDeviation } from '../math/descriptive.js';
import { joinSpans, outside } from './blocks.js';

/** Times this close, in s, are equal: what separates them is rounding noise. */
export const TIE_SECONDS = 1e-9;

/** Options of `ecg.compareBeats`. */
export interface BeatComparisonOptions {
  /** A detection at most this far from a reference beat finds it, in s. Default 0.15, as in ANSI/AAMI EC57. */
  readonly tolerance: number;
  /** Spans [start, end) in s in which no beat counts, such as ventricular flutter. Default none. */
  readonly exclude: readonly Range[];
}

export const BEAT_COMPARISON_OPTIONS: OptionSpecs<BeatComparisonOptions> = {
  tolerance: option(positive, 0.15, 's', 'Greatest distance of a match'),
  exclude: option(listOf(rangeOf(nonNegative)), [], 's', 'Spans in which no beat counts'),
};

/** How well detections agree with reference beats. A figure is null where there is nothing to take it from. */
export type DetectionScore = {
  /** Reference beats that were found. */
  readonly truePositives: number;
  /** Detections that found none. */
  readonly falsePositives: number;
  /** Reference beats that were missed. */
  readonly falseNegatives: number;
  /** The part of the reference beats that was found, in %. */
  readonly sensitivity: number | null;
  /** The part of the detections that is true, in %. */
  readonly ppv: number | null;
  /** The harmonic mean of those two, in %. */
  readonly f1: number | null;
  /** The mean of detection minus reference, in ms. */
  readonly meanError: number | null;
  /** Its standard deviation, in ms. This, and not the mean, is what reaches HRV. */
  readonly sdError: number | null;
};

/** A score, and the beats behind it. */
export interface BeatComparison extends DetectionScore {
  /** The options in force. */
  readonly options: BeatComparisonOptions;
  /** Detection minus reference for each true positive, in ms. */
  readonly errors: Column;
  /** The times of the false negatives, in s. */
  readonly missed: Column;
  /** The times of the false positives, in s. */
  readonly extra: Column;
}

/** Scores detections against reference beats, both as times in s. Each beat is matched at most once. */
export function compareBeats(
  reference: Numbers,
  detected: Numbers,
  given?: Partial<BeatComparisonOptions>,
): BeatComparison {
  const options = resolveOptions('compareBeats', BEAT_COMPARISON_OPTIONS, given);
  const spans = joinSpans(options.exclude);
  const truth = outside(readBeatTimes(reference, 'reference times'), spans);
  const test = outside(readBeatTimes(detected, 'detected times'), spans);
  const partner = matchBeats(truth, test, options.tolerance + TIE_SECONDS);
  const isMatched = new Uint8Array(test.length);
  for (const index of partner) if (index >= 0) isMatched[index] = 1;
  const errors = truth
    .map((time, i) => 1000 * (test[partner[i]!]! - time))
    .filter((_, i) => partner[i]! >= 0);
  return {
    ...scoreOf(errors, test.length - errors.length, truth.length - errors.length),
    options,
    errors: adoptColumn(errors),
    missed: adoptColumn(truth.filter((_, i) => partner[i]! < 0)),
    extra: adoptColumn(test.filter((_, i) => !isMatched[i])),
  };
}

/** The score from the timing errors of the true positives and the counts of the false. */
export function scoreOf(
  errors: Float64Array,
  falsePositives: number,
  falseNegatives: number,
): DetectionScore {
  const found = errors.length;
  const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    truePositives: found,
    falsePositives,
    falseNegatives,
    sensitivity: orNull((100 * found) / (found + falseNegatives)),
    ppv: orNull((100 * found) / (found + falsePositives)),
    f1: orNull((200 * found) / (2 * found + falsePositives + falseNegatives)),
    meanError: orNull(mean(errors)),
    sdError: orNull(standardDeviation(errors)),
  };
}

/** For each test beat, the index of the nearest reference beat; the earlier wins a tie. */
export function nearestBeats(reference: Float64Array, test: Float64Array): Int32Array {
  const nearest = new Int32Array(test.length);
  for (let j = 0, i = 0; j < test.length; j++) {
    while (i + 1 < reference.length && reference[i + 1]! - test[j]! < test[j]! - reference[i]! - TIE_SECONDS)
      i++;
    nearest[j] = i;
  }
  return nearest;
}

/** For each reference beat, the closest of the test beats that are nearest to it and within `limit`; else −1. */
export function matchBeats(reference: Float64Array, test: Float64Array, limit: number): Int32Array {
  const partner = new Int32Array(reference.length).fill(-1);
  const nearest = nearestBeats(reference, test);
  for (let j = 0; j < test.length && reference.length > 0; j++) {
    const i = nearest[j]!;
    const toBeat = partner[i]! < 0 ? limit : Math.abs(test[partner[i]!]! - reference[i]!);
    if (Math.abs(test[j]! - reference[i]!) < toBeat) partner[i] = j;
  }
  return partner;
}

/** A user's beat times, which must be in order. They may be the user's own array. */
export function readBeatTimes(input: Numbers, what: string): Float64Array {
  const times = readNumbers(input, what);
  const index = times.findIndex((time, i) => i > 0 && time < times[i - 1]!);
  if (index < 0) return times;
  throw new HRVError(
    'INVALID_DATA',
    `${times[index]} goes back from ${times[index - 1]}. Sort the ${what}.`,
    {
      index,
    },
  );
}
