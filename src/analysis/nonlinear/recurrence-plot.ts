import { type Intervals, toValues } from '../../beats/series.js';
import { adoptColumn, type Column } from '../../core/column.js';
import type { Notice } from '../../core/notice.js';
import { option, type OptionSpecs } from '../../core/options.js';
import type { ProgressOption } from '../../core/progress.js';
import { integer, orNull, positive } from '../../core/rules.js';
import { embed, type Embedding } from '../../math/neighbours.js';
import { lowestBit, planRecurrenceRows } from '../../math/recurrence.js';
import { chooseEmbedding, EMBEDDING_OPTIONS, type EmbeddingOptions, radiiHolding } from './embedding.js';
import {
  checkSize,
  magnitudeOf,
  reachOf,
  resolveWork,
  type SizeOptions,
  sizeOptions,
  varyingValues,
} from './input.js';

/** What makes a recurrence. Over 50,000 values are refused by default. */
export interface RecurrenceOptions extends EmbeddingOptions, SizeOptions {
  /** Vectors less than this apart recur, in ms. Default null: one within which about 2.5 % of the pairs lie. */
  readonly radius: number | null;
}

/** Options of `calculateRecurrencePlot`. By default it takes the middle 1,000 values. */
export interface RecurrencePlotOptions extends RecurrenceOptions {
  /** The most cells along a side of the image. Default 500. */
  readonly size: number;
}

/** Declares what makes a recurrence, with a default for `numberPoints`. */
export function recurrenceOptions(points: number | null): OptionSpecs<RecurrenceOptions> {
  return {
    ...EMBEDDING_OPTIONS,
    radius: option(orNull(positive), null, 'ms', 'Vectors less than this apart recur; null is chosen'),
    ...sizeOptions(points, 50_000),
  };
}

export const RECURRENCE_PLOT_OPTIONS: OptionSpecs<RecurrencePlotOptions> = {
  ...recurrenceOptions(1000),
  size: option(integer(1, 2000), 500, '', 'The most cells along a side of the image'),
};

/** A recurrence matrix, main diagonal included, reduced to an image of bounded size. */
export interface RecurrencePlotResult {
  /** The options in force, automatic choices included. */
  readonly options: RecurrencePlotOptions;
  /** The position in the series at which the first vector starts. */
  readonly first: number;
  /** The number of vectors. */
  readonly vectors: number;
  /** The cells along a side of the image. Vector i falls in cell ⌊i·side/vectors⌋. */
  readonly side: number;
  /** The share of recurrent pairs in each cell, from 0 to 1, row by row. It is symmetric. */
  readonly image: Column;
  /** The recurrences of each vector. */
  readonly pointsPerRow: Column;
  /** Why a choice is doubtful. */
  readonly notices: readonly Notice[];
}

const CHOSEN_RATE = 0.025;

/** Makes the choices that were left open, and gives the vectors with the greatest distance that recurs. */
export function prepareRecurrence<Options extends RecurrenceOptions>(
  call: string,
  series: Intervals,
  asked: Options,
): { options: Options; embedding: Embedding; reach: number; notices: Notice[] } {
  const values = varyingValues(call, series, 10, asked.numberPoints);
  checkSize(call, values, asked);
  const [chosen, notices] = chooseEmbedding(call, values, asked);
  const embedding = embed(values, chosen.embeddingDim, chosen.timeLag);
  const radius = asked.radius ?? radiiHolding(embedding, CHOSEN_RATE)[0]!;
  return {
    options: { ...asked, ...chosen, radius },
    embedding,
    reach: reachOf(radius, true, magnitudeOf(values)),
    notices,
  };
}

/** The data of a recurrence plot (Eckmann et al. 1987) of any series. It joins the intervals across gaps. */
export function calculateRecurrencePlot(
  series: Intervals,
  given?: Partial<RecurrencePlotOptions & ProgressOption>,
): RecurrencePlotResult {
  const call = 'calculateRecurrencePlot';
  const [asked, onProgress] = resolveWork(call, RECURRENCE_PLOT_OPTIONS, given);
  const { options, embedding, reach, notices } = prepareRecurrence(call, series, asked);
  const { count } = embedding;
  const side = Math.min(options.size, count);
  const cells = Int32Array.from({ length: count }, (_, vector) => Math.floor((vector * side) / count));
  const widths = new Int32Array(side);
  const image = new Float64Array(side * side);
  const pointsPerRow = new Float64Array(count);
  const rowOf = planRecurrenceRows(embedding, reach);
  for (let vector = 0; vector < count; vector++) {
    const cell = cells[vector]!;
    widths[cell]!++;
    pointsPerRow[vector] = addRow(image.subarray(cell * side), rowOf(vector), cells);
    if (vector % 1024 === 1023 || vector === count - 1) onProgress?.(vector + 1, count);
  }
  for (let cell = 0; cell < image.length; cell++)
    image[cell]! /= widths[cell % side]! * widths[Math.floor(cell / side)]!;
  return {
    options,
    first: (toValues(series).length - embedding.values.length) >> 1,
    vectors: count,
    side,
    image: adoptColumn(image),
    pointsPerRow: adoptColumn(pointsPerRow),
    notices,
  };
}

/** Adds the points of a row to their cells, and gives their number. */
function addRow(totals: Float64Array, row: Int32Array, cells: Int32Array): number {
  let points = 0;
  for (let word = 0; word < row.length; word++) {
    for (let bits = row[word]!; bits !== 0; bits &= bits - 1, points++)
      totals[cells[lowestBit(word, bits)]!]!++;
  }
  return points;
}
