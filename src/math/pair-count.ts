import { checkLimit } from '../core/limits.js';
import type { Progress } from '../core/progress.js';
import { sum } from './descriptive.js';
import { countNeighbours } from './neighbour-count.js';
import { matchLevels, orderValues, sortByKey } from './ranks.js';
import { instantiate } from './wasm/load.js';
import { BASE64 } from './wasm/pair-count-binary.js';

interface Functions {
  prepare(count: number, places: number): void;
  countBetween(
    points: number,
    pointCount: number,
    queries: number,
    queryCount: number,
    differing: number,
    rising: number,
  ): number;
}

/** Counting runs of up to this length takes little more than linear time. */
export const LONGEST_QUICK_RUN = 3;

/** At 65 bytes for each, this is 2 GB. */
const MAX_RUNS = 30_000_000;

/** Among the runs of m + 1 successive values, the pairs within `radius` in their first m places, and in all. */
export function countMatchingPairs(
  values: Float64Array,
  m: number,
  radius: number,
  onProgress: Progress | null = null,
): [shorter: number, longer: number] {
  const count = Math.max(values.length - m, 0);
  if (m >= LONGEST_QUICK_RUN) {
    const neighbours = countNeighbours({ values, dimension: m + 1, lag: 1, count }, [radius], m, onProgress);
    return [(sum(neighbours(0, m)) - count) / 2, (sum(neighbours(0, m + 1)) - count) / 2];
  }
  checkLimit(count, MAX_RUNS, 'values', 'Take a part with window().');
  const series = bandSeries(values, radius);
  const { functions, buffer } = kernelWith((12 * (m + 1) + 29) * count + 4096);
  const countFor = (length: number): number => {
    const cells = groupInCells(series, length, count);
    functions.prepare(count, length);
    writeEntries(new Int32Array(buffer), series, cells);
    return pairsInCells(cells, functions);
  };
  const pairs: [number, number] = [countFor(m), countFor(m + 1)];
  onProgress?.(count, count);
  return pairs;
}

type Kernel = ReturnType<typeof instantiate<Functions>>;

/** Windows and scales make many small calls, which share one memory. A large one is let go, since it never shrinks. */
const KEPT_BYTES = 2 ** 20;
let kept: Kernel | undefined;

function kernelWith(bytes: number): Kernel {
  return bytes > KEPT_BYTES
    ? instantiate<Functions>(BASE64, bytes)
    : (kept ??= instantiate<Functions>(BASE64, KEPT_BYTES));
}

/** A series cut into bands one radius wide: values in one band all match, and only adjacent bands hold other matches. */
interface BandedSeries {
  readonly bands: Int32Array;
  readonly bandCount: number;
  /** The positions in order of value. Those of rank r stand from `starts[r]` on. */
  readonly order: Int32Array;
  readonly starts: Int32Array;
  readonly endMatch: Int32Array;
}

function bandSeries(values: Float64Array, radius: number): BandedSeries {
  const { order, starts, levels } = orderValues(values);
  const { endMatch } = matchLevels(levels, radius);
  const bands = new Int32Array(values.length);
  let bandCount = 0;
  for (let rank = 0; rank < levels.length; rank = endMatch[rank]!, bandCount++) {
    for (let turn = starts[rank]!, end = starts[endMatch[rank]!]!; turn < end; turn++)
      bands[order[turn]!] = bandCount;
  }
  return { bands, bandCount, order, starts, endMatch };
}

/** Runs with the same band in every place share a cell. Cells are in the order of their bands, and their runs fill slots in turn. */
interface Cells {
  readonly length: number;
  /** For each run, its cell and then its slot. */
  readonly homes: Int32Array;
  /** The first slot of each cell, and the number of runs. */
  readonly starts: number[];
  /** For each cell, its band in each place. */
  readonly bands: number[];
}

