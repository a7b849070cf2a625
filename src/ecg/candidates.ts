import type { Progress } from '../core/progress.js';
import { findHoles, joinSpans, type Span } from './blocks.js';
import { type MatchedFilter, smoothAt, smoothSteps, writeEnvelopes } from './matched-filter.js';
import type { Signal } from './signal.js';

/** What one wavelet saw. */
export interface Band {
  /** Its answer to each candidate. */
  readonly height: Float64Array;
  /** Its mean answer in each bin. */
  readonly background: Float64Array;
}

/** Every wave that may be a beat: some six for each that is. This is all that is kept of the signal. */
export interface Candidates {
  /** When the wavelets answer most, in s. */
  readonly time: Float64Array;
  /** The bin that holds it. Bins without signal are not counted, so they take no part in any level. */
  readonly bin: Int32Array;
  readonly broad: Band;
  readonly sharp: Band;
  /** The times of its highest and lowest point, in s. */
  readonly top: Float64Array;
  readonly bottom: Float64Array;
  /** How far it points up (1) or down (−1). */
  readonly lean: Float64Array;
  /** The length of a bin, in s. */
  readonly binLength: number;
  /** Where there is no signal, in s. */
  readonly missing: readonly Span[];
}

// In widths of a QRS.
const BIN_LENGTH = 1.4;
const PEAK_REACH = 1;
const BASELINE_REACH = 1.5;
const MARGIN = 3;

/** The fields of a candidate and of a bin, while they are rows of one array. */
const FIELD = { step: 0, bin: 1, broad: 2, sharp: 3, top: 4, bottom: 5, lean: 6 } as const;
const [CANDIDATE_FIELDS, BIN_FIELDS] = [7, 2];

/** A stretch of the signal with its margins. Step i lies at `raw[origin + i * step]`, and at sample `(offset + i) * step`. */
interface Block {
  readonly raw: Float64Array;
  readonly origin: number;
  readonly offset: number;
  readonly smooth: Float64Array;
  /** These have a value for each stride. */
  readonly broad: Float64Array;
  readonly sharp: Float64Array;
  readonly binOf: Int32Array;
}

/** Reads the signal once, a block at a time. Every filter has a finite reach, so the blocks leave no trace. */
export function findCandidates(
  signal: Signal,
  filter: MatchedFilter,
  blockLength: number,
  onProgress: Progress | null,
): Candidates {
  const { fs, length } = signal;
  const { step, stride, width } = filter;
  const hop = step * stride;
  const binSize = Math.round((BIN_LENGTH * width) / stride);
  const blockSize = binSize * Math.ceil(Math.min(blockLength, length + 1) / hop / binSize);
  const margin = Math.ceil((MARGIN * width) / stride);
  const origin = filter.smoother.length + step;
  const room = blockSize + 2 * margin;
  const [smooth, broad, sharp] = [
    new Float64Array(room * stride),
    new Float64Array(room),
    new Float64Array(room),
  ];
  const peaks = new Int32Array(blockSize);
  const binOf = new Int32Array(room);
  const [rows, bins, missing]: [Float64Array[], Float64Array[], Span[]] = [[], [], []];
  for (let first = 0, binsBefore = 0; first * hop < length; first += blockSize) {
    const end = margin + Math.min(blockSize, Math.ceil(length / hop) - first);
    const from = (first - margin) * hop - origin;
    const raw = readPadded(signal, from, (first + end) * hop + origin);
    const block = { raw, origin, offset: (first - margin) * stride, smooth, broad, sharp, binOf };
    smoothSteps(raw, origin, step, filter.smoother, smooth, (end + margin) * stride);
    writeEnvelopes(smooth, (end + margin) * stride, filter, broad, sharp);

    const means = new Float64Array((BIN_FIELDS * blockSize) / binSize);
    const binCount = averageBins(block, margin, end, binSize, binsBefore, means);
    bins.push(means.subarray(0, BIN_FIELDS * binCount));
    binsBefore += binCount;
    const peakCount = findPeaks(block, margin, end, Math.round((PEAK_REACH * width) / stride), peaks);
    rows.push(describeAll(block, peaks.subarray(0, peakCount), filter));

    const own: Span = [first * hop, Math.min((first + blockSize) * hop, length)];
    const holes = smooth.includes(NaN) ? findHoles(raw.subarray(own[0] - from, own[1] - from)) : [];
    for (const hole of holes) missing.push([(own[0] + hole[0]) / fs, (own[0] + hole[1]) / fs]);
    onProgress?.(own[1], length);
  }
  const field = (name: keyof typeof FIELD, divisor = 1): Float64Array =>
    gather(rows, CANDIDATE_FIELDS, FIELD[name], divisor);
  return {
    time: field('step', fs / step),
    bin: new Int32Array(field('bin')),
    broad: { height: field('broad'), background: gather(bins, BIN_FIELDS, 0, 1) },
    sharp: { height: field('sharp'), background: gather(bins, BIN_FIELDS, 1, 1) },
    top: field('top', fs),
    bottom: field('bottom', fs),
    lean: field('lean'),
    binLength: (binSize * hop) / fs,
    missing: joinSpans(missing),
  };
}

