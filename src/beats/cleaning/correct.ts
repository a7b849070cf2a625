import { adoptColumn, rawValues } from '../../core/column.js';
import { adoptLabels, rawLabels } from '../../core/label-column.js';
import { option, type OptionSpecs } from '../../core/options.js';
import { integer } from '../../core/rules.js';
import { median, sum } from '../../math/descriptive.js';
import { type BeatRecord, FATE } from '../beat-record.js';
import { filterRecord } from './filter.js';
import { FILTER_OPTIONS, type FilterOptions } from './options.js';

/** How artefacts are repaired. */
export interface RepairOptions {
  /** The most intervals in a row that are made up. A longer stretch is removed instead. Default 6. */
  readonly maxRun: number;
}

/** Options of `correctNIHR`: those of `filterNIHR`, which find the artefacts, and those of the repair. */
export interface CorrectionOptions extends FilterOptions, RepairOptions {}

export const REPAIR_OPTIONS: OptionSpecs<RepairOptions> = {
  maxRun: option(integer(1), 6, 'intervals', 'Most intervals in a row that a repair makes up'),
};

export const CORRECTION_OPTIONS: OptionSpecs<CorrectionOptions> = { ...FILTER_OPTIONS, ...REPAIR_OPTIONS };

/** New intervals, in ms, in place of the record's from `from` up to `to`. */
interface Repair {
  readonly from: number;
  readonly to: number;
  readonly rr: readonly number[];
  readonly reason: (typeof REASONS)[number];
}

const REASONS = ['merged', 'split', 'interpolated'] as const;

/** How many kept intervals on either side tell the local level. */
const NEIGHBOURS = 3;

/** Merged or split intervals are taken as the true ones within this share of the level. */
const RECOUNT_TOLERANCE = 0.2;

/** Interpolated intervals are stretched by up to this share to fill their span, as after a compensatory pause. */
const STRETCH_TOLERANCE = 0.05;

/** Finds artefacts as `filterRecord` does, and repairs them together with those that were removed before. */
export function correctRecord(
  record: BeatRecord,
  given: CorrectionOptions,
): { record: BeatRecord; options: CorrectionOptions } {
  const { record: filtered, options } = filterRecord('correctNIHR', record, given);
  return { record: repairRecord(filtered, options.maxRun, options.normalLabels[0] ?? 'N'), options };
}

/**
 * Fills each run of removed intervals with as many as fit it. The beats at either end of a run stay where
 * they are, so the recording keeps its duration. Beats that are made up get `normalLabel`.
 */
function repairRecord(record: BeatRecord, maxRun: number, normalLabel: string): BeatRecord {
  const rr = rawValues(record.rr);
  const fates = rawLabels(record.fate).codes;
  const repairs: Repair[] = [];
  for (let from = fates.indexOf(FATE.removed); from >= 0;) {
    let to = from;
    while (fates[to] === FATE.removed) to++;
    const repair = planRepair(rr, fates, from, to, repairs.at(-1)?.to ?? 0, maxRun);
    if (repair) repairs.push(repair);
    from = fates.indexOf(FATE.removed, to);
  }
  return repairs.length > 0 ? applyRepairs(record, repairs, normalLabel) : record;
}

/** The nearest kept intervals from `start` on, in one direction. A gap or a long run of artefacts ends the search. */
function neighbours(rr: Float64Array, fates: Uint8Array, start: number, direction: 1 | -1): number[] {
  const found: number[] = [];
  for (let k = 0, i = start; k < 4 * NEIGHBOURS && found.length < NEIGHBOURS; k++, i += direction) {
    if (i < 0 || i >= rr.length || fates[i] === FATE.gap) break;
    if (fates[i]! <= FATE.corrected) found.push(rr[i]!);
  }
  return found;
}

