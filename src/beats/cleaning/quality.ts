import { rawValues } from '../../core/column.js';
import { formatCount, formatDuration, formatNumber, formatShare, quote } from '../../core/format.js';
import { rawLabels } from '../../core/label-column.js';
import { checkLimit } from '../../core/limits.js';
import type { Notice } from '../../core/notice.js';
import { option, type OptionSpecs } from '../../core/options.js';
import { orNull, positive } from '../../core/rules.js';
import { Table } from '../../core/table.js';
import { type BeatRecord, FATE, recordSpan } from '../beat-record.js';

/** Options of `cleaningTable`. */
export interface CleaningTableOptions {
  /** Length of the windows, in s. Default null: one row for the whole recording. */
  readonly size: number | null;
}

export const CLEANING_TABLE_OPTIONS: OptionSpecs<CleaningTableOptions> = {
  size: option(orNull(positive), null, 's', 'Length of the windows'),
};

/** What cleaning did in one window. An interval counts where it ends; gaps in the source do not count. */
export type CleaningRow = {
  /** In s. */
  readonly start: number;
  /** In s. */
  readonly end: number;
  /** How many intervals end in the window. */
  readonly intervals: number;
  /** How many of them were removed. */
  readonly removed: number;
  /** How many of them come from a repair. */
  readonly corrected: number;
  /** `removed / intervals`, from 0 to 1; null without intervals. */
  readonly removedShare: number | null;
  /** `corrected / intervals`, from 0 to 1; null without intervals. */
  readonly correctedShare: number | null;
  /** The share of the window's time that analysed intervals cover, from 0 to 1. */
  readonly coverage: number;
};

const MAX_WINDOWS = 1_000_000;
const HEAVY_SHARE = 0.05;

/** A stretch without a usable interval is reported from this length, in s. */
const LEAST_DROPOUT = 30;

/** A row for each window of `size` s from the first beat. The last ends with the recording. */
export function tabulateCleaning(record: BeatRecord, size: number | null): Table<CleaningRow> {
  const [first, last] = recordSpan(record);
  const width = size ?? last - first;
  const count = Math.max(Math.ceil((last - first) / width - 1e-9), 1);
  checkLimit(count, MAX_WINDOWS, 'windows', 'Give a larger size.');
  const time = rawValues(record.time);
  const fates = rawLabels(record.fate).codes;
  const rows: CleaningRow[] = [];
  for (let k = 0, i = 0; k < count; k++) {
    const isLast = k === count - 1;
    const [start, end] = [first + k * width, isLast ? last : first + (k + 1) * width];
    const counts = new Uint32Array(4);
    let lost = 0;
    for (; i < fates.length; i++) {
      if (fates[i]! > FATE.corrected) lost += Math.min(time[i + 1]!, end) - Math.max(time[i]!, start);
      if (time[i + 1]! >= end && !isLast) break;
      counts[fates[i]!]!++;
    }
    const [removed, corrected] = [counts[FATE.removed]!, counts[FATE.corrected]!];
    const intervals = counts[FATE.kept]! + removed + corrected;
    rows.push({
      start,
      end,
      intervals,
      removed,
      corrected,
      removedShare: intervals > 0 ? removed / intervals : null,
      correctedShare: intervals > 0 ? corrected / intervals : null,
      coverage: Math.max(1 - lost / (end - start), 0),
    });
  }
  return new Table(rows);
}

/** What a reader of the indices should know of a cleaned record. */
export function cleaningNotices(record: BeatRecord): Notice[] {
  const { removed = 0, corrected = 0, gap = 0 } = record.fate.counts();
  const heavy = (count: number, code: string, verb: string): Notice[] => {
    const share = count / (record.rr.length - gap);
    const message = `Cleaning ${verb} ${formatCount(count, 'interval')} (${formatShare(share)}). Look at plotNIHR() and cleaningTable({ size: 300 }) before you trust the indices.`;
    return share > HEAVY_SHARE ? [{ code, message }] : [];
  };
  return [
    ...(2 * removed > record.rr.length - gap ? misreadingNotices(record, removed) : []),
    ...heavy(removed, 'HEAVY_REMOVAL', 'removed'),
    ...heavy(corrected, 'HEAVY_CORRECTION', 'corrected'),
    ...dropoutNotices(record),
  ];
}

/** Where most intervals go by their rate or their labels, the options may be at fault and not the beats. */
function misreadingNotices({ reason, label }: BeatRecord, removed: number): Notice[] {
  const { range = 0, labels = 0 } = reason.counts();
  if (2 * range > removed) {
    const message =
      'Most intervals lie outside minBpm to maxBpm. Check the unit, and give an animal its preset.';
    return [{ code: 'IMPLAUSIBLE_INTERVALS', message }];
  }
  if (2 * labels <= removed) return [];
  const present = Object.keys(label!.counts()).map(quote).join(', ');
  const message = `Most intervals lie beside a beat that is not labelled normal. The labels are ${present}; if any that marks sinus beats is not in normalLabels, add it.`;
  return [{ code: 'FEW_NORMAL_BEATS', message }];
}

function dropoutNotices(record: BeatRecord): Notice[] {
  const time = rawValues(record.time);
  const fates = rawLabels(record.fate).codes;
  const dropouts: { start: number; length: number }[] = [];
  const lastKept = FATE.corrected;
  for (let i = 0; i < fates.length; i++) {
    if (fates[i]! <= lastKept) continue;
    const start = time[i]!;
    while (i < fates.length && fates[i]! > lastKept) i++;
    if (time[i]! - start >= LEAST_DROPOUT) dropouts.push({ start, length: time[i]! - start });
  }
  if (dropouts.length === 0) return [];
  const total = dropouts.reduce((sum, { length }) => sum + length, 0);
  const longest = dropouts.reduce((most, each) => (each.length > most.length ? each : most));
  const from = `from ${formatNumber(longest.start)} s`;
  const where =
    dropouts.length === 1
      ? `, ${from}`
      : ` in ${formatCount(dropouts.length, 'dropout')}; the longest lasts ${formatDuration(longest.length)} ${from}`;
  return [
    {
      code: 'DROPOUT',
      message: `There is no usable interval for ${formatDuration(total)}${where}. The indices describe the rest of the recording.`,
    },
  ];
}
