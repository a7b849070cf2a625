// Each loop sees only typed arrays: one that has also met plain arrays runs several times slower ever after.
function typed(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : new Float64Array(values);
}

/** Σ (x − centre). */
function sumAbout(values: Float64Array, centre: number): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i]! - centre;
  return total;
}

/** Σ (x − centre)². */
function squaresAbout(values: Float64Array, centre: number): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const offset = values[i]! - centre;
    total += offset * offset;
  }
  return total;
}

/** The sum of the values. */
export function sum(values: ArrayLike<number>): number {
  return sumAbout(typed(values), 0);
}

/** The mean; NaN for no values. Summing offsets from the first value makes it exact for a constant series. */
export function mean(values: ArrayLike<number>): number {
  const list = typed(values);
  return list.length === 0 ? NaN : list[0]! + sumAbout(list, list[0]!) / list.length;
}

/** The two-pass sample variance, with divisor n − 1; NaN for fewer than two values. */
export function variance(values: ArrayLike<number>): number {
  const list = typed(values);
  return list.length < 2 ? NaN : squaresAbout(list, mean(list)) / (list.length - 1);
}

/** The sample standard deviation, with divisor n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(variance(values));
}

/** The root of the mean square. */
export function rootMeanSquare(values: ArrayLike<number>): number {
  return Math.sqrt(squaresAbout(typed(values), 0) / values.length);
}

/** The least and greatest value, passing over NaN. */
export function extent(values: ArrayLike<number>): [least: number, greatest: number] {
  const list = typed(values);
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < list.length; i++) {
    const value = list[i]!;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

/** The quantile at position p·(n − 1), interpolated linearly (R's type 7); NaN for no values. */
export function quantile(values: ArrayLike<number>, p: number): number {
  return values.length === 0 ? NaN : valueAt(new Float64Array(values), p * (values.length - 1));
}

/** The value at a fractional position of the sorted values. It reorders them. */
export function valueAt(values: Float64Array, position: number): number {
  const rank = Math.floor(position);
  const below = selectInPlace(values, rank);
  return position === rank
    ? below
    : below + (position - rank) * (extent(values.subarray(rank + 1))[0] - below);
}

/** The median; NaN for no values. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** Hoare's selection: moves the value of the given rank to that place, with none smaller after it. */
export function selectInPlace(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  for (let rounds = 0; low < high; rounds++) {
    // Some orders make selection quadratic; sorting what is left bounds the cost.
    if (rounds > 60) return values.subarray(low, high + 1).sort()[rank - low]!;
    const pivot = values[rank]!;
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i]! < pivot) i++;
      while (pivot < values[j]!) j--;
      if (i > j) break;
      const held = values[i]!;
      values[i++] = values[j]!;
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank]!;
}
