import type { PowerBandResult } from '../../analysis/frequency/types.js';
import { recordSpan } from '../../beats/beat-record.js';
import { heartRateOf } from '../../beats/interpolate.js';
import { HRVError } from '../../core/errors.js';
import {
  checkValue,
  conflictingOptions,
  option,
  type OptionSpecs,
  resolveOptions,
} from '../../core/options.js';
import {
  either,
  finite,
  flag,
  integer,
  listOf,
  oneOf,
  orNull,
  type Range,
  rangeOf,
  type Rule,
  text,
} from '../../core/rules.js';
import { quoteIndices } from '../../plot/captions.js';
import { PLOT_OPTIONS, type PlotOptions } from '../../plot/frame.js';
import type { Plot } from '../../plot/plot.js';
import { bandSeries, powerBandPlot, singlePowerBandPlot } from '../../plot/power-band.js';
import { powerLawPlot } from '../../plot/power-law.js';
import { type NamedSpectrum, psdPlot } from '../../plot/psd.js';
import { spectrogramPlot } from '../../plot/spectrogram.js';
import { ANALYSIS_OPTION, type AnalysisOption, findResult } from '../analyses.js';
import type { SessionState } from '../state.js';
import { withInterpolated } from '../steps/beats.js';
import { RESULT_PLOT_OPTIONS, type ResultPlotOptions } from './result.js';
import { resolveTimeView, type TimePlotOptions } from './time-view.js';

/** Options of `plotPSD`. */
export interface PSDPlotOptions extends PlotOptions {
  /** An analysis by label or position from 0, or a list of them to overlay. Default null, the newest. */
  readonly analysis: string | number | readonly (string | number)[] | null;
  /** The logarithmic axes. Default `'y'`. */
  readonly log: 'x' | 'y' | 'xy' | 'none';
  /** Whether a Lomb spectrum shows its significance level. Default true. */
  readonly significance: boolean;
}

/** Options of `plotPowerBand`. Its `ylim` is for the panels of power. */
export interface PowerBandPlotOptions extends TimePlotOptions, AnalysisOption {
  /** Whether power is in percent of the total at each time. Default false. */
  readonly normalized: boolean;
  /** Whether a last panel shows the heart rate. Default false. */
  readonly hr: boolean;
  /** The limits of the LF/HF panel. Default null. */
  readonly ylimRatio: Range | null;
}

/** Options of `plotSinglePowerBand`. */
export interface SinglePowerBandPlotOptions extends TimePlotOptions, AnalysisOption {
  /** `'extra1'` is the first of `extraBands`. Default `'lf'`. */
  readonly band: 'ulf' | 'vlf' | 'lf' | 'hf' | 'lfhf' | `extra${number}`;
  /** Whether power is in percent of the total at each time. Default false. */
  readonly normalized: boolean;
}

/** Options of `plotSpectrogram`. Its `ylim` is the range of frequencies, in Hz. */
export interface SpectrogramPlotOptions extends TimePlotOptions, AnalysisOption {
  /** How densities become colours. Default `'log'`. */
  readonly scale: 'log' | 'linear';
  /** The densities at the two ends of the colours, in ms²/Hz. Default null, which lets the extremes saturate. */
  readonly zlim: Range | null;
}

type Own<Options> = Omit<Options, keyof TimePlotOptions>;

const CHOICE = either(text, integer(0));
const NORMALIZED = option(flag, false, '', 'Whether power is in percent of the total');

const PSD_PLOT_OPTIONS: OptionSpecs<PSDPlotOptions> = {
  ...PLOT_OPTIONS,
  analysis: option(orNull(either(CHOICE, listOf(CHOICE))), null, '', 'The analyses to draw'),
  log: option(oneOf('x', 'y', 'xy', 'none'), 'y', '', 'The logarithmic axes'),
  significance: option(flag, true, '', "Whether to show Lomb's significance level"),
};

const POWER_BAND_PLOT_OPTIONS: OptionSpecs<Own<PowerBandPlotOptions>> = {
  ...ANALYSIS_OPTION,
  normalized: NORMALIZED,
  hr: option(flag, false, '', 'Whether to add the heart rate'),
  ylimRatio: option(orNull(rangeOf(finite)), null, '', 'Limits of the LF/HF panel'),
};

const SINGLE_BAND_PLOT_OPTIONS: OptionSpecs<Own<SinglePowerBandPlotOptions>> = {
  ...ANALYSIS_OPTION,
  band: option(text as Rule<SinglePowerBandPlotOptions['band']>, 'lf', '', 'The band'),
  normalized: NORMALIZED,
};