function groupInCells({ bands, bandCount }: BandedSeries, length: number, count: number): Cells {
  let runs: Int32Array = new Int32Array(count);
  for (let run = 0; run < count; run++) runs[run] = run;
  for (let place = length - 1; place >= 0; place--) runs = sortByBand(runs, bands.subarray(place), bandCount);
  const cells: Cells = { length, homes: new Int32Array(2 * count), starts: [], bands: [] };
  for (let slot = 0, previous = 0; slot < count; previous = runs[slot++]!) {
    const run = runs[slot]!;
    let place = 0;
    while (place < length && bands[run + place] === bands[previous + place]) place++;
    if (slot === 0 || place < length) {
      cells.starts.push(slot);
      for (place = 0; place < length; place++) cells.bands.push(bands[run + place]!);
    }
    cells.homes[2 * run] = cells.starts.length - 1;
    cells.homes[2 * run + 1] = slot;
  }
  cells.starts.push(count);
  return cells;
}

function sortByBand(runs: Int32Array, bands: Int32Array, bandCount: number): Int32Array {
  const keys = new Int32Array(runs.length);
  for (let k = 0; k < runs.length; k++) keys[k] = bands[runs[k]!]!;
  const { order } = sortByKey(keys, bandCount);
  for (let k = 0; k < runs.length; k++) order[k] = runs[order[k]!]!;
  return order;
}

/** For each place, writes every run's rank, the end of the ranks that it matches and its slot, in order of cell and rank. */
function writeEntries(entries: Int32Array, { order, starts, endMatch }: BandedSeries, cells: Cells): void {
  const { length, homes } = cells;
  const count = homes.length / 2;
  const free = new Int32Array(cells.starts.length * length);
  for (let k = 0; k < free.length; k++)
    free[k] = (k % length) * count + cells.starts[Math.floor(k / length)]!;
  for (let rank = 0, turn = 0; rank < endMatch.length; rank++) {
    for (; turn < starts[rank + 1]!; turn++) {
      // The runs that hold a value lie side by side, so all its places cost one miss of the cache.
      for (let place = 0, run = order[turn]!; place < length && run >= 0; place++, run--) {
        if (run >= count) continue;
        const at = 3 * free[homes[2 * run]! * length + place]!++;
        entries[at] = rank;
        entries[at + 1] = endMatch[rank]!;
        entries[at + 2] = homes[2 * run + 1]!;
      }
    }
  }
}

/** All pairs within a cell match. Between adjacent cells, counting takes O(n log² n) at most (Bentley 1980). */
function pairsInCells({ length, starts, bands }: Cells, functions: Functions): number {
  const cellCount = starts.length - 1;
  const sizeOf = (cell: number): number => starts[cell + 1]! - starts[cell]!;
  let pairs = 0;
  for (let cell = 0; cell < cellCount; cell++) pairs += (sizeOf(cell) * (sizeOf(cell) - 1)) / 2;
  // The upper half of the numbers in base 3 gives one of each two opposite directions.
  for (let code = (3 ** length + 1) / 2; code < 3 ** length; code++) {
    const steps = Array.from(
      { length },
      (_, place) => (Math.floor(code / 3 ** (length - 1 - place)) % 3) - 1,
    );
    const placesWith = (sign: number): number =>
      sum(steps.map((step, place) => (step === sign ? 1 << place : 0)));
    const [up, down] = [placesWith(1), placesWith(-1)];
    for (let cell = 0, other = 0; cell < cellCount && other < cellCount;) {
      let ahead = 0;
      for (let place = 0; place < length && ahead === 0; place++)
        ahead = bands[other * length + place]! - bands[cell * length + place]! - steps[place]!;
      if (ahead === 0) {
        const [few, many] = sizeOf(cell) < sizeOf(other) ? [cell, other] : [other, cell];
        pairs += functions.countBetween(
          starts[few]!,
          sizeOf(few),
          starts[many]!,
          sizeOf(many),
          up | down,
          few === other ? up : down,
        );
      }
      if (ahead < 0) other++;
      else cell++;
    }
  }
  return pairs;
}
