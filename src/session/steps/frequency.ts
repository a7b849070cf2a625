import type { Indices } from '../../analysis/catalogue.js';
import type { PowerBandResult, PSDResult } from '../../analysis/frequency/types.js';
import * as frequency from '../../analysis/frequency/index.js';
import { POWER_BAND_OPTIONS, type PowerBandOptions } from '../../analysis/frequency/power-band.js';
import { PSD_OPTIONS, type PSDOptions } from '../../analysis/frequency/psd.js';
import { nihrOf } from '../../beats/series.js';
import { type Analysis, attachResult, type Placement } from '../analyses.js';
import type { SessionState } from '../state.js';
import { withInterpolated, withNIHR } from './beats.js';
import { resolveCalculation, withCleaningNotice } from './calculate.js';

/** An attached frequency-domain analysis, with the results calculated so far. */
export interface FreqAnalysis extends Analysis {
  /** The indices that `analyze()` could not compute, all null. */
  readonly unavailable?: { readonly indices: Indices };
  /** From `calculatePSD`. */
  readonly psd?: PSDResult;
  /** From `calculatePowerBand`. */
  readonly powerBand?: PowerBandResult;
}

export function calculatePSD(state: SessionState, given?: Partial<PSDOptions & Placement>): SessionState {
  const { bands, psd } = state.config;
  const [options, placement] = resolveCalculation('calculatePSD', PSD_OPTIONS, given, { ...bands, ...psd });
  const ready = options.method === 'lomb' ? withNIHR(state) : withInterpolated(state);
  const result = frequency.calculatePSD(
    options.method === 'lomb' ? nihrOf(ready.record) : ready.interpolated!,
    options,
  );
  return attachResult(
    ready,
    'calculatePSD',
    ['freqAnalyses', 'psd'],
    withCleaningNotice(ready, result),
    placement,
  );
}

export function calculatePowerBand(
  state: SessionState,
  given?: Partial<PowerBandOptions & Placement>,
): SessionState {
  const { bands, powerBand } = state.config;
  const [options, placement] = resolveCalculation('calculatePowerBand', POWER_BAND_OPTIONS, given, {
    ...bands,
    ...powerBand,
  });
  const ready = withInterpolated(state);
  const result = frequency.calculatePowerBand(ready.interpolated, options);
  return attachResult(
    ready,
    'calculatePowerBand',
    ['freqAnalyses', 'powerBand'],
    withCleaningNotice(ready, result),
    placement,
  );
}
