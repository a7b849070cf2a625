import type { Interpolated } from '../../beats/interpolate.js';
import { rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatDuration, formatNumber } from '../../core/format.js';
import { conflictingOptions } from '../../core/options.js';
import type { Range } from '../../core/rules.js';
import { coverWithNodes, packetPowers } from '../../math/wavelet-packets.js';
import { type Band, bandRange, BANDS, mapBands, type PerBand } from './bands.js';
import { meanOfPresent, planGapTest } from './even-segments.js';
import { type Frames, layOutFrames } from './frames.js';
import type { BandSeries } from './power-band.js';
import type { PowerBandOptions } from './power-band-options.js';

/** The wavelet packets that stand for the bands. */
export interface WaveletPackets {
  /** The limits that each band really has, in Hz: the edges of packets within the tolerance of those asked for. */
  readonly limits: Readonly<Record<Band, Range>> & {
    /** Those of `extraBands`. */
    readonly extra: readonly Range[];
  };
  /** The deepest level of the transform. */
  readonly depth: number;
}

const CALL = 'calculatePowerBand';

/** With no tolerance given, a limit is met within this share of itself. */
const USUAL_MISS = 0.05;

/** Wavelets have no window to judge by, so gaps are judged in blocks of this many seconds. */
const GAP_BLOCK = 60;

/** Band power by the maximal overlap discrete wavelet packet transform (García et al. 2013). */
export function waveletBands(series: Interpolated, options: PowerBandOptions): BandSeries {
  const { freqHR } = series.options;
  if (options.relative && options.bandTolerance === null)
    throw conflictingOptions(CALL, "relative needs a bandTolerance, in percent of each band's width.");
  const frames = layOutFrames(CALL, series, options.size ?? 1 / freqHR, options.shift);
  const ranges = [...BANDS.map((band) => bandRange(options, band)), ...options.extraBands];
  const edges = ranges.map((range) => fitToPackets(range, series, options));
  const covers = edges.map(([low, high]) => coverWithNodes(low, high));
  const all = packetPowers(centredAndBridged(rawValues(series.rr)), options.wavelet, covers, options);
  const totalPower = sumOfFour(all[0]!, all[1]!, all[2]!, all[3]!);
  all.forEach((power, i) => covers[i]!.length === 0 && power.fill(NaN));

  const byBand = <Value>([ulf, vlf, lf, hf, ...extra]: Value[]): Omit<PerBand<Value>, 'totalPower'> => ({
    ulf: ulf!,
    vlf: vlf!,
    lf: lf!,
    hf: hf!,
    extra,
  });
  const usable = usableSamples(series, options.maxGapShare);
  const firsts = usableFrames(usable, frames, options.maxGapShare);
  const inHertz = edges.map(([low, high]): Range => [(low * freqHR) / 2, (high * freqHR) / 2]);
  return {
    time: frameTimes(series, firsts, frames.length),
    powers: mapBands({ ...byBand(all), totalPower }, (power) =>
      averageFrames(power, usable, firsts, frames.length),
    ),
    frameCount: frames.count,
    resolvedTime: Infinity,
    absent: 'the recording is too short for a wavelet packet as narrow as the band',
    chosen: { size: frames.size, shift: frames.shift },
    packets: { limits: byBand(inHertz), depth: Math.max(...covers.flat().map(({ level }) => level)) },
    notices: options.wavelet === 'bs3.1' ? [{ code: 'POWER_SCALED', message: NOT_ORTHOGONAL }] : [],
  };
}

const NOT_ORTHOGONAL =
  "Spectral power is not variance: wavelet 'bs3.1' is not orthogonal and loses most of it. Choose another.";

