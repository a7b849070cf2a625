// AssemblyScript; `npm run wasm` compiles it to filter-binary.ts. Arrays are addresses in the memory.

/**
 * output[t] = Σ weights[l]·sources[l][t] for `count` doubles, where `sources` holds the addresses of `taps` arrays.
 * Eight sums at a time stay in registers while the taps go by.
 */
export function weightedSum(output: usize, count: usize, sources: usize, weights: usize, taps: usize): void {
  let at: usize = 0;
  for (; at + 64 <= 8 * count; at += 64) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let l: usize = 0; l < taps; l++) {
      const weight = v128.load64_splat(weights + 8 * l);
      const source = load<usize>(sources + 4 * l) + at;
      a = f64x2.add(a, f64x2.mul(weight, v128.load(source)));
      b = f64x2.add(b, f64x2.mul(weight, v128.load(source, 16)));
      c = f64x2.add(c, f64x2.mul(weight, v128.load(source, 32)));
      d = f64x2.add(d, f64x2.mul(weight, v128.load(source, 48)));
    }
    v128.store(output + at, a);
    v128.store(output + at, b, 16);
    v128.store(output + at, c, 32);
    v128.store(output + at, d, 48);
  }
  for (; at < 8 * count; at += 8) {
    let total: f64 = 0;
    for (let l: usize = 0; l < taps; l++) {
      total += load<f64>(weights + 8 * l) * load<f64>(load<usize>(sources + 4 * l) + at);
    }
    store<f64>(output + at, total);
  }
}
