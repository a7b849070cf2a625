import { rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, formatShare } from '../../core/format.js';
import { rawLabels } from '../../core/label-column.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type OptionSpecs } from '../../core/options.js';
import { listOf, oneOf, positive, text } from '../../core/rules.js';
import { runningMedian } from '../../math/running-median.js';
import { type BeatRecord, keptIndices, markIntervals } from '../beat-record.js';
import { nihrOf } from '../series.js';

/** Options of `filterNIHR`. */
export interface FilterOptions {
  /** `'auto'` (the default) is `'labels'` where some beat is not labelled normal, and else `'median'`. */
  readonly method: 'auto' | 'range' | 'labels' | 'median';
  /** Every method removes intervals slower than this, in bpm. Default 25. */
  readonly minBpm: number;
  /** Every method removes intervals faster than this, in bpm. Default 220. */
  readonly maxBpm: number;
  /** The labels of sinus beats. Default N, L, R and B. */
  readonly normalLabels: readonly string[];
}

export const FILTER_OPTIONS: OptionSpecs<FilterOptions> = {
  method: option(oneOf('auto', 'range', 'labels', 'median'), 'auto', '', 'The rule that finds artefacts'),
  minBpm: option(positive, 25, 'bpm', 'Slower intervals are removed'),
  maxBpm: option(positive, 220, 'bpm', 'Faster intervals are removed'),
  normalLabels: option(listOf(text), ['N', 'L', 'R', 'B'], '', 'The labels of sinus beats'),
};

const HEAVY_REMOVAL = 0.05;

/** Marks artefacts as removed, each with the rule that found it. */
export function filterRecord(
  record: BeatRecord,
  options: FilterOptions,
): { record: BeatRecord; notices: Notice[] } {
  const { minBpm, maxBpm, normalLabels } = options;
  if (minBpm >= maxBpm)
    throw conflictingOptions('filterNIHR', `minBpm (${minBpm}) must be below maxBpm (${maxBpm}).`);
  const rr = rawValues(record.rr);
  const outOfRange = [...keptIndices(record)].filter(
    (i) => rr[i]! > 60000 / minBpm || rr[i]! < 60000 / maxBpm,
  );
  let filtered = markIntervals(record, outOfRange, 'removed', 'range');

  const hasRealLabels = Object.keys(record.label?.counts() ?? {}).some(
    (label) => !normalLabels.includes(label),
  );
  const method = options.method === 'auto' ? (hasRealLabels ? 'labels' : 'median') : options.method;
  if (method === 'labels')
    filtered = markIntervals(filtered, besideAbnormalBeats(filtered, normalLabels), 'removed', method);
  if (method === 'median') filtered = markIntervals(filtered, farFromMedian(filtered), 'removed', method);

  const { removed = 0, gap = 0 } = filtered.fate.counts();
  const share = removed / (rr.length - gap);
  const message = `Cleaning removed ${formatCount(removed, 'interval')} (${formatShare(share)}). Look at plotNIHR() before you trust the indices.`;
  return { record: filtered, notices: share > HEAVY_REMOVAL ? [{ code: 'HEAVY_REMOVAL', message }] : [] };
}

function besideAbnormalBeats(record: BeatRecord, normalLabels: readonly string[]): number[] {
  if (!record.label)
    throw new HRVError('INSUFFICIENT_DATA', 'These beats have no labels to filter by. Use another method.');
  const { codes, levels } = rawLabels(record.label);
  const isNormal = levels.map((label) => normalLabels.includes(label));
  return [...keptIndices(record)].filter((i) => !isNormal[codes[i]!] || !isNormal[codes[i + 1]!]);
}

/** Intervals that differ from the median of their 11 neighbours by over 20 %, and by far more than is usual there. */
function farFromMedian(record: BeatRecord): number[] {
  const rr = rawValues(nihrOf(record).rr);
  const level = runningMedian(rr, 5);
  const deviation = rr.map((interval, i) => Math.abs(interval - level[i]!));
  const usual = runningMedian(deviation, 20);
  return [...keptIndices(record)].filter(
    (_, i) => deviation[i]! > Math.min(Math.max(0.2 * level[i]!, 5 * usual[i]!), 0.4 * level[i]!),
  );
}
