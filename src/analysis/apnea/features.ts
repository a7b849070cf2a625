import { gapShareOf } from '../../beats/gaps.js';
import { interpolateNIHR } from '../../beats/interpolate.js';
import type { Series } from '../../beats/series.js';
import { rawValues } from '../../core/column.js';
import type { Range } from '../../core/rules.js';
import { extent, mean, median, sum } from '../../math/descriptive.js';
import { planPowerSpectrum } from '../../math/fft.js';
import { runningMedian } from '../../math/running-median.js';

// The fitted weights depend on every number in this file: after a change, run `npm run fit-apnea`.

/** In Hz. The bands are narrow from 0.01 to 0.05 Hz, where apneas that recur every 20 to 100 s show. */
const BAND_EDGES = [0.003, 0.01, 0.016, 0.024, 0.034, 0.05, 0.08, 0.15, 0.25, 0.4];
const APNEA_CYCLES: Range = [0.01, 0.045];
const BELOW_BREATHING: Range = [0.003, 0.15];
const BREATHING: Range = [0.15, 0.45];

/** What is measured in a window. The last is squared, so that very regular cycles decide alone; the rest are logarithms. */
export const FEATURES = [
  ...BAND_EDGES.slice(1).map((high, i) => `share of power at ${BAND_EDGES[i]} to ${high} Hz`),
  'power over the squared mean interval',
  'sharpness of the breathing peak',
  'share of the changes in breathing depth that come in apnea cycles',
  'sharpness of the peak of apnea cycles',
];

/** The windows around each minute, in s. */
export const WINDOWS = [120, 300];

/** Each feature enters as its means over this many minutes, since apneas come in runs. */
export const CONTEXT_MINUTES = [3, 11];

const FREQ_HR = 2;
const FFT_SIZE = 1024;

/** The windows are centred this many seconds in, because Apnea-ECG labels a minute by its first instant. */
const WINDOW_CENTRE = 15;

/** A minute needs beats of its own, and its long window needs to be mostly filled. */
const MAX_GAP_SHARE = { minute: 0.9, window: 0.6 };

/** The model's input for each whole minute on the axis of the beat times. */
export interface MinuteFeatures {
  /** When the first minute starts, in s. */
  readonly start: number;
  /** The features by context and then by window; null for a minute with too few beats. */
  readonly rows: readonly (number[] | null)[];
}

/** Needs a series at least as long as the longest window. */
export function minuteFeatures(series: Series): MinuteFeatures {
  const even = interpolateNIHR(series, { method: 'linear', freqHR: FREQ_HR, maxGap: Number.MAX_VALUE });
  const rr = rawValues(even.rr);
  const depth = breathingDepth(rr);
  const gapShare = gapShareOf(even.gaps);
  const windows = WINDOWS.map((seconds) => ({
    length: seconds * FREQ_HR,
    describe: planFeatures(seconds * FREQ_HR),
  }));
  const reach = Math.max(...WINDOWS) / 2;
  const start = 60 * Math.floor(even.start / 60);
  const rows = Array.from({ length: Math.floor((series.time.at(-1)! - start) / 60) }, (_, minute) => {
    const [from, centre] = [start + 60 * minute, start + 60 * minute + WINDOW_CENTRE];
    if (
      gapShare(from, from + 60) > MAX_GAP_SHARE.minute ||
      gapShare(centre - reach, centre + reach) > MAX_GAP_SHARE.window
    )
      return null;
    const row = windows.flatMap(({ length, describe }) => {
      const first = Math.max(
        Math.min(Math.round((centre - even.start) * FREQ_HR - length / 2), rr.length - length),
        0,
      );
      return describe(rr.subarray(first, first + length), depth.subarray(first, first + length));
    });
    return row.every(Number.isFinite) ? row : null;
  });
  return {
    start,
    rows: rows.map(
      (row, minute) => row && CONTEXT_MINUTES.flatMap((length) => meanAround(rows, minute, length)),
    ),
  };
}

