import { quantile } from '../math/descriptive.js';
import { runningMedian, runningQuantile } from '../math/running-median.js';
import type { Band, Candidates } from './candidates.js';
import { nearestBeats } from './compare.js';
import type { DetectorOptions } from './options.js';
import { bestSequence } from './sequence.js';

/** The candidates that are beats. */
export interface Choice {
  readonly beats: Int32Array;
  /** How many times higher than the noise floor each stands. */
  readonly clarity: Float64Array;
}

/** A threshold is this share of the height of the beats nearby, and this multiple of the noise floor. */
const [BEAT_SHARE, NOISE_MULTIPLE] = [0.2, 2];

/** Before any beat is known, the share is of the tallest waves, which may be ectopic. */
const FIRST_SHARE = 0.3;

/** No level falls below this share of the recording's usual one, so the hiss of a loose lead gives no beats. */
const LEAST_LEVEL = 0.1;

/** Levels and the usual interval come from this many beats on each side. */
const BEAT_REACH = 8;

/** The beats' height is taken below the median, which in bigeminy may be that of the ectopic beats. */
const BEAT_QUANTILE = 0.35;

/** The noise floor is the lower quartile of this many bins on each side: 1.2 s for a human. */
const NOISE_REACH = 12;

/** What an interval costs for each unit of ln(interval / usual interval): this, and more as the noise nears the beats. */
const [RHYTHM_WEIGHT, NOISY_RHYTHM_WEIGHT, MOST_NOISE] = [0.35, 3, 0.4];

/** No rhythm could make a beat of a candidate with less than this share of its threshold. */
const LEAST_RATIO = 0.3;

/** A threshold also clears the P and T waves nearby by this factor, as long as it stays under half a beat. */
const [RIVAL_MULTIPLE, MOST_RIVAL_SHARE] = [1.4, 0.5];

/** A wave within this many widths of a QRS from a beat is a part of it. */
const COMPLEX_REACH = 1.7;

/** How many QT after a beat its T wave may come. The first round is warier, lest T waves become the rhythm. */
const [FIRST_T_WAVE_REACH, T_WAVE_REACH] = [1.5, 1.2];

const REFINEMENTS = 2;

/** One wavelet's view of each candidate. */
interface View {
  readonly height: Float64Array;
  readonly noise: Float64Array;
  /** The height of the beats nearby. */
  readonly level: Float64Array;
  readonly leastLevel: number;
  /** The height of the P and T waves nearby. */
  readonly rival: Float64Array;
}

/**
 * Picks the beats. Each candidate's evidence is the logarithm of its height over an adaptive threshold, and
 * each interval has a cost. The sequence with the greatest total wins, so a weak wave is taken where a beat is
 * due (search-back) and a strong one refused where none can be. The winners set the next round's thresholds.
 */
export function chooseBeats(
  candidates: Candidates,
  { qrsWidth, typicalBpm, qt, refractory }: DetectorOptions,
): Choice {
  const { time, bin } = candidates;
  if (bin.length === 0) return { beats: new Int32Array(0), clarity: new Float64Array(0) };
  // Two and a half usual intervals hold a beat even at less than half the usual rate.
  const span = Math.ceil((2.5 * 60) / typicalBpm / candidates.binLength);
  const [broad, sharp] = [firstView(candidates.broad, bin, span), firstView(candidates.sharp, bin, span)];
  const [evidence, weight] = [new Float64Array(bin.length), new Float64Array(bin.length)];
  const usual = new Float64Array(bin.length).fill(refractory);
  const scene = { time, height: sharp.height, evidence, weight, usual };

  // The first round knows no rhythm, and leaves every weight at 0.
  weighEvidence(broad, sharp, FIRST_SHARE, evidence);
  let beats = bestSequence(scene, FIRST_T_WAVE_REACH * qt, refractory);
  for (let round = 0; round < REFINEMENTS && beats.length > 1; round++) {
    const beatTimes = pick(time, beats);
    const nearest = nearestBeats(beatTimes, time);
    for (const { height, level, rival } of [broad, sharp]) {
      pick(runningQuantile(pick(height, beats), BEAT_REACH, BEAT_QUANTILE), nearest, level);
      const rivals = rivalsOf(height, time, nearest, beatTimes, COMPLEX_REACH * qrsWidth);
      pick(runningMedian(rivals, BEAT_REACH), nearest, rival);
    }
    pick(runningMedian(intervalsBefore(beatTimes), BEAT_REACH), nearest, usual);
    weighEvidence(broad, sharp, BEAT_SHARE, evidence);
    weighRhythm(broad, sharp, weight);
    beats = bestSequence(scene, T_WAVE_REACH * qt, refractory);
  }
  return { beats, clarity: clarityOf(broad, sharp, beats) };
}

