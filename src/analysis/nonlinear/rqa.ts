import type { Intervals } from '../../beats/series.js';
import { adoptColumn, type Column } from '../../core/column.js';
import { formatShare } from '../../core/format.js';
import { conflictingOptions, option, type OptionSpecs } from '../../core/options.js';
import type { ProgressOption } from '../../core/progress.js';
import { flag, integer } from '../../core/rules.js';
import { shannonEntropy } from '../../math/dependence.js';
import { sum } from '../../math/descriptive.js';
import { measureLines } from '../../math/recurrence.js';
import { fitLine } from '../../math/regression.js';
import { judgeIndices, type Result } from '../result.js';
import { checkLength, resolveWork } from './input.js';
import { prepareRecurrence, type RecurrenceOptions, recurrenceOptions } from './recurrence-plot.js';

/** Options of `rqa`. By default it takes all values. */
export interface RQAOptions extends RecurrenceOptions {
  /** The shortest diagonal line. Default 2. */
  readonly lmin: number;
  /** The shortest vertical line. Default 2. */
  readonly vmin: number;
  /** The trend stops this many diagonals before the corner. Default 2. */
  readonly distanceToBorder: number;
  /** Vectors at most this many beats apart do not recur. Default 0, which leaves out only the main diagonal. */
  readonly theilerWindow: number;
  /** Whether the main diagonal counts, as points and as a line, as in RHRV. Default false. */
  readonly mainDiagonal: boolean;
}

export const RQA_OPTIONS: OptionSpecs<RQAOptions> = {
  ...recurrenceOptions(null),
  lmin: option(integer(1), 2, 'beats', 'The shortest diagonal line'),
  vmin: option(integer(1), 2, 'beats', 'The shortest vertical line'),
  distanceToBorder: option(integer(1), 2, 'beats', 'The trend stops this many diagonals before the corner'),
  theilerWindow: option(integer(0), 0, 'beats', 'Vectors this close in time do not recur'),
  mainDiagonal: option(flag, false, '', 'Whether the main diagonal counts as points and as a line'),
};

/** The measures of a recurrence matrix. Each column starts at 1. */
export interface RQAResult extends Result<
  RQAOptions,
  | 'rqaRec'
  | 'rqaDet'
  | 'rqaRatio'
  | 'rqaLmean'
  | 'rqaLmax'
  | 'rqaDiv'
  | 'rqaEntr'
  | 'rqaTrend'
  | 'rqaLam'
  | 'rqaVmean'
  | 'rqaVmax'
> {
  /** The number of delay vectors. */
  readonly vectors: number;
  /** The mean diagonal line without the main one, which differs from `rqaLmean` only with `mainDiagonal`. */
  readonly lmeanWithoutMain: number | null;
  /** The diagonal lines of each length, in both triangles; 0 below `lmin`. */
  readonly diagonalHistogram: Column;
  /** The vertical lines of each length; 0 below `vmin`. */
  readonly verticalHistogram: Column;
  /** The share of recurrent points at each distance from the main diagonal. */
  readonly recurrenceRate: Column;
}

/** A radius is chosen for a rate of 2.5 %. One that gives more than this says more of the grid than of the dynamics. */
const SATURATED_RATE = 0.1;

/**
 * Recurrence quantification analysis (Webber and Zbilut 1994, Marwan et al. 2007) of any series, in memory that
 * is linear in its length. It joins the intervals across gaps.
 */
export function rqa(series: Intervals, given?: Partial<RQAOptions & ProgressOption>): RQAResult {
  const call = 'rqa';
  const [asked, onProgress] = resolveWork(call, RQA_OPTIONS, given);
  const { lmin, vmin, distanceToBorder, theilerWindow, mainDiagonal } = asked;
  if (mainDiagonal && theilerWindow > 0)
    throw conflictingOptions(call, 'theilerWindow leaves out the main diagonal. Set mainDiagonal to false.');
  const { options, embedding, reach, notices } = prepareRecurrence(call, series, asked);
  const { values, count } = embedding;
  checkLength(call, values, values.length - count + theilerWindow + 3, 'a smaller theilerWindow');
  const lines = measureLines(embedding, reach, mainDiagonal ? 0 : theilerWindow + 1, onProgress);

  const main = mainDiagonal ? count : 0;
  const points = 2 * sum(lines.points) + main;
  const rec = points / ((count - theilerWindow) * (count - theilerWindow - 1) + main);
  const diagonalHistogram = lines.diagonal.map((each) => 2 * each).fill(0, 0, lmin);
  const offMain = summarise(diagonalHistogram);
  if (mainDiagonal && count >= lmin) diagonalHistogram[count] = 1;
  const diagonal = summarise(diagonalHistogram);
  const vertical = summarise(lines.vertical.fill(0, 0, vmin));
  const rates = lines.points.subarray(1, count).map((each, k) => each / (count - k - 1));
  const fitted = rates.subarray(theilerWindow, Math.max(theilerWindow + 2, count - distanceToBorder));

  const noPoint = 'no two vectors recur; use a larger radius';
  const noDiagonal = points > 0 ? `no diagonal line reaches lmin; use a larger radius` : noPoint;
  const noVertical = points > 0 ? `no vertical line reaches vmin; use a larger radius` : noPoint;
  const findings = judgeIndices(
    {
      rqaRec: rec,
      rqaDet: diagonal.points / points,
      rqaRatio: diagonal.points / points / rec,
      rqaLmean: diagonal.mean,
      rqaLmax: offMain.longest,
      rqaDiv: 1 / offMain.longest,
      rqaEntr: shannonEntropy(diagonalHistogram),
      rqaTrend: fitLine(
        fitted.map((_, k) => k),
        fitted,
      ).slope,
      rqaLam: vertical.points / points,
      rqaVmean: vertical.mean,
      rqaVmax: vertical.longest,
    },
    { intervals: values.length },
    {
      reasons: {
        rqaDet: noPoint,
        rqaRatio: noPoint,
        rqaLam: noPoint,
        rqaLmean: noDiagonal,
        rqaDiv: noDiagonal,
        rqaEntr: noDiagonal,
        rqaVmean: noVertical,
      },
    },
  );
  if (asked.radius === null && rec > SATURATED_RATE) {
    const message = `${call}: the values are too coarse for a radius that few pairs lie within, so ${formatShare(rec)} of them recur. Raise embeddingDim, or give the radius yourself.`;
    notices.push({ code: 'COARSE_VALUES', message });
  }
  return {
    options,
    indices: findings.indices,
    notices: [...notices, ...findings.notices],
    vectors: count,
    lmeanWithoutMain: offMain.points > 0 ? offMain.mean : null,
    diagonalHistogram: adoptColumn(diagonalHistogram.subarray(1)),
    verticalHistogram: adoptColumn(lines.vertical.subarray(1)),
    recurrenceRate: adoptColumn(rates),
  };
}

function summarise(histogram: Float64Array): { points: number; mean: number; longest: number } {
  const points = histogram.reduce((total, lines, length) => total + lines * length, 0);
  return {
    points,
    mean: points / sum(histogram),
    longest: Math.max(
      histogram.findLastIndex((lines) => lines > 0),
      0,
    ),
  };
}
