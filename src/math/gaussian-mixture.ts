import { sum, variance } from './descriptive.js';
import type { Random } from './random.js';

/** One normal distribution of a mixture. */
export interface MixtureComponent {
  /** Its centre. */
  readonly mean: number;
  /** Its standard deviation. */
  readonly sd: number;
  /** Its share of the mixture. */
  readonly weight: number;
}

/** A mixture, ordered by mean. */
export interface Mixture {
  readonly components: readonly MixtureComponent[];
  readonly logLikelihood: number;
}

const MOST_ROUNDS = 1000;

/** A component on one repeated value would have infinite likelihood, so its variance is held above this share. */
const LEAST_VARIANCE = 1e-6;

/** The logarithm of a component's weighted density. */
export function logDensity({ mean, sd, weight }: MixtureComponent, value: number): number {
  return Math.log(weight / (sd * Math.sqrt(2 * Math.PI))) - ((value - mean) / sd) ** 2 / 2;
}

/** Fits `count` components by expectation-maximisation from a k-means++ start. It needs as many distinct values. */
export function fitMixture(values: readonly number[], count: number, random: Random): Mixture {
  const spread = variance(values);
  let components = seedCentres(values, count, random).map((mean) => ({
    mean,
    sd: Math.sqrt(spread) / count,
    weight: 1 / count,
  }));
  let logLikelihood = -Infinity;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const moments = components.map(() => ({ mass: 0, first: 0, second: 0 }));
    const before = logLikelihood;
    logLikelihood = 0;
    for (const value of values) {
      const logs = components.map((component) => logDensity(component, value));
      const top = Math.max(...logs);
      const odds = logs.map((log) => Math.exp(log - top));
      const total = sum(odds);
      logLikelihood += top + Math.log(total);
      moments.forEach((moment, k) => {
        const offset = value - components[k]!.mean;
        moment.mass += odds[k]! / total;
        moment.first += (offset * odds[k]!) / total;
        moment.second += (offset * offset * odds[k]!) / total;
      });
    }
    if (!(logLikelihood - before > 1e-9 * values.length)) break;
    components = moments.map(({ mass, first, second }, k) => ({
      mean: components[k]!.mean + first / mass,
      sd: Math.sqrt(Math.max(second / mass - (first / mass) ** 2, LEAST_VARIANCE * spread)),
      weight: mass / values.length,
    }));
  }
  return { components: components.sort((a, b) => a.mean - b.mean), logLikelihood };
}

/** Arthur and Vassilvitskii (2007): a value's chance grows with its squared distance from the centres so far. */
function seedCentres(values: readonly number[], count: number, random: Random): number[] {
  const centres = [values[Math.floor(random.uniform() * values.length)]!];
  while (centres.length < count) {
    const squares = values.map((value) => Math.min(...centres.map((centre) => (value - centre) ** 2)));
    let left = random.uniform() * sum(squares);
    centres.push(values.find((_, i) => (left -= squares[i]!) < 0) ?? values.at(-1)!);
  }
  return centres;
}
