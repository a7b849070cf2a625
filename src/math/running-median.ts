/**
 * The median of the `2 * reach + 1` values centred on each; the window shrinks at the ends.
 * It slides one sorted window, which is quickest for the short windows used on beats.
 */
export function runningMedian(values: Float64Array, reach: number): Float64Array {
  const medians = new Float64Array(values.length);
  const window = new Float64Array(Math.min(2 * reach + 1, values.length));
  let size = 0;
  for (let i = -Math.min(reach, values.length); i < values.length; i++) {
    if (i > reach) {
      let slot = 0;
      while (window[slot]! < values[i - reach - 1]!) slot++;
      for (size--; slot < size; slot++) window[slot] = window[slot + 1]!;
    }
    const entering = i + Math.min(reach, values.length);
    if (entering < values.length) {
      let slot = size++;
      for (; slot > 0 && window[slot - 1]! > values[entering]!; slot--) window[slot] = window[slot - 1]!;
      window[slot] = values[entering]!;
    }
    if (i >= 0) medians[i] = (window[(size - 1) >> 1]! + window[size >> 1]!) / 2;
  }
  return medians;
}
