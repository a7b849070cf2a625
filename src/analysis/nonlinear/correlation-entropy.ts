import { Column } from '../../core/column.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag } from '../../core/rules.js';
import { extent, mean, standardDeviation } from '../../math/descriptive.js';
import { judgeIndices, type Result } from '../result.js';
import type { CorrDimResult } from './corr-dim.js';
import { checkResult, insufficient } from './input.js';
import {
  chooseRange,
  curvesFor,
  ESTIMATE_OPTIONS,
  type EstimateOptions,
  type Misfit,
  pointsIn,
} from './scaling.js';

/** The unit of the entropy from correlation sums. */
export interface CorrelationEntropyOptions {
  /** Whether to divide by the lag and by q − 1, which gives nats per beat (the default). RHRV does not. */
  readonly perBeat: boolean;
}

export const CORRELATION_ENTROPY_OPTIONS: OptionSpecs<CorrelationEntropyOptions> = {
  perBeat: option(flag, true, '', 'Whether the entropy is divided by the lag and by q − 1'),
};

export const ENTROPY_ESTIMATE_OPTIONS: OptionSpecs<EstimateOptions & CorrelationEntropyOptions> = {
  ...ESTIMATE_OPTIONS,
  ...CORRELATION_ENTROPY_OPTIONS,
};

/** The entropy of one dimension. */
export interface EntropyCurve {
  /** The lower of the two dimensions that are compared. */
  readonly embeddingDim: number;
  /** ln C(m) − ln C(m + 1) at each radius. */
  readonly entropy: Column;
}

/** The level of one dimension's curve. */
export interface EntropyLevel {
  /** The dimension of the curve. */
  readonly embeddingDim: number;
  /** The mean over the range. */
  readonly entropy: number;
  /** The standard deviation over the range; null for a single radius. */
  readonly sd: number | null;
}

/** The entropy from correlation sums, as the mean of the levels. */
export interface SampleEntropyEstimate extends Result<
  EstimateOptions & CorrelationEntropyOptions,
  'corrEntropy'
> {
  /** The radii in ms, rising. */
  readonly radius: Column;
  /** One for each dimension but the last. */
  readonly curves: readonly EntropyCurve[];
  /** One for each dimension that was used. */
  readonly levels: readonly EntropyLevel[];
}

/** Half the spread of the values, as a share of their mean. */
const unevenness: Misfit = (points) => {
  const heights = points.map(({ y }) => y);
  const [least, greatest] = extent(heights);
  return greatest > least ? (greatest - least) / 2 / mean(heights) : 0;
};

/**
 * RHRV's sample entropy, which is the Rényi entropy of order q (Grassberger and Procaccia 1983): the plateau of
 * ln C(m) − ln C(m + 1) over the radii. For one radius and no Theiler window, use `calculateSampleEntropy`.
 */
export function estimateSampleEntropy(
  sums: CorrDimResult,
  given?: Partial<EstimateOptions & CorrelationEntropyOptions>,
): SampleEntropyEstimate {
  const call = 'estimateSampleEntropy';
  checkResult(call, 'calculateCorrDim', sums, 'corrOrder');
  const options = resolveOptions(call, ENTROPY_ESTIMATE_OPTIONS, given);
  if (sums.curves.length < 2)
    throw insufficient(
      call,
      'it needs sums in two dimensions or more. Give calculateCorrDim a larger maxEmbeddingDim.',
    );
  const divisor = options.perBeat ? sums.options.timeLag! * (sums.options.corrOrder - 1) : 1;
  const curves = sums.curves.slice(0, -1).map(({ embeddingDim, sum }, row) => ({
    embeddingDim,
    entropy: Column.from(
      sum.toArray().map((each, k) => Math.log(each / sums.curves[row + 1]!.sum.at(k)!) / divisor),
    ),
  }));
  const used = curvesFor(call, curves, options.useEmbeddings);
  const points = used.map(({ entropy }) =>
    sums.radius.toArray().map((at, k) => ({ at, x: at, y: entropy.at(k)! })),
  );
  const [regressionRange, notices] = chooseRange(call, points, options, { misfit: unevenness, least: 1 });
  const levels = used.map(({ embeddingDim }, row) => {
    const heights = pointsIn(points[row]!, regressionRange).map(({ y }) => y);
    return {
      embeddingDim,
      entropy: mean(heights),
      sd: heights.length > 1 ? standardDeviation(heights) : null,
    };
  });
  return {
    options: { ...options, regressionRange, useEmbeddings: used.map(({ embeddingDim }) => embeddingDim) },
    indices: judgeIndices({ corrEntropy: mean(levels.map(({ entropy }) => entropy)) }, {}).indices,
    notices,
    radius: sums.radius,
    curves,
    levels,
  };
}
