import { type Intervals, toValues } from '../../beats/series.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag, integer, positive } from '../../core/rules.js';
import { standardDeviation } from '../../math/descriptive.js';
import { countMatchingPairs, rankSeries } from '../../math/pair-count.js';
import { judgeIndices, type Result } from '../result.js';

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
}

export const SAMPLE_ENTROPY_OPTIONS: OptionSpecs<SampleEntropyOptions> = {
  m: option(integer(0, 100), 2, 'beats', 'Length of the runs that are compared'),
  r: option(positive, 0.2, 'SD or ms', 'Tolerance within which two values match'),
  relative: option(flag, true, '', 'Whether r is in standard deviations rather than ms'),
  strict: option(flag, false, '', 'Whether a distance of exactly r is no match'),
};

/** Sample entropy and the counts behind it. */
export interface SampleEntropyResult extends Result<SampleEntropyOptions, 'sampEn'> {
  /** The tolerance in the unit of the series. */
  readonly radius: number;
  /** The pairs of runs that match for m values (B), and for m + 1 (A). */
  readonly matches: readonly [shorter: number, longer: number];
}

/** A distance within this share of the radius equals it: on a grid of 1/360 s, rounding noise would decide. */
const TIE_SHARE = 1e-9;

/**
 * The exact sample entropy −ln(A/B) (Richman and Moorman 2000) of any series.
 * It counts in beats, so it joins the intervals across gaps.
 */
export function calculateSampleEntropy(
  series: Intervals,
  given?: Partial<SampleEntropyOptions>,
): SampleEntropyResult {
  const options = resolveOptions('calculateSampleEntropy', SAMPLE_ENTROPY_OPTIONS, given);
  const { m, r, relative, strict } = options;
  const values = toValues(series);
  const radius = relative ? r * (standardDeviation(values) || 0) : r;
  const runs = Math.max(values.length - m, 0);
  const ranked = rankSeries(values, radius * (strict ? 1 - TIE_SHARE : 1 + TIE_SHARE));
  const [shorter, longer] = [countMatchingPairs(ranked, m, runs), countMatchingPairs(ranked, m + 1, runs)];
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
