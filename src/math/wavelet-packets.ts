import { filterKernel } from './wasm/filter-kernel.js';
import { SCALING_FILTERS, type WaveletName } from './wavelet-filters.js';

/** Node (level, index) stands for the frequencies from index / 2^level to (index + 1) / 2^level of Nyquist's. */
export interface PacketNode {
  readonly level: number;
  readonly index: number;
}

/** The fewest nodes that tile [low, high], whose ends are shares of Nyquist's frequency with a power of 2 below. */
export function coverWithNodes(low: number, high: number, level = 0, index = 0): PacketNode[] {
  const [from, to] = [index / 2 ** level, (index + 1) / 2 ** level];
  if (to <= low || from >= high || low >= high) return [];
  if (level > 0 && from >= low && to <= high) return [{ level, index }];
  return [0, 1].flatMap((half) => coverWithNodes(low, high, level + 1, 2 * index + half));
}

/** Filtering mirrors the upper half of a band, so in order of frequency the filters run low, high, high, low. */
function isHighPass(index: number): boolean {
  return index % 4 === 1 || index % 4 === 2;
}

function filtersOf(wavelet: WaveletName): [scaling: number[], wavelet: number[]] {
  const scaling = SCALING_FILTERS[wavelet];
  return [scaling, scaling.toReversed().map((tap, l) => (l % 2 === 0 ? tap : -tap))];
}

/** The samples by which a node lags its input (Percival and Walden 2000, chapters 4 and 6). */
function delayOf(wavelet: WaveletName, { level, index }: PacketNode): number {
  const [scaling, detail] = filtersOf(wavelet);
  let highSteps = 0;
  for (let j = 1; j <= level; j++) highSteps += isHighPass(index >> (level - j)) ? 2 ** (j - 1) : 0;
  const steps = 2 ** level - 1;
  // The least asymmetric filters have nearly linear phase. The others lag by their centres of energy.
  if (wavelet.startsWith('la')) return (steps * (scaling.length - 2)) / 2 + highSteps;
  const centre = (taps: number[]): number =>
    taps.reduce((total, tap, l) => total + l * tap ** 2, 0) /
    taps.reduce((total, tap) => total + tap ** 2, 0);
  const delay = (steps - highSteps) * centre(scaling) + highSteps * centre(detail);
  return delay % 2 === 0.5 ? Math.floor(delay) : Math.round(delay);
}

/** How the transform treats time. */
export interface PacketOptions {
  /** Whether each node's delay is taken out. */
  readonly align: boolean;
  /** Whether the series goes on as its mirror image, or starts again. */
  readonly boundary: 'reflection' | 'periodic';
}

/**
 * The squared coefficients of the maximal overlap discrete wavelet packet transform (MODWPT), summed over each
 * list of nodes, for every sample. Only the nodes on the way to those asked for are computed, each once.
 */
export function packetPowers(
  values: Float64Array,
  wavelet: WaveletName,
  covers: readonly (readonly PacketNode[])[],
  { align, boundary }: PacketOptions,
): Float64Array[] {
  const wanted = covers.flatMap((nodes, cover) =>
    nodes.map((node) => ({ ...node, cover, delay: align ? delayOf(wavelet, node) : 0 })),
  );
  const [after, before] = boundary === 'periodic' ? [0, 0] : mirroredLengths(values.length, wavelet, wanted);
  const { arrays, filter } = filterKernel(
    values.length + after + before,
    Math.max(0, ...wanted.map(({ level }) => level)) + 1,
  );
  const taps = filtersOf(wavelet).map((each) => Float64Array.from(each, (tap) => tap / Math.SQRT2));
  const powers = covers.map(() => new Float64Array(values.length));
  const free = [...arrays];

  const visit = (coefficients: Float64Array, level: number, below: typeof wanted): void => {
    for (const node of below.filter((each) => each.level === level))
      addSquares(powers[node.cover]!, coefficients, node.delay % coefficients.length);
    const halves = [0, 1]
      .map((half) =>
        below.filter((each) => each.level > level && (each.index >> (each.level - level - 1)) % 2 === half),
      )
      .filter((nodes) => nodes.length > 0)
      .sort((a, b) => a.length - b.length);
    if (halves.length === 0) free.push(coefficients);
    for (const nodes of halves) {
      const child = free.pop()!;
      const index = nodes[0]!.index >> (nodes[0]!.level - level - 1);
      filter(child, coefficients, taps[isHighPass(index) ? 1 : 0]!, 2 ** level);
      // The fuller half goes last and may reuse its parent's array, so that few are ever in use.
      if (nodes === halves.at(-1)) free.push(coefficients);
      visit(child, level + 1, nodes);
    }
  };
  const root = free.pop()!;
  // The filters are circular, so what comes before the start goes at the very end.
  root.set(values);
  root.set(values.slice(values.length - after).reverse(), values.length);
  root.set(values.slice(0, before).reverse(), values.length + after);
  visit(root, 0, wanted);
  return powers;
}

/** How far the filters reach past each end. The whole mirror image closes the circle, so no more is ever needed. */
function mirroredLengths(
  length: number,
  wavelet: WaveletName,
  nodes: readonly { level: number; delay: number }[],
): [after: number, before: number] {
  const width = (level: number): number => (2 ** level - 1) * (SCALING_FILTERS[wavelet].length - 1);
  const after = Math.max(0, ...nodes.map(({ delay }) => delay));
  const before = Math.max(0, ...nodes.map(({ level, delay }) => width(level) - delay));
  return after + before < length ? [after, before] : [length, 0];
}

function addSquares(power: Float64Array, coefficients: Float64Array, delay: number): void {
  const wrap = Math.min(coefficients.length - delay, power.length);
  for (let t = 0; t < wrap; t++) power[t]! += coefficients[t + delay]! ** 2;
  for (let t = wrap; t < power.length; t++) power[t]! += coefficients[t - wrap]! ** 2;
}
