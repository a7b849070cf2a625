import { bandRange, BANDS } from '../../analysis/frequency/bands.js';
import { POWER_BAND_OPTIONS } from '../../analysis/frequency/power-band-options.js';
import { PSD_OPTIONS } from '../../analysis/frequency/psd-options.js';
import { SPECTROGRAM_OPTIONS } from '../../analysis/frequency/spectrogram.js';
import type * as Types from '../../analysis/frequency/types.js';
import { formatShare } from '../../core/format.js';
import { clauses, figure, listed, span, type Writer, writer } from './writer.js';

type PSDOptions = Types.PSDResult['options'];
type FrameOptions = Omit<Types.SpectrogramResult['options'], 'maxFrequency'>;

const DETRENDING = {
  mean: 'the mean removed',
  linear: 'a linear trend removed',
  meanNN: 'the mean interval removed',
  none: 'no detrending',
};

function bands(options: Types.BandOptions): string {
  return listed([
    ...BANDS.map((band) => `${band.toUpperCase()} (${span(bandRange(options, band))} Hz)`),
    ...options.extraBands.map((range, i) => `extra band ${i + 1} (${span(range)} Hz)`),
  ]);
}

function windowName(window: string): string {
  const isPlain = ['rectangular', 'custom', 'triangular', 'cosine'].includes(window);
  return `a ${isPlain ? window : window[0]!.toUpperCase() + window.slice(1)} window`;
}

function gapRule(parts: string, maxGapShare: number): string {
  return `${parts} with more than ${formatShare(maxGapShare)} of their time in gaps were left out`;
}

function estimator(options: PSDOptions): string {
  if (options.method === 'ar') {
    const fit = options.estimator === 'burg' ? "Burg's method" : 'the Yule-Walker equations';
    const order = options.order === null ? 'whose order was chosen by AIC' : `of order ${options.order}`;
    return `an autoregressive model ${order}, fitted by ${fit},`;
  }
  const names = {
    welch: "Welch's method",
    bartlett: "Bartlett's method",
    pgram: 'the periodogram',
    lomb: 'the Lomb-Scargle periodogram of the unevenly spaced intervals',
  };
  return names[options.method];
}

function spectrum(options: PSDOptions): string {
  const { method, size, overlap, window, detrend, windowCorrection, powerFactor, maxGapShare } = options;
  const isWhole = size === 'whole' || method === 'pgram';
  const overlapping =
    overlap! > 0
      ? `overlapping by ${options.remainder === 'cover' ? 'at least ' : ''}${formatShare(overlap!)}`
      : 'laid end to end';
  const treatment = [
    ...(method === 'ar' ? [] : [windowName(window!)]),
    DETRENDING[detrend!],
    ...((windowCorrection ?? 'power') === 'power' ? [] : [`the window correction '${windowCorrection}'`]),
    ...(powerFactor === 1 ? [] : [`densities multiplied by ${figure(powerFactor)}`]),
  ];
  return clauses(
    `The power spectral density was estimated by ${estimator(options)} over ${isWhole ? 'the whole recording' : `segments of ${figure(size)} s ${overlapping}`}`,
    `with ${listed(treatment)}`,
    options.remainder === 'drop' && 'dropping what filled no segment',
    `and was integrated over ${bands(options)}; ${gapRule('segments', maxGapShare)}`,
  );
}

function frames({ size, shift, window, detrend }: FrameOptions): string {
  return `frames of ${figure(size)} s every ${figure(shift)} s, with ${windowName(window)} and ${DETRENDING[detrend]}`;
}

export const FREQUENCY_WRITERS: Readonly<Record<string, Writer>> = {
  calculatePSD: writer<PSDOptions>(PSD_OPTIONS, spectrum),
  calculatePowerBand: writer<Types.PowerBandResult['options']>(POWER_BAND_OPTIONS, (options) => {
    const method =
      options.type === 'fourier'
        ? `short-time Fourier analysis in ${frames(options)}`
        : `the maximal-overlap wavelet packet transform with the ${options.wavelet} wavelet, in frames of ${figure(options.size)} s every ${figure(options.shift)} s`;
    return `Power in ${bands(options)} was followed through time by ${method}; ${gapRule('frames', options.maxGapShare)}`;
  }),
  calculateSpectrogram: writer<FrameOptions>(
    SPECTROGRAM_OPTIONS,
    (options) => `A spectrogram was computed in ${frames(options)}`,
  ),
  estimatePSDSlope: writer<Types.PSDSlopeOptions>(
    {},
    ({ regressionRange }) => `The spectral index was fitted over ${span(regressionRange)} Hz`,
  ),
};
