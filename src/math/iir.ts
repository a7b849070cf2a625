/** One stage of a recursive filter: (b0 + b1 z⁻¹ + b2 z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²). */
export interface Section {
  readonly b0: number;
  readonly b1: number;
  readonly b2: number;
  readonly a1: number;
  readonly a2: number;
}

/** A recursive filter as a cascade of sections, which stays accurate where one long polynomial would not. */
export interface Filter {
  readonly order: number;
  readonly sections: readonly Section[];
}

/** A Butterworth high-pass by the bilinear transform. `cutoff` is in cycles a sample, below 0.5. */
export function butterworthHighPass(order: number, cutoff: number): Filter {
  const k = Math.tan(Math.PI * cutoff);
  const sections: Section[] = [];
  for (let pair = 0; pair < order >> 1; pair++) {
    const damping = 2 * Math.sin((Math.PI * (2 * pair + 1)) / (2 * order));
    const gain = 1 / (1 + damping * k + k * k);
    const [a1, a2] = [2 * (k * k - 1) * gain, (1 - damping * k + k * k) * gain];
    sections.push({ b0: gain, b1: -2 * gain, b2: gain, a1, a2 });
  }
  if (order % 2 === 1) {
    sections.push({ b0: 1 / (1 + k), b1: -1 / (1 + k), b2: 0, a1: (k - 1) / (k + 1), a2: 0 });
  }
  return { order, sections };
}

/** A notch at `frequency` cycles a sample, whose width at −3 dB is `frequency / quality`. */
export function notchFilter(frequency: number, quality: number): Filter {
  const angle = 2 * Math.PI * frequency;
  const gain = 1 / (1 + Math.tan(angle / (2 * quality)));
  const middle = -2 * gain * Math.cos(angle);
  return { order: 2, sections: [{ b0: gain, b1: middle, b2: gain, a1: middle, a2: 2 * gain - 1 }] };
}

/** The number of samples after which a filter's memory of a sample has fallen to 10⁻¹² of it. */
export function settlingLength({ sections }: Filter): number {
  const radii = sections.map(({ a1, a2 }) =>
    a1 * a1 < 4 * a2 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(a1 * a1 - 4 * a2)) / 2,
  );
  return Math.ceil(Math.log(1e-12) / Math.log(Math.max(...radii))) + 2 * sections.length;
}

/**
 * Filters forwards and then backwards, so that nothing is delayed and the gain is squared. As in MATLAB's and
 * SciPy's `filtfilt`, each end is extended by its point reflection and each pass starts in its steady state.
 */
export function filterZeroPhase({ order, sections }: Filter, values: Float64Array): Float64Array {
  const last = values.length - 1;
  if (last < 0) return new Float64Array(0);
  const pad = Math.min(3 * order, last);
  const work = new Float64Array(values.length + 2 * pad);
  work.set(values, pad);
  for (let i = 1; i <= pad; i++) {
    work[pad - i] = 2 * values[0]! - values[i]!;
    work[pad + last + i] = 2 * values[last]! - values[last - i]!;
  }
  for (const section of sections) runSection(section, work, 0, 1);
  for (const section of sections) runSection(section, work, work.length - 1, -1);
  return work.subarray(pad, pad + values.length);
}

/** One pass in place, as if the first value had always been there. */
function runSection({ b0, b1, b2, a1, a2 }: Section, work: Float64Array, first: number, step: number): void {
  let x1 = work[first]!;
  let x2 = x1;
  let y1 = (x1 * (b0 + b1 + b2)) / (1 + a1 + a2);
  let y2 = y1;
  for (let left = work.length, i = first; left > 0; left--, i += step) {
    const x = work[i]!;
    const y = b0 * x + b1 * x1 + b2 * x2 - a2 * y2 - a1 * y1;
    work[i] = y;
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
  }
}
