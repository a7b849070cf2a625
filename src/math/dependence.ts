import { extent, mean } from './descriptive.js';
import { nextPowerOfTwo, planPowerSpectrum, planFFT } from './fft.js';
import { dot } from './least-squares.js';

/** Up to this many lags, plain sums are quicker than two transforms. */
const DIRECT_LAGS = 100;

/** The autocorrelation at the lags from 0 to `most`, each sum divided by that at lag 0. */
export function autocorrelation(values: Float64Array, most: number): Float64Array {
  const centre = mean(values);
  const size = most <= DIRECT_LAGS ? values.length : nextPowerOfTwo(values.length + most);
  const centred = new Float64Array(size);
  for (let i = 0; i < values.length; i++) centred[i] = values[i]! - centre;
  const sums = new Float64Array(most + 1);
  if (most <= DIRECT_LAGS) {
    for (let lag = 0; lag <= most; lag++) sums[lag] = dot(centred.subarray(lag), centred);
  } else {
    // The power spectrum is real and even, so a forward transform inverts it.
    const power = planPowerSpectrum(size)(centred);
    const complex = new Float64Array(2 * size);
    for (let k = 0; k < size; k++) complex[2 * k] = power[Math.min(k, size - k)]!;
    planFFT(size)(complex, complex);
    for (let lag = 0; lag <= most; lag++) sums[lag] = complex[2 * lag]!;
  }
  const first = sums[0]!;
  return sums.map((each) => each / first);
}

/** Which of `count` equal bins over the range each value falls in. One within `tie` below an edge is on it. */
export function binEvenly(values: Float64Array, count: number, tie: number): Int32Array {
  const [least, greatest] = extent(values);
  const bins = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++)
    bins[i] = Math.min(Math.floor((count * (values[i]! - least + tie)) / (greatest - least)), count - 1);
  return bins;
}

/** The Shannon entropy of a histogram, in nats; NaN for an empty one. */
export function shannonEntropy(counts: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < counts.length; i++) total += counts[i]!;
  let entropy = 0;
  for (let i = 0; i < counts.length; i++) {
    if (counts[i]! > 0) entropy += (counts[i]! / total) * Math.log(total / counts[i]!);
  }
  return total > 0 ? entropy : NaN;
}

/** The mutual information in nats between a binned series and itself at the lags from 0 to `most`. */
export function mutualInformation(
  values: Float64Array,
  most: number,
  binCount: number,
  tie: number,
): Float64Array {
  const bins = binEvenly(values, binCount, tie);
  const information = new Float64Array(most + 1);
  for (let lag = 0; lag <= most; lag++) {
    const joint = new Int32Array(binCount * binCount);
    for (let i = lag; i < bins.length; i++) joint[bins[i - lag]! * binCount + bins[i]!]!++;
    const earlier = new Int32Array(binCount);
    const later = new Int32Array(binCount);
    for (let cell = 0; cell < joint.length; cell++) {
      earlier[Math.floor(cell / binCount)]! += joint[cell]!;
      later[cell % binCount]! += joint[cell]!;
    }
    information[lag] = Math.max(shannonEntropy(earlier) + shannonEntropy(later) - shannonEntropy(joint), 0);
  }
  return information;
}
