import { type Benchmark, onDay } from './benchmark.js';

const la8 = { type: 'wavelet', wavelet: 'la8', bandTolerance: 0.01 } as const;

export default [
  onDay('wavelet band power, la8, tolerance 0.01', (hrv) => hrv.calculatePowerBand(la8), '100 ms'),
  onDay('wavelet band power, defaults', (hrv) => hrv.calculatePowerBand({ type: 'wavelet' })),
  onDay('short-time Fourier band power, 300 s every 30 s', (hrv) => hrv.calculatePowerBand()),
  onDay('AR spectrum, order by AIC', (hrv) => hrv.calculatePSD({ method: 'ar' }), '50 ms'),
  onDay('AR spectrum, Burg', (hrv) => hrv.calculatePSD({ method: 'ar', estimator: 'burg' })),
  onDay('Welch spectrum', (hrv) => hrv.calculatePSD()),
  onDay('periodogram spectrum', (hrv) => hrv.calculatePSD({ method: 'pgram' })),
  onDay('Lomb spectrum in segments', (hrv) => hrv.calculatePSD({ method: 'lomb' })),
  onDay('spectrogram', (hrv) => hrv.calculateSpectrogram()),
] satisfies Benchmark[];
