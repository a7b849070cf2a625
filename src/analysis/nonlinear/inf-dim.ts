import type { Intervals } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import type { Progress, ProgressOption } from '../../core/progress.js';
import { integer, numberThat, orNull } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { digamma } from '../../math/distributions.js';
import { embed, type Embedding, nearestDistances } from '../../math/neighbours.js';
import { judgeIndices, type Result } from '../result.js';
import {
  type Chosen,
  chooseEmbeddingRange,
  dimensionsOf,
  EMBEDDING_RANGE_OPTIONS,
  type EmbeddingRangeOptions,
  planReferences,
  REFERENCES_OPTION,
  type ReferencesOption,
} from './embedding.js';
import { checkResult, insufficient, partOf, resolveWork, tieWidth, varyingValues } from './input.js';
import {
  type DimensionFit,
  ESTIMATE_OPTIONS,
  type EstimateOptions,
  fitDimensions,
  logGrid,
  saturationNotices,
} from './scaling.js';

/** Options of `calculateInfDim`. A mass is a share of the delay vectors. */
export interface InfDimOptions extends EmbeddingRangeOptions, ReferencesOption {
  /** The least mass. Default null: that of one vector, but at least 0.0001. */
  readonly minFixedMass: number | null;
  /** The greatest mass. Default 0.1. */
  readonly maxFixedMass: number;
  /** The number of masses, which are evenly spaced in the logarithm. Default 50. */
  readonly numberFixedMassPoints: number;
  /** The number of reference vectors, or all if there are fewer. Default 500. */
  readonly numberPoints: number;
  /** A mass of more vectors than this is measured within the start of the series, as in RHRV. Default null, never. */
  readonly maxNeighbours: number | null;
}

const MASS = numberThat('a number above 0 and below 1', (value) => value > 0 && value < 1);

export const INF_DIM_OPTIONS: OptionSpecs<InfDimOptions> = {
  ...EMBEDDING_RANGE_OPTIONS,
  minFixedMass: option(orNull(MASS), null, '', 'The least share of the vectors; null is chosen'),
  maxFixedMass: option(MASS, 0.1, '', 'The greatest share of the vectors'),
  numberFixedMassPoints: option(integer(2, 500), 50, '', 'The number of masses'),
  numberPoints: option(integer(1, 20_000), 500, '', 'The number of reference vectors'),
  maxNeighbours: option(
    orNull(integer(1)),
    null,
    '',
    'Larger masses are measured within the start of the series',
  ),
  ...REFERENCES_OPTION,
};

/** The radii that hold each mass in one dimension. A mass that exact twins fill is left out. */
export interface FixedMassCurve {
  /** The dimension. */
  readonly embeddingDim: number;
  /** The masses that were asked for, rising. */
  readonly fixedMass: Column;
  /** log₁₀ of the mass that the whole number of neighbours stands for, with Grassberger's (1985) correction. */
  readonly logMass: Column;
  /** The mean log₁₀ of the radius in ms. */
  readonly logRadius: Column;
}

/** The curves from which `estimateInfDim` works. */
export interface InfDimResult {
  /** The options in force, automatic choices included. */
  readonly options: InfDimOptions;
  /** One for each dimension. */
  readonly curves: readonly FixedMassCurve[];
  /** What was doubtful or left out. */
  readonly notices: readonly Notice[];
}

/** The information dimension, as the mean of 1/slope. */
export interface InfDimEstimate extends Result<EstimateOptions, 'infDim'> {
  /** Lines of `logRadius` against `logMass`. Their ranges are of `fixedMass`. */
  readonly fits: readonly DimensionFit[];
}

/**
 * The radius that holds a fixed share of the delay vectors of any series (Badii and Politi 1985), for the
 * information dimension. It joins the intervals across gaps.
 */
