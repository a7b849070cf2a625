import { checkLimit } from '../../core/limits.js';
import { BASE64 } from './filter-binary.js';
import { instantiate } from './load.js';

interface Functions {
  weightedSum(output: number, count: number, sources: number, weights: number, taps: number): void;
}

/** Circular filtering in WebAssembly SIMD, between arrays that live in the kernel's memory. */
export interface FilterKernel {
  /** Memory is only claimed for those that are written to. */
  readonly arrays: readonly Float64Array[];
  /** output[t] = Σ taps[l]·input[(t − l·stride) mod length], for two different ones of `arrays`. */
  readonly filter: (output: Float64Array, input: Float64Array, taps: Float64Array, stride: number) => void;
}

const MOST_TAPS = 64;

/** Addresses pass to the kernel as signed 32-bit numbers. */
const MAX_BYTES = 2 ** 31 - 2 ** 16;

export function filterKernel(length: number, arrayCount: number): FilterKernel {
  checkLimit(
    length,
    Math.floor(MAX_BYTES / (8 * arrayCount)),
    'samples in one wavelet transform',
    'Lower freqHR, or take a part with window().',
  );
  const header = 12 * MOST_TAPS;
  const { functions, buffer } = instantiate<Functions>(BASE64, header + 8 * length * arrayCount);
  const weights = new Float64Array(buffer, 0, MOST_TAPS);
  const sources = new Uint32Array(buffer, 8 * MOST_TAPS, MOST_TAPS);
  return {
    arrays: Array.from(
      { length: arrayCount },
      (_, i) => new Float64Array(buffer, header + 8 * length * i, length),
    ),
    filter(output, input, taps, stride) {
      weights.set(taps);
      // Each run ends where one of the taps wraps round, so the kernel sees only straight arrays.
      for (let from = 0; from < length;) {
        let count = length - from;
        for (let l = 0; l < taps.length; l++) {
          const first = (from + length - ((l * stride) % length)) % length;
          sources[l] = input.byteOffset + 8 * first;
          count = Math.min(count, length - first);
        }
        functions.weightedSum(output.byteOffset + 8 * from, count, sources.byteOffset, 0, taps.length);
        from += count;
      }
    },
  };
}
