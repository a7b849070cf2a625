import FFT from 'fft.js';

/** A planned forward transform. Input and output hold real and imaginary parts in turn, and must differ. */
export type Transform = (output: Float64Array, input: Float64Array) => void;

/** The least power of two that is at least `length`. */
export function nextPowerOfTwo(length: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(length, 1)));
}

/** Plans X_k = Σ x_j·exp(−2πi·jk/length), for any length, in O(n log n). */
export function planFFT(length: number): Transform {
  if (length === 1) return (output, input) => output.set(input);
  if (length !== nextPowerOfTwo(length)) return planBluestein(length);
  const plan = new FFT(length);
  return (output, input) => plan.transform(output, input);
}

/** Plans |X_k|², k = 0…length/2, of `length` real values. The returned array is reused by the next call. */
export function planPowerSpectrum(length: number): (values: Float64Array) => Float64Array {
  const spectrum = new Float64Array(2 * length);
  const power = new Float64Array(Math.floor(length / 2) + 1);
  const transform = planRealFFT(length);
  return (values) => {
    transform(spectrum, values);
    for (let k = 0; k < power.length; k++) power[k] = spectrum[2 * k]! ** 2 + spectrum[2 * k + 1]! ** 2;
    return power;
  };
}

/** A transform of real input. Only the outputs up to length/2 are set. */
function planRealFFT(length: number): Transform {
  if (length >= 4 && length === nextPowerOfTwo(length)) {
    const plan = new FFT(length);
    return (output, input) => plan.realTransform(output, input);
  }
  const transform = planFFT(length);
  const complex = new Float64Array(2 * length);
  return (output, input) => {
    for (let j = 0; j < length; j++) complex[2 * j] = input[j]!;
    transform(output, complex);
  };
}

/** Bluestein (1970): a transform of any length is a convolution with a chirp, done at a power of two. */
function planBluestein(length: number): Transform {
  const size = nextPowerOfTwo(2 * length - 1);
  const plan = new FFT(size);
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
  const kernel = new Float64Array(2 * size);
  plan.transform(kernel, work);
  const spectrum = new Float64Array(2 * size);
  return (output, input) => {
    multiply(work.fill(0), input, chirp, length);
    plan.transform(spectrum, work);
    multiply(spectrum, spectrum, kernel, size);
    plan.inverseTransform(work, spectrum);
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
