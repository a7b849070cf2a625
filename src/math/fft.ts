import { type FFTKernel, fftKernel } from './wasm/fft-kernel.js';

/** A planned forward transform. Input and output hold real and imaginary parts in turn. */
export type Transform = (output: Float64Array, input: Float64Array) => void;

/** The least power of two that is at least `length`. */
export function nextPowerOfTwo(length: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(length, 1)));
}

/** Plans X_k = Σ x_j·exp(−2πi·jk/length), for any length, in O(n log n). */
export function planFFT(length: number): Transform {
  if (length !== nextPowerOfTwo(length)) return planBluestein(length);
  const { transform } = fftKernel(length);
  return (output, input) => output.set(transform(input));
}

/**
 * Plans |X_k|² of `length` real values for the first `count` bins: by default all, k = 0…length/2.
 * The returned array is reused by the next call.
 */
export function planPowerSpectrum(
  length: number,
  count: number = Math.floor(length / 2) + 1,
): (values: Float64Array) => Float64Array {
  const power = new Float64Array(Math.min(count, Math.floor(length / 2) + 1));
  if (length >= 2 && length === nextPowerOfTwo(length)) {
    return copyRealPower.bind(null, fftKernel(length / 2), power);
  }
  const transform = planFFT(length);
  const complex = new Float64Array(2 * length);
  const spectrum = new Float64Array(2 * length);
  return (values) => {
    for (let j = 0; j < length; j++) complex[2 * j] = values[j]!;
    transform(spectrum, complex);
    for (let k = 0; k < power.length; k++) power[k] = spectrum[2 * k]! ** 2 + spectrum[2 * k + 1]! ** 2;
    return power;
  };
}

function copyRealPower(kernel: FFTKernel, power: Float64Array, values: Float64Array): Float64Array {
  power.set(kernel.realPower(values, power.length));
  return power;
}

/** Bluestein (1970): a transform of any length is a convolution with a chirp, done at a power of two. */
function planBluestein(length: number): Transform {
  const size = nextPowerOfTwo(2 * length - 1);
  const { transform } = fftKernel(size);
  const chirp = new Float64Array(2 * length);
  const work = new Float64Array(2 * size);
  for (let j = 0; j < length; j++) {
    // Reducing j² first keeps the angle exact for long series.
    const angle = (Math.PI * ((j * j) % (2 * length))) / length;
    const mirror = (size - j) % size;
    chirp[2 * j] = work[2 * j] = work[2 * mirror] = Math.cos(angle);
    work[2 * j + 1] = work[2 * mirror + 1] = Math.sin(angle);
    chirp[2 * j + 1] = -Math.sin(angle);
  }
  const response = transform(work).slice();
  return (output, input) => {
    multiply(work.fill(0), input, chirp, length);
    multiply(work, transform(work), response, size);
    // A second forward transform gives the inverse in reverse order, times the size.
    const reversed = transform(work);
    for (let k = 0; k < length; k++) {
      const mirror = (size - k) & (size - 1);
      work[2 * k] = reversed[2 * mirror]! / size;
      work[2 * k + 1] = reversed[2 * mirror + 1]! / size;
    }
    multiply(output, work, chirp, length);
  };
}

function multiply(product: Float64Array, a: Float64Array, b: Float64Array, count: number): void {
  for (let k = 0; k < 2 * count; k += 2) {
    const real = a[k]! * b[k]! - a[k + 1]! * b[k + 1]!;
    product[k + 1] = a[k]! * b[k + 1]! + a[k + 1]! * b[k]!;
    product[k] = real;
  }
}