export function calculateInfDim(
  series: Intervals,
  given?: Partial<InfDimOptions & ProgressOption>,
): InfDimResult {
  const call = 'calculateInfDim';
  const [asked, onProgress] = resolveWork(call, INF_DIM_OPTIONS, given);
  const values = varyingValues(call, series, 10);
  const [chosen, notices] = chooseEmbeddingRange(call, values, asked);
  const { maxFixedMass, numberFixedMassPoints } = asked;
  const minFixedMass = asked.minFixedMass ?? Math.min(Math.max(1 / values.length, 1e-4), maxFixedMass / 10);
  if (minFixedMass >= maxFixedMass)
    throw conflictingOptions(
      call,
      `minFixedMass ${minFixedMass} must be below maxFixedMass ${maxFixedMass}.`,
    );
  const options = { ...asked, ...chosen, minFixedMass };
  const masses = logGrid(minFixedMass, maxFixedMass, numberFixedMassPoints);
  const curves = dimensionsOf(chosen).map((dimension, k, { length }) =>
    fixedMassCurve(embed(values, dimension, chosen.timeLag), masses, options, partOf(onProgress, k, length)),
  );
  const tied = curves
    .filter(({ fixedMass }) => fixedMass.length < masses.length)
    .map(({ embeddingDim }) => embeddingDim);
  const kept = curves.filter(({ fixedMass }) => fixedMass.length > 1);
  if (kept.length === 0)
    throw insufficient(
      call,
      'exact twins fill every mass, since the values are too coarse or too regular. Raise maxFixedMass or the dimension.',
    );
  if (tied.length > 0) {
    const message = `${call}: in dimension ${tied.join(', ')}, the masses that exact twins fill are left out, since their radius is 0.`;
    notices.push({ code: 'POINTS_LEFT_OUT', message });
  }
  return { options, curves: kept, notices };
}

function fixedMassCurve(
  embedding: Embedding,
  masses: readonly number[],
  { theilerWindow, numberPoints, maxNeighbours, references }: InfDimOptions & Chosen<EmbeddingRangeOptions>,
  onProgress: Progress | null,
): FixedMassCurve {
  const { count } = embedding;
  const excluded = 2 * theilerWindow + 1;
  const points = masses.map((mass) => {
    const wanted = Math.floor(mass * (count - excluded) + 1e-9) + 1;
    const rank = Math.min(wanted, maxNeighbours ?? wanted);
    const candidates =
      rank === wanted ? count : Math.floor((rank * (count - excluded)) / wanted + excluded) + 1;
    return { mass, rank, candidates, total: 0 };
  });
  const tie = tieWidth(embedding.values);
  const work = new Float64Array(count);
  const referenceAt = planReferences(count, references);
  const referenceCount = Math.min(numberPoints, count);
  const groups = [...new Set(points.map(({ candidates }) => candidates))].map((candidates) => ({
    among: { ...embedding, count: candidates },
    group: points.filter((point) => point.candidates === candidates),
  }));
  for (let k = 0; k < referenceCount; k++) {
    for (const { among, group } of groups) {
      const distances = nearestDistances(among, referenceAt(k), theilerWindow, group.at(-1)!.rank, work);
      for (const point of group)
        point.total += distances[point.rank - 1]! > tie ? Math.log10(distances[point.rank - 1]!) : NaN;
    }
    onProgress?.(k + 1, referenceCount);
  }
  const kept = points.filter(({ total }) => !Number.isNaN(total));
  return {
    embeddingDim: embedding.dimension,
    fixedMass: Column.from(kept.map(({ mass }) => mass)),
    logMass: Column.from(
      kept.map(({ rank, candidates }) => (digamma(rank) - digamma(candidates - excluded + 1)) / Math.LN10),
    ),
    logRadius: Column.from(kept.map(({ total }) => total / referenceCount)),
  };
}

/** The information dimension: how the mass grows with the radius in the scaling region, averaged over the dimensions. */
export function estimateInfDim(result: InfDimResult, given?: Partial<EstimateOptions>): InfDimEstimate {
  const call = 'estimateInfDim';
  checkResult(call, 'calculateInfDim', result, 'minFixedMass');
  const curves = result.curves.map(({ embeddingDim, fixedMass, logMass, logRadius }) => ({
    embeddingDim,
    // Masses that come to the same number of neighbours are one measurement.
    points: fixedMass
      .toArray()
      .map((at, k) => ({ at, x: logMass.at(k)!, y: logRadius.at(k)! }))
      .filter(({ x }, k, all) => x !== all[k - 1]?.x),
  }));
  const { options, fits, notices } = fitDimensions(
    call,
    curves,
    resolveOptions(call, ESTIMATE_OPTIONS, given),
  );
  const dimensions = fits.map(({ slope }) => (slope > 1e-9 ? 1 / slope : NaN));
  const reasons = { infDim: 'the radius does not grow with the mass: the values are too coarse' };
  const findings = judgeIndices({ infDim: mean(dimensions) }, {}, { reasons });
  return {
    options,
    indices: findings.indices,
    notices: [...findings.notices, ...notices, ...saturationNotices('infDim', fits, dimensions)],
    fits,
  };
}
