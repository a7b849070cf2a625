import { type Numbers, readNumbers } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import type { Range } from '../../core/rules.js';
import { findProminentPeaks } from '../../math/prominence.js';
import { fitLine } from '../../math/regression.js';
import { lowerBound } from '../../math/search.js';
import { ON_LIMIT } from './band-power.js';

/** A spectrum as the pure functions take it: a result of `calculatePSD`, or two lists of your own. */
export interface Spectrum {
  /** In Hz, rising. */
  readonly frequency: Numbers;
  /** One-sided, in ms²/Hz. */
  readonly density: Numbers;
}

/** A spectrum as kernels read it. */
export type Curve = Readonly<Record<keyof Spectrum, Float64Array>>;

/** Checks a user's spectrum. */
export function toCurve(spectrum: Spectrum): Curve {
  if (typeof spectrum !== 'object' || spectrum === null || !('frequency' in spectrum)) {
    throw new HRVError(
      'INVALID_DATA',
      `Expected a result of calculatePSD() or { frequency, density }, but got ${quote(spectrum)}.`,
    );
  }
  const frequency = readNumbers(spectrum.frequency, 'frequencies');
  const density = readNumbers(spectrum.density, 'densities');
  if (frequency.length !== density.length || frequency.length < 2) {
    throw new HRVError(
      'INVALID_DATA',
      `There are ${frequency.length} frequencies for ${density.length} densities. Give as many of each, and at least 2.`,
    );
  }
  for (let index = 0; index < frequency.length; index++) {
    if (
      density[index]! >= 0 &&
      (index === 0 ? frequency[0]! >= 0 : frequency[index]! > frequency[index - 1]!)
    )
      continue;
    throw new HRVError(
      'INVALID_DATA',
      'Frequencies must rise from 0 or more, and densities must not be negative or in decibels. Correct this one.',
      { index },
    );
  }
  return { frequency, density };
}

/** The points in a range, its ends included. */
function within({ frequency, density }: Curve, [low, high]: Range): Curve {
  const [first, end] = [
    lowerBound(frequency, low * (1 - ON_LIMIT)),
    lowerBound(frequency, high * (1 + ON_LIMIT)),
  ];
  return { frequency: frequency.subarray(first, end), density: density.subarray(first, end) };
}

/** A local maximum of a spectrum. */
export interface SpectralPeak {
  /** In Hz. */
  readonly frequency: number;
  /** In ms²/Hz. */
  readonly density: number;
  /** How far it rises above the dips that part it from higher ground, in ms²/Hz. */
  readonly prominence: number;
}

/** The `count` most prominent peaks in a range. The highest point would often be only the flank of the band below. */
export function peaksIn(curve: Curve, range: Range, count: number): SpectralPeak[] {
  const { frequency, density } = within(curve, range);
  const best: SpectralPeak[] = [];
  for (const { index, prominence } of findProminentPeaks(density)) {
    if (best.length === count && prominence <= best[count - 1]!.prominence) continue;
    const place = best.findLastIndex((peak) => peak.prominence >= prominence) + 1;
    best.splice(place, 0, { frequency: frequency[index]!, density: density[index]!, prominence });
    if (best.length > count) best.pop();
  }
  return best;
}

/** The line log₁₀ density = intercept + slope·log₁₀ frequency, fitted by least squares. */
export interface PowerLaw {
  /** The frequencies that it was fitted over, in Hz. */
  readonly range: Range;
  /** −1 for 1/f noise. */
  readonly slope: number;
  /** log₁₀ of the density in ms²/Hz at 1 Hz. */
  readonly intercept: number;
  /** The share of the variance of log density that the line explains. */
  readonly rSquared: number;
}

/** Fits the points above 0 Hz in a range. Null if there are fewer than two, or one has no power. */
export function fitPowerLaw(curve: Curve, range: Range): PowerLaw | null {
  const { frequency, density } = within(curve, [Math.max(range[0], Number.MIN_VALUE), range[1]]);
  const line = fitLine(frequency.map(Math.log10), density.map(Math.log10));
  return Number.isFinite(line.slope) ? { range: [range[0] || frequency[0]!, range[1]], ...line } : null;
}
