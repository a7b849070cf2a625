import { createRandom } from '../../src/math/random.js';

/** Seeded standard normal values. */
export const whiteNoise = (count: number, seed: number) =>
  Array.from({ length: count }, createRandom(seed).normal);

/** Intervals in ms that follow sines, given as [amplitude in ms, frequency in Hz]. Each holds amplitude²/2 of power. */
export function toneIntervals(seconds: number, tones: [number, number][], meanRR = 800) {
  const at = (time: number) =>
    tones.reduce(
      (rr, [amplitude, frequency]) => rr + amplitude * Math.sin(2 * Math.PI * frequency * time),
      meanRR,
    );
  const intervals: number[] = [];
  for (let time = 0; time < seconds;) {
    // An interval is dated by its end, which depends on the interval.
    let rr = meanRR;
    for (let round = 0; round < 10; round++) rr = at(time + rr / 1000);
    intervals.push(rr);
    time += rr / 1000;
  }
  return intervals;
}
