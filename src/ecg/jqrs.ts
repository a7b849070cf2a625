import { adoptColumn, type Column } from '../core/column.js';
import { checkLimit, MAX_SAMPLES } from '../core/limits.js';
import { type Progress, PROGRESS_OPTION, type ProgressOption } from '../core/progress.js';
import { median, selectInPlace } from '../math/descriptive.js';
import { BLOCK_LENGTH, buffered } from './blocks.js';
import { filtered } from './filter.js';
import { type ECGInput, openECG, type RateOption } from './input.js';
import { JQRS_OPTIONS, type JQRSOptions } from './options.js';
import { extremeOf } from './peaks.js';
import type { Signal } from './signal.js';

/** The time over which energy is summed, in s. */
const ENERGY_SPAN = 7 / 256;

/** Marks further apart than this, in s, belong to different beats. */
const LEAST_BREAK = 0.01;

/** What a window sees of its neighbours, in s. */
const MARGIN = 1;

/**
 * The energy detector jqrs (Behar et al. 2014), after a band-pass. With `window`, as by default, it is mhrv's
 * wjqrs. It gives the time of each beat in s, on a sample.
 */
export function jqrs(ecg: ECGInput, given?: Partial<RateOption & JQRSOptions & ProgressOption>): Column {
  const specs = { ...JQRS_OPTIONS, ...PROGRESS_OPTION };
  const [signal, options] = openECG<JQRSOptions & ProgressOption>('jqrs', ecg, specs, given);
  return adoptColumn(runJQRS(signal, options, options.onProgress));
}

/** The times of the beats, in s. */
export function runJQRS(
  raw: Signal,
  options: JQRSOptions,
  onProgress: Progress | null,
  blockLength = BLOCK_LENGTH,
): Float64Array {
  const { fs, length } = raw;
  const signal = buffered(filtered('jqrs', raw, options), blockLength);
  const size = Math.max(options.window === null ? length : Math.round(options.window * fs), 1);
  checkLimit(Math.min(size, length), MAX_SAMPLES, 'samples in one window', 'Give jqrs a shorter window.');
  const count = Math.max(Math.floor(length / size), 1);
  const margin = Math.round(MARGIN * fs);
  const beats: number[] = [];
  for (let k = 0; k < count; k++) {
    const [start, end] = [k * size, k === count - 1 ? length : (k + 1) * size];
    const from = Math.max(start - margin, 0);
    for (const peak of detectInWindow(signal.read(from, Math.min(end + margin, length)), fs, options)) {
      const beat = from + peak;
      // As in mhrv, the first window also keeps the beats of its margin.
      const isInside = k === 0 || (beat >= start && beat < end);
      if (isInside && beat - (beats.at(-1) ?? -Infinity) >= Math.max(options.refractory * fs, 1))
        beats.push(beat);
    }
    if (end === length || Math.floor(end / blockLength) > Math.floor(start / blockLength))
      onProgress?.(end, length);
  }
  return Float64Array.from(beats, (beat) => beat / fs);
}

function detectInWindow(values: Float64Array, fs: number, { threshold, refractory }: JQRSOptions): number[] {
  const energy = energyOf(values, Math.max(Math.round(ENERGY_SPAN * fs), 1));
  const limit = threshold * upperLevel(energy, values);
  const runs = searchBack(energy, runsAbove(energy, limit, 0, energy.length), limit / 4, fs);
  const extremes = runs.map(([first, last]) => ({
    high: extremeOf(values, first, last, 1),
    low: extremeOf(values, first, last, -1),
  }));
  const largest = extremes.map(({ high, low }) => values[values[high]! >= -values[low]! ? high : low]!);
  const isUpright = median(largest) > 0;
  const peaks: number[] = [];
  for (const { high, low } of extremes) {
    const [peak, last] = [isUpright ? high : low, peaks.at(-1)];
    if (last === undefined || peak - last >= refractory * fs) peaks.push(peak);
    else if (Math.abs(values[peak]!) >= Math.abs(values[last]!)) peaks[peaks.length - 1] = peak;
  }
  return peaks;
}

/** The squared differences, summed over `width` of them about each sample. It is 0 at a missing sample. */
function energyOf(values: Float64Array, width: number): Float64Array {
  const energy = new Float64Array(Math.max(values.length - 1, 0));
  const lead = Math.ceil(width / 2);
  const squares = new Float64Array(energy.length + width + lead);
  for (let i = 0; i < energy.length; i++) {
    const difference = values[i + 1]! - values[i]!;
    if (!Number.isNaN(difference)) squares[i + width] = difference * difference;
  }
  let total = 0;
  for (let i = 0; i < energy.length + lead; i++) {
    total += squares[i + width]! - squares[i]!;
    if (i >= lead && !Number.isNaN(values[i - lead])) energy[i - lead] = total;
  }
  return energy;
}

/** The 98th percentile of the energy where there is signal. */
function upperLevel(energy: Float64Array, values: Float64Array): number {
  const valid = new Float64Array(energy.length);
  let count = 0;
  for (let i = 0; i < energy.length; i++) if (!Number.isNaN(values[i])) valid[count++] = energy[i]!;
  return count > 0 ? selectInPlace(valid.subarray(0, count), Math.ceil(0.98 * count) - 1) : Infinity;
}

type Run = [first: number, last: number];

function runsAbove(energy: Float64Array, limit: number, start: number, end: number): Run[] {
  const runs: Run[] = [];
  for (let i = start; i < end; i++) {
    if (!(energy[i]! > limit)) continue;
    const first = i;
    while (i + 1 < end && energy[i + 1]! > limit) i++;
    runs.push([first, i]);
  }
  return runs;
}

/** Looks again, with a lower limit, in each break that is half as long again as the usual one. */
function searchBack(energy: Float64Array, runs: readonly Run[], limit: number, fs: number): Run[] {
  const breaks = runs.map(([first], i) => (i > 0 ? first - runs[i - 1]![1] : 0));
  const usual = median(breaks.filter((length) => length > Math.max(LEAST_BREAK * fs, 1)));
  const all: Run[] = [];
  for (const [i, run] of runs.entries()) {
    const found = breaks[i]! > 1.5 * usual ? runsAbove(energy, limit, runs[i - 1]![1] + 1, run[0]) : [];
    for (const [first, last] of [...found, run]) {
      if (all.at(-1)?.[1] === first - 1) all.at(-1)![1] = last;
      else all.push([first, last]);
    }
  }
  return all;
}
