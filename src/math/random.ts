import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { option, type Option } from '../core/options.js';
import { integer } from '../core/rules.js';

/** The `seed` of everything random. */
export const SEED: Option<number> = option(integer(0, 2 ** 32 - 1), 1, '', 'Seed of the random numbers');

/** A repeatable stream of random numbers. */
export interface Random {
  /** Uniform on [0, 1). */
  readonly uniform: () => number;
  /** Standard normal. */
  readonly normal: () => number;
}

/** The Mersenne twister, with normal values by Box and Muller's transform. */
export function createRandom(seed: number): Random {
  const generator = mersenne(seed);
  const uniform = (): number => uniformFloat64(generator);
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}
