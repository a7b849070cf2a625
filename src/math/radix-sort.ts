import { extent } from './descriptive.js';

/** This many values are sorted by insertion. */
const FEW = 32;

/** A pass writes to 2¹¹ places at most, which stay in the cache. */
const MOST_BITS = 11;

/**
 * Sorts finite values from `from` up to `to`, stably, and moves `tags` with them. Two passes order them by where they
 * lie in their range, and those that come to one spot are sorted again over their own range.
 */
export function sortTogether(values: Float64Array, tags: Int32Array, from: number, to: number): void {
  if (to - from <= FEW) return sortByInsertion(values, tags, from, to);
  const [part, partTags] = [values.subarray(from, to), tags.subarray(from, to)];
  const [least, greatest] = extent(part);
  if (least === greatest) return;
  const bits = Math.min(Math.ceil(Math.log2(part.length) / 2) + 2, MOST_BITS);
  // Halving keeps the widest range finite.
  const shrink = greatest - least === Infinity ? 0.5 : 1;
  const last = 4 ** bits - 1;
  const spots = new Int32Array(part.length);
  for (let i = 0; i < part.length; i++)
    spots[i] = ((shrink * part[i]! - shrink * least) / (shrink * greatest - shrink * least)) * last;
  const own = { values: part, tags: partTags, spots };
  const spare = {
    values: new Float64Array(part.length),
    tags: new Int32Array(part.length),
    spots: new Int32Array(part.length),
  };
  scatter(own, spare, 0, bits);
  scatter(spare, own, bits, bits);
  for (let first = 0, end = 1; end <= part.length; end++) {
    if (end < part.length && spots[end] === spots[first]) continue;
    if (end - first > 1) sortTogether(values, tags, from + first, from + end);
    first = end;
  }
}

interface Rows {
  readonly values: Float64Array;
  readonly tags: Int32Array;
  readonly spots: Int32Array;
}

/** One counting sort, by the `bits` of the spots from `shift` up. */
function scatter({ values, tags, spots }: Rows, target: Rows, shift: number, bits: number): void {
  const mask = (1 << bits) - 1;
  const free = new Int32Array(mask + 2);
  for (let i = 0; i < spots.length; i++) free[((spots[i]! >> shift) & mask) + 1]!++;
  for (let digit = 1; digit <= mask; digit++) free[digit]! += free[digit - 1]!;
  for (let i = 0; i < spots.length; i++) {
    const at = free[(spots[i]! >> shift) & mask]!++;
    target.values[at] = values[i]!;
    target.tags[at] = tags[i]!;
    target.spots[at] = spots[i]!;
  }
}

function sortByInsertion(values: Float64Array, tags: Int32Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const value = values[i]!;
    const tag = tags[i]!;
    let at = i;
    for (; at > from && values[at - 1]! > value; at--) {
      values[at] = values[at - 1]!;
      tags[at] = tags[at - 1]!;
    }
    values[at] = value;
    tags[at] = tag;
  }
}