/** `values[index]` for each index. */
export function pick(
  values: Float64Array,
  indices: Int32Array,
  picked: Float64Array = new Float64Array(indices.length),
): Float64Array {
  for (let i = 0; i < indices.length; i++) picked[i] = values[indices[i]!]!;
  return picked;
}

/** Before any beat is known, the level is the median over nine spans of bins of the tallest wave in each. */
function firstView({ height, background }: Band, bin: Int32Array, span: number): View {
  const tallest = new Float64Array(Math.max(Math.round(background.length / span), 1));
  const spanOf = findTallest(height, bin, span, tallest);
  const levels = runningMedian(tallest, 4);
  return {
    height,
    noise: pick(runningQuantile(background, NOISE_REACH, 0.25), bin),
    level: pick(levels, spanOf),
    rival: new Float64Array(bin.length),
    leastLevel: LEAST_LEVEL * quantile(levels, 0.75),
  };
}

/** Writes the greatest height in each span, and returns the span of each candidate. */
function findTallest(height: Float64Array, bin: Int32Array, span: number, tallest: Float64Array): Int32Array {
  const spanOf = new Int32Array(bin.length);
  for (let i = 0; i < bin.length; i++) {
    const own = (spanOf[i] = Math.min(Math.floor(bin[i]! / span), tallest.length - 1));
    if (height[i]! > tallest[own]!) tallest[own] = height[i]!;
  }
  return spanOf;
}

/** The first beat is given the interval after it. */
function intervalsBefore(times: Float64Array): Float64Array {
  const intervals = new Float64Array(times.length).fill(times[1]! - times[0]!);
  for (let k = 1; k < times.length; k++) intervals[k] = times[k]! - times[k - 1]!;
  return intervals;
}

function levelAt({ level, leastLevel }: View, i: number): number {
  return level[i]! > leastLevel ? level[i]! : leastLevel;
}

function thresholdAt(view: View, i: number, share: number): number {
  const level = levelAt(view, i);
  const aboveRivals = Math.min(RIVAL_MULTIPLE * view.rival[i]!, MOST_RIVAL_SHARE * level);
  return Math.max(share * level + NOISE_MULTIPLE * view.noise[i]!, aboveRivals);
}

/** For each beat, the tallest of the waves nearest to it that are no part of its QRS. */
function rivalsOf(
  height: Float64Array,
  time: Float64Array,
  nearest: Int32Array,
  beatTimes: Float64Array,
  clearance: number,
): Float64Array {
  const rivals = new Float64Array(beatTimes.length);
  for (let i = 0; i < time.length; i++) {
    const k = nearest[i]!;
    if (height[i]! > rivals[k]! && Math.abs(time[i]! - beatTimes[k]!) > clearance) rivals[k] = height[i]!;
  }
  return rivals;
}

function weighEvidence(broad: View, sharp: View, share: number, evidence: Float64Array): void {
  for (let i = 0; i < evidence.length; i++) {
    const broadRatio = broad.height[i]! / thresholdAt(broad, i, share);
    const sharpRatio = sharp.height[i]! / thresholdAt(sharp, i, share);
    const ratio = (broadRatio + sharpRatio) / 2;
    evidence[i] = ratio > LEAST_RATIO ? Math.log(ratio) : -Infinity;
  }
}

function weighRhythm(broad: View, sharp: View, weight: Float64Array): void {
  for (let i = 0; i < weight.length; i++) {
    const noisiness = Math.min(broad.noise[i]! / levelAt(broad, i), sharp.noise[i]! / levelAt(sharp, i));
    weight[i] = RHYTHM_WEIGHT + NOISY_RHYTHM_WEIGHT * Math.min(noisiness, MOST_NOISE);
  }
}

function clarityOf(broad: View, sharp: View, beats: Int32Array): Float64Array {
  const clarity = new Float64Array(beats.length);
  for (let k = 0; k < beats.length; k++) {
    const i = beats[k]!;
    clarity[k] = Math.max(broad.height[i]! / broad.noise[i]!, sharp.height[i]! / sharp.noise[i]!);
  }
  return clarity;
}
