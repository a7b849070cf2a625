import { type Intervals, toValues } from '../../beats/series.js';
import { option, type OptionSpecs } from '../../core/options.js';
import type { ProgressOption } from '../../core/progress.js';
import { flag, integer, positive } from '../../core/rules.js';
import { standardDeviation } from '../../math/descriptive.js';
import { countMatchingPairs, LONGEST_QUICK_RUN } from '../../math/pair-count.js';
import { judgeIndices, type Result } from '../result.js';
import { checkSize, magnitudeOf, maxPointsOption, reachOf, resolveWork, varies } from './input.js';

/** Options of `calculateSampleEntropy`. */
export interface SampleEntropyOptions {
  /** Length of the runs that are compared. Default 2. */
  readonly m: number;
  /** The tolerance, in standard deviations of the series unless `relative` is false. Default 0.2. */
  readonly r: number;
  /** Whether `r` is in standard deviations (the default) or in the unit of the series, ms for intervals. */
  readonly relative: boolean;
  /** Whether a match needs a distance below the tolerance, as in PhysioNet's tool and mhrv. Default false: at most. */
  readonly strict: boolean;
  /** With m above 2, more values than this are refused. Default 500,000. */
  readonly maxPoints: number;
}

export const SAMPLE_ENTROPY_OPTIONS: OptionSpecs<SampleEntropyOptions> = {
  m: option(integer(0, 100), 2, 'beats', 'Length of the runs that are compared'),
  r: option(positive, 0.2, 'SD or ms', 'Tolerance within which two values match'),
  relative: option(flag, true, '', 'Whether r is in standard deviations rather than ms'),
  strict: option(flag, false, '', 'Whether a distance of exactly r is no match'),
  maxPoints: maxPointsOption(500_000),
};

/** Sample entropy and the counts behind it. */
export interface SampleEntropyResult extends Result<SampleEntropyOptions, 'sampEn'> {
  /** The tolerance in the unit of the series. */
  readonly radius: number;
  /** The pairs of runs that match for m values (B), and for m + 1 (A). */
  readonly matches: readonly [shorter: number, longer: number];
}

/**
 * The exact sample entropy −ln(A/B) (Richman and Moorman 2000) of any series.
 * It counts in beats, so it joins the intervals across gaps.
 */
export function calculateSampleEntropy(
  series: Intervals,
  given?: Partial<SampleEntropyOptions & ProgressOption>,
): SampleEntropyResult {
  const call = 'calculateSampleEntropy';
  const [options, onProgress] = resolveWork(call, SAMPLE_ENTROPY_OPTIONS, given);
  const { m } = options;
  const values = toValues(series);
  if (m >= LONGEST_QUICK_RUN) checkSize(call, values, options);
  const { radius, reach } = toleranceOf(values, options);
  const [shorter, longer] = countMatchingPairs(values, m, reach, onProgress);
  const reasons =
    radius > 0
      ? { sampEn: `no two runs of ${m + 1} values match; use a longer recording or a larger r` }
      : {};
  const sampEn = radius > 0 ? Math.log(shorter / longer) : NaN;
  return {
    options,
    ...judgeIndices({ sampEn }, { intervals: values.length }, { reasons }),
    radius,
    matches: [shorter, longer],
  };
}

/** The tolerance in the unit of the series, which is 0 if it is relative to a constant, and the greatest distance that matches. */
export function toleranceOf(
  values: Float64Array,
  { r, relative, strict }: Pick<SampleEntropyOptions, 'r' | 'relative' | 'strict'>,
): { radius: number; reach: number } {
  const radius = relative ? (varies(values) ? r * standardDeviation(values) : 0) : r;
  return { radius, reach: reachOf(radius, strict, relative ? 0 : magnitudeOf(values)) };
}
