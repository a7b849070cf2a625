import { nextPowerOfTwo, planFFT } from './fft.js';

/**
 * The periodogram of centred values at uneven times, at the frequencies step, 2·step, …:
 * (Σy·cos θ)²/Σcos²θ + (Σy·sin θ)²/Σsin²θ with θ = ω(t − τ) (Lomb 1976; Scargle 1982, but without his ½).
 * It is the sum of squares that the best sinusoid explains: n·A²/2 for a tone of amplitude A.
 */
export type LombScargle = (times: Float64Array, values: Float64Array) => Float64Array;

/** Plans the direct sum at `count` frequencies, in O(n·count). */
export function planExactLomb(step: number, count: number): LombScargle {
  return (times, values) => {
    const power = new Float64Array(count);
    for (let k = 0; k < count; k++) {
      const omega = 2 * Math.PI * step * (k + 1);
      let [yCos, ySin, cos2, sin2] = [0, 0, 0, 0];
      for (let i = 0; i < times.length; i++) {
        const angle = omega * (times[i]! - times[0]!);
        const cos = Math.cos(angle);
        const sin = Math.sin(angle);
        yCos += values[i]! * cos;
        ySin += values[i]! * sin;
        cos2 += cos * cos - sin * sin;
        sin2 += 2 * cos * sin;
      }
      power[k] = explainedSquares(times.length, yCos, ySin, cos2, sin2);
    }
    return power;
  };
}

/** Grid points on each side of a sample. On a grid oversampled twice the sums err by about e^(−2π·REACH/3). */
const REACH = 11;

/**
 * Plans the same in O(n + count·log count), to well within 1e-6 of the peak. The four sums come from one
 * non-uniform FFT by Gaussian gridding (Greengard and Lee 2004): the values at t in its real part, and
 * ones at 2t in its imaginary part.
 */
export function planFastLomb(step: number, count: number): LombScargle {
  const size = nextPowerOfTwo(Math.max(4 * count, 4 * REACH));
  const transform = planFFT(size);
  const grid = new Float64Array(2 * size);
  const spectrum = new Float64Array(2 * size);
  // The Gaussian exp(−decay·d²), d in grid steps, balances its cut tails against aliasing.
  const decay = (Math.PI * (1 - count / size)) / REACH;
  const bell = Float64Array.from({ length: REACH + 1 }, (_, d) => Math.exp(-decay * d * d));
  const undoBell = Float64Array.from(
    { length: count },
    (_, k) => (Math.sqrt(decay / Math.PI) * Math.exp(((Math.PI * (k + 1)) / size) ** 2 / decay)) / 2,
  );
  const mask = size - 1;

  const spread = (cycles: number, weight: number, part: 0 | 1): void => {
    const position = (cycles - Math.floor(cycles)) * size;
    const cell = Math.floor(position);
    const offset = position - cell;
    const growth = Math.exp(2 * decay * offset);
    const shrinkage = 1 / growth;
    let left = weight * Math.exp(-decay * offset * offset);
    let right = left * growth;
    for (let d = 0; d < REACH; d++) {
      grid[2 * ((cell - d) & mask) + part]! += left * bell[d]!;
      grid[2 * ((cell + d + 1) & mask) + part]! += right * bell[d + 1]!;
      left *= shrinkage;
      right *= growth;
    }
  };

  return (times, values) => {
    // Both parts share one transform, so they must be of like size or rounding in one swamps the other.
    let scale = 0;
    for (let i = 0; i < values.length; i++) scale = Math.max(scale, Math.abs(values[i]!));
    const power = new Float64Array(count);
    if (scale === 0) return power;
    grid.fill(0);
    for (let i = 0; i < times.length; i++) {
      const cycles = step * (times[i]! - times[0]!);
      spread(cycles, values[i]! / scale, 0);
      spread(2 * cycles, 1, 1);
    }
    transform(spectrum, grid);
    for (let k = 1; k <= count; k++) {
      const gain = undoBell[k - 1]!;
      const real = spectrum[2 * k]!;
      const imaginary = spectrum[2 * k + 1]!;
      const mirrorReal = spectrum[2 * (size - k)]!;
      const mirrorImaginary = spectrum[2 * (size - k) + 1]!;
      power[k - 1] = explainedSquares(
        times.length,
        scale * gain * (real + mirrorReal),
        scale * gain * (mirrorImaginary - imaginary),
        gain * (imaginary + mirrorImaginary),
        gain * (real - mirrorReal),
      );
    }
    return power;
  };
}

/** From Σy·cos ωt, Σy·sin ωt, Σcos 2ωt and Σsin 2ωt over n samples. */
function explainedSquares(n: number, yCos: number, ySin: number, cos2: number, sin2: number): number {
  const imbalance = Math.sqrt(cos2 * cos2 + sin2 * sin2);
  const total = yCos * yCos + ySin * ySin;
  if (imbalance === 0) return (2 * total) / n;
  // Rotating by ωτ splits the total into the squares of the cosine and sine sums.
  const split = ((yCos * yCos - ySin * ySin) * cos2 + 2 * yCos * ySin * sin2) / imbalance;
  const cosinePart = (total + split) / (n + imbalance);
  // Evenly spaced samples cannot see the sine at their Nyquist frequency, where its term is 0/0.
  return n - imbalance < 1e-6 * n ? cosinePart : cosinePart + Math.max(total - split, 0) / (n - imbalance);
}
