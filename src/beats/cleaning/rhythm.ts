// The default rule. Sinus rhythm can slow at once but speeds up by degrees, and how much it changes from beat
// to beat differs tenfold between people. So the rule looks for the shapes of artefacts, on a local scale.
import { quantileInPlace } from '../../math/quartiles.js';

/** The level is the median over this many intervals on either side. */
const LEVEL_REACH = 5;

/** This many artefacts under one level make a burst. There it is also taken over `WIDE_REACH` kept intervals a side. */
const BURST = 4;
const WIDE_REACH = 15;

/** The usual step is the median of this many, worked out afresh every `SCALE_STRIDE` intervals. */
const SCALE_STEPS = 91;
const SCALE_STRIDE = 16;

/** The allowance is this many usual steps, but from 1 to `MOST_TOLERANCES` times the tolerance. */
const USUAL_STEPS = 2.5;
const MOST_TOLERANCES = 3;

/** In allowances: the rebound after an early beat, a neighbour's distance from the level, and an outlier's. */
const [REBOUND, NEIGHBOUR, OUTLIER] = [2, 1.5, 4];

/** Artefacts crowd where this many lie within `SCALE_STEPS` intervals: a fifth. */
const CROWD = 18;

/** A missed beat adds 100 % to an interval; sinus arrhythmia seldom adds this share. */
const MISSED_BEAT = 0.65;

/** The share by which an interval must stand out to count as a missed beat. */
export function missedBeatShare(tolerance: number): number {
  return Math.max(MISSED_BEAT, OUTLIER * tolerance);
}

/**
 * The positions of the intervals that break the rhythm. `tolerance` is the share by which a beat may always
 * come early. Where the intervals vary more, so may each.
 */
export function rhythmOutliers(rr: Float64Array, tolerance: number): number[] {
  const n = rr.length;
  if (n < 3) return [];
  const levelAt = localLevel(rr);
  const allowanceAt = localAllowance(rr, tolerance);
  const missed = missedBeatShare(tolerance);

  const rejected = new Set<number>();
  for (const i of suspects(rr, tolerance)) {
    const level = levelAt(i);
    // What passes at the least allowance passes at any.
    if (!isEarly(rr, i, level, tolerance) && !isOutlier(rr, i, level, tolerance, missed)) continue;
    if (isEarly(rr, i, level, allowanceAt(i))) rejected.add(i).add(partnerOf(rr, i, level));
    else if (isOutlier(rr, i, level, allowanceAt(i), missed)) rejected.add(i);
  }
  // Artefacts come in company: the second beat of a couplet, or the other piece of a split interval.
  for (const i of [...rejected].flatMap((each) => [each - 1, each + 1]))
    if (i >= 0 && i < n && Math.abs(rr[i]! / levelAt(i) - 1) > NEIGHBOUR * allowanceAt(i)) rejected.add(i);
  for (const i of jumpsAmidArtefacts(rr, rejected, MOST_TOLERANCES * tolerance)) rejected.add(i);
  for (const i of straysInBursts(rr, rejected, 1 + OUTLIER * tolerance)) rejected.add(i);

  // In a handful of intervals of which half disagree, nothing tells which half is the rhythm.
  return n <= 2 * LEVEL_REACH && 2 * rejected.size >= n ? [] : [...rejected];
}

/** Shorter than both the level and the interval before, and followed by a rebound. */
function isEarly(rr: Float64Array, i: number, level: number, allowance: number): boolean {
  return (
    i + 1 < rr.length &&
    rr[i + 1]! - rr[i]! > REBOUND * allowance * level &&
    rr[i]! < (1 - allowance) * Math.min(level, i > 0 ? rr[i - 1]! : Infinity)
  );
}

/** The interval after an early beat, unless the beat is a false one that cut a piece off the interval before. */
function partnerOf(rr: Float64Array, i: number, level: number): number {
  const misfit = (j: number): number => Math.abs(rr[i]! + rr[j]! - level);
  return i > 0 && misfit(i - 1) < Math.min(misfit(i + 1), Math.abs(rr[i - 1]! - level)) ? i - 1 : i + 1;
}

/** Far below the level, as long as a missed beat makes it, or far above both neighbours. A sigh fades, and is none. */
function isOutlier(rr: Float64Array, i: number, level: number, allowance: number, missed: number): boolean {
  const factor = 1 + Math.min(OUTLIER * allowance, missed);
  const longerNeighbour = Math.max(i > 0 ? rr[i - 1]! : 0, i + 1 < rr.length ? rr[i + 1]! : 0);
  return rr[i]! * factor < level || rr[i]! > (1 + missed) * level || rr[i]! > factor * longerNeighbour;
}

/** Where artefacts crowd, they drag the level and the scale with them. There any step over `limit` is one too. */
function jumpsAmidArtefacts(rr: Float64Array, rejected: ReadonlySet<number>, limit: number): number[] {
  const sorted = Int32Array.from(rejected).sort();
  const found: number[] = [];
  for (let k = 0, i = 0; k + CROWD <= sorted.length; k++) {
    const last = sorted[k + CROWD - 1]!;
    if (last - sorted[k]! >= SCALE_STEPS) continue;
    for (i = Math.max(i, sorted[k]!); i < last; i++) {
      const isJump = 2 * Math.abs(rr[i + 1]! - rr[i]!) > limit * (rr[i]! + rr[i + 1]!);
      if (isJump && !rejected.has(i) && !rejected.has(i + 1)) found.push(i, i + 1);
    }
  }
  return found;
}

