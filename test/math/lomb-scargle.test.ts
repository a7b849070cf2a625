import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planExactLomb, planFastLomb } from '../../src/math/lomb-scargle.js';
import { whiteNoise } from '../support/simulate.js';

function unevenSamples(count: number, seed: number, jitter: number) {
  let time = 5000;
  const times = Float64Array.from(
    whiteNoise(count, seed),
    (noise) => (time += 0.8 * Math.exp(jitter * noise)),
  );
  return { times, values: Float64Array.from(whiteNoise(count, seed + 1), (noise) => 50 * noise) };
}

it("equals Scargle's formula with its offset τ", () => {
  const { times, values } = unevenSamples(50, 3, 0.3);
  const total = (term: (time: number, i: number) => number) =>
    times.reduce((sum, time, i) => sum + term(time, i), 0);
  planExactLomb(0.013, 40)(times, values).forEach((power, k) => {
    const omega = 2 * Math.PI * 0.013 * (k + 1);
    const tau =
      Math.atan2(
        total((t) => Math.sin(2 * omega * t)),
        total((t) => Math.cos(2 * omega * t)),
      ) /
      (2 * omega);
    const part = (wave: (angle: number) => number) =>
      total((t, i) => values[i]! * wave(omega * (t - tau))) ** 2 / total((t) => wave(omega * (t - tau)) ** 2);
    expect(power / (part(Math.cos) + part(Math.sin))).toBeCloseTo(1, 8);
  });
});

it('is within 1e-6 of the exact peak on its fast path, even sampling included', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 8, max: 400 }),
      fc.nat(),
      fc.constantFrom(0, 1e-3, 0.05, 0.6),
      fc.constantFrom(1, 4, 7.5),
      fc.constantFrom(1, 100, 256, 700),
      (count, seed, jitter, oversampling, frequencies) => {
        const { times, values } = unevenSamples(count, seed % 1e6, jitter);
        const step = 1 / (0.8 * count * oversampling);
        const [exact, fast] = [planExactLomb, planFastLomb].map((plan) =>
          plan(step, frequencies)(times, values),
        );
        const errors = exact!.map((power, k) => Math.abs(power - fast![k]!));
        expect(Math.max(...errors)).toBeLessThan(1e-6 * Math.max(...exact!));
      },
    ),
    { numRuns: 200 },
  );
});
