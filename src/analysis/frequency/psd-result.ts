import type { Column } from '../../core/column.js';
import type { Result } from '../result.js';
import type { PSDIndexName } from './band-indices.js';
import type { PSDResultOptions } from './psd-options.js';
import type { SegmentCount } from './segments.js';
import type { PowerLaw, SpectralPeak } from './shape.js';

/** How well a periodogram is averaged. */
export interface Smoothing {
  /** Each density follows a χ² distribution with about this many, which gives its confidence interval. */
  readonly degreesOfFreedom: number;
  /** The standard deviation of the smoother, in Hz. */
  readonly bandwidth: number;
}

/** The model x_t = Σ φ_l·x_(t−l) + e_t of one segment. */
export interface ARModel {
  /** The number of coefficients. */
  readonly order: number;
  /** φ_1 first. */
  readonly coefficients: Column;
  /** The variance of e, in ms². */
  readonly variance: number;
  /** The sampling rate, in Hz. */
  readonly freqHR: number;
}

/** Lomb's spectrum against white noise of the same variance. */
export interface Significance {
  /** The density, in ms²/Hz, that the noise passes anywhere with the chance `alpha`. */
  readonly level: number;
  /** The chance that the noise gives a peak as high as the highest. */
  readonly pValue: number;
}

/** What only one method gives. For the others it is null. */
export interface PSDDetails {
  /** The periodogram's degrees of freedom and bandwidth. */
  readonly smoothing: Smoothing | null;
  /** The autoregressive model of each segment. */
  readonly models: readonly ARModel[] | null;
  /** Lomb's significance level. */
  readonly significance: Significance | null;
}

/** A power spectrum and its band powers. */
export interface PSDResult extends Result<PSDResultOptions, PSDIndexName>, PSDDetails {
  /** In Hz, from 0. */
  readonly frequency: Column;
  /** One-sided, in ms²/Hz: its area over a band is the variance in that band. */
  readonly density: Column;
  /** The variance of changes slower than a segment, in ms². It is not in `density`, but counts towards ULF. */
  readonly trendPower: number;
  /** The peaks of LF and of HF, the most prominent first. */
  readonly peaks: Readonly<Record<'lf' | 'hf', readonly SpectralPeak[]>>;
  /** The line whose slope is `beta`, or null with it. */
  readonly betaFit: PowerLaw | null;
  /** How many segments were averaged and left out. */
  readonly segments: SegmentCount;
  /** The length of a segment, in s. Nothing slower than one period in it is resolved. */
  readonly segmentSize: number;
  /** The recording outside its gaps, in s. */
  readonly usableTime: number;
}
