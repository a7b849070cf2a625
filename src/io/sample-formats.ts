/** How a signal file stores its stream of samples. */
export interface SampleFormat {
  /** A group is the fewest whole bytes that hold whole samples. */
  readonly groupBytes: number;
  readonly groupSamples: number;
  /** How many samples the first 0, 1, … bytes of a group hold, for a last group that is cut short. */
  readonly partial?: readonly number[];
  /** The stored value that means "no sample". */
  readonly invalid: number | null;
  /** Sample `index` of bytes that start on a group. A byte past their end counts as 0. */
  readonly at: (bytes: Uint8Array, index: number) => number;
}

const word = (bytes: Uint8Array, at: number): number => bytes[at]! | (bytes[at + 1]! << 8);
const long = (bytes: Uint8Array, at: number): number => word(bytes, at) | (word(bytes, at + 2) << 16);

function plain(groupBytes: number, invalid: number | null, at: SampleFormat['at']): SampleFormat {
  return { groupBytes, groupSamples: 1, invalid, at };
}

function at212(bytes: Uint8Array, index: number): number {
  const group = 3 * (index >> 1);
  const odd = index & 1;
  return ((bytes[group + 2 * odd]! | ((bytes[group + 1]! >> (4 * odd)) << 8)) << 20) >> 20;
}

function at310(bytes: Uint8Array, index: number): number {
  const place = index % 3;
  const group = (4 * (index - place)) / 3;
  const bits =
    place < 2
      ? word(bytes, group + 2 * place) >> 1
      : (word(bytes, group) >> 11) | ((word(bytes, group + 2) >> 11) << 5);
  return (bits << 22) >> 22;
}

function at311(bytes: Uint8Array, index: number): number {
  const place = index % 3;
  return (long(bytes, (4 * (index - place)) / 3) << (22 - 10 * place)) >> 22;
}

/** By WFDB's number. Format 8 holds differences, which the reader sums. EDF stores as 16, and BDF as 24. */
export const SAMPLE_FORMATS: Readonly<Record<number, SampleFormat>> = {
  8: plain(1, null, (bytes, i) => (bytes[i]! << 24) >> 24),
  16: plain(2, -(2 ** 15), (bytes, i) => (word(bytes, 2 * i) << 16) >> 16),
  24: plain(3, -(2 ** 23), (bytes, i) => word(bytes, 3 * i) | ((bytes[3 * i + 2]! << 24) >> 8)),
  32: plain(4, -(2 ** 31), (bytes, i) => long(bytes, 4 * i)),
  61: plain(2, -(2 ** 15), (bytes, i) => ((bytes[2 * i]! << 24) >> 16) | bytes[2 * i + 1]!),
  80: plain(1, -128, (bytes, i) => bytes[i]! - 128),
  160: plain(2, -(2 ** 15), (bytes, i) => word(bytes, 2 * i) - 32768),
  212: { groupBytes: 3, groupSamples: 2, partial: [0, 0, 1], invalid: -2048, at: at212 },
  310: { groupBytes: 4, groupSamples: 3, partial: [0, 0, 1, 1], invalid: -512, at: at310 },
  311: { groupBytes: 4, groupSamples: 3, partial: [0, 0, 1, 2], invalid: -512, at: at311 },
};

/** How many whole samples `size` bytes hold. */
export function samplesIn({ groupBytes, groupSamples, partial }: SampleFormat, size: number): number {
  return Math.floor(size / groupBytes) * groupSamples + (partial?.[size % groupBytes] ?? 0);
}

/** Fills `out` from sample `first` of `bytes` on: `firstRun` samples, then runs of `run`, with `skip` between. */
export function decodeRuns(
  { at }: SampleFormat,
  bytes: Uint8Array,
  out: Float64Array,
  first: number,
  firstRun: number,
  run: number,
  skip: number,
): void {
  let left = firstRun | 0;
  for (let i = 0, index = first | 0; i < out.length; i++) {
    out[i] = at(bytes, index++);
    if (--left === 0) {
      index += skip;
      left = run;
    }
  }
}
