import { adoptColumn, type Column, type Numbers } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { formatNumber } from '../core/format.js';
import { option, type OptionSpecs } from '../core/options.js';
import { nonNegative, oneOf } from '../core/rules.js';
import { median } from '../math/descriptive.js';
import { buffered } from './blocks.js';
import { readBeatTimes } from './compare.js';
import { type ECGInput, openECG, type RateOption } from './input.js';
import type { Signal } from './signal.js';

/** Options of `ecg.adjustPeaks`. */
export interface AdjustPeaksOptions {
  /** How far a beat may move either way, in s. Default 0.05. */
  readonly reach: number;
  /** Whether beats move to maxima or minima. Default `'auto'`: whichever stand out more from their windows. */
  readonly polarity: 'auto' | 'positive' | 'negative';
}

/** Options of `ecg.rqrs`. */
export interface RQRSOptions {
  /** The length of the forward search, in s. Default 0.056. */
  readonly searchWindow: number;
}

const ADJUST_OPTIONS: OptionSpecs<AdjustPeaksOptions> = {
  reach: option(nonNegative, 0.05, 's', 'How far a beat may move'),
  polarity: option(
    oneOf('auto', 'positive', 'negative'),
    'auto',
    '',
    'Whether beats move to maxima or minima',
  ),
};

const RQRS_OPTIONS: OptionSpecs<RQRSOptions> = {
  searchWindow: option(nonNegative, 0.056, 's', 'Length of the forward search'),
};

/** Moves each beat, in s, to the extreme sample near it. Beats that reach the same sample are all returned. */
export function adjustPeaks(
  ecg: ECGInput,
  beats: Numbers,
  given?: Partial<RateOption & AdjustPeaksOptions>,
): Column {
  const [signal, { reach, polarity }] = openECG('adjustPeaks', ecg, ADJUST_OPTIONS, given);
  const width = samplesIn(reach, signal.fs);
  const { high, low, isUpright } = findExtremes(signal, readMarks(beats, signal), width, width, median);
  return adoptColumn((polarity === 'auto' ? isUpright : polarity === 'positive') ? high : low);
}

/**
 * The forward search of mhrv's rqrs: moves marks of QRS onsets, in s, to the R peaks that follow. All go to
 * maxima or all to minima, whichever lie further from the marks.
 */
export function rqrs(ecg: ECGInput, onsets: Numbers, given?: Partial<RateOption & RQRSOptions>): Column {
  const [signal, { searchWindow }] = openECG('rqrs', ecg, RQRS_OPTIONS, given);
  return adoptColumn(searchForward(signal, readMarks(onsets, signal), searchWindow));
}

/** The times of the R peaks within `searchWindow` s after each onset. */
export function searchForward(signal: Signal, onsets: Float64Array, searchWindow: number): Float64Array {
  const width = samplesIn(searchWindow, signal.fs);
  const { high, low, isUpright } = findExtremes(signal, onsets, 0, width, (window) => window[0]!);
  return isUpright ? high : low;
}

/** Rounded up, but not by rounding noise. */
function samplesIn(seconds: number, fs: number): number {
  return Math.ceil(seconds * fs - 1e-9);
}

function readMarks(beats: Numbers, { fs, length }: Signal): Float64Array {
  const times = readBeatTimes(beats, 'beat times');
  const index = times.findIndex((time) => time < 0 || time >= length / fs);
  if (index < 0) return times;
  throw new HRVError(
    'INVALID_DATA',
    `The beat at ${times[index]} s lies outside the ECG, which lasts ${formatNumber(length / fs)} s. Give times in s: a sample number divided by fs.`,
    { index },
  );
}

/** The times of the highest and lowest sample about each mark, and which of them lie further from the baseline. */
function findExtremes(
  source: Signal,
  marks: Float64Array,
  before: number,
  after: number,
  baselineOf: (window: Float64Array) => number,
): { high: Float64Array; low: Float64Array; isUpright: boolean } {
  const { fs, length, read } = buffered(source);
  const [high, low] = [marks.slice(), marks.slice()];
  const [rises, falls]: [number[], number[]] = [[], []];
  for (let i = 0; i < marks.length; i++) {
    const mark = Math.min(Math.max(Math.round(marks[i]! * fs), 0), length - 1);
    const start = Math.max(mark - before, 0);
    const window = read(start, Math.min(mark + after + 1, length));
    const [top, bottom] = [
      extremeOf(window, 0, window.length - 1, 1),
      extremeOf(window, 0, window.length - 1, -1),
    ];
    if (top < 0) continue;
    high[i] = (start + top) / fs;
    low[i] = (start + bottom) / fs;
    if (window.includes(NaN)) continue;
    const baseline = baselineOf(window);
    rises.push(window[top]! - baseline);
    falls.push(baseline - window[bottom]!);
  }
  return { high, low, isUpright: median(rises) > median(falls) };
}

/** The first place in [first, last] where the values are highest (sign 1) or lowest (sign −1); −1 if all are NaN. */
export function extremeOf(values: Float64Array, first: number, last: number, sign: number): number {
  let best = -1;
  let height = -Infinity;
  for (let i = first; i <= last; i++) {
    if (sign * values[i]! > height) {
      best = i;
      height = sign * values[i]!;
    }
  }
  return best;
}
