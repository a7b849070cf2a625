import { nextPowerOfTwo, planFFT } from './fft.js';

/**
 * Plans |Σ x_j·exp(−2πi·jk/period)|², k = 0…count − 1, of `length` real values: the power spectrum on a grid of
 * any step, since `period` need not be whole (Rabiner et al. 1969). The returned array is reused by the next call.
 */
export function planChirpPower(
  length: number,
  period: number,
  count: number,
): (values: Float64Array) => Float64Array {
  const size = nextPowerOfTwo(length + count - 1);
  const transform = planFFT(size);
  const work = new Float64Array(2 * size);
  const spectrum = new Float64Array(2 * size);
  const response = new Float64Array(2 * size);
  // Reducing j² first keeps the angle exact for long series.
  const angle = (j: number): number => (Math.PI * ((j * j) % (2 * period))) / period;
  for (let j = 1 - length; j < count; j++) {
    work[2 * (j & (size - 1))] = Math.cos(angle(j));
    work[2 * (j & (size - 1)) + 1] = Math.sin(angle(j));
  }
  transform(response, work);
  const chirp = work.slice();
  const power = new Float64Array(count);

  return (values) => {
    work.fill(0);
    for (let j = 0; j < length; j++) {
      work[2 * j] = values[j]! * chirp[2 * (-j & (size - 1))]!;
      work[2 * j + 1] = -values[j]! * chirp[2 * (-j & (size - 1)) + 1]!;
    }
    transform(spectrum, work);
    // The forward transform of the conjugate product is the conjugate of its inverse, and the phase is not needed.
    for (let k = 0; k < 2 * size; k += 2) {
      work[k] = spectrum[k]! * response[k]! - spectrum[k + 1]! * response[k + 1]!;
      work[k + 1] = -spectrum[k]! * response[k + 1]! - spectrum[k + 1]! * response[k]!;
    }
    transform(spectrum, work);
    for (let k = 0; k < count; k++)
      power[k] = (spectrum[2 * k]! ** 2 + spectrum[2 * k + 1]! ** 2) / (size * size);
    return power;
  };
}
