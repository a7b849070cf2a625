import { isList } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { integer, orNull, positive, type Range, share } from '../../core/rules.js';
import { extent } from '../../math/descriptive.js';
import { type MixtureComponent, fitMixture, logDensity } from '../../math/gaussian-mixture.js';
import { findProminentPeaks } from '../../math/prominence.js';
import { createRandom, SEED } from '../../math/random.js';
import { lowerBound } from '../../math/search.js';
import { type Spectrum, toCurve } from './shape.js';

/** Options of `detectBands`. */
export interface DetectBandsOptions {
  /** How many bands to find. Default 3. */
  readonly bandCount: number;
  /** How many of each spectrum's tallest peaks are used. Default 10. */
  readonly peakCount: number;
  /** A peak must be above this share of its spectrum's highest density. Default 0.05. */
  readonly minPeakHeight: number;
  /** Frequencies above this are passed over, in Hz. Default null, none. */
  readonly maxFrequency: number | null;
  /** Random starts of the fit, of which the likeliest is kept. Default 5. */
  readonly replicates: number;
  /** Seed of those starts. Default 1. */
  readonly seed: number;
}

const DETECT_BANDS_OPTIONS: OptionSpecs<DetectBandsOptions> = {
  bandCount: option(integer(1, 20), 3, '', 'How many bands to find'),
  peakCount: option(integer(1), 10, '', "How many of each spectrum's tallest peaks are used"),
  minPeakHeight: option(share, 0.05, '', "Least height of a peak, as a share of its spectrum's highest"),
  maxFrequency: option(orNull(positive), null, 'Hz', 'Highest frequency searched'),
  replicates: option(integer(1, 1000), 5, '', 'Random starts of the fit'),
  seed: SEED,
};

/** A band, and the normal distribution of the peaks in it, in Hz. */
export interface DetectedBand extends MixtureComponent {
  /** Its limits: where a neighbour becomes likelier, or two standard deviations out. */
  readonly range: Range;
}

/** The bands that many spectra have in common. */
export interface DetectedBands {
  /** The options in force. */
  readonly options: DetectBandsOptions;
  /** From the lowest to the highest. */
  readonly bands: readonly DetectedBand[];
  /** The peaks that were fitted, by frequency. */
  readonly peaks: readonly {
    /** In Hz. */
    readonly frequency: number;
    /** In ms²/Hz. */
    readonly density: number;
  }[];
  /** Akaike's criterion. The best `bandCount` gives the least. */
  readonly aic: number;
  /** Schwarz's criterion, which favours fewer bands. */
  readonly bic: number;
}

/**
 * Finds the bands of a species or a group, as the clusters in which the peaks of many spectra fall (Behar et al.
 * 2018). Smooth spectra, such as those by `'ar'`, serve best.
 */
export function detectBands(
  spectra: readonly Spectrum[],
  given?: Partial<DetectBandsOptions>,
): DetectedBands {
  const options = resolveOptions('detectBands', DETECT_BANDS_OPTIONS, given);
  const { bandCount } = options;
  if (!isList(spectra))
    throw new HRVError('INVALID_DATA', `Expected a list of spectra, but got ${quote(spectra)}.`);
  const peaks = spectra
    .flatMap((each) => tallestPeaks(each, options))
    .sort((a, b) => a.frequency - b.frequency);
  const values = peaks.map(({ frequency }) => frequency);
  const distinct = new Set(values).size;
  if (distinct < 2 * bandCount) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Each band needs two peaks, but the spectra have ${formatCount(distinct, 'distinct peak')} for ${formatCount(bandCount, 'band')}. Give more spectra, or lower bandCount or minPeakHeight.`,
    );
  }
  const random = createRandom(options.seed);
  // A component on a single peak can be made as likely as one pleases, and is no band.
  const isSound = ({ weight }: MixtureComponent): boolean => weight * values.length > 1.5;
  const best = Array.from({ length: options.replicates }, () => fitMixture(values, bandCount, random))
    .filter(({ components }) => components.every(isSound))
    .sort((a, b) => b.logLikelihood - a.logLikelihood)[0];
  if (!best) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `The peaks do not fall into ${formatCount(bandCount, 'band')} of two or more. Give more spectra, lower bandCount, or raise replicates.`,
    );
  }
  const { components, logLikelihood } = best;
  const bands = components.map((component, i): DetectedBand => {
    const [below, above] = [components[i - 1], components[i + 1]];
    const low = below ? border(below, component) : Math.max(component.mean - 2 * component.sd, 0);
    return {
      ...component,
      range: [low, above ? border(component, above) : component.mean + 2 * component.sd],
    };
  });
  const parameters = 3 * bandCount - 1;
  const [aic, bic] = [2, Math.log(values.length)].map((cost) => cost * parameters - 2 * logLikelihood);
  return { options, bands, peaks, aic: aic!, bic: bic! };
}

function tallestPeaks(spectrum: Spectrum, options: DetectBandsOptions): DetectedBands['peaks'] {
  const curve = toCurve(spectrum);
  const density = curve.density.subarray(0, lowerBound(curve.frequency, options.maxFrequency ?? Infinity));
  const least = options.minPeakHeight * extent(density)[1];
  return findProminentPeaks(density)
    .map(({ index }) => ({ frequency: curve.frequency[index]!, density: density[index]! }))
    .filter((peak) => peak.density > least)
    .sort((a, b) => b.density - a.density)
    .slice(0, options.peakCount);
}

/** Where the upper component becomes the likelier, between the two means. */
function border(lower: MixtureComponent, upper: MixtureComponent): number {
  let [low, high] = [lower.mean, upper.mean];
  for (let round = 0; round < 50; round++) {
    const middle = (low + high) / 2;
    if (logDensity(lower, middle) > logDensity(upper, middle)) low = middle;
    else high = middle;
  }
  return high;
}
