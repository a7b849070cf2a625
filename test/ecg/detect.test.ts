import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resolveOptions } from '../../src/core/options.js';
import { runDetector } from '../../src/ecg/detect.js';
import { toSignal } from '../../src/ecg/input.js';
import { runJQRS } from '../../src/ecg/jqrs.js';
import { DETECTOR_OPTIONS, JQRS_OPTIONS } from '../../src/ecg/options.js';
import { ecg, HRVData } from '../../src/index.js';
import { expectError } from '../support/helpers.js';
import { type Recipe, SHAPES, simulateECG, type Wave } from '../support/simulate-ecg.js';

const scaled = (shape: Wave[], gain: number) =>
  shape.map(([height, ...rest]): Wave => [gain * height, ...rest]);

const TALL_P: Wave[] = [[0.5, -0.17, 0.022]];

function score(recipe: Recipe) {
  const { samples, times, fs } = simulateECG(recipe);
  return ecg.compareBeats(times, ecg.detectBeats(samples, { fs }));
}

describe('detectBeats on simulated ECGs', () => {
  it.each<[string, Recipe]>([
    ['T waves taller than R', { bpm: 55, beat: () => [SHAPES.tallT, 1] }],
    ['paced beats', { beat: () => [SHAPES.paced, 1] }],
    ['bundle branch block', { beat: () => [SHAPES.bundleBranch, 1], noise: 0.04 }],
    [
      'small beats in bigeminy',
      { beat: (i) => (i % 2 ? [SHAPES.ventricular, 1.4] : [scaled(SHAPES.normal, 0.4), 0.6]) },
    ],
    [
      'interpolated PVCs',
      {
        bpm: 55,
        beat: (i) => (i % 9 === 4 ? [SHAPES.ventricular, 0.55] : [SHAPES.normal, i % 9 === 3 ? 0.45 : 1]),
      },
    ],
    ['blocked P waves', { beat: (i) => [i % 7 === 3 ? SHAPES.blockedP : SHAPES.normal, 1] }],
    [
      'pauses of up to 5 s',
      { beat: (i) => [SHAPES.normal, i % 5 === 4 ? 2 + (i % 6) : 1], bpm: 80, noise: 0.04 },
    ],
    [
      'runs of ventricular tachycardia',
      { beat: (i) => (i % 40 > 20 ? [SHAPES.ventricular.slice(0, 2), 0.38] : [SHAPES.normal, 1]) },
    ],
    ['a weak beat where one is due', { beat: (i) => [scaled(SHAPES.normal, i % 10 === 5 ? 0.2 : 1), 1] }],
    [
      'blocked P waves half as tall as R',
      { beat: (i) => [i % 7 === 3 ? TALL_P : [...TALL_P, ...SHAPES.normal.slice(1)], 1] },
    ],
    [
      'late T waves twice as tall as R',
      { bpm: 50, beat: () => [[...SHAPES.normal.slice(0, 4), [2, 0.32, 0.04]], 1] },
    ],
    ['28 bpm', { bpm: 28, noise: 0.04 }],
    ['240 bpm', { bpm: 240, noise: 0.04 }],
    ['noise', { noise: 0.15 }],
    ['wander and mains as tall as the beats', { wander: 2, mains: 1 }],
    ['a fivefold step in amplitude', { gain: (time) => (time > 20 && time < 40 ? 0.2 : 1) }],
    ['a slow fade to a twentieth', { gain: (time) => 20 ** (-time / 60), noise: 0.002 }],
  ])('finds every beat and no other with %s', (_, recipe) => {
    expect(score(recipe)).toMatchObject({ falsePositives: 0, falseNegatives: 0 });
  });

  it.each([100, 128, 200, 512.5, 2000])(
    'times beats to a tenth of a sample at 100 Hz, sampled at %d Hz',
    (fs) => {
      const { f1, sdError, meanError } = score({ fs, seconds: 30, noise: 0.005 });
      expect(f1).toBe(100);
      expect(sdError).toBeLessThan(1);
      expect(Math.abs(meanError!)).toBeLessThan(1);
    },
  );

  it('does not jump between an R and an S of the same size', () => {
    expect(score({ beat: () => [SHAPES.biphasic, 1], noise: 0.04 }).sdError).toBeLessThan(1);
  });

  it('follows a lead that is reversed half way', () => {
    expect(score({ gain: (time) => (time < 30 ? 1 : -1) }).sdError).toBeLessThan(1);
  });

  it.each([
    ['dog', { bpm: 110, scale: 0.55, fs: 500 }],
    ['rabbit', { bpm: 260, scale: 0.3, fs: 1000 }],
    ['mouse', { bpm: 620, scale: 0.11, fs: 1000 }],
    ['mouse', { bpm: 400, scale: 0.15, fs: 2000 }],
  ] as const)('takes the preset %s, with mains in the band of the QRS', (preset, recipe) => {
    const { samples, times, fs } = simulateECG({ ...recipe, seconds: 20, noise: 0.03, mains: 0.3 });
    const hrv = HRVData.fromECG(samples, { fs, preset });
    const { f1, sdError } = ecg.compareBeats(times, hrv.beats.time, { tolerance: 0.05 * recipe.scale });
    expect(f1).toBe(100);
    expect(sdError).toBeLessThan(0.5);
    expect(hrv.notices).toEqual([]);
  });

  it("puts beats on the highest raw samples with peak 'rqrs'", () => {
    const { samples, times, fs } = simulateECG({ noise: 0, seconds: 20, beat: () => [SHAPES.symmetric, 1] });
    expect(ecg.detectBeats(samples, { fs, peak: 'rqrs' }).toArray()).toEqual(
      times.map((time) => Math.round(time * fs) / fs),
    );
  });
});

