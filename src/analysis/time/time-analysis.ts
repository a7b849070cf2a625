import {
  type Intervals,
  type Series,
  seriesStart,
  successiveDifferences,
  TIE_MS,
  toSeries,
} from '../../beats/series.js';
import { formatCount, formatDuration, formatShare } from '../../core/format.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { either, flag, integer, listOf, oneOf, orNull, positive, share } from '../../core/rules.js';
import { extent, mean, rootMeanSquare, standardDeviation } from '../../math/descriptive.js';
import { quantileInPlace, quartiles } from '../../math/quartiles.js';
import { type Lengths, WHOLE_DAY } from '../index-definition.js';
import { amountOf, judgeIndices, type Result } from '../result.js';
import { capacities } from './capacity.js';
import type { TIME_INDICES } from './catalogue.js';
import { fragmentation, type FragmentationTies } from './fragmentation.js';
import {
  type BinPlacement,
  buildHistogram,
  fitTriangle,
  type Histogram,
  stressIndex,
  type Triangle,
} from './histogram.js';
import { segmentStatistics } from './segments.js';

/** Options of `createTimeAnalysis`. */
export interface TimeOptions {
  /** Length of the segments for SDANN and the SDNN index, in s. Default 300. */
  readonly size: number;
  /** The share of a segment that kept intervals must fill. Default 0.5. */
  readonly minCoverage: number;
  /** Width of the histogram's bins, in ms. Default 7.8125, which is 1/128 s. */
  readonly interval: number;
  /** A number of bins over the range of the intervals, in place of `interval`. Default null. */
  readonly numOfBins: number | null;
  /** Whether bin edges are `'multiples'` of the width (the default) or `'centred'` on the range, as in RHRV. */
  readonly bins: BinPlacement;
  /** Whether `tinn` is the fitted triangle's base (`'fit'`, the default) or repeats `tinnArea`, as in RHRV. */
  readonly tinn: 'fit' | 'area';
  /** Thresholds in ms for pNNx besides 50 and 20: 30 gives the index `pnn30`. Default none. */
  readonly pnn: number | readonly number[];
  /** How many adjacent intervals are averaged for the least and greatest heart rate. Default 1. */
  readonly hrAverage: number;
  /** Whether successive differences may span a gap, as in RHRV and mhrv. Default false. */
  readonly acrossGaps: boolean;
  /** In fragmentation, whether equal intervals `'break'` a segment (the default) or let it `'continue'`, as in mhrv. */
  readonly ties: FragmentationTies;
  /** The greatest change from the interval before at which one anchors DC or AC, in %. Default 5. */
  readonly maxAnchorChange: number;
}

export const TIME_OPTIONS: OptionSpecs<TimeOptions> = {
  size: option(positive, 300, 's', 'Length of the segments for SDANN and the SDNN index'),
  minCoverage: option(share, 0.5, '', 'Share of a segment that kept intervals must fill'),
  interval: option(positive, 7.8125, 'ms', 'Width of the histogram bins'),
  numOfBins: option(orNull(integer(1, 1e6)), null, '', 'Number of histogram bins, in place of their width'),
  bins: option(oneOf('multiples', 'centred'), 'multiples', '', 'Where the edges of the histogram bins lie'),
  tinn: option(oneOf('fit', 'area'), 'fit', '', 'Whether TINN is fitted or follows from the area'),
  pnn: option(either(positive, listOf(positive)), [], 'ms', 'Thresholds for pNNx besides 50 and 20'),
  hrAverage: option(
    integer(1, 1000),
    1,
    'intervals',
    'Intervals averaged for the least and greatest heart rate',
  ),
  acrossGaps: option(flag, false, '', 'Whether successive differences may span a gap'),
  ties: option(
    oneOf('break', 'continue'),
    'break',
    '',
    'What equal intervals do to a segment in fragmentation',
  ),
  maxAnchorChange: option(
    positive,
    5,
    '%',
    'Greatest change at an anchor of deceleration and acceleration capacity',
  ),
};

/** The name of a time-domain index. @useDeclaredType */
export type TimeIndexName = keyof typeof TIME_INDICES | `pnn${number}`;

/** The time-domain indices of a series. */
export interface TimeResult extends Result<TimeOptions, TimeIndexName> {
  /** Null if there is no kept interval. */
  readonly histogram: Histogram | null;
  /** The triangle fitted to the histogram. */
  readonly triangle: Triangle | null;
}

/**
 * The statistical, geometric and fragmentation indices of intervals in ms.
 *
 * @example
 * time.createTimeAnalysis([800, 810, null, 900, 910]).indices.rmssd; // 10: no difference spans the gap
 */
