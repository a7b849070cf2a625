// AssemblyScript; `npm run wasm` compiles it to neighbour-count-binary.ts.
// The inner loop of math/neighbour-count.ts. A set of 1,024 vectors is 128 bytes, held in eight registers.
// All arrays are addresses of 32-bit integers.

@inline
function between(low: usize, high: usize, part: usize): v128 {
  return v128.xor(v128.load(low + 16 * part), v128.load(high + 16 * part));
}

@inline
function bits(a: v128, b: v128): v128 {
  return i8x16.add(i8x16.popcnt(a), i8x16.popcnt(b));
}

/**
 * Adds to `counts` the neighbours that `vectors` vectors have in one block, for each dimension from `least`.
 * `sets` gives, for each place and rank, the address of the set of the block's vectors that are below that rank there.
 */
export function countInBlock(
  vectors: i32, dimension: i32, least: i32, ranks: usize, firstMatch: usize, endMatch: usize,
  sets: usize, setsPerPlace: usize, counts: usize,
): void {
  for (let vector = 0; vector < vectors; vector++) {
    let a = i32x4.splat(-1), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
    for (let place = 0; place < dimension; place++) {
      const rank = load<u32>(ranks + 4 * place);
      const own = sets + 4 * setsPerPlace * place;
      const low = load<u32>(own + 4 * load<u32>(firstMatch + 4 * rank));
      const high = load<u32>(own + 4 * load<u32>(endMatch + 4 * rank));
      if (low == high) break;
      a = v128.and(a, between(low, high, 0));
      b = v128.and(b, between(low, high, 1));
      c = v128.and(c, between(low, high, 2));
      d = v128.and(d, between(low, high, 3));
      e = v128.and(e, between(low, high, 4));
      f = v128.and(f, between(low, high, 5));
      g = v128.and(g, between(low, high, 6));
      h = v128.and(h, between(low, high, 7));
      if (place + 1 < least) continue;
      const bytes = i8x16.add(i8x16.add(bits(a, b), bits(c, d)), i8x16.add(bits(e, f), bits(g, h)));
      const lanes = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(bytes));
      const found =
        i32x4.extract_lane(lanes, 0) + i32x4.extract_lane(lanes, 1) +
        i32x4.extract_lane(lanes, 2) + i32x4.extract_lane(lanes, 3);
      if (found == 0) break;
      const count = counts + 4 * (place + 1 - least);
      store<i32>(count, load<i32>(count) + found);
    }
    ranks += 4 * dimension;
    counts += 4 * (dimension + 1 - least);
  }
}
