import type { HRVData, Plot } from '../../src/index.js';

/** Adds every result that has a plot. The methods in phase space take a part, to keep their work short. */
export function withAllResults(hrv: HRVData, numberPoints: number): HRVData {
  const embedding = { minEmbeddingDim: 2, maxEmbeddingDim: 5, timeLag: 1 };
  return hrv
    .analyze()
    .calculatePowerBand()
    .calculateSpectrogram()
    .calculatePSD({ method: 'ar' })
    .calculatePSD({ method: 'lomb', size: 'whole' })
    .estimatePSDSlope()
    .estimateDFA({ regressionRange: [6, 30] })
    .calculateMultiscaleEntropy({ maxScale: 5 })
    .calculateTimeLag()
    .calculateEmbeddingDim({ timeLag: 1, maxEmbeddingDim: 8, numberPoints })
    .calculateCorrDim({ ...embedding, numberPoints })
    .estimateCorrDim()
    .estimateSampleEntropy()
    .calculateInfDim({ ...embedding, numberPoints: 50 })
    .estimateInfDim()
    .calculateMaxLyapunov({ ...embedding, minRefPoints: 50 })
    .estimateMaxLyapunov()
    .calculateRecurrencePlot({ embeddingDim: 3, timeLag: 1, numberPoints })
    .surrogateTest()
    .detectApnea();
}

const tags = 'all';

/** Each plot of such a session: its name, how to draw it, and the label of one of its axes. */
export const GALLERY: [string, (hrv: HRVData) => Plot, string][] = [
  ['NIHR', (hrv) => hrv.plotNIHR({ tags }), 'Heart rate (bpm)'],
  ['intervals', (hrv) => hrv.plotNIHR({ tags, quantity: 'rr', clock: true }), 'RR interval (ms)'],
  ['HR', (hrv) => hrv.plotHR({ indexes: 0 }), 'Heart rate (bpm)'],
  ['histogram', (hrv) => hrv.plotHistogram(), 'RR interval (ms)'],
  ['PSD', (hrv) => hrv.plotPSD(), 'Power density (ms²/Hz)'],
  ['overlaid PSD', (hrv) => hrv.plotPSD({ analysis: [0, 1, 2], log: 'xy' }), 'Frequency (Hz)'],
  ['β', (hrv) => hrv.plotBeta(), 'Frequency (Hz)'],
  ['PSD slope', (hrv) => hrv.plotPSDSlope(), 'Frequency (Hz)'],
  ['power band', (hrv) => hrv.plotPowerBand({ tags, hr: true, clock: true }), 'LF (ms²)'],
  ['single band', (hrv) => hrv.plotSinglePowerBand({ band: 'hf', normalized: true }), 'HF (%)'],
  ['spectrogram', (hrv) => hrv.plotSpectrogram({ tags }), '(ms²/Hz)'],
  ['Poincaré', (hrv) => hrv.plotPoincare(), 'RR[n] (ms)'],
  ['DFA', (hrv) => hrv.plotDFA(), 'Fluctuation (ms)'],
  ['multiscale entropy', (hrv) => hrv.plotMultiscaleEntropy(), 'Scale (beats)'],
  ['time lag', (hrv) => hrv.plotTimeLag(), 'Lag (beats)'],
  ['embedding dimension', (hrv) => hrv.plotEmbeddingDim(), 'Embedding dimension'],
  ['correlation sums', (hrv) => hrv.plotCorrDim(), 'Radius (ms)'],
  ['sample entropy', (hrv) => hrv.plotSampleEntropy(), 'Entropy (nats/beat)'],
  ['information dimension', (hrv) => hrv.plotInfDim(), 'Radius (ms)'],
  ['Lyapunov', (hrv) => hrv.plotMaxLyapunov(), 'Time (beats)'],
  ['recurrence', (hrv) => hrv.plotRecurrence(), 'Position (beats)'],
  ['surrogate', (hrv) => hrv.plotSurrogateTest(), '(ms³)'],
  ['apnea', (hrv) => hrv.plotApnea({ tags }), 'Probability of apnea'],
  ['indices', (hrv) => hrv.analyzeWindows().plotIndices({ tags }), 'RMSSD (ms)'],
  [
    'episode comparison',
    (hrv) => hrv.compareEpisodes({ tag: hrv.episodes[0]!.tag }).plotGroups(),
    'SDNN (ms)',
  ],
];
