import { findGaps, gapShareOf } from '../../beats/gaps.js';
import type { Series } from '../../beats/series.js';
import { formatNumber } from '../../core/format.js';
import { checkLimit, MAX_SAMPLES } from '../../core/limits.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions } from '../../core/options.js';
import { extent, mean } from '../../math/descriptive.js';
import { planExactLomb, planFastLomb } from '../../math/lomb-scargle.js';
import { lowerBound } from '../../math/search.js';
import { type TaperFunction, taperWeights } from '../../math/tapers.js';
import { checkLength } from './band-indices.js';
import { checkBands, topFrequency } from './bands.js';
import { evenFrequencies, multiply } from './fourier-segments.js';
import { judgeSignificance, type NoiseModel, noiseModelOf } from './lomb-significance.js';
import type { PSDSettings } from './psd-options.js';
import { CALL, type SegmentPlan } from './segment-plan.js';
import { prepareSegment, scaleOf, type SegmentSpectrum, segmentStarts, taperOf } from './segments.js';

/** No heart pauses for this many seconds: such an interval is a dropout that nobody cleaned. */
const LONGEST_INTERVAL = 10;

/** Times this close, in s, are the same. */
const SAME_TIME = 1e-9;

/** The Lomb-Scargle spectra of segments of the intervals themselves. */
export function planLomb(given: Series, settings: PSDSettings): SegmentPlan {
  const series = withoutDropouts(given);
  const top = topFrequency(settings);
  const maxFrequency = settings.maxFrequency ?? 1.25 * top;
  checkBands(CALL, settings, maxFrequency, 'Raise maxFrequency.');
  const origin = series.time[0] ?? 0;
  const span = (series.time.at(-1) ?? 0) - origin;
  const gapShare = gapShareOf(findGaps(series));
  const seconds = span > 0 ? span * (1 - gapShare(origin, origin + span)) : 0;
  checkLength(seconds, settings);
  const size = Math.min(settings.size === 'whole' ? Infinity : settings.size, span);
  const meanNN = mean(series.rr);
  if (1000 * size < 5 * meanNN)
    throw conflictingOptions(
      CALL,
      `size must span at least 5 intervals, which is ${formatNumber(meanNN / 200)} s.`,
    );
  const oversampling = settings.oversampling ?? 4;
  const step = 1 / (size * oversampling);
  const count = Math.ceil(maxFrequency / step - 1e-9);
  checkLimit(count, MAX_SAMPLES / 5, 'frequencies', 'Lower size, oversampling or maxFrequency.');
  checkLimit(span / (size * (1 - settings.overlap)), MAX_SAMPLES / 5, 'segments', 'Raise size.');
  const lomb = (settings.exact ? planExactLomb : planFastLomb)(step, count);
  const taper = taperOf(CALL, settings.window);
  const frequency = evenFrequencies(count + 1, 1, size * oversampling);
  const density = new Float64Array(count + 1);
  const noise: NoiseModel[] = [];

  const spectrumAt = (offset: number): SegmentSpectrum | null => {
    const start = origin + offset;
    const first = lowerBound(series.time, start - SAME_TIME);
    const isLast = offset + size > span - SAME_TIME;
    const end = isLast ? series.time.length : lowerBound(series.time, start + size - SAME_TIME);
    if (end - first < 4 || gapShare(start, start + size) > settings.maxGapShare + 1e-9) return null;
    const segment = weighBeats(series, first, end, start, size, taper, settings);
    const { positions, values, weights } = segment;
    const tapered = new Float64Array(values.length);
    const prepared = prepareSegment(tapered, segment, settings.detrend, { mean: meanNN, meanNN });
    if (!(prepared.energy > 0)) return null;
    const alongBeats = settings.windowAlong === 'beats';
    if (alongBeats) centre(tapered);
    const spacing = alongBeats
      ? (positions.at(-1)! - positions[0]!) / (values.length - 1)
      : weightedSpacing(values, weights) / prepared.energy;
    const scale = scaleOf(settings, prepared, oversampling * values.length);
    const gain = (scale * spacing * values.length) / prepared.energy;
    const power = lomb(positions, tapered);
    density.set(multiply(power, gain), 1);
    noise.push(noiseModelOf(start, segment, tapered, gain));
    return { density, trendPower: scale * prepared.trendPower };
  };

  return {
    starts: segmentStarts(span, size, size * (1 - settings.overlap), settings.remainder),
    size,
    span,
    seconds,
    frequency,
    spectrumAt,
    finish: (averaged) => ({
      density: averaged,
      chosen: { maxFrequency, oversampling },
      details: {
        significance: judgeSignificance(noise, extent(averaged)[1], {
          ...settings,
          size,
          taper,
          top: count * step,
        }),
      },
      notices: aliasingNotices(top, 500 / meanNN),
    }),
  };
}

/** The intervals from `first` to before `end`, with their times from `start` and their weights. */
function weighBeats(
  { time, rr }: Series,
  first: number,
  end: number,
  start: number,
  size: number,
  taper: TaperFunction,
  { windowAlong, symmetricWindow }: PSDSettings,
): { positions: Float64Array; values: Float64Array; weights: Float64Array } {
  const count = end - first;
  const positions = new Float64Array(count);
  const weights =
    windowAlong === 'beats' ? taperWeights(taper, count, symmetricWindow) : new Float64Array(count);
  for (let i = 0; i < count; i++) {
    positions[i] = time[first + i]! - start;
    if (windowAlong === 'time') weights[i] = taper(Math.min(Math.max(positions[i]! / size, 0), 1));
  }
  return { positions, values: rr.subarray(first, end), weights };
}

/** A dropout is no interval, and its length would swamp the rest. */
function withoutDropouts(series: Series): Series {
  if (extent(series.rr)[1] <= 1000 * LONGEST_INTERVAL) return series;
  const isInterval = (_: number, i: number): boolean => series.rr[i]! <= 1000 * LONGEST_INTERVAL;
  const follows = series.follows.map((flag, i) => (i > 0 && isInterval(flag, i - 1) ? flag : 0));
  return {
    time: series.time.filter(isInterval),
    rr: series.rr.filter(isInterval),
    follows: follows.filter(isInterval),
  };
}

/** Σ w²·rr in s. Each value stands for one interval of time, whatever the gaps; those under the top count most. */
function weightedSpacing(rr: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < rr.length; i++) total += weights[i]! ** 2 * rr[i]!;
  return total / 1000;
}

function centre(values: Float64Array): void {
  const level = mean(values);
  for (let i = 0; i < values.length; i++) values[i]! -= level;
}

function aliasingNotices(top: number, nyquist: number): Notice[] {
  const message = `The bands reach ${top} Hz, but beats this slow carry nothing above ${formatNumber(nyquist)} Hz. Lomb's spectrum mirrors lower frequencies there, which inflates hf; lower hfMax or use 'welch'.`;
  return top > nyquist ? [{ code: 'BAND_ABOVE_NYQUIST', message }] : [];
}
