import { conflictingOptions, option, type OptionSpecs, required } from '../../core/options.js';
import { either, listOf, orNull, positive } from '../../core/rules.js';
import { formatNumber } from '../../core/format.js';
import { mean, standardDeviation, sum } from '../../math/descriptive.js';
import { sampleCurve } from '../../math/not-a-knot.js';
import { createRandom, SEED } from '../../math/random.js';
import { TIE_MS } from '../series.js';
import type { Shaper } from './reshape.js';

/** Options of `addSinesNIHR`. */
export interface SinesOptions {
  /** The frequency of each sine, in Hz. It must be given. */
  readonly frequencies: number | readonly number[];
  /** The intervals are first scaled about their mean to this variance, in ms². Default null: their own. */
  readonly variance: number | null;
  /** The standard deviation of the sines together, over that of the intervals. Default 0.5. */
  readonly mix: number;
  /** The standard deviation of the sines over that of the white noise; null for no noise. Default 2. */
  readonly snr: number | null;
  /** Seed of the noise. Default 1. */
  readonly seed: number;
}

export const SINES_OPTIONS: OptionSpecs<SinesOptions> = {
  frequencies: required(either(positive, listOf(positive)), 'Hz', 'Frequencies of the sines'),
  variance: option(orNull(positive), null, 'ms²', 'Variance to which the intervals are scaled'),
  mix: option(positive, 0.5, '', 'Spread of the sines over that of the intervals'),
  snr: option(orNull(positive), 2, '', 'Spread of the sines over that of the noise'),
  seed: SEED,
};

/** As in mhrv, sines and noise are made on as many even points as there are intervals, and read linearly at the beats. */
export const addSines: Shaper<SinesOptions> = ({ time, rr }, options) => {
  const frequencies = [options.frequencies].flat();
  const step = (time.at(-1)! - time[0]!) / (rr.length - 1);
  if (frequencies.length === 0 || frequencies.some((frequency) => frequency >= 0.5 / step)) {
    throw conflictingOptions(
      'addSinesNIHR',
      `give one or more frequencies below ${formatNumber(0.5 / step)} Hz, which is half the rate of the kept beats.`,
    );
  }
  const [level, spread] = [mean(rr), standardDeviation(rr)];
  const variance = options.variance ?? spread ** 2;
  const strength = options.mix * Math.sqrt(variance);

  const grid = time.map((_, j) => j * step);
  const sines = grid.map((at) => sum(frequencies.map((frequency) => Math.sin(2 * Math.PI * frequency * at))));
  const [centre, scale] = [mean(sines), strength / standardDeviation(sines)];
  const { normal } = createRandom(options.seed);
  const noisy = sines.map(
    (value) => (value - centre) * scale + (options.snr ? (normal() * strength) / options.snr : 0),
  );
  const added = sampleCurve(
    grid,
    noisy,
    null,
    time.map((each) => each - time[0]!),
  );
  const gain = spread > TIE_MS ? Math.sqrt(variance) / spread : 1;
  return {
    rr: rr.map((interval, i) => level + (interval - level) * gain + added[i]!),
    options: { ...options, variance },
  };
};
