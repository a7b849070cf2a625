import { createRandom } from '../../src/math/random.js';

/** A bell of this height in mV, centred so many s after the R peak, with this SD in s. */
export type Wave = [height: number, delay: number, width: number];

const P: Wave = [0.15, -0.17, 0.022];
const QRS: Wave[] = [
  [-0.1, -0.028, 0.008],
  [1, 0, 0.01],
  [-0.25, 0.028, 0.009],
];

// prettier-ignore
export const SHAPES = {
  normal: [P, ...QRS, [0.3, 0.26, 0.05]],
  tallT: [P, ...QRS, [1.5, 0.27, 0.04]],
  biphasic: [P, [0.7, 0, 0.011], [-0.7, 0.035, 0.011], [0.3, 0.28, 0.05]],
  bundleBranch: [P, [0.9, 0, 0.016], [0.7, 0.05, 0.018], [-0.45, 0.32, 0.055]],
  paced: [[1.2, -0.06, 0.002], [-1.6, 0, 0.03], [0.9, 0.32, 0.06]],
  ventricular: [[2.5, 0, 0.024], [-0.6, 0.07, 0.025], [-1, 0.28, 0.06]],
  /** Its highest sample is the one nearest to the beat's time. */
  symmetric: [P, [1, 0, 0.01], [0.3, 0.26, 0.04]],
  blockedP: [P],
} satisfies Record<string, Wave[]>;

export interface Recipe {
  seconds?: number;
  fs?: number;
  bpm?: number;
  /** How much shorter the waves are than a human's. */
  scale?: number;
  /** The shape of beat i, and the interval after it as a multiple of the usual one. */
  beat?: (i: number) => [shape: Wave[], interval: number];
  /** Multiplies the heart's signal at a time in s. */
  gain?: (time: number) => number;
  /** The SD of white noise in mV, which may depend on the time. */
  noise?: number | ((time: number) => number);
  /** The amplitudes of baseline wander and of 50 Hz mains, in mV. */
  wander?: number;
  mains?: number;
  seed?: number;
}

/** A simulated ECG in mV, and the true times of its R peaks in s. */
export function simulateECG(recipe: Recipe = {}) {
  const { seconds = 60, fs = 250, bpm = 70, scale = 1, noise = 0.01, wander = 0, mains = 0 } = recipe;
  const { beat = () => [SHAPES.normal, 1] as const, gain = () => 1, seed = 1 } = recipe;
  const random = createRandom(seed);
  const samples = new Float64Array(Math.round(seconds * fs));
  const times: number[] = [];
  for (let i = 0, time = 30 / bpm; time < seconds - 0.15 * scale; i++) {
    const [shape, interval] = beat(i);
    if (shape.some(([, delay]) => delay === 0)) times.push(time);
    for (const [height, delay, width] of shape) {
      // P and T close in on the QRS as the rate rises.
      const squeeze = Math.abs(delay) > 0.1 ? Math.min(Math.sqrt(70 / (bpm * scale)), 1.3) : 1;
      const [centre, spread] = [(time + delay * scale * squeeze) * fs, width * scale * fs];
      const last = Math.min(centre + 5 * spread, samples.length - 1);
      for (let k = Math.max(Math.ceil(centre - 5 * spread), 0); k <= last; k++)
        samples[k]! += gain(time) * height * Math.exp(-0.5 * ((k - centre) / spread) ** 2);
    }
    time += (60 / bpm) * interval * (1 + 0.04 * Math.sin(1.4 * i) + 0.01 * random.normal());
  }
  for (let k = 0; k < samples.length; k++) {
    const time = k / fs;
    samples[k]! +=
      (typeof noise === 'number' ? noise : noise(time)) * random.normal() +
      wander * Math.sin(2 * Math.PI * 0.3 * time) +
      mains * Math.sin(2 * Math.PI * 50 * time);
  }
  return { samples, times, fs };
}
