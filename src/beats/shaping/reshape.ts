import { adoptColumn, rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, formatNumber } from '../../core/format.js';
import { option, type Option } from '../../core/options.js';
import { positive } from '../../core/rules.js';
import { type BeatRecord, keptIndices, markIntervals } from '../beat-record.js';
import { nihrOf, type Series, toSeries } from '../series.js';

/** New values in ms for a series of intervals, NaN where a method has none; and the options with its choices. */
export type Shaper<Options> = (series: Series, options: Options) => { rr: Float64Array; options: Options };

/** The `maxGap` of the methods that work on each stretch of a recording by itself. */
export const MAX_GAP: Option<number> = option(
  positive,
  10,
  's',
  'Longest time between two kept intervals that is joined',
);

/** The stretches [from, to) of a series in which no interval ends more than `maxGap` s after the one before. */
export function stretchesOf(time: Float64Array, maxGap: number): [from: number, to: number][] {
  const stretches: [number, number][] = [];
  for (let from = 0, to = 1; to <= time.length; to++) {
    if (to < time.length && time[to]! - time[to - 1]! <= maxGap) continue;
    stretches.push([from, to]);
    from = to;
  }
  return stretches;
}

/** Gives the kept intervals new values. The beats stay where they were, and so does the record as measured. */
export function reshapeRecord<Options>(
  call: string,
  record: BeatRecord,
  shaper: Shaper<Options>,
  given: Options,
): { record: BeatRecord; options: Options } {
  const kept = keptIndices(record);
  if (kept.length < 3) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `${call} needs 3 intervals, but has ${formatCount(kept.length, 'kept interval')}.`,
    );
  }
  const { rr: values, options } = shaper(toSeries(nihrOf(record)), given);
  const rr = rawValues(record.rr).slice();
  const lost: number[] = [];
  for (let i = 0; i < kept.length; i++) {
    if (values[i]! <= 0) {
      throw new HRVError(
        'INVALID_DATA',
        `${call} would make the interval that ends at ${formatNumber(record.time.at(kept[i]! + 1)!)} s ${formatNumber(values[i]!)} ms long. Remove artefacts first with filterNIHR(), or choose milder options.`,
      );
    }
    if (Number.isNaN(values[i])) lost.push(kept[i]!);
    else rr[kept[i]!] = values[i]!;
  }
  const reshaped = { ...record, rr: adoptColumn(rr), measured: record.measured ?? record };
  return { record: markIntervals(reshaped, lost, 'removed', 'edge'), options };
}
