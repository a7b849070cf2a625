import { planFFT } from './fft.js';
import type { Random } from './random.js';
import { orderValues } from './ranks.js';

/** The transforms of real series of one length. */
function planRealFFT(length: number): {
  forward: (values: Float64Array) => Float64Array;
  inverse: (spectrum: Float64Array) => Float64Array;
} {
  const transform = planFFT(length);
  const work = new Float64Array(2 * length);
  return {
    forward(values) {
      const spectrum = new Float64Array(2 * length);
      work.fill(0);
      for (let i = 0; i < length; i++) work[2 * i] = values[i]!;
      transform(spectrum, work);
      return spectrum;
    },
    inverse(spectrum) {
      // A second forward transform gives the series in reverse order, times its length.
      transform(work, spectrum);
      const values = new Float64Array(length);
      for (let i = 0; i < length; i++) values[i] = work[2 * ((length - i) % length)]! / length;
      return values;
    },
  };
}

function modulusAt(spectrum: Float64Array, k: number): number {
  return Math.sqrt(spectrum[2 * k]! ** 2 + spectrum[2 * k + 1]! ** 2);
}

/** Plans series with the periodogram of `values` and random phases (Theiler et al. 1992). */
export function planPhaseSurrogates(values: Float64Array, random: Random): () => Float64Array {
  const { length } = values;
  const { forward, inverse } = planRealFFT(length);
  const original = forward(values);
  return () => {
    const spectrum = original.slice();
    for (let k = 1; 2 * k < length; k++) {
      const modulus = modulusAt(original, k);
      const phase = 2 * Math.PI * random.uniform();
      spectrum[2 * (length - k)] = spectrum[2 * k] = modulus * Math.cos(phase);
      spectrum[2 * (length - k) + 1] = -(spectrum[2 * k + 1] = modulus * Math.sin(phase));
    }
    return inverse(spectrum);
  };
}

/**
 * Plans reorderings of `values` with nearly their periodogram (IAAFT; Schreiber and Schmitz 1996). From a shuffle,
 * the spectrum and the values are imposed in turn, until the order stays or `iterations` have passed.
 */
export function planIAAFTSurrogates(
  values: Float64Array,
  random: Random,
  iterations: number,
): () => Float64Array {
  const { length } = values;
  const { forward, inverse } = planRealFFT(length);
  const original = forward(values);
  const sorted = values.slice().sort();
  return () => {
    const surrogate = new Float64Array(length);
    reorder(surrogate, sorted, Float64Array.from({ length }, random.uniform));
    for (let round = 0; round < iterations; round++) {
      const spectrum = forward(surrogate);
      for (let k = 0; k < length; k++) {
        const gain = modulusAt(original, k) / (modulusAt(spectrum, k) || Infinity);
        spectrum[2 * k]! *= gain;
        spectrum[2 * k + 1]! *= gain;
      }
      if (!reorder(surrogate, sorted, inverse(spectrum))) break;
    }
    return surrogate;
  };
}

/** Puts the sorted values into `target` in the order of `pattern`, and tells whether that changed it. */
function reorder(target: Float64Array, sorted: Float64Array, pattern: Float64Array): boolean {
  const { order } = orderValues(pattern);
  let changed = false;
  for (let k = 0; k < order.length; k++) {
    changed ||= target[order[k]!] !== sorted[k];
    target[order[k]!] = sorted[k]!;
  }
  return changed;
}
