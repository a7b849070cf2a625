import { checkLimit } from '../../core/limits.js';
import { conflictingOptions, option, type OptionSpecs } from '../../core/options.js';
import { integer, listOf, orNull, type Range, rangeOf } from '../../core/rules.js';
import { logGrid } from './scaling.js';

/** The box sizes of DFA, in beats. By default they are every size in the ranges of α1 and α2. */
export interface DFAGridOptions {
  /** The sizes themselves. Default null. */
  readonly windowSizes: readonly number[] | null;
  /** The least and greatest size. Default null, the span of the two ranges. */
  readonly windowSizeRange: Range | null;
  /** This many sizes, evenly spaced in the logarithm, as in RHRV. Default null. */
  readonly npoints: number | null;
  /** Sizes this far apart, as in mhrv. Default null. */
  readonly step: number | null;
  /** This many sizes for each doubling, as in PhysioNet's tool and in mhrv with an increment below 1. Default null. */
  readonly stepsPerOctave: number | null;
}

export const BOX_SIZE = integer(3, 1e6);

export const DFA_GRID_OPTIONS: OptionSpecs<DFAGridOptions> = {
  windowSizes: option(orNull(listOf(BOX_SIZE)), null, 'beats', 'Box sizes; null takes them from the range'),
  windowSizeRange: option(
    orNull(rangeOf(BOX_SIZE)),
    null,
    'beats',
    'The least and greatest box; null spans α1 and α2',
  ),
  npoints: option(
    orNull(integer(2, 10_000)),
    null,
    '',
    'This many box sizes, evenly spaced in the logarithm',
  ),
  step: option(orNull(integer(1)), null, 'beats', 'Box sizes this far apart'),
  stepsPerOctave: option(orNull(integer(1, 500)), null, '', 'This many box sizes for each doubling'),
};

/** The options that each lay out the sizes, of which one may be set. */
export const SPACINGS = ['windowSizes', 'npoints', 'step', 'stepsPerOctave'] as const;

/** Each size takes a pass through the series. */
const MAX_SIZES = 10_000;

/** The sizes from `low` that are `step` apart. */
export function evenSizes([low, high]: Range, step: number = 1): number[] {
  const length = Math.floor((high - low) / step) + 1;
  checkLimit(length, MAX_SIZES, 'box sizes', 'Space them with npoints or stepsPerOctave.');
  return Array.from({ length }, (_, k) => low + k * step);
}

/** The distinct sizes, rising, and the span that they stand for. `usual` is the span if none is given. */
export function boxSizes(options: DFAGridOptions, usual: Range): [sizes: number[], span: Range] {
  const { windowSizes, windowSizeRange, npoints, step, stepsPerOctave } = options;
  const set: string[] = SPACINGS.filter((name) => options[name] !== null);
  if (windowSizes && windowSizeRange) set.push('windowSizeRange');
  if (set.length > 1)
    throw conflictingOptions(
      'calculateDFA',
      `${set.join(' and ')} each set the box sizes. Keep one, and make the rest null.`,
    );
  if (windowSizes?.length === 0)
    throw conflictingOptions('calculateDFA', 'windowSizes is empty. List some sizes, or leave it out.');
  const span = windowSizeRange ?? usual;
  const listed =
    windowSizes ??
    (npoints
      ? logSizes(span, npoints)
      : stepsPerOctave
        ? octaveSizes(span, stepsPerOctave)
        : evenSizes(span, step ?? 1));
  const sizes = [...new Set(listed)].sort((a, b) => a - b);
  return [sizes, windowSizes ? [sizes[0]!, sizes.at(-1)!] : span];
}

/** Rounding merges some small sizes, and the least unused ones make up the number. */
function logSizes([low, high]: Range, count: number): number[] {
  const sizes = new Set(logGrid(low, high, count).map(Math.round));
  for (let size = low; size <= high && sizes.size < count; size++) sizes.add(size);
  return [...sizes];
}

function octaveSizes([low, high]: Range, steps: number): number[] {
  const length = Math.floor(steps * Math.log2(high / low) + 1e-9) + 1;
  return Array.from({ length }, (_, k) => Math.round(low * 2 ** (k / steps)));
}