/** The model has its own fixed rule for artefacts, so that its input does not depend on how a user cleans. */
export function plausibleIntervals(series: Series): { time: Float64Array; rr: Float64Array } {
  const { time, rr } = splitMissedBeats(series);
  const [near, wide] = [runningMedian(rr, 2), runningMedian(rr, 20)];
  const isPlausible = (_: number, i: number): boolean =>
    rr[i]! > 300 &&
    rr[i]! < 2000 &&
    Math.abs(rr[i]! - near[i]!) < 0.2 * near[i]! &&
    Math.abs(rr[i]! - wide[i]!) < 0.5 * wide[i]!;
  return { time: time.filter(isPlausible), rr: rr.filter(isPlausible) };
}

/** An interval of 2 to 5 times the night's median becomes that many: a weak lead misses beats for minutes on end. */
function splitMissedBeats(series: Series): { time: Float64Array; rr: Float64Array } {
  const typical = median(series.rr);
  const time: number[] = [];
  const rr: number[] = [];
  series.rr.forEach((interval, i) => {
    const parts = interval > 1.75 * typical && interval < 5.5 * typical ? Math.round(interval / typical) : 1;
    for (let after = parts - 1; after >= 0; after--) {
      time.push(series.time[i]! - (after * interval) / (1000 * parts));
      rr.push(interval / parts);
    }
  });
  return { time: Float64Array.from(time), rr: Float64Array.from(rr) };
}

function planFeatures(length: number): (rr: Float64Array, depth: Float64Array) => number[] {
  const powerSpectrum = planPowerSpectrum(FFT_SIZE);
  const hann = Float64Array.from({ length }, (_, i) => Math.sin((Math.PI * i) / length) ** 2);
  const padded = new Float64Array(FFT_SIZE);
  const spectrum = (values: Float64Array): Float64Array => {
    const centre = mean(values);
    for (let i = 0; i < length; i++) padded[i] = hann[i]! * (values[i]! - centre);
    return powerSpectrum(padded);
  };
  const within = (power: Float64Array, [low, high]: Range): Float64Array =>
    power.subarray(Math.ceil((low * FFT_SIZE) / FREQ_HR), Math.ceil((high * FFT_SIZE) / FREQ_HR));

  return (rr, depth) => {
    const power = spectrum(rr);
    const bands = BAND_EDGES.slice(1).map((high, i) => sum(within(power, [BAND_EDGES[i]!, high])));
    const total = sum(bands);
    const peakShare = (peak: Range, whole: Range): number =>
      extent(within(power, peak))[1] / sum(within(power, whole));
    const [breathing, cycles] = [peakShare(BREATHING, BREATHING), peakShare(APNEA_CYCLES, BELOW_BREATHING)];
    const depthPower = spectrum(depth);
    const cycling = sum(within(depthPower, APNEA_CYCLES)) / sum(depthPower);
    return [
      ...[...bands.map((band) => band / total), total / mean(rr) ** 2, breathing, cycling].map(Math.log),
      cycles ** 2,
    ];
  };
}

/** The log size of the swing that breathing gives the intervals. It fades in each apnea and returns after it. */
function breathingDepth(rr: Float64Array): Float64Array {
  const slow = movingMean(movingMean(rr, 4), 4);
  const squares = rr.map((value, i) => (value - slow[i]!) ** 2);
  return movingMean(squares, 6).map((square) => Math.log(square + 1) / 2);
}

function movingMean(values: Float64Array, reach: number): Float64Array {
  const means = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const first = Math.max(i - reach, 0);
    const end = Math.min(i + reach + 1, values.length);
    let total = 0;
    for (let j = first; j < end; j++) total += values[j]!;
    means[i] = total / (end - first);
  }
  return means;
}

function meanAround(rows: readonly (number[] | null)[], minute: number, length: number): number[] {
  const reach = (length - 1) / 2;
  const near = rows.slice(Math.max(minute - reach, 0), minute + reach + 1).filter((row) => row !== null);
  return near[0]!.map((_, k) => mean(near.map((row) => row[k]!)));
}
