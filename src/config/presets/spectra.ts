import type { ConfigValues } from '../sections.js';
import type { PresetTable } from './names.js';

/** Bands that adjoin, from 0 Hz up. */
function bandsAt(vlf: number, lf: number, hf: number, top: number): NonNullable<ConfigValues['bands']> {
  return { ulfMin: 0, ulfMax: vlf, vlfMin: vlf, vlfMax: lf, lfMin: lf, lfMax: hf, hfMin: hf, hfMax: top };
}

/** mhrv and pyPSG stretch their 5 minutes to one period of VLF's lower limit. */
const MHRV_SIZE = 1 / 0.003;

/** What pyPSG took over from mhrv. Their total power starts at the first frequency, and they sample at 2.25·hfMax. */
const MHRV_AND_PYPSG = {
  interpolation: { freqHR: 0.9 },
  bands: { ulfMin: 1 / (4 * MHRV_SIZE) },
  psd: {
    size: MHRV_SIZE,
    remainder: 'drop',
    oversampling: 4,
    window: { welch: 'hamming', bartlett: 'hamming', lomb: 'hamming' },
    includeTrend: false,
    windowCorrection: { welch: 'powerAndMean', bartlett: 'powerAndMean', lomb: 'mean' },
    // Their densities are two-sided, all but Lomb's.
    powerFactor: { welch: 0.5, bartlett: 0.5, ar: 0.5 },
  },
} as const satisfies ConfigValues;

/** Bands and spectra. The species' bands are PhysioZoo's (Behar et al. 2018). */
export const SPECTRUM_PRESETS: PresetTable = {
  rhrv: {
    bands: bandsAt(0.03, 0.05, 0.15, 0.4),
    psd: {
      method: 'pgram',
      size: { lomb: 'whole' },
      window: { lomb: 'rectangular' },
      fftSize: { pgram: 'fast' },
      integration: 'bins',
      includeTrend: false,
      powerFactor: { pgram: 0.5, ar: 0.5 },
    },
    powerBand: {
      window: 'hamming',
      symmetricWindow: true,
      integration: 'bins',
      includeTrend: false,
      windowCorrection: 'paddedLength',
      powerFactor: 1.586,
      wavelet: 'd4',
      bandTolerance: 0.01,
      boundary: 'periodic',
    },
    spectrogram: { window: 'hamming', symmetricWindow: true },
  },
  mhrv: {
    ...MHRV_AND_PYPSG,
    psd: {
      ...MHRV_AND_PYPSG.psd,
      method: 'lomb',
      overlap: { lomb: 0 },
      symmetricWindow: true,
      windowAlong: 'beats',
      detrend: { welch: 'meanNN' },
      order: 24,
    },
  },
  pypsg: MHRV_AND_PYPSG,
  dog: { interpolation: { freqHR: 4 }, bands: bandsAt(0.0033, 0.067, 0.235, 0.877) },
  rabbit: { bands: bandsAt(0.0033, 0.088, 0.341, 1.155) },
  mouse: { bands: bandsAt(0.0056, 0.152, 1.24, 5) },
};