describe('detectBeats', () => {
  const { samples, fs } = simulateECG({ seconds: 40, fs: 360, noise: 0.08, wander: 0.5 });

  it('cares for neither unit, offset nor sign', () => {
    const expected = ecg
      .detectBeats(samples, { fs })
      .toArray()
      .map((time) => expect.closeTo(time, 6));
    fc.assert(
      fc.property(
        fc.constantFrom(-1000, -1, 1e-3, 200),
        fc.integer({ min: -1024, max: 1024 }),
        (gain, offset) => {
          expect(
            ecg
              .detectBeats(
                samples.map((value) => gain * value + offset),
                { fs },
              )
              .toArray(),
          ).toEqual(expected);
        },
      ),
      { numRuns: 12 },
    );
  });

  it('gives the same for any block length, wherever holes and flat stretches fall', () => {
    const span = fc.tuple(
      fc.nat(samples.length),
      fc.oneof(fc.nat(12), fc.nat(1500)),
      fc.constantFrom(NaN, 0),
    );
    const detector = resolveOptions('test', DETECTOR_OPTIONS, {});
    const jqrs = resolveOptions('test', JQRS_OPTIONS, {});
    fc.assert(
      fc.property(
        fc.array(span, { maxLength: 5 }),
        fc.integer({ min: 200, max: 9000 }),
        (spans, blockLength) => {
          const damaged = samples.slice();
          for (const [start, length, value] of spans) damaged.fill(value, start, start + length);
          const signal = toSignal('test', damaged, fs);
          expect(runDetector(signal, detector, null, blockLength)).toEqual(
            runDetector(signal, detector, null),
          );
          expect(runJQRS(signal, jqrs, null, blockLength)).toEqual(runJQRS(signal, jqrs, null));
        },
      ),
      { numRuns: 25 },
    );
  });

  it('reads a long signal in bounded blocks, leaves them alone and reports its progress', () => {
    const long = simulateECG({ seconds: 1500, fs: 128, noise: 0 });
    long.samples[5000] = NaN;
    const before = long.samples.slice();
    const [sizes, reports]: [number[], number[]] = [[], []];
    const read = (start: number, end: number) => (sizes.push(end - start), long.samples.subarray(start, end));
    const signal = { name: 'II', fs: 128, length: before.length, unit: 'mV', read };
    const beats = ecg.detectBeats(signal, { onProgress: (done, total) => reports.push(done / total) });
    expect(beats).toHaveLength(long.times.length);
    expect(Math.max(...sizes)).toBeLessThan(70_000);
    expect(reports.map((share) => Math.round(3 * share))).toEqual([1, 2, 3]);
    expect(reports.at(-1)).toBe(1);
    expect(Buffer.from(long.samples.buffer).equals(Buffer.from(before.buffer))).toBe(true);
  });

  it('finds nothing where there is nothing', () => {
    for (const values of [[], [1], Array(100).fill(3), Array(5000).fill(0.3), Array(5000).fill(null)]) {
      expect(ecg.detectBeats(values, { fs: 250 })).toHaveLength(0);
      expect(ecg.jqrs(values, { fs: 250 })).toHaveLength(0);
    }
  });

  it('names what is wrong with its input', () => {
    expectError(() => ecg.detectBeats(samples), 'INVALID_OPTION', /needs the option fs/);
    expectError(() => ecg.detectBeats(samples, { fs: 25 }), 'INSUFFICIENT_DATA', /50 Hz or more/);
    expectError(
      () => ecg.detectBeats('a.dat' as never, { fs }),
      'INVALID_DATA',
      /array of samples or a signal/,
    );
    expectError(() => ecg.detectBeats([0, 1, '2'] as never, { fs }), 'INVALID_DATA', /index 2: '2' among/);
    expectError(() => ecg.detectBeats(Float32Array.of(0, Infinity), { fs }), 'INVALID_DATA', /index 1/);
    expectError(() => ecg.detectBeats(samples, { fs, searchWindow: 0.1 }), 'INVALID_OPTION', /no effect/);
  });
});
