import { HRVData } from 'hrvkit';
import { join } from 'node:path';
import { GALLERY, withAllResults } from '../plot/gallery.js';
import { type Benchmark, dayIntervals } from './benchmark.js';

const MOST_BYTES = 1e6;

/** The plots that grow with the recording. The rest have a few dozen points, however long it is. */
const GROWING = /NIHR|HR|histogram|PSD|band|spectrogram|Poincaré|lag|recurrence|apnea|indices|comparison/;

export default GALLERY.filter(([name]) => GROWING.test(name)).map(([name, draw]): Benchmark => ({
  name: `Draw a day's ${name} plot and save it as PNG`,
  reach: '1 s',
  runs: 3,
  prepare(folder) {
    const night = { tag: 'sleep', start: 0, duration: 8 * 3600 };
    const day = HRVData.fromRR(dayIntervals(), { datetime: '2024-03-31T23:00:00' }).addEpisodes(night);
    const hrv = withAllResults(day as any, 5000);
    const { length } = Buffer.from(JSON.stringify(draw(hrv)));
    if (length >= MOST_BYTES) throw new Error(`The spec of the ${name} plot has ${length} bytes.`);
    return () => draw(hrv).save(join(folder, 'plot.png'));
  },
}));