/** A band's limits as edges of packets, in shares of Nyquist's frequency: the first that halving brings near enough. */
function fitToPackets(
  range: Range,
  series: Interpolated,
  { bandTolerance, relative }: PowerBandOptions,
): Range {
  const { freqHR } = series.options;
  const width = range[1] - range[0];
  const deepest = Math.floor(Math.log2(series.rr.length));
  const edgeNear = (limit: number): number => {
    const allowed =
      bandTolerance === null
        ? Math.min(USUAL_MISS * limit, width / 4)
        : // A limit that moved to 0 Hz would let the band swallow all below it.
          Math.min(relative ? (bandTolerance * width) / 100 : bandTolerance, limit / 2);
    const target = (2 * limit) / freqHR;
    for (let level = 0; ; level++) {
      const edge = Math.round(target * 2 ** level) / 2 ** level;
      if (edge === target || Math.abs(limit - (edge * freqHR) / 2) < allowed) return edge;
      if (level < deepest) continue;
      if (bandTolerance === null) return edge;
      throw new HRVError(
        'INSUFFICIENT_DATA',
        `A recording of ${formatDuration(series.rr.length / freqHR)} has no wavelet packet within ${formatNumber(allowed)} Hz of ${limit} Hz. Raise bandTolerance, or set it to null.`,
      );
    }
  };
  const [low, high] = [edgeNear(range[0]), edgeNear(range[1])];
  if (low < high || bandTolerance === null) return [low, Math.max(low, high)];
  throw conflictingOptions(
    CALL,
    `bandTolerance (${bandTolerance}) is so wide that nothing is left of the band from ${range[0]} to ${range[1]} Hz. Lower it.`,
  );
}

/** The filters need every sample, so a straight line crosses each open gap. Its power is left out afterwards. */
function centredAndBridged(samples: Float64Array): Float64Array {
  const centre = meanOfPresent(samples);
  const values = new Float64Array(samples.length);
  for (let i = 0, last = -1; i < samples.length; i++) {
    if (Number.isNaN(samples[i])) continue;
    values[i] = samples[i]! - centre;
    const from = values[last < 0 ? i : last]!;
    for (let j = last + 1; j < i; j++) values[j] = from + ((values[i]! - from) * (j - last)) / (i - last);
    last = i;
  }
  return values;
}

function sumOfFour(a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array): Float64Array {
  const total = new Float64Array(a.length);
  for (let i = 0; i < total.length; i++) total[i] = a[i]! + b[i]! + c[i]! + d[i]!;
  return total;
}

/** The middle of each frame, in s. */
function frameTimes({ start, options }: Interpolated, firsts: Int32Array, length: number): Float64Array {
  const { freqHR } = options;
  const time = new Float64Array(firsts.length);
  for (let i = 0; i < time.length; i++) time[i] = start + (firsts[i]! + (length - 1) / 2) / freqHR;
  return time;
}

/** 1 for each sample that is present and whose block holds little enough gap. */
function usableSamples(series: Interpolated, maxGapShare: number): Uint8Array {
  const { freqHR } = series.options;
  const samples = rawValues(series.rr);
  const usable = new Uint8Array(samples.length);
  const block = Math.min(Math.ceil(GAP_BLOCK * freqHR), samples.length);
  const isLeftOut = planGapTest(series, block, maxGapShare);
  for (let first = 0; first < samples.length; first += block) {
    const end = Math.min(first + block, samples.length);
    if (isLeftOut(end - block)) continue;
    for (let i = first; i < end; i++) usable[i] = Number.isNaN(samples[i]) ? 0 : 1;
  }
  return usable;
}

/** The first sample of each frame that has enough usable ones. */
function usableFrames(usable: Uint8Array, frames: Frames, maxGapShare: number): Int32Array {
  const { length, firstOf } = frames;
  const firsts = new Int32Array(frames.count);
  let count = 0;
  for (let frame = 0, from = 0, to = 0, inside = 0; frame < firsts.length; frame++) {
    const first = firstOf(frame);
    while (to < first + length) inside += usable[to++]!;
    while (from < first) inside -= usable[from++]!;
    if (inside >= (1 - maxGapShare) * length) firsts[count++] = first;
  }
  return firsts.subarray(0, count);
}

/** The mean of the usable samples in each frame. It overwrites `power`, since frame i starts no earlier than sample i. */
function averageFrames(
  power: Float64Array,
  usable: Uint8Array,
  firsts: Int32Array,
  length: number,
): Float64Array {
  if (firsts.length === power.length) return power;
  for (let frame = 0; frame < firsts.length; frame++) {
    let total = 0;
    let count = 0;
    for (let i = firsts[frame]!, end = i + length; i < end; i++) {
      total += usable[i]! * power[i]!;
      count += usable[i]!;
    }
    power[frame] = total / count;
  }
  // A view would keep the whole array alive.
  return 2 * firsts.length > power.length ? power.subarray(0, firsts.length) : power.slice(0, firsts.length);
}