export function createTimeAnalysis(intervals: Intervals, given?: Partial<TimeOptions>): TimeResult {
  const options = resolveOptions('createTimeAnalysis', TIME_OPTIONS, given);
  const series = toSeries(intervals);
  const { rr } = series;
  const differences = successiveDifferences(series, options.acrossGaps);
  const [rmssd, sdsd] = [rootMeanSquare(differences), standardDeviation(differences)];
  const sizes = absoluteInPlace(differences);
  const range = extent(rr);
  const [lowerQuartile, medianNN, upperQuartile] = quartiles(rr);
  const segments = segmentStatistics(series, seriesStart(series), options.size, options.minCoverage);
  const histogram = buildHistogram(rr, options.interval, options.numOfBins, options.bins, range);
  const triangle = histogram && fitTriangle(histogram);
  const [meanNN, sdnn] = [mean(rr), standardDeviation(rr)];
  const [shortest, longest] =
    options.hrAverage === 1 ? range : extent(movingMeans(series, options.hrAverage));
  const triangularIndex = rr.length / (triangle?.height ?? NaN);
  const tinnArea = 2 * triangularIndex * (histogram?.binWidth ?? NaN);
  const nn50 = countAbove(sizes, 50);
  const pnn = Object.fromEntries(
    [50, 20, options.pnn]
      .flat()
      .map((x) => [`pnn${x}`, (100 * (x === 50 ? nn50 : countAbove(sizes, x))) / sizes.length]),
  );

  const values = {
    meanNN,
    medianNN,
    meanHR: 60000 / meanNN,
    minHR: longest > 0 ? 60000 / longest : NaN,
    maxHR: longest > 0 ? 60000 / shortest : NaN,
    sdnn,
    cvnn: sdnn / meanNN,
    sem: sdnn / Math.sqrt(rr.length),
    sdann: standardDeviation(segments.means),
    sdnnIndex: mean(segments.deviations),
    rmssd,
    cvsd: rmssd / meanNN,
    sdsd,
    nn50,
    ...(pnn as Record<'pnn50' | 'pnn20' | `pnn${number}`, number>),
    irrr: upperQuartile - lowerQuartile,
    madrr: quantileInPlace(sizes, 0.5),
    triangularIndex,
    tinn: options.tinn === 'area' || !triangle ? tinnArea : triangle.base[1] - triangle.base[0],
    tinnArea,
    stressIndex: stressIndex(rr, range),
    ...fragmentation(series, options.acrossGaps, options.ties),
    ...capacities(series, options.acrossGaps, options.maxAnchorChange),
  };
  const because = (names: string[], reason: string): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, reason]));
  // Where too few segments came of it, the length that was wanting is the more useful thing to say.
  const segmentsNeeded = (count: number): Lengths => ({
    least: { seconds: segments.means.length < count ? count * options.size : 0 },
    advised: WHOLE_DAY,
  });
  const { indices, notices } = judgeIndices<TimeIndexName>(values, amountOf(series), {
    lengths: { sdann: segmentsNeeded(2), sdnnIndex: segmentsNeeded(1) },
    reasons: {
      ...because(
        [
          'minHR',
          'maxHR',
          'rmssd',
          'cvsd',
          'sdsd',
          'nn50',
          'madrr',
          'pip',
          'pss',
          'pas',
          ...Object.keys(pnn),
        ],
        'too few kept intervals are adjacent',
      ),
      ...because(
        ['decelerationCapacity', 'accelerationCapacity'],
        `no interval that changes by up to ${options.maxAnchorChange} % in that direction has adjacent ones around it`,
      ),
      ...because(
        ['sdann', 'sdnnIndex'],
        `too few whole segments of ${formatDuration(options.size)} hold enough kept intervals`,
      ),
      ...because(
        ['triangularIndex', 'tinn', 'tinnArea'],
        'the histogram would have too many bins; clean the intervals or widen the bins',
      ),
    },
  });
  const leftOut = {
    code: 'SEGMENTS_LEFT_OUT',
    message: `sdann, sdnnIndex: ${formatCount(segments.leftOut, 'segment')} left out, in which kept intervals fill less than ${formatShare(options.minCoverage)}.`,
  };
  return {
    options,
    indices,
    notices: segments.leftOut > 0 ? [...notices, leftOut] : notices,
    histogram,
    triangle,
  };
}

function absoluteInPlace(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = Math.abs(values[i]!);
  return values;
}

/** A difference of exactly the threshold does not count, whatever its rounding noise. NaN for no differences. */
function countAbove(sizes: Float64Array, threshold: number): number {
  const limit = threshold + TIE_MS;
  let count = 0;
  for (let i = 0; i < sizes.length; i++) count += +(sizes[i]! > limit);
  return sizes.length > 0 ? count : NaN;
}

/** The mean of every run of `width` adjacent intervals. */
function movingMeans({ rr, follows }: Series, width: number): ArrayLike<number> {
  const means: number[] = [];
  for (let i = 0, run = 0; i < rr.length; i++) {
    run = follows[i] ? run + 1 : 1;
    if (run >= width) means.push(mean(rr.subarray(i + 1 - width, i + 1)));
  }
  return means;
}