const SPECTROGRAM_PLOT_OPTIONS: OptionSpecs<Own<SpectrogramPlotOptions>> = {
  ...ANALYSIS_OPTION,
  scale: option(oneOf('log', 'linear'), 'log', '', 'How densities become colours'),
  zlim: option(orNull(rangeOf(finite)), null, 'ms²/Hz', 'Limits of the colours'),
};

const METHOD_NAMES: Readonly<Record<string, string>> = {
  welch: 'Welch',
  pgram: 'Periodogram',
  bartlett: 'Bartlett',
  ar: 'Autoregressive',
  lomb: 'Lomb-Scargle',
};

export function plotPSD(state: SessionState, given?: Partial<PSDPlotOptions>): Plot {
  const options = resolveOptions('plotPSD', PSD_PLOT_OPTIONS, given);
  const found = [options.analysis].flat().map((choice) => {
    const { result: psd, position } = findResult(state, ['freqAnalyses', 'psd'], 'calculatePSD', choice);
    return { psd, position, name: state.freqAnalyses[position]!.label ?? METHOD_NAMES[psd.options.method]! };
  });
  if (found.length === 0) throw conflictingOptions('plotPSD', 'analysis must list at least one.');
  const spectra = found.map(({ psd, position, name }): NamedSpectrum => {
    const isShared = found.filter((other) => other.name === name).length > 1;
    return { psd, name: isShared ? `${name} (analysis ${position})` : name };
  });
  return psdPlot(spectra, options);
}

function powerBandOf(state: SessionState, { analysis }: AnalysisOption): PowerBandResult {
  return findResult(state, ['freqAnalyses', 'powerBand'], 'calculatePowerBand', analysis).result;
}

export function plotPowerBand(state: SessionState, given?: Partial<PowerBandPlotOptions>): Plot {
  const view = resolveTimeView('plotPowerBand', state, POWER_BAND_PLOT_OPTIONS, given);
  if (view.ylab !== null)
    throw conflictingOptions('plotPowerBand', 'ylab cannot label several bands. Use plotSinglePowerBand().');
  const result = powerBandOf(state, view);
  const rate = view.hr ? heartRateOf(withInterpolated(state).interpolated) : null;
  return powerBandPlot(result, recordSpan(state.record), view, rate);
}

export function plotSinglePowerBand(state: SessionState, given?: Partial<SinglePowerBandPlotOptions>): Plot {
  const call = 'plotSinglePowerBand';
  const view = resolveTimeView(call, state, SINGLE_BAND_PLOT_OPTIONS, given);
  if (view.normalized && view.band === 'lfhf')
    throw conflictingOptions(call, "normalized has no effect with band 'lfhf'. Leave it out.");
  const result = powerBandOf(state, view);
  checkValue(`${call}: band`, oneOf(...bandSeries(result).keys()), view.band);
  return singlePowerBandPlot(result, recordSpan(state.record), view);
}

export function plotSpectrogram(state: SessionState, given?: Partial<SpectrogramPlotOptions>): Plot {
  const view = resolveTimeView('plotSpectrogram', state, SPECTROGRAM_PLOT_OPTIONS, given);
  const { result } = findResult(
    state,
    ['freqAnalyses', 'spectrogram'],
    'calculateSpectrogram',
    view.analysis,
  );
  return spectrogramPlot(result, recordSpan(state.record), view);
}

export function plotBeta(state: SessionState, given?: Partial<ResultPlotOptions>): Plot {
  const options = resolveOptions('plotBeta', RESULT_PLOT_OPTIONS, given);
  const { result: psd } = findResult(state, ['freqAnalyses', 'psd'], 'calculatePSD', options.analysis);
  if (!psd.betaFit)
    throw new HRVError('INSUFFICIENT_DATA', 'calculatePSD() could not fit β. Its notices say what it needs.');
  return powerLawPlot(
    psd,
    psd.betaFit,
    ['Slope of the spectrum', quoteIndices(psd.indices, ['beta'])],
    options,
  );
}

export function plotPSDSlope(state: SessionState, given?: Partial<ResultPlotOptions>): Plot {
  const options = resolveOptions('plotPSDSlope', RESULT_PLOT_OPTIONS, given);
  const { result } = findResult(
    state,
    ['nonLinearAnalyses', 'psdSlope'],
    'estimatePSDSlope',
    options.analysis,
  );
  const { result: psd } = findResult(
    state,
    ['freqAnalyses', 'psd'],
    'calculatePSD',
    result.options.freqAnalysis,
  );
  const finding = quoteIndices(result.indices, ['spectralIndex', 'spectralHurst']);
  return powerLawPlot(psd, result.fit, ['Power law of the spectrum', finding], options);
}
