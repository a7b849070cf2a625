import { checkLimit } from '../../core/limits.js';
import { BASE64 } from './fft-binary.js';
import { instantiate } from './load.js';

interface Functions {
  transform(size: number, from: number, to: number, roots: number): number;
  realPower(size: number, spectrum: number, power: number, roots: number, count: number): void;
}

/** A power-of-two FFT in WebAssembly SIMD. The arrays it gives are its own, and valid until its next call. */
export interface FFTKernel {
  /** The transform of `size` complex values. */
  readonly transform: (input: Float64Array) => Float64Array;
  /** |X_k|² for the first `count` bins of 2·size real values. */
  readonly realPower: (input: Float64Array, count: number) => Float64Array;
}

/** At 64 bytes for each value this is 2 GB, and WebAssembly can address 4. */
const MAX_SIZE = 2 ** 25;

/** A WebAssembly memory never shrinks, so only small kernels are kept for reuse. */
const LARGEST_KEPT = 2 ** 15;
const kept = new Map<number, FFTKernel>();

export function fftKernel(size: number): FFTKernel {
  checkLimit(
    size,
    MAX_SIZE,
    'points in one Fourier transform',
    'Use shorter segments, or take a part with window().',
  );
  const kernel = kept.get(size) ?? createKernel(size);
  if (size <= LARGEST_KEPT) kept.set(size, kernel);
  return kernel;
}

function createKernel(size: number): FFTKernel {
  // A spare cache line between the arrays keeps their matching places from competing for the same one.
  const spacing = 16 * size + 64;
  const [first, second, roots, halfRoots] = [0, spacing, 2 * spacing, 3 * spacing];
  const { functions, buffer } = instantiate<Functions>(BASE64, 4 * spacing);
  const view = (address: number, length: number): Float64Array => new Float64Array(buffer, address, length);
  const [firstArray, secondArray] = [view(first, 2 * size), view(second, 2 * size)];
  fillRoots(view(roots, 2 * Math.ceil(0.75 * size)), size);
  let hasHalfRoots = false;
  const run = (input: Float64Array): boolean => {
    firstArray.set(input.length > 2 * size ? input.subarray(0, 2 * size) : input);
    return functions.transform(size, first, second, roots) === first;
  };
  return {
    transform: (input) => (run(input) ? firstArray : secondArray),
    realPower(input, count) {
      if (!hasHalfRoots) fillRoots(view(halfRoots, 2 * size + 2), 2 * size);
      hasHalfRoots = true;
      const inFirst = run(input);
      functions.realPower(size, inFirst ? first : second, inFirst ? second : first, halfRoots, count);
      return (inFirst ? secondArray : firstArray).subarray(0, count);
    },
  };
}

/** exp(−2πi·k/period). Past the first block each is a product of two exact ones, which spares most sines. */
function fillRoots(roots: Float64Array, period: number): void {
  const block = 512;
  let [real, imaginary] = [1, 0];
  for (let k = 0; 2 * k < roots.length; k++) {
    const within = k % block;
    if (k < block || within === 0) {
      real = roots[2 * k] = Math.cos((2 * Math.PI * k) / period);
      imaginary = roots[2 * k + 1] = -Math.sin((2 * Math.PI * k) / period);
    } else {
      roots[2 * k] = real * roots[2 * within]! - imaginary * roots[2 * within + 1]!;
      roots[2 * k + 1] = real * roots[2 * within + 1]! + imaginary * roots[2 * within]!;
    }
  }
}
