/**
 * The filters of the detector, for one sampling rate and width of QRS. Each is symmetric or antisymmetric, so
 * only the taps from the centre on are kept.
 */
export interface MatchedFilter {
  /** Every so many samples of the smoothed signal are worked on. */
  readonly step: number;
  /** The width of a QRS in those steps. */
  readonly width: number;
  /** The wavelets' answers change slowly, and are worked out at every so many steps. */
  readonly stride: number;
  /** A bell over the raw samples, which takes off mains and muscle noise. */
  readonly smoother: Float64Array;
  /**
   * Two wavelets, with four values to a tap: the even and odd part of a broad one, matched to a ventricular or
   * paced beat, and of a sharp one, which P and T waves hardly reach. The even part is shaped like a peak and
   * the odd like a slope, so together they answer alike to R, RS and QS complexes of either sign.
   */
  readonly wavelets: Float64Array;
}

/** With fewer samples in a QRS, the filter is matched to a wider one: 100 Hz for a human. */
export const LEAST_SAMPLES_IN_QRS = 7;

// All in widths of a QRS. For 70 ms, they are 120 and 60 Hz, bells with SDs of 8 and 26 ms, and 14 and 24 Hz.
const [STEPS_IN_QRS, STRIDES_IN_QRS] = [8.4, 4.2];
const [SMOOTHER_SD, WAVELET_SD] = [0.115, 0.37];
const [BROAD_CYCLES, SHARP_CYCLES] = [1, 1.7];

/** Designs the filters for a QRS of `qrsWidth` s. */
export function matchFilter(fs: number, qrsWidth: number): MatchedFilter {
  const samples = Math.max(qrsWidth * fs, LEAST_SAMPLES_IN_QRS);
  const step = Math.max(Math.floor(samples / STEPS_IN_QRS + 1e-9), 1);
  const width = samples / step;
  const window = bell(WAVELET_SD * width);
  const parts = [...wavelet(window, BROAD_CYCLES / width), ...wavelet(window, SHARP_CYCLES / width)];
  const wavelets = Float64Array.from({ length: 4 * window.length }, (_, i) => parts[i % 4]![i >> 2]!);
  const stride = Math.round(width / STRIDES_IN_QRS);
  return { step, width, stride, smoother: bell(SMOOTHER_SD * samples), wavelets };
}

/** Half a Gaussian out to 3 SD, whose whole sums to 1. */
function bell(sd: number): Float64Array {
  const taps = Float64Array.from({ length: Math.round(3 * sd) + 1 }, (_, k) =>
    Math.exp(-0.5 * (k / sd) ** 2),
  );
  const total = weigh(taps, () => 1);
  return taps.map((tap) => tap / total);
}

/** A Gabor pair at `frequency` cycles a step, blind to a level or sloping baseline. */
function wavelet(window: Float64Array, frequency: number): [even: Float64Array, odd: Float64Array] {
  const angle = 2 * Math.PI * frequency;
  const level = weigh(window, (k) => Math.cos(angle * k));
  const slope = weigh(window, (k) => k * Math.sin(angle * k)) / weigh(window, (k) => k * k);
  return [
    window.map((tap, k) => tap * (Math.cos(angle * k) - level)),
    window.map((tap, k) => tap * (Math.sin(angle * k) - slope * k)),
  ];
}

/** The sum of an even function under a whole window. */
function weigh(half: Float64Array, value: (k: number) => number): number {
  return half.reduce((total, tap, k) => total + (k === 0 ? 1 : 2) * tap * value(k), 0);
}

/** The smoothed signal at one raw sample. */
export function smoothAt(raw: Float64Array, centre: number, smoother: Float64Array): number {
  let total = smoother[0]! * raw[centre]!;
  for (let k = 1; k < smoother.length; k++)
    total += smoother[k]! * (raw[(centre - k) | 0]! + raw[(centre + k) | 0]!);
  return total;
}

/** Writes the smoothed signal at `count` steps, the first of which lies at `raw[first]`. */
export function smoothSteps(
  raw: Float64Array,
  first: number,
  step: number,
  smoother: Float64Array,
  smooth: Float64Array,
  count: number,
): void {
  const spare = count % 4;
  for (let i = 0; i < spare; i++) smooth[i] = smoothAt(raw, first + i * step, smoother);
  // Four at a time share each tap and do not wait for each other. The sums are those of `smoothAt`.
  for (let i = spare; i < count; i += 4) {
    const p = (first + i * step) | 0;
    const q = (p + step) | 0;
    const r = (q + step) | 0;
    const s = (r + step) | 0;
    let a = smoother[0]! * raw[p]!;
    let b = smoother[0]! * raw[q]!;
    let c = smoother[0]! * raw[r]!;
    let d = smoother[0]! * raw[s]!;
    for (let k = 1; k < smoother.length; k++) {
      const tap = smoother[k]!;
      a += tap * (raw[(p - k) | 0]! + raw[(p + k) | 0]!);
      b += tap * (raw[(q - k) | 0]! + raw[(q + k) | 0]!);
      c += tap * (raw[(r - k) | 0]! + raw[(r + k) | 0]!);
      d += tap * (raw[(s - k) | 0]! + raw[(s + k) | 0]!);
    }
    smooth[i] = a;
    smooth[i + 1] = b;
    smooth[i + 2] = c;
    smooth[i + 3] = d;
  }
}

/** Writes how strongly each wavelet answers at each stride, but for those at which it would overhang an end. */
export function writeEnvelopes(
  smooth: Float64Array,
  count: number,
  { wavelets, stride }: MatchedFilter,
  broad: Float64Array,
  sharp: Float64Array,
): void {
  const reach = (wavelets.length >> 2) - 1;
  for (let n = Math.ceil(reach / stride), i = n * stride; i < count - reach; n++, i += stride) {
    let broadEven = wavelets[0]! * smooth[i]!;
    let broadOdd = 0;
    let sharpEven = wavelets[2]! * smooth[i]!;
    let sharpOdd = 0;
    // `| 0` spares the compiler an overflow check on each index.
    for (let ahead = (i + 1) | 0, behind = (i - 1) | 0, tap = 4; tap < wavelets.length; tap = (tap + 4) | 0) {
      const sum = smooth[ahead]! + smooth[behind]!;
      const difference = smooth[ahead]! - smooth[behind]!;
      broadEven += wavelets[tap]! * sum;
      broadOdd += wavelets[tap | 1]! * difference;
      sharpEven += wavelets[tap | 2]! * sum;
      sharpOdd += wavelets[tap | 3]! * difference;
      ahead = (ahead + 1) | 0;
      behind = (behind - 1) | 0;
    }
    broad[n] = Math.sqrt(broadEven * broadEven + broadOdd * broadOdd);
    sharp[n] = Math.sqrt(sharpEven * sharpEven + sharpOdd * sharpOdd);
  }
}
