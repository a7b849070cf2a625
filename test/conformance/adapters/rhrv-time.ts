import { segmentStatistics } from '../../../src/analysis/time/segments.js';
import { toSeries } from '../../../src/beats/series.js';
import { presetValues } from '../../../src/config/presets/index.js';
import { time } from '../../../src/index.js';
import { mean, standardDeviation } from '../../../src/math/descriptive.js';
import type { RHRVBeats } from './rhrv-beats.js';

/** CreateTimeAnalysis in the shape of its result. */
export function rhrvTimeAnalysis(beats: RHRVBeats, { size = 300, numofbins, interval }: any = {}) {
  const { indices } = time.createTimeAnalysis(beats, {
    ...presetValues(['rhrv']).time,
    size,
    numOfBins: numofbins,
    interval,
  });
  // RHRV's segments start at its first row, which is the end of the copied interval.
  const segments = segmentStatistics(toSeries(beats), beats.time[0]!, size, 0);
  return {
    size,
    SDNN: indices.sdnn,
    SDANN: standardDeviation(segments.means),
    SDNNIDX: mean(segments.deviations),
    pNN50: indices.pnn50,
    SDSD: indices.sdsd,
    rMSSD: indices.rmssd,
    IRRR: indices.irrr,
    MADRR: indices.madrr,
    TINN: indices.tinn,
    HRVi: indices.triangularIndex,
  };
}