/** One field of every row of every part. */
function gather(
  parts: readonly Float64Array[],
  fields: number,
  field: number,
  divisor: number,
): Float64Array {
  const values = new Float64Array(parts.reduce((total, part) => total + part.length / fields, 0));
  let count = 0;
  for (const part of parts)
    for (let i = field; i < part.length; i += fields) values[count++] = part[i]! / divisor;
  return values;
}

/** The samples in [start, end), with the first and last held beyond the ends of the signal. */
function readPadded(signal: Signal, start: number, end: number): Float64Array {
  if (start >= 0 && end <= signal.length) return signal.read(start, end);
  const inside = signal.read(Math.max(start, 0), Math.min(end, signal.length));
  const lead = Math.max(-start, 0);
  const padded = new Float64Array(end - start)
    .fill(inside[0]!, 0, lead)
    .fill(inside.at(-1)!, lead + inside.length);
  padded.set(inside, lead);
  return padded;
}

/** Writes the means of the bins that hold signal, and each stride's bin among those. Returns their count. */
function averageBins(
  { broad, sharp, binOf }: Block,
  start: number,
  end: number,
  binSize: number,
  binsBefore: number,
  means: Float64Array,
): number {
  let filled = 0;
  for (let i = start; i < end;) {
    let broadTotal = 0;
    let sharpTotal = 0;
    let count = 0;
    for (const stop = Math.min(i + binSize, end); i < stop; i++) {
      if (Number.isNaN(broad[i])) continue;
      broadTotal += broad[i]!;
      sharpTotal += sharp[i]!;
      binOf[i] = binsBefore + filled;
      count++;
    }
    if (count === 0) continue;
    means[BIN_FIELDS * filled] = broadTotal / count;
    means[BIN_FIELDS * filled++ + 1] = sharpTotal / count;
  }
  return filled;
}

/** Writes the strides at which the wavelets answer more than anywhere within `reach`. Returns their count. */
function findPeaks(
  { broad, sharp }: Block,
  start: number,
  end: number,
  reach: number,
  peaks: Int32Array,
): number {
  let count = 0;
  for (let i = start; i < end; i++) {
    const both = broad[i]! + sharp[i]!;
    let k = 1;
    while (k <= reach && both >= broad[i + k]! + sharp[i + k]! && both > broad[i - k]! + sharp[i - k]!) k++;
    if (k > reach) peaks[count++] = i;
  }
  return count;
}

function describeAll(block: Block, peaks: Int32Array, filter: MatchedFilter): Float64Array {
  const rows = new Float64Array(CANDIDATE_FIELDS * peaks.length);
  for (let k = 0; k < peaks.length; k++) describe(block, peaks[k]!, filter, rows, k * CANDIDATE_FIELDS);
  return rows;
}

/** Writes the row of the candidate at a stride. Its top and bottom are judged against a sloping baseline. */
function describe(block: Block, peak: number, filter: MatchedFilter, rows: Float64Array, row: number): void {
  const { smooth, broad, sharp } = block;
  const far = Math.round(BASELINE_REACH * filter.width);
  const near = Math.round(PEAK_REACH * filter.width);
  const at = peak * filter.stride;
  const level = (smooth[at + far]! + smooth[at - far]!) / 2;
  const slope = (smooth[at + far]! - smooth[at - far]!) / (2 * far);
  let top = at;
  let bottom = at;
  let rise = 0;
  let fall = 0;
  for (let i = at - near; i <= at + near; i++) {
    const value = smooth[i]! - level - slope * (i - at);
    if (value > rise) {
      rise = value;
      top = i;
    } else if (-value > fall) {
      fall = -value;
      bottom = i;
    }
  }
  rows[row + FIELD.step] = block.offset + at;
  rows[row + FIELD.bin] = block.binOf[peak]!;
  // The two wavelets need not answer most at the same stride.
  rows[row + FIELD.broad] = Math.max(broad[peak - 1]!, broad[peak]!, broad[peak + 1]!);
  rows[row + FIELD.sharp] = Math.max(sharp[peak - 1]!, sharp[peak]!, sharp[peak + 1]!);
  rows[row + FIELD.top] = placePeak(block, top, slope, filter);
  rows[row + FIELD.bottom] = placePeak(block, bottom, slope, filter);
  rows[row + FIELD.lean] = (rise - fall) / (rise + fall + Number.MIN_VALUE);
}

/** The peak near a step, in samples: a parabola through three steps finds the nearest sample, and one through three samples the rest. */
function placePeak(
  { raw, origin, offset, smooth }: Block,
  at: number,
  slope: number,
  filter: MatchedFilter,
): number {
  const { step, smoother } = filter;
  const nearest =
    Math.round(step * vertex(smooth[at - 1]! + slope, smooth[at]!, smooth[at + 1]! - slope)) | 0;
  const centre = origin + at * step + nearest;
  const before = smoothAt(raw, centre - 1, smoother) + slope / step;
  const after = smoothAt(raw, centre + 1, smoother) - slope / step;
  return (offset + at) * step + nearest + vertex(before, smoothAt(raw, centre, smoother), after);
}

/** Where the parabola through three values turns, from −1 to 1. */
function vertex(before: number, middle: number, after: number): number {
  const place = (before - after) / (2 * (before - 2 * middle + after));
  return place > 1 ? 1 : place < -1 ? -1 : place || 0;
}
