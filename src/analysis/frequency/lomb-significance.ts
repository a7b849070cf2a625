import { mean } from '../../math/descriptive.js';
import { chiSquareTail, logGamma } from '../../math/distributions.js';
import type { TaperFunction } from '../../math/tapers.js';
import type { PSDSettings } from './psd-options.js';
import type { Significance } from './psd-result.js';

/** What white noise with a segment's variance would give in its spectrum. */
export interface NoiseModel {
  /** When the segment starts, in s. */
  readonly start: number;
  /** Its intervals. */
  readonly count: number;
  /** The mean density, in ms²/Hz. */
  readonly density: number;
  /** The variance of its times under the squared window, in s², which sets how narrow false peaks are. */
  readonly timeVariance: number;
}

/** `gain` turns the segment's explained squares into density. */
export function noiseModelOf(
  start: number,
  { positions, weights }: { positions: Float64Array; weights: Float64Array },
  tapered: Float64Array,
  gain: number,
): NoiseModel {
  const count = positions.length;
  let squares = 0;
  let mass = 0;
  let first = 0;
  let second = 0;
  for (let i = 0; i < count; i++) {
    const weight = weights[i]! ** 2;
    squares += tapered[i]! ** 2;
    mass += weight;
    first += weight * positions[i]!;
    second += weight * positions[i]! ** 2;
  }
  const timeVariance = second / mass - (first / mass) ** 2;
  return { start, count, density: (2 * gain * squares) / (count - 1), timeVariance };
}

type Setting = Pick<PSDSettings, 'alpha' | 'falseAlarm' | 'window'> & {
  readonly size: number;
  readonly taper: TaperFunction;
  /** The highest frequency searched, in Hz. */
  readonly top: number;
};

/** Holds the highest density, `peak`, against white noise. Null for a rhythm that does not vary. */
export function judgeSignificance(
  segments: readonly NoiseModel[],
  peak: number,
  setting: Setting,
): Significance | null {
  const noise = mean(segments.map(({ density }) => density));
  if (!(noise > 0)) return null;
  const chance = falseAlarmChance(segments, setting);
  let [low, high] = [1, 1000];
  for (let round = 0; round < 60; round++) {
    const middle = (low + high) / 2;
    if (chance(middle) > setting.alpha) low = middle;
    else high = middle;
  }
  return { level: noise * high, pValue: peak > noise ? Math.min(chance(peak / noise), 1) : 1 };
}

/** The chance that white noise reaches a multiple of its mean density at any frequency. */
function falseAlarmChance(segments: readonly NoiseModel[], setting: Setting): (multiple: number) => number {
  const k = independentSegments(segments, setting);
  const single = (multiple: number): number => chiSquareTail(2 * k * multiple, 2 * k);
  if (setting.falseAlarm === 'press') {
    // Press et al. (1992) take two independent frequencies in each step of 1 / size.
    const trials = 2 * setting.top * setting.size;
    return (multiple) => -Math.expm1(trials * Math.log1p(-single(multiple)));
  }
  const width = setting.top * Math.sqrt(4 * Math.PI * mean(segments.map(({ timeVariance }) => timeVariance)));
  const either = (atOne: number, crossings: number): number =>
    -Math.expm1(-crossings) + atOne * Math.exp(-crossings);
  if (segments.length === 1 && setting.window === 'rectangular') {
    // Baluev (2008), which allows for the variance having come from the same n values.
    const n = segments[0]!.count;
    const gamma = Math.sqrt(2 / (n - 1)) * Math.exp(logGamma((n - 1) / 2) - logGamma((n - 2) / 2));
    return (multiple) => {
      const left = Math.max(1 - (2 * multiple) / (n - 1), 0);
      return either(left ** ((n - 3) / 2), gamma * width * left ** ((n - 4) / 2) * Math.sqrt(multiple));
    };
  }
  // The same bound for a mean of k spectra, from the upcrossings of a χ² process (Davies 1987).
  return (multiple) =>
    either(
      single(multiple),
      width * Math.exp((k - 0.5) * Math.log(k * multiple) - k * multiple - logGamma(k)),
    );
}

/** Welch (1967): overlapping segments are worth fewer, by the squared correlation of their windows. */
function independentSegments(segments: readonly NoiseModel[], { size, taper }: Setting): number {
  const points = 64;
  const overlapAt = (shift: number): number => {
    let total = 0;
    for (let position = 0.5 / points; position + shift < 1; position += 1 / points)
      total += taper(position) * taper(position + shift);
    return total;
  };
  const full = overlapAt(0);
  const known = new Map<number, number>();
  let correlation = segments.length;
  segments.forEach(({ start }, i) => {
    for (let j = i + 1; j < segments.length && segments[j]!.start < start + size; j++) {
      const shift = Math.round((1024 * (segments[j]!.start - start)) / size) / 1024;
      if (!known.has(shift)) known.set(shift, (overlapAt(shift) / full) ** 2);
      correlation += 2 * known.get(shift)!;
    }
  });
  return segments.length ** 2 / correlation;
}
