/** A window function: the weight at a position from 0 to 1 through the segment. */
export type TaperFunction = (position: number) => number;

export const TAPERS = {
  hann: cosineSum(0.5, 0.5),
  hamming: cosineSum(0.54, 0.46),
  blackman: cosineSum(0.42, 0.5, 0.08),
  blackmanHarris: cosineSum(0.35875, 0.48829, 0.14128, 0.01168),
  triangular: (position: number): number => 1 - Math.abs(2 * position - 1),
  rectangular: (): number => 1,
} as const satisfies Record<string, TaperFunction>;

/** A window function that spectral methods know by name. @useDeclaredType */
export type TaperName = keyof typeof TAPERS;

function cosineSum(a0: number, a1: number, a2 = 0, a3 = 0): TaperFunction {
  return (position) => {
    const cos = Math.cos(2 * Math.PI * position);
    return a0 - a1 * cos + a2 * (2 * cos * cos - 1) - a3 * cos * (4 * cos * cos - 3);
  };
}

/** The periodic form of a taper, whose copies overlap evenly; or the symmetric one, which ends as it starts. */
export function taperWeights(taper: TaperFunction, length: number, symmetric: boolean): Float64Array {
  const weights = new Float64Array(length);
  const period = symmetric ? length - 1 : length;
  for (let i = 0; i < length; i++) weights[i] = taper(i / period);
  return weights;
}

/** Rounds off `share` of the weights at each end by half a cosine bell (Bloomfield 2000). */
export function taperEnds(weights: Float64Array, share: number): Float64Array {
  const count = Math.floor(weights.length * share);
  for (let i = 0; i < count; i++) {
    const bell = (1 - Math.cos((Math.PI * (i + 0.5)) / count)) / 2;
    weights[i]! *= bell;
    weights[weights.length - 1 - i]! *= bell;
  }
  return weights;
}
