import { findGaps, gapShareOf } from '../../beats/gaps.js';
import type { Series } from '../../beats/series.js';
import { checkLimit, MAX_SAMPLES } from '../../core/limits.js';
import { mean } from '../../math/descriptive.js';
import { planExactLomb, planFastLomb } from '../../math/lomb-scargle.js';
import { lowerBound } from '../../math/search.js';
import { TAPERS } from '../../math/tapers.js';
import { prepareSegment, type SegmentOptions, type SegmentSpectrum } from './segments.js';

/** The Lomb-Scargle spectra of the segments of one series. */
export interface LombSegments {
  /** In Hz, from 0. */
  readonly frequency: Float64Array;
  /** The spectrum of the segment that starts at a time in s, or null if it holds too much gap. */
  readonly spectrumAt: (start: number) => SegmentSpectrum | null;
}

/** No heart pauses for this many seconds: such an interval is a dropout that nobody cleaned. */
const LONGEST_INTERVAL = 10;

/** Plans segments of `size` s. */
export function planLombSegments(
  series: Series,
  size: number,
  options: SegmentOptions & { oversampling: number; maxFrequency: number; exact: boolean },
): LombSegments {
  const step = 1 / (size * options.oversampling);
  const count = Math.ceil(options.maxFrequency / step - 1e-9);
  checkLimit(count, MAX_SAMPLES / 5, 'frequencies', 'Lower size, oversampling or maxFrequency.');
  const lomb = (options.exact ? planExactLomb : planFastLomb)(step, count);
  const gapShare = gapShareOf(findGaps(series, LONGEST_INTERVAL));
  const overallMean = mean(series.rr);
  const taper = TAPERS[options.window];
  const density = new Float64Array(count + 1);

  const spectrumAt = (start: number): SegmentSpectrum | null => {
    const [first, end] = [
      lowerBound(series.time, start - 1e-9),
      lowerBound(series.time, start + size + 1e-9),
    ];
    if (end - first < 4 || gapShare(start, start + size) > options.maxGapShare) return null;
    const positions = series.time.slice(first, end).map((time) => time - start);
    const values = series.rr.subarray(first, end);
    const weights = positions.map((position) => taper(position / size));
    const tapered = new Float64Array(values.length);
    const { energy, trendPower } = prepareSegment(
      tapered,
      { positions, values, weights },
      options.detrend,
      overallMean,
    );
    // Each value stands for one interval of time, whatever the gaps; those under the taper's top count most.
    let spacing = 0;
    for (let i = 0; i < values.length; i++) spacing += (weights[i]! ** 2 * values[i]!) / (1000 * energy);
    const scale = (spacing * values.length) / energy;
    const power = lomb(positions, tapered);
    for (let k = 0; k < count; k++) density[k + 1] = scale * power[k]!;
    return { density, trendPower };
  };
  return { frequency: Float64Array.from({ length: count + 1 }, (_, k) => k * step), spectrumAt };
}
