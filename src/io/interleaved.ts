import type { Fill } from './channels.js';
import type { Input } from './input.js';
import { decodeRuns, type SampleFormat } from './sample-formats.js';

/** Where one signal lies in a file of frames (WFDB) or data records (EDF) that hold a run of each signal. */
export interface Interleaving {
  readonly format: SampleFormat;
  /** The bytes before the first frame. */
  readonly byteOffset: number;
  /** The samples of all signals in a frame. */
  readonly frameSize: number;
  /** The samples that come before this signal's in a frame. */
  readonly before: number;
  /** This signal's samples in a frame. */
  readonly run: number;
}

/** About how many samples, of all signals together, are read from the file at a time. */
const BLOCK_SAMPLES = 2 ** 19;

/** A signal's stored values, read from the file in blocks of bounded size. */
export function readInterleaved(input: Input, layout: Interleaving): Fill {
  const { format, byteOffset, frameSize, before, run } = layout;
  const { groupBytes, groupSamples } = format;
  const blockLength = Math.max(Math.floor(BLOCK_SAMPLES / frameSize), 1) * run;
  const placeOf = (sample: number): number => Math.floor(sample / run) * frameSize + before + (sample % run);
  return (out, start) => {
    for (let done = 0; done < out.length; done += blockLength) {
      const block = out.subarray(done, done + blockLength);
      const first = start + done;
      const firstGroup = Math.floor(placeOf(first) / groupSamples);
      const endGroup = Math.floor(placeOf(first + block.length - 1) / groupSamples) + 1;
      const bytes = input.read(byteOffset + firstGroup * groupBytes, byteOffset + endGroup * groupBytes);
      const index = placeOf(first) - firstGroup * groupSamples;
      decodeRuns(format, bytes, block, index, run - (first % run), run, frameSize - run);
    }
  };
}

/** Turns stored values into (stored − baseline) / gain in place, and the invalid one into NaN. */
export function toPhysical(values: Float64Array, baseline: number, gain: number, invalid: number): void {
  for (let i = 0; i < values.length; i++) {
    const stored = values[i]!;
    values[i] = stored === invalid ? NaN : (stored - baseline) / gain;
  }
}
