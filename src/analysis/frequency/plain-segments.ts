import type { Interpolated } from '../../beats/interpolate.js';
import { rawValues } from '../../core/column.js';
import { meanOfPresent, planEvenSegments, planGapTest } from './even-segments.js';
import type { SegmentOptions } from './segments.js';

/** A segment with no window. Its values less `centre` are detrended, and NaN in an open gap. */
interface PlainSegment {
  readonly values: Float64Array;
  readonly centre: number;
  /** What detrending took out, in ms². */
  readonly trendPower: number;
}

/** Plans segments of `length` samples for a model. The plan gives null for one that holds too much gap. */
export function planPlainSegments(
  series: Interpolated,
  length: number,
  options: Pick<SegmentOptions, 'detrend' | 'maxGapShare'>,
): (first: number) => PlainSegment | null {
  const samples = rawValues(series.rr);
  if (options.detrend !== 'mean') {
    const prepare = planEvenSegments(series, new Float64Array(length).fill(1), options);
    const values = new Float64Array(length);
    return (first) => {
      const prepared = prepare(values, first);
      for (let i = 0; i < length; i++) if (Number.isNaN(samples[first + i])) values[i] = NaN;
      return prepared && { values, centre: 0, trendPower: prepared.trendPower };
    };
  }
  // The usual segment is the whole recording, and copying that would take as long as fitting it.
  const overall = meanOfPresent(samples);
  const isLeftOut = planGapTest(series, length, options.maxGapShare);
  return (first) => {
    if (isLeftOut(first)) return null;
    const values = samples.subarray(first, first + length);
    const centre = meanOfPresent(values);
    return Number.isNaN(centre) ? null : { values, centre, trendPower: (centre - overall) ** 2 };
  };
}
