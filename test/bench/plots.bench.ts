import { HRVData, type Plot } from 'hrvkit';
import { join } from 'node:path';
import { type Benchmark, dayIntervals } from './benchmark.js';

const MOST_BYTES = 1e6;

const tags = 'all';

/** The plots that grow with the recording. The rest have a few hundred points, however long it is. */
const PLOTS: Record<string, (day: HRVData) => () => Plot> = {
  NIHR: (day) => () => day.plotNIHR({ tags }),
  HR: (day) => () => day.plotHR({ tags }),
  Poincaré: (day) => () => day.plotPoincare(),
  'Lomb spectrum': (day) => {
    const hrv = day.calculatePSD({ method: 'lomb', size: 'whole' });
    return () => hrv.plotPSD({ log: 'xy' });
  },
  'wavelet band power': (day) => {
    const hrv = day.calculatePowerBand({ type: 'wavelet' });
    return () => hrv.plotPowerBand({ tags, hr: true });
  },
  spectrogram: (day) => {
    const hrv = day.calculateSpectrogram();
    return () => hrv.plotSpectrogram({ tags });
  },
  recurrence: (day) => {
    const hrv = day.calculateRecurrencePlot({ embeddingDim: 3, timeLag: 1, numberPoints: 10_000 });
    return () => hrv.plotRecurrence();
  },
  'indices by the minute': (day) => {
    const windows = day.analyzeWindows({ shift: 60 });
    return () => windows.plotIndices({ tags });
  },
  'episode comparison': (day) => {
    const comparison = day.compareEpisodes({ size: 120 });
    return () => comparison.plotGroups();
  },
};

export default Object.entries(PLOTS).map(([name, prepare]): Benchmark => ({
  name: `Plot of a day, drawn and saved as PNG: ${name}`,
  reach: '1 s',
  runs: 3,
  prepare(folder) {
    const night = { tag: 'sleep', start: 0, duration: 8 * 3600 };
    const draw = prepare(HRVData.fromRR(dayIntervals()).addEpisodes(night).filterNIHR().interpolateNIHR());
    const bytes = Buffer.byteLength(JSON.stringify(draw()));
    if (bytes >= MOST_BYTES) throw new Error(`The spec of the ${name} plot has ${bytes} bytes.`);
    return () => draw().save(join(folder, 'plot.png'));
  },
}));
