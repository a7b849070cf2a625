// AssemblyScript; `npm run wasm` compiles it to fft-binary.ts.
// A complex number is one SIMD vector (real, imaginary) of 16 bytes, and arrays are addresses in the memory.

/** The sign bit of the imaginary part. V8 rebuilds a literal vector at every use, so this one hides from it. */
function imaginarySign(size: usize): v128 {
  return i64x2.replace_lane(i64x2.splat(0), 1, (<i64>(size > 0)) << 63);
}

@inline
function swapParts(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** z times a complex number w, given as (w.real, w.real) and (w.imaginary, −w.imaginary). */
@inline
function times(z: v128, real: v128, imaginary: v128): v128 {
  return f64x2.sub(f64x2.mul(z, real), f64x2.mul(swapParts(z), imaginary));
}

/**
 * Stockham's radix-4 FFT of `size` values, a power of two. Each pass reads one array and writes the other in
 * order, so no bits are reversed. `roots` holds exp(−2πi·k/size). Gives the array that has the result.
 */
export function transform(size: usize, from: usize, to: usize, roots: usize): usize {
  const sign = imaginarySign(size);
  const quarter = size * 4;
  let stride: usize = 16;
  for (; stride < quarter; stride *= 4) {
    for (let group: usize = 0; group < quarter; group += stride) {
      const real1 = v128.load64_splat(roots + group);
      const real2 = v128.load64_splat(roots + 2 * group);
      const real3 = v128.load64_splat(roots + 3 * group);
      const imaginary1 = v128.xor(v128.load64_splat(roots + group, 8), sign);
      const imaginary2 = v128.xor(v128.load64_splat(roots + 2 * group, 8), sign);
      const imaginary3 = v128.xor(v128.load64_splat(roots + 3 * group, 8), sign);
      let input = from + group;
      let output = to + 4 * group;
      const end = input + stride;
      do {
        const a = v128.load(input);
        const b = v128.load(input + quarter);
        const c = v128.load(input + 2 * quarter);
        const d = v128.load(input + 3 * quarter);
        const evenSum = f64x2.add(a, c);
        const evenDifference = f64x2.sub(a, c);
        const oddSum = f64x2.add(b, d);
        const oddDifferenceOverI = v128.xor(swapParts(f64x2.sub(b, d)), sign);
        v128.store(output, f64x2.add(evenSum, oddSum));
        v128.store(output + stride, times(f64x2.add(evenDifference, oddDifferenceOverI), real1, imaginary1));
        v128.store(output + 2 * stride, times(f64x2.sub(evenSum, oddSum), real2, imaginary2));
        v128.store(output + 3 * stride, times(f64x2.sub(evenDifference, oddDifferenceOverI), real3, imaginary3));
        input += 16;
        output += 16;
      } while (input < end);
    }
    const written = to;
    to = from;
    from = written;
  }
  // The last pass needs no roots and can work in place. An odd power of two leaves one of radix 2.
  if (stride == quarter) {
    for (let input = from; input < from + quarter; input += 16) {
      const a = v128.load(input);
      const b = v128.load(input + quarter);
      const c = v128.load(input + 2 * quarter);
      const d = v128.load(input + 3 * quarter);
      const oddDifferenceOverI = v128.xor(swapParts(f64x2.sub(b, d)), sign);
      v128.store(input, f64x2.add(f64x2.add(a, c), f64x2.add(b, d)));
      v128.store(input + quarter, f64x2.add(f64x2.sub(a, c), oddDifferenceOverI));
      v128.store(input + 2 * quarter, f64x2.sub(f64x2.add(a, c), f64x2.add(b, d)));
      v128.store(input + 3 * quarter, f64x2.sub(f64x2.sub(a, c), oddDifferenceOverI));
    }
  } else if (stride < size * 16) {
    for (let input = from; input < from + stride; input += 16) {
      const a = v128.load(input);
      const b = v128.load(input + stride);
      v128.store(input, f64x2.add(a, b));
      v128.store(input + stride, f64x2.sub(a, b));
    }
  }
  return from;
}

/**
 * |X_k|² for the first `count` bins of 2·size real values, from the transform of those values taken in pairs
 * as complex ones. `roots` holds exp(−πi·k/size).
 */
export function realPower(size: usize, spectrum: usize, power: usize, roots: usize, count: usize): void {
  const sign = imaginarySign(size);
  for (let k: usize = 0; k < count; k++) {
    const z = v128.load(spectrum + 16 * (k & (size - 1)));
    const mirror = v128.xor(v128.load(spectrum + 16 * ((size - k) & (size - 1))), sign);
    const odd = v128.xor(swapParts(f64x2.sub(z, mirror)), sign);
    const turned = times(odd, v128.load64_splat(roots + 16 * k), v128.xor(v128.load64_splat(roots + 16 * k, 8), sign));
    const doubled = f64x2.add(f64x2.add(z, mirror), turned);
    const squares = f64x2.mul(doubled, doubled);
    store<f64>(power + 8 * k, 0.25 * (f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1)));
  }
}
