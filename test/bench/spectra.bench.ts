import { HRVData } from 'hrvkit';
import { join } from 'node:path';
import { type Benchmark, writeDay } from './benchmark.js';

/** A step on a day that has been cleaned and interpolated at 4 Hz. */
const onDay = (name: string, step: (hrv: HRVData) => HRVData, reach?: string): Benchmark => ({
  name,
  reach,
  writeInput: writeDay,
  prepare(folder) {
    const hrv = HRVData.load(join(folder, 'day.txt')).filterNIHR().interpolateNIHR();
    return () => step(hrv);
  },
});

const la8 = { type: 'wavelet', wavelet: 'la8', bandTolerance: 0.01 } as const;

export default [
  onDay('wavelet band power, la8, tolerance 0.01', (hrv) => hrv.calculatePowerBand(la8), '100 ms'),
  onDay('wavelet band power, defaults', (hrv) => hrv.calculatePowerBand({ type: 'wavelet' })),
  onDay('short-time Fourier band power, 300 s every 30 s', (hrv) => hrv.calculatePowerBand(), '25 ms'),
  onDay('AR spectrum, order by AIC', (hrv) => hrv.calculatePSD({ method: 'ar' }), '50 ms'),
  onDay('AR spectrum, Burg', (hrv) => hrv.calculatePSD({ method: 'ar', estimator: 'burg' })),
  onDay('Welch spectrum', (hrv) => hrv.calculatePSD()),
  onDay('periodogram spectrum', (hrv) => hrv.calculatePSD({ method: 'pgram' })),
  onDay('Lomb spectrum in segments', (hrv) => hrv.calculatePSD({ method: 'lomb' })),
  onDay('spectrogram', (hrv) => hrv.calculateSpectrogram()),
] satisfies Benchmark[];
