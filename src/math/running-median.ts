/**
 * Quantiles (R's type 7) of the `2 * reach + 1` values centred on each; the window shrinks at the ends.
 * It slides one sorted window, which is quickest for the short windows used on beats.
 */
export function runningQuantile(values: Float64Array, reach: number, p: number): Float64Array {
  const quantiles = new Float64Array(values.length);
  const window = new Float64Array(Math.min(2 * reach + 1, values.length));
  const lead = Math.min(reach, values.length);
  let size = 0;
  for (let i = -lead; i < values.length; i++) {
    // The entering value takes the leaving one's slot and moves to its place from there.
    let slot = size;
    if (i > reach) {
      const leaving = values[i - reach - 1]!;
      for (slot = 0, size--; window[slot]! < leaving;) slot++;
    }
    const isEntering = i + lead < values.length;
    const entering = isEntering ? values[i + lead]! : Infinity;
    for (; slot < size && window[slot + 1]! < entering; slot++) window[slot] = window[slot + 1]!;
    if (isEntering) {
      for (; slot > 0 && window[slot - 1]! > entering; slot--) window[slot] = window[slot - 1]!;
      window[slot] = entering;
      size++;
    }
    if (i < 0) continue;
    const position = p * (size - 1);
    const rank = position | 0;
    const part = position - rank;
    quantiles[i] = part === 0 ? window[rank]! : (1 - part) * window[rank]! + part * window[rank + 1]!;
  }
  return quantiles;
}

/** The median of the `2 * reach + 1` values centred on each; the window shrinks at the ends. */
export function runningMedian(values: Float64Array, reach: number): Float64Array {
  return runningQuantile(values, reach, 0.5);
}
