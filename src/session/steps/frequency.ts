import type { Indices } from '../../analysis/catalogue.js';
import { BAND_OPTIONS, topFrequency } from '../../analysis/frequency/bands.js';
import { ENERGY_OPTIONS } from '../../analysis/frequency/energy.js';
import * as frequency from '../../analysis/frequency/index.js';
import { NORM_UNIT_OPTIONS } from '../../analysis/frequency/normalised-units.js';
import { POWER_BAND_OPTIONS } from '../../analysis/frequency/power-band-options.js';
import { PSD_OPTIONS } from '../../analysis/frequency/psd-options.js';
import { PSD_SLOPE_OPTIONS } from '../../analysis/frequency/slope.js';
import { SPECTROGRAM_OPTIONS } from '../../analysis/frequency/spectrogram.js';
import type {
  EnergyOptions,
  EnergyResult,
  NormSpectralUnits,
  NormUnitOptions,
  PowerBandOptions,
  PowerBandResult,
  PSDOptions,
  PSDResult,
  PSDSlopeOptions,
  SpectrogramOptions,
  SpectrogramResult,
} from '../../analysis/frequency/types.js';
import { nihrOf } from '../../beats/series.js';
import { quote } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import {
  checkOptionNames,
  conflictingOptions,
  type OptionSpecs,
  resolveOptions,
} from '../../core/options.js';
import {
  type Analysis,
  ANALYSIS_OPTION,
  type AnalysisOption,
  attachResult,
  findResult,
  type Placement,
  type ResultIn,
  type Slot,
} from '../analyses.js';
import type { SessionState } from '../state.js';
import { withInterpolated, withNIHR } from './beats.js';
import { resolveCalculation, withCleaningNotice } from './calculate.js';

/** An attached frequency-domain analysis, with the results calculated so far. */
export interface FreqAnalysis extends Analysis {
  /** The indices that `analyze()` could not compute, all null. */
  readonly unavailable?: {
    /** Those indices. */
    readonly indices: Indices;
  };
  /** From `calculatePSD`. */
  readonly psd?: PSDResult;
  /** From `calculatePowerBand`. */
  readonly powerBand?: PowerBandResult;
  /** From `calculateSpectrogram`. */
  readonly spectrogram?: SpectrogramResult;
}

/** Picks the spectrum that a step of another family reads. */
export interface FreqAnalysisOption {
  /** A frequency analysis by its label or its position from 0. Default null, the newest with a spectrum. */
  readonly freqAnalysis: string | number | null;
}

function attach<S extends Slot<'freqAnalyses'>>(
  state: SessionState,
  step: string,
  slot: S,
  result: ResultIn<'freqAnalyses', S> & { readonly notices: readonly Notice[] },
  placement: Placement,
): SessionState {
  return attachResult(state, step, ['freqAnalyses', slot], withCleaningNotice(state, result), placement);
}

export function calculatePSD(state: SessionState, given?: Partial<PSDOptions & Placement>): SessionState {
  const step = 'calculatePSD';
  const { bands, psd } = state.config;
  const [options, placement] = resolveCalculation(step, PSD_OPTIONS, given, { ...bands, ...psd });
  const ready = options.method === 'lomb' ? withNIHR(state) : withInterpolated(state);
  const input = options.method === 'lomb' ? nihrOf(ready.record) : ready.interpolated!;
  return attach(ready, step, 'psd', frequency.calculatePSD(input, options), placement);
}

export function calculatePowerBand(
  state: SessionState,
  given?: Partial<PowerBandOptions & Placement>,
): SessionState {
  const step = 'calculatePowerBand';
  const { bands, powerBand } = state.config;
  const [options, placement] = resolveCalculation(step, POWER_BAND_OPTIONS, given, {
    ...bands,
    ...powerBand,
  });
  const ready = withInterpolated(state);
  return attach(
    ready,
    step,
    'powerBand',
    frequency.calculatePowerBand(ready.interpolated, options),
    placement,
  );
}

export function calculateSpectrogram(
  state: SessionState,
  given?: Partial<SpectrogramOptions & Placement>,
): SessionState {
  const step = 'calculateSpectrogram';
  const [options, placement] = resolveCalculation(step, SPECTROGRAM_OPTIONS, given, state.config.spectrogram);
  const ready = withInterpolated(state);
  const top = topFrequency(resolveOptions(step, BAND_OPTIONS, state.config.bands));
  const maxFrequency = options.maxFrequency ?? Math.min(1.25 * top, ready.interpolated.options.freqHR / 2);
  const result = frequency.calculateSpectrogram(ready.interpolated, { ...options, maxFrequency });
  return attach(ready, step, 'spectrogram', result, placement);
}

export function estimatePSDSlope(
  state: SessionState,
  given?: Partial<PSDSlopeOptions & FreqAnalysisOption & Placement>,
): SessionState {
  const step = 'estimatePSDSlope';
  const specs: OptionSpecs<PSDSlopeOptions & FreqAnalysisOption> = {
    ...PSD_SLOPE_OPTIONS,
    freqAnalysis: ANALYSIS_OPTION.analysis,
  };
  const [{ freqAnalysis, ...options }, placement] = resolveCalculation(
    step,
    specs,
    given,
    state.config.psdSlope,
  );
  const { result: psd, position } = findResult(state, ['freqAnalyses', 'psd'], 'calculatePSD', freqAnalysis);
  if (state.freqAnalyses[position]!.revision !== state.revision) {
    throw conflictingOptions(
      step,
      `freqAnalysis ${quote(freqAnalysis)} describes the beats as they were before. Call calculatePSD() again.`,
    );
  }
  const slope = frequency.estimatePSDSlope(psd, options);
  const recorded = { ...slope.options, freqAnalysis: position };
  return attachResult(
    state,
    step,
    ['nonLinearAnalyses', 'psdSlope'],
    { ...slope, options: recorded },
    placement,
  );
}

/** Splits a query's options into the result that they pick and the rest, which its pure function checks. */
function pick<S extends 'psd' | 'powerBand'>(
  state: SessionState,
  call: string,
  [slot, step]: readonly [S, string],
  specs: object,
  given: unknown,
): [result: ResultIn<'freqAnalyses', S>, options: object] {
  const { analysis, ...options } = checkOptionNames(call, [...Object.keys(specs), 'analysis'], given);
  const choice = resolveOptions(call, ANALYSIS_OPTION, { analysis }).analysis;
  return [findResult(state, ['freqAnalyses', slot], step, choice).result, options];
}

export function calculateEnergyInPSDBands(
  state: SessionState,
  given?: Partial<EnergyOptions & AnalysisOption>,
): EnergyResult {
  const call = 'calculateEnergyInPSDBands';
  return frequency.calculateEnergyInPSDBands(
    ...pick(state, call, ['psd', 'calculatePSD'], ENERGY_OPTIONS, given),
  );
}

export function getNormSpectralUnits(
  state: SessionState,
  given?: Partial<NormUnitOptions & AnalysisOption>,
): NormSpectralUnits {
  const call = 'getNormSpectralUnits';
  return frequency.getNormSpectralUnits(
    ...pick(state, call, ['powerBand', 'calculatePowerBand'], NORM_UNIT_OPTIONS, given),
  );
}
