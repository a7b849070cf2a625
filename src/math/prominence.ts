/** A local maximum. */
export interface ProminentPeak {
  readonly index: number;
  /** Its height above the higher of the two lowest points between it and higher ground, or an end. */
  readonly prominence: number;
}

/** The local maxima in order, in O(n). The ends never count, and a plateau counts at its first point. */
export function findProminentPeaks(values: Float64Array): ProminentPeak[] {
  const left = lowestBeforeHigher(values);
  const right = lowestBeforeHigher(values.slice().reverse());
  const last = values.length - 1;
  const peaks: ProminentPeak[] = [];
  for (let index = 1; index < last; index++) {
    const height = values[index]!;
    if (!(height > values[index - 1]!)) continue;
    let next = index + 1;
    while (next < last && values[next] === height) next++;
    if (values[next]! < height)
      peaks.push({ index, prominence: height - Math.max(left[index]!, right[last - index]!) });
  }
  return peaks;
}

/** For each value, the lowest one since the last that was higher. */
function lowestBeforeHigher(values: Float64Array): Float64Array {
  const lowest = new Float64Array(values.length);
  const unbeaten = new Int32Array(values.length);
  for (let i = 0, count = 0; i < values.length; i++) {
    let low = values[i]!;
    while (count > 0 && values[unbeaten[count - 1]!]! <= values[i]!)
      low = Math.min(low, lowest[unbeaten[--count]!]!);
    lowest[i] = low;
    unbeaten[count++] = i;
  }
  return lowest;
}
