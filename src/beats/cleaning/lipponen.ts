import { runningMedian, runningQuantile } from '../../math/running-median.js';

/** The classes of Lipponen and Tarvainen (2019). */
export type ArtefactClass = 'ectopic' | 'extra' | 'missed' | 'long' | 'short';

const QUARTILE_DEVIATIONS = 5.2;
const [ECTOPIC_SLOPE, ECTOPIC_OFFSET] = [0.13, 0.17];

/** A constant or coarsely rounded series has no quartile deviation, so a threshold is at least this share of the level. */
const LEAST_THRESHOLD = 0.02;

/**
 * The positions of the intervals in each class. Both intervals of an ectopic or extra beat are listed.
 * Differences and distances from the median of 11 are measured in quartile deviations over 91 beats.
 */
export function classifyArtefacts(rr: Float64Array): Record<ArtefactClass, number[]> {
  const classes: Record<ArtefactClass, number[]> = {
    ectopic: [],
    extra: [],
    missed: [],
    long: [],
    short: [],
  };
  const n = rr.length;
  if (n < 3) return classes;
  const level = runningMedian(rr, 5);
  const steps = rr.map((interval, j) => (j > 0 ? interval - rr[j - 1]! : (rr[n - 1]! - interval) / (n - 1)));
  const offsets = rr.map((interval, j) => (interval - level[j]!) * (interval < level[j]! ? 2 : 1));
  const [stepLimit, offsetLimit] = [thresholds(steps, level), thresholds(offsets, level)];
  const step = (j: number): number => (j >= 0 && j < n ? steps[j]! / stepLimit[j]! : 0);

  const isEctopic = (j: number): boolean => {
    const d = step(j);
    return d > 1
      ? Math.max(step(j - 1), step(j + 1)) < -ECTOPIC_SLOPE * d - ECTOPIC_OFFSET
      : d < -1 && Math.min(step(j - 1), step(j + 1)) > -ECTOPIC_SLOPE * d + ECTOPIC_OFFSET;
  };
  const classOf = (j: number): ArtefactClass | null => {
    if (isEctopic(j)) return 'ectopic';
    const isLong = step(j) > 1 && Math.min(step(j + 1), step(j + 2)) < -1;
    const isShort = step(j) < -1 && Math.max(step(j + 1), step(j + 2)) > 1;
    if (isShort && Math.abs(rr[j]! + rr[j + 1]! - level[j]!) < offsetLimit[j]!) return 'extra';
    if (isLong && Math.abs(rr[j]! / 2 - level[j]!) < offsetLimit[j]!) return 'missed';
    if (!isLong && !isShort && Math.abs(offsets[j]!) <= 3 * offsetLimit[j]!) return null;
    return isLong || (!isShort && offsets[j]! > 0) ? 'long' : 'short';
  };

  for (let j = 0; j < n; j++) {
    // The step out of an ectopic beat's first interval names it, so that one is looked at first.
    const found = j + 1 < n && isEctopic(j + 1) && !isEctopic(j) ? 'ectopic' : classOf(j);
    if (found === null) continue;
    classes[found].push(j);
    if (found === 'extra') classes.extra.push(++j);
  }
  return classes;
}

function thresholds(values: Float64Array, level: Float64Array): Float64Array {
  const sizes = values.map(Math.abs);
  const lower = runningQuantile(sizes, 45, 0.25);
  return runningQuantile(sizes, 45, 0.75).map((upper, j) =>
    Math.max((QUARTILE_DEVIATIONS * (upper - lower[j]!)) / 2, LEAST_THRESHOLD * level[j]!),
  );
}