/** In a burst of missed or false beats the level is itself wrong, so what is left there is held against a wider one. */
function straysInBursts(rr: Float64Array, rejected: ReadonlySet<number>, factor: number): number[] {
  const sorted = Int32Array.from(rejected).sort();
  const around = new Float64Array(2 * WIDE_REACH);
  const found: number[] = [];
  for (let k = 0, i = 0; k + BURST <= sorted.length; k++) {
    const [first, last] = [sorted[k]!, sorted[k + BURST - 1]!];
    if (last - first > 2 * LEVEL_REACH) continue;
    for (i = Math.max(i, first - LEVEL_REACH); i <= last + LEVEL_REACH && i < rr.length; i++) {
      if (rejected.has(i)) continue;
      const level = wideLevel(rr, rejected, i, around);
      if (rr[i]! > factor * level || factor * rr[i]! < level) found.push(i);
    }
  }
  return found;
}

/** The median of the nearest intervals on either side that are not rejected. */
function wideLevel(rr: Float64Array, rejected: ReadonlySet<number>, i: number, work: Float64Array): number {
  let count = 0;
  for (const direction of [-1, 1]) {
    const most = count + WIDE_REACH;
    for (let j = i + direction; j >= 0 && j < rr.length && count < most; j += direction)
      if (!rejected.has(j)) work[count++] = rr[j]!;
  }
  return quantileInPlace(work.subarray(0, count), 0.5);
}

/**
 * All that could be early or an outlier, which spares most intervals the medians. The level and the
 * neighbours lie within the extremes of three blocks, and an early interval lies in a dip.
 */
function suspects(rr: Float64Array, tolerance: number): number[] {
  const size = LEVEL_REACH + 1;
  const blocks = Math.ceil(rr.length / size);
  const least = new Float64Array(blocks + 2).fill(Infinity);
  const greatest = new Float64Array(blocks + 2);
  for (let i = 0, block = 1; i < rr.length; block++) {
    let low = Infinity;
    let high = 0;
    for (const end = Math.min(i + size, rr.length); i < end; i++) {
      if (rr[i]! < low) low = rr[i]!;
      if (rr[i]! > high) high = rr[i]!;
    }
    least[block] = low;
    greatest[block] = high;
  }
  const found: number[] = [];
  const factor = 1 + OUTLIER * tolerance;
  for (let i = 0, block = 1; i < rr.length; block++) {
    const above = factor * Math.min(least[block - 1]!, least[block]!, least[block + 1]!);
    const below = Math.max(greatest[block - 1]!, greatest[block]!, greatest[block + 1]!) / factor;
    for (const end = Math.min(i + size, rr.length); i < end; i++)
      if (rr[i]! > above || rr[i]! < below || i === 0 || rr[i]! < (1 - tolerance) * rr[i - 1]!) found.push(i);
  }
  return found;
}

/** A function that gives the median, around an interval, of the means of two. In those an early beat and its pause cancel. */
function localLevel(rr: Float64Array): (i: number) => number {
  return levelAround.bind(null, rr, new Float64Array(2 * LEVEL_REACH + 1));
}

function levelAround(rr: Float64Array, sorted: Float64Array, i: number): number {
  let count = 0;
  for (let j = Math.max(i - LEVEL_REACH, 1); j <= i + LEVEL_REACH && j < rr.length; j++) {
    const mean = (rr[j - 1]! + rr[j]!) / 2;
    let slot = count++;
    for (; slot > 0 && sorted[slot - 1]! > mean; slot--) sorted[slot] = sorted[slot - 1]!;
    sorted[slot] = mean;
  }
  return (sorted[(count - 1) >> 1]! + sorted[count >> 1]!) / 2;
}

/** A function that gives the share by which an interval may depart from the rhythm around it. */
function localAllowance(rr: Float64Array, tolerance: number): (i: number) => number {
  const { steps, stepsBefore } = steadySteps(rr, tolerance);
  const known = new Float64Array(stepsBefore.length);
  const work = new Float64Array(Math.min(SCALE_STEPS, steps.length));
  return allowanceAround.bind(null, { steps, stepsBefore, known, work }, tolerance);
}

function allowanceAround(
  {
    steps,
    stepsBefore,
    known,
    work,
  }: ReturnType<typeof steadySteps> & Record<'known' | 'work', Float64Array>,
  tolerance: number,
  i: number,
): number {
  const block = Math.floor(i / SCALE_STRIDE);
  if (known[block] === 0) {
    const centred = stepsBefore[block]! - ((SCALE_STEPS - SCALE_STRIDE) >> 1);
    const from = Math.max(Math.min(centred, steps.length - work.length), 0);
    work.set(steps.subarray(from, from + work.length));
    const usual = quantileInPlace(work, 0.5) || 0;
    known[block] = Math.min(Math.max(USUAL_STEPS * usual, tolerance), MOST_TOLERANCES * tolerance);
  }
  return known[block]!;
}

/**
 * The relative steps between intervals, and how many come before each block. Those around a sharp dip are
 * left out, or frequent early beats would pass for the rhythm's own variation.
 */
function steadySteps(rr: Float64Array, tolerance: number): { steps: Float64Array; stepsBefore: Int32Array } {
  const steps = new Float64Array(rr.length);
  const stepsBefore = new Int32Array(Math.ceil(rr.length / SCALE_STRIDE));
  let count = 0;
  for (let i = 1, resumesAt = 0; i < rr.length; i++) {
    if (i % SCALE_STRIDE === 0) stepsBefore[i / SCALE_STRIDE] = count;
    const step = (2 * (rr[i]! - rr[i - 1]!)) / (rr[i]! + rr[i - 1]!);
    if (step < -tolerance && i + 1 < rr.length && rr[i + 1]! > (1 + tolerance) * rr[i]!) resumesAt = i + 3;
    if (i >= resumesAt) steps[count++] = Math.abs(step);
  }
  return { steps: steps.subarray(0, count), stepsBefore };
}