/** The repair of the run [first, end), which may take in a neighbour from `free` on. Null if it is too long or alone. */
function planRepair(
  rr: Float64Array,
  fates: Uint8Array,
  first: number,
  end: number,
  free: number,
  maxRun: number,
): Repair | null {
  const level = median([...neighbours(rr, fates, first - 1, -1), ...neighbours(rr, fates, end, 1)]);
  const fit = (from: number, to: number): { from: number; to: number; count: number; misfit: number } => {
    const beats = sum(rr.subarray(from, to)) / level;
    const count = Math.max(Math.round(beats), 1);
    return { from, to, count, misfit: Math.abs(beats - count) };
  };
  // A rule may catch only one of the two intervals that a false or early beat spoils.
  const own = fit(first, end);
  const wider = [
    ...(first > free && fates[first - 1] === FATE.kept ? [fit(first - 1, end)] : []),
    ...(fates[end] === FATE.kept ? [fit(first, end + 1)] : []),
  ].filter(
    ({ misfit }) =>
      own.misfit > RECOUNT_TOLERANCE * own.count && misfit < Math.min(own.misfit / 2, RECOUNT_TOLERANCE),
  );
  const { from, to, count, misfit } = wider.sort((a, b) => a.misfit - b.misfit)[0] ?? own;
  if (!(count <= maxRun)) return null;

  const span = sum(rr.subarray(from, to));
  if (count !== to - from && misfit <= RECOUNT_TOLERANCE * count) {
    const reason = count < to - from ? 'merged' : 'split';
    return { from, to, rr: new Array<number>(count).fill(span / count), reason };
  }
  const before = neighbours(rr, fates, from - 1, -1)[0] ?? level;
  const after = neighbours(rr, fates, to, 1)[0] ?? level;
  const line = Array.from({ length: count }, (_, k) => before + ((after - before) * (k + 1)) / (count + 1));
  const stretch = span / sum(line);
  const fills = Math.abs(stretch - 1) <= STRETCH_TOLERANCE;
  return { from, to, rr: fills ? line.map((each) => each * stretch) : line, reason: 'interpolated' };
}

function applyRepairs(record: BeatRecord, repairs: readonly Repair[], normalLabel: string): BeatRecord {
  const size = repairs.reduce((total, { from, to, rr }) => total + rr.length - (to - from), record.rr.length);
  const [oldTime, oldFates, oldReasons] = [
    rawValues(record.time),
    rawLabels(record.fate),
    rawLabels(record.reason),
  ];
  const oldLabels = record.label && rawLabels(record.label);
  const reasons = [...new Set([...oldReasons.levels, ...REASONS])];
  const labels = [...new Set([...(oldLabels?.levels ?? []), normalLabel])];

  /** A copy in which each repair's stretch holds `patch`. Beats are `shift`ed by one: each goes with the interval that it ends. */
  function splice<Values extends Float64Array | Uint8Array>(
    old: Values,
    copy: Values,
    shift: 0 | 1,
    patch: (repair: Repair) => readonly number[],
  ): Values {
    let [read, written] = [0, 0];
    for (const repair of repairs) {
      copy.set(old.subarray(read, repair.from + shift), written);
      written += repair.from + shift - read;
      copy.set(patch(repair), written);
      [read, written] = [repair.to + shift, written + repair.rr.length];
    }
    copy.set(old.subarray(read), written);
    return copy;
  }
  const codes = (old: Uint8Array, shift: 0 | 1, code: (repair: Repair) => number): Uint8Array =>
    splice(old, new Uint8Array(size + shift), shift, (repair) => repair.rr.map(() => code(repair)));
  const endTimes = ({ from, to, rr }: Repair): number[] => {
    const scale = (oldTime[to]! - oldTime[from]!) / sum(rr);
    let time = oldTime[from]!;
    return rr.map((interval, k) => (k < rr.length - 1 ? (time += scale * interval) : oldTime[to]!));
  };
  const endLabels = ({ to, rr }: Repair): number[] =>
    rr.map((_, k) => (k < rr.length - 1 ? labels.indexOf(normalLabel) : oldLabels!.codes[to]!));

  return {
    time: adoptColumn(splice(oldTime, new Float64Array(size + 1), 1, endTimes)),
    label:
      oldLabels &&
      adoptLabels({ codes: splice(oldLabels.codes, new Uint8Array(size + 1), 1, endLabels), levels: labels }),
    rr: adoptColumn(splice(rawValues(record.rr), new Float64Array(size), 0, ({ rr }) => rr)),
    fate: adoptLabels({ codes: codes(oldFates.codes, 0, () => FATE.corrected), levels: oldFates.levels }),
    reason: adoptLabels({
      codes: codes(oldReasons.codes, 0, ({ reason }) => reasons.indexOf(reason)),
      levels: reasons,
    }),
    measured: record.measured ?? record,
  };
}
