import type { Intervals } from '../../beats/series.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { integer, type Range, rangeOf, share } from '../../core/rules.js';
import { quantile } from '../../math/descriptive.js';
import { allDistances, embed } from '../../math/neighbours.js';
import { judgeIndices, type Result } from '../result.js';
import { RUN_OPTIONS } from './approximate-entropy.js';
import { middleOf, QUANTITY_OPTION, type QuantityOption, tieWidth, toQuantity } from './input.js';

/** Options of `calculateFracDim`. */
export interface FracDimOptions extends QuantityOption {
  /** Length of the runs that are compared. Default 10. */
  readonly m: number;
  /** Distance between the values of a run, in beats. Default 3. */
  readonly timeLag: number;
  /** The two shares of the pairs whose radii are compared: RHRV's `Cra` and `Crb`. Default [0.005, 0.75]. */
  readonly levels: Range;
  /** How many values to take from the middle of the series, up to 5,000, since every distance is kept. Default 1,000. */
  readonly numberPoints: number;
}

export const FRAC_DIM_OPTIONS: OptionSpecs<FracDimOptions> = {
  m: { ...RUN_OPTIONS.m, default: 10 },
  timeLag: { ...RUN_OPTIONS.timeLag, default: 3 },
  levels: option(rangeOf(share), [0.005, 0.75], '', 'The two shares of the pairs whose radii are compared'),
  numberPoints: option(integer(10, 5000), 1000, 'beats', 'Values taken from the middle'),
  ...QUANTITY_OPTION,
};

/** The fractal dimension and the two points behind it, which are null for fewer than two runs. */
export interface FracDimResult extends Result<FracDimOptions, 'fracDim'> {
  /** The quantiles of the distances at the two levels, in the unit of the series. */
  readonly radii: Range | null;
  /** The shares of the pairs that are at most those radii apart, which ties lift above the levels. */
  readonly shares: Range | null;
}

/** The slope of the correlation integral of any series between two levels. It joins the intervals across gaps. */
export function calculateFracDim(series: Intervals, given?: Partial<FracDimOptions>): FracDimResult {
  const options = resolveOptions('calculateFracDim', FRAC_DIM_OPTIONS, given);
  const { m, timeLag, levels } = options;
  const values = middleOf(toQuantity(series, options.quantity), options.numberPoints);
  const distances = allDistances(embed(values, m, timeLag));
  const tie = tieWidth(values);
  const radii = [quantile(distances, levels[0]), quantile(distances, levels[1])] as const;
  const shares = [shareUpTo(distances, radii[0] + tie), shareUpTo(distances, radii[1] + tie)] as const;
  const isApart = radii[0] > tie && radii[1] - radii[0] > tie;
  const span = (m - 1) * timeLag;
  const findings = judgeIndices(
    { fracDim: isApart ? Math.log(shares[1] / shares[0]) / Math.log(radii[1] / radii[0]) : NaN },
    { intervals: values.length },
    {
      lengths: { fracDim: { least: { intervals: span + 20 }, advised: { intervals: span + 200 } } },
      reasons: { fracDim: 'the values are too coarse or too regular to give two radii above 0' },
    },
  );
  return {
    options,
    ...findings,
    ...(distances.length > 0 ? { radii, shares } : { radii: null, shares: null }),
  };
}

function shareUpTo(distances: Float64Array, radius: number): number {
  let count = 0;
  for (let i = 0; i < distances.length; i++) if (distances[i]! <= radius) count++;
  return count / distances.length;
}
