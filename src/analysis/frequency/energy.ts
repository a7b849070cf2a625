import { conflictingOptions, type OptionSpecs, resolveOptions } from '../../core/options.js';
import type { Range } from '../../core/rules.js';
import type { Result } from '../result.js';
import { modelPower } from './autoregressive.js';
import { bandCandidates, type BandIndexName, judgeCandidates } from './band-indices.js';
import {
  INTEGRATION_OPTIONS,
  type IntegrationOptions,
  NO_POINT_IN_BAND,
  planArea,
  withTrend,
} from './band-power.js';
import { BAND_OPTIONS, type BandOptions, checkBands, mapBands, measuredRanges } from './bands.js';
import type { PSDResult } from './psd-result.js';
import { type Curve, type Spectrum, toCurve } from './shape.js';

/** Options of `calculateEnergyInPSDBands`. For a result of `calculatePSD`, the defaults are those it was made with. */
export interface EnergyOptions extends BandOptions, IntegrationOptions {}

export const ENERGY_OPTIONS: OptionSpecs<EnergyOptions> = { ...BAND_OPTIONS, ...INTEGRATION_OPTIONS };

/** The band powers of a spectrum, and what follows from them. */
export type EnergyResult = Result<EnergyOptions, BandIndexName>;

/** Whether a spectrum came from `calculatePSD`, and so knows more than its points. */
export function isPSDResult(spectrum: Spectrum): spectrum is PSDResult {
  return 'segmentSize' in spectrum && 'options' in spectrum;
}

/** The power in a range, in ms². Models are integrated themselves, since their points can miss a sharp peak. */
export function powerIn(
  { frequency, density }: Curve,
  psd: Pick<PSDResult, 'models' | 'trendPower' | 'options'> | null,
  range: Range,
  { integration, includeTrend }: IntegrationOptions,
): number {
  const area = psd?.models
    ? (psd.options.powerFactor ?? 1) * modelPower(psd.models, range)
    : planArea(frequency, range, integration)(density);
  return withTrend(area, range, psd?.trendPower ?? 0, includeTrend);
}

const CALL = 'calculateEnergyInPSDBands';

/**
 * The power of a spectrum in other bands than it was made with, or of a spectrum of your own, in ms².
 *
 * @example
 * frequency.calculateEnergyInPSDBands(psd, { extraBands: [[0.09, 0.11]] }).indices.extra1;
 */
export function calculateEnergyInPSDBands(spectrum: Spectrum, given?: Partial<EnergyOptions>): EnergyResult {
  const curve = toCurve(spectrum);
  const psd = isPSDResult(spectrum) ? spectrum : null;
  const options = resolveOptions(CALL, ENERGY_OPTIONS, given, psd?.options);
  if (psd?.models && options.integration === 'bins')
    throw conflictingOptions(CALL, "integration has no effect on a spectrum by method 'ar'. Leave it out.");
  const { frequency } = curve;
  // The outermost points stand for the step beyond them too, so a spectrum need not start at 0 Hz.
  const lowest = 2 * frequency[0]! - frequency[1]! - 1e-12;
  const highest = 2 * frequency.at(-1)! - frequency.at(-2)!;
  checkBands(CALL, options, highest, 'Lower it, or calculate a spectrum that reaches further.');
  const powers = mapBands(measuredRanges(options), (range) =>
    range[0] < lowest ? NaN : powerIn(curve, psd, range, options),
  );
  const absent = lowest > 0 ? `the spectrum starts above the band, or ${NO_POINT_IN_BAND}` : NO_POINT_IN_BAND;
  const candidates = bandCandidates(powers, options, absent);
  return {
    options,
    ...judgeCandidates(candidates, psd?.usableTime ?? Infinity, psd?.segmentSize ?? Infinity),
  };
}
