/** The weights of modified Daniell smoothers of these widths, applied in turn. Each halves its two end weights. */
export function daniellWeights(spans: readonly number[]): Float64Array {
  let weights = Float64Array.of(1);
  for (const span of spans) {
    const width = 2 * Math.floor(span / 2);
    const wider = new Float64Array(weights.length + width);
    for (let offset = 0; offset <= width; offset++) {
      const weight = (offset === 0 || offset === width ? 0.5 : 1) / width;
      for (let i = 0; i < weights.length; i++) wider[i + offset]! += weight * weights[i]!;
    }
    weights = wider;
  }
  return weights;
}

/** Smooths the lower half of a spectrum of `period` bins. The mirror image continues it, so no power is lost. */
export function smoothSpectrum(half: Float64Array, period: number, weights: Float64Array): Float64Array {
  const reach = (weights.length - 1) / 2;
  const extended = new Float64Array(half.length + 2 * reach);
  for (let i = 0; i < extended.length; i++) {
    const bin = Math.abs(i - reach) % period;
    extended[i] = half[Math.min(bin, period - bin, half.length - 1)]!;
  }
  const smoothed = new Float64Array(half.length);
  for (let k = 0; k < half.length; k++) {
    let total = 0;
    for (let i = 0; i < weights.length; i++) total += weights[i]! * extended[k + i]!;
    smoothed[k] = total;
  }
  return smoothed;
}
