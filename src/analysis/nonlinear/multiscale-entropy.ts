import { type Intervals, toValues } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import { option, type OptionSpecs } from '../../core/options.js';
import type { ProgressOption } from '../../core/progress.js';
import { flag, integer, oneOf } from '../../core/rules.js';
import { mean, sum } from '../../math/descriptive.js';
import { countMatchingPairs, LONGEST_QUICK_RUN } from '../../math/pair-count.js';
import { judgeIndices, type Result } from '../result.js';
import { checkSize, resolveWork } from './input.js';
import { SAMPLE_ENTROPY_OPTIONS, type SampleEntropyOptions, toleranceOf } from './sample-entropy.js';

/** Options of `calculateMultiscaleEntropy`. */
export interface MultiscaleEntropyOptions extends SampleEntropyOptions {
  /** The tolerance at every scale, in standard deviations of the original series unless `relative` is false. Default 0.15. */
  readonly r: number;
  /** The longest block that is averaged, in beats. Default 20. */
  readonly maxScale: number;
  /** Blocks from the first value (the default); or from every offset, averaging the entropies or, refined, adding the counts. */
  readonly method: 'standard' | 'composite' | 'refinedComposite';
  /** Whether the standard deviation divides by n, as in pyPSG, rather than by n − 1. Default false. */
  readonly populationSD: boolean;
}

export const MULTISCALE_ENTROPY_OPTIONS: OptionSpecs<MultiscaleEntropyOptions> = {
  ...SAMPLE_ENTROPY_OPTIONS,
  r: { ...SAMPLE_ENTROPY_OPTIONS.r, default: 0.15 },
  maxScale: option(integer(1, 1000), 20, 'beats', 'The longest block that is averaged'),
  method: option(
    oneOf('standard', 'composite', 'refinedComposite'),
    'standard',
    '',
    'Whether and how blocks from every offset are used',
  ),
  populationSD: option(flag, false, '', 'Whether the standard deviation divides by n'),
};

/** Sample entropy by scale. */
export interface MultiscaleEntropyResult extends Result<MultiscaleEntropyOptions, 'complexityIndex'> {
  /** The tolerance in the unit of the series. */
  readonly radius: number;
  /** The scales at which the entropy is defined, in beats. */
  readonly scale: Column;
  /** The sample entropy at each of them. */
  readonly entropy: Column;
}

/**
 * The exact sample entropy of the block means of any series (Costa et al. 2002), or its composite or refined
 * composite form (Wu et al. 2014). It joins the intervals across gaps.
 */
export function calculateMultiscaleEntropy(
  series: Intervals,
  given?: Partial<MultiscaleEntropyOptions & ProgressOption>,
): MultiscaleEntropyResult {
  const call = 'calculateMultiscaleEntropy';
  const [options, onProgress] = resolveWork(call, MULTISCALE_ENTROPY_OPTIONS, given);
  const { m, maxScale, method, relative, populationSD } = options;
  const values = toValues(series);
  if (m >= LONGEST_QUICK_RUN) checkSize(call, values, options);
  const r = relative && populationSD ? options.r * Math.sqrt(1 - 1 / values.length) : options.r;
  const { radius, reach } = toleranceOf(values, { ...options, r });
  const entropyAt = (scale: number): number => {
    const offsets = method === 'standard' ? 1 : scale;
    // Every offset gets the same number of blocks, as in the papers.
    const blocks = Math.max(Math.floor((values.length - offsets + 1) / scale), 0);
    const counts = Array.from({ length: offsets }, (_, offset) =>
      countMatchingPairs(blockMeans(values.subarray(offset), scale, blocks), m, reach),
    );
    onProgress?.(scale, maxScale);
    if (method === 'composite') return mean(counts.map(([shorter, longer]) => Math.log(shorter / longer)));
    return Math.log(sum(counts.map(([shorter]) => shorter)) / sum(counts.map(([, longer]) => longer)));
  };
  const all = Array.from({ length: maxScale }, (_, k) => ({
    scale: k + 1,
    entropy: radius > 0 ? entropyAt(k + 1) : NaN,
  }));
  const defined = all.filter(({ entropy }) => Number.isFinite(entropy));
  const missing = all.filter(({ entropy }) => !Number.isFinite(entropy)).map(({ scale }) => scale);
  const reason = `no two runs match at scale ${missing.join(', ')}; lower maxScale, or use method 'refinedComposite' or a larger r`;
  const findings = judgeIndices(
    { complexityIndex: sum(all.map(({ entropy }) => entropy)) },
    { intervals: values.length },
    {
      lengths: {
        complexityIndex: { least: { intervals: 10 * maxScale }, advised: { intervals: 200 * maxScale } },
      },
      reasons: radius > 0 ? { complexityIndex: reason } : {},
    },
  );
  return {
    options,
    ...findings,
    radius,
    scale: Column.from(defined.map(({ scale }) => scale)),
    entropy: Column.from(defined.map(({ entropy }) => entropy)),
  };
}

function blockMeans(values: Float64Array, size: number, count: number): Float64Array {
  const means = new Float64Array(count);
  for (let block = 0; block < count; block++) {
    let total = 0;
    for (let i = block * size; i < (block + 1) * size; i++) total += values[i]!;
    means[block] = total / size;
  }
  return means;
}
