import { HRVError } from '../../core/errors.js';
import { formatNumber } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { orNull, positive, type Range, rangeOf } from '../../core/rules.js';
import { judgeIndices, type Result } from '../result.js';
import { ON_LIMIT } from './band-power.js';
import { isPSDResult } from './energy.js';
import { fitPowerLaw, type PowerLaw, type Spectrum, toCurve } from './shape.js';

/** Options of `estimatePSDSlope`. */
export interface PSDSlopeOptions {
  /** The frequencies that are fitted, in Hz. Default null: as much of 0.0001 to 0.01 as the spectrum resolves. */
  readonly regressionRange: Range | null;
}

export const PSD_SLOPE_OPTIONS: OptionSpecs<PSDSlopeOptions> = {
  regressionRange: option(
    orNull(rangeOf(positive)),
    null,
    'Hz',
    'Frequencies that are fitted; null is as much of 0.0001 to 0.01 as is resolved',
  ),
};

/** The power law of a spectrum's lowest frequencies. */
export interface PSDSlopeResult extends Result<PSDSlopeOptions, 'spectralIndex' | 'spectralHurst'> {
  /** The line. `spectralIndex` is minus its slope. */
  readonly fit: PowerLaw;
  /**
   * The process whose Hurst exponent is given. With a spectral index s above 1 it is fractional Brownian motion,
   * and H = (s − 1) / 2; else fractional Gaussian noise, and H = (s + 1) / 2.
   */
  readonly process: 'fBm' | 'fGn';
}

const CALL = 'estimatePSDSlope';

/** The range of Bigger et al. (1996), in Hz. */
const USUAL_RANGE: Range = [1e-4, 1e-2];

/** Fits density ∝ 1 / f^s to a spectrum, and gives the spectral index s and the Hurst exponent that it implies. */
export function estimatePSDSlope(spectrum: Spectrum, given?: Partial<PSDSlopeOptions>): PSDSlopeResult {
  const { regressionRange } = resolveOptions(CALL, PSD_SLOPE_OPTIONS, given);
  const curve = toCurve(spectrum);
  const psd = isPSDResult(spectrum) ? spectrum : null;
  const [lowest, highest] = [psd ? 1 / psd.segmentSize : curve.frequency[0]!, curve.frequency.at(-1)!];
  const resolved = `the spectrum resolves ${formatNumber(lowest)} to ${formatNumber(highest)} Hz`;
  const remedy = "calculatePSD({ method: 'pgram' }) of a long recording reaches lowest.";
  const range = regressionRange ?? [Math.max(USUAL_RANGE[0], lowest), Math.min(USUAL_RANGE[1], highest)];
  if (range[0] < lowest * (1 - ON_LIMIT) || range[1] > highest * (1 + ON_LIMIT))
    throw conflictingOptions(CALL, `regressionRange is [${range.join(', ')}], but ${resolved}. ${remedy}`);
  const fit = fitPowerLaw(curve, range);
  if (!fit) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `A slope needs two points of the spectrum in regressionRange, all with power; ${resolved}. ${remedy}`,
    );
  }
  const spectralIndex = -fit.slope;
  const process = spectralIndex > 1 ? 'fBm' : 'fGn';
  const hurst = (spectralIndex + (process === 'fBm' ? -1 : 1)) / 2;
  const { indices, notices } = judgeIndices(
    { spectralIndex, spectralHurst: hurst },
    { seconds: psd?.usableTime },
  );
  const caveats: Notice[] = [];
  if (regressionRange === null && lowest > USUAL_RANGE[0]) {
    const message = `The slope was fitted from ${formatNumber(lowest)} Hz, not the usual ${USUAL_RANGE[0]}, since ${resolved}. ${remedy}`;
    caveats.push({ code: 'RANGE_CUT', message });
  }
  if (hurst < 0 || hurst > 1) {
    const message = `spectralHurst is outside 0 to 1: no fractional noise or motion has a spectral index of ${formatNumber(spectralIndex)}.`;
    caveats.push({ code: 'HURST_OUT_OF_RANGE', message });
  }
  return { options: { regressionRange: range }, indices, notices: [...notices, ...caveats], fit, process };
}
