/** Each taper's weight at a position from 0 to 1 through the segment. */
export const TAPERS = {
  hann: cosineSum(0.5, 0.5, 0),
  hamming: cosineSum(0.54, 0.46, 0),
  blackman: cosineSum(0.42, 0.5, 0.08),
  rectangular: cosineSum(1, 0, 0),
} as const;

/** A window function that spectral methods know by name. */
export type TaperName = keyof typeof TAPERS;

function cosineSum(a0: number, a1: number, a2: number): (position: number) => number {
  return (position) => a0 - a1 * Math.cos(2 * Math.PI * position) + a2 * Math.cos(4 * Math.PI * position);
}

/** The periodic form of a taper, whose copies overlap evenly. */
export function taperWeights(name: TaperName, length: number): Float64Array {
  return Float64Array.from({ length }, (_, i) => TAPERS[name](i / length));
}
