import { expect, it } from 'vitest';
import { nonlinear } from '../../../src/index.js';
import * as slow from '../../support/brute-force.js';
import { expectError } from '../../support/helpers.js';
import { whiteNoise } from '../../support/simulate.js';
import { linear } from '../../support/systems.js';

const intervals = linear(240, 4).map((each) => Math.round(800 + 20 * each));

it('gives the asymmetry indices of a worked example', () => {
  expect(nonlinear.calculatePoincare([800, 860, 840, 820, 800]).indices).toMatchObject({
    guzikIndex: 50,
    portaIndex: 75,
    c1d: expect.closeTo(0.75, 12),
    slopeIndex: expect.closeTo(49.981, 3),
    areaIndex: expect.closeTo(50.019, 3),
    sd1d: expect.closeTo(Math.sqrt(600), 10),
    sd2a: expect.closeTo(Math.sqrt(1600 / 3), 10),
  });
});

it('gives CSI and CVI from the axes, and an ellipse that holds its share of normal pairs', () => {
  const rr = linear(20_000, 1).map((each) => 800 + 20 * each);
  const { indices, centre, ellipse } = nonlinear.calculatePoincare(rr, { confidence: 0.9 });
  // The process has a correlation of 0.6/1.3 at lag 1.
  expect(indices.csi).toBeCloseTo(Math.sqrt(1.9 / 0.7), 1);
  expect(10 ** indices.cvi! * indices.csi!).toBeCloseTo((4 * indices.sd2!) ** 2, 6);
  expect(indices.sd2d! ** 2 + indices.sd2a! ** 2).toBeCloseTo(indices.sd2! ** 2, 6);
  const { along, across, angle } = ellipse!;
  const inside = slow.vectors(rr, 2, 1).filter(([earlier, later]) => {
    const [x, y] = [earlier! - centre![0], later! - centre![1]];
    return (
      Math.hypot(
        (x * Math.cos(angle) + y * Math.sin(angle)) / along,
        (y * Math.cos(angle) - x * Math.sin(angle)) / across,
      ) < 1
    );
  });
  expect(inside.length / rr.length).toBeCloseTo(0.9, 2);
});

it('fits α1 on its own sizes where the boxes do not span its range', () => {
  const { indices, windowSize } = nonlinear.calculateDFA(intervals, {
    windowSizeRange: [10, 100],
    npoints: 8,
  });
  expect(windowSize.toArray()).toEqual([10, 14, 19, 27, 37, 52, 72, 100]);
  expect(indices.dfaAlpha1).toBe(nonlinear.calculateDFA(intervals).indices.dfaAlpha1);
  expectError(
    () => nonlinear.calculateDFA(intervals, { npoints: 8, step: 2 }),
    'INVALID_OPTION',
    /npoints and step/,
  );
});

it('gives multiscale entropy in its three forms', () => {
  const radius = 0.4 * slow.deviation(intervals);
  const means = (offset: number, count: number) =>
    slow.upTo(count).map((k) => slow.average(intervals.slice(offset + 3 * k, offset + 3 * k + 3)));
  const pairs = (length: number) =>
    slow.total(
      slow
        .upTo(3)
        .map(
          (offset) =>
            slow.neighbours(slow.vectors(means(offset, 79), length, 1).slice(0, 77), radius, 0).flat().length,
        ),
    );
  const atScale3 = (method: any) =>
    nonlinear.calculateMultiscaleEntropy(intervals, { r: 0.4, maxScale: 3, method }).entropy.at(2);
  expect(atScale3('standard')).toBeCloseTo(slow.sampleEntropy(means(0, 80), 2, radius), 12);
  expect(atScale3('composite')).toBeCloseTo(
    slow.average(slow.upTo(3).map((offset) => slow.sampleEntropy(means(offset, 79), 2, radius))),
    12,
  );
  expect(atScale3('refinedComposite')).toBeCloseTo(Math.log(pairs(2) / pairs(3)), 12);
});

it('gives approximate entropy with ties on the radius', () => {
  const { apEn } = nonlinear.calculateApEn(intervals, { r: 10, relative: false, timeLag: 2 }).indices;
  expect(apEn).toBeCloseTo(slow.approximateEntropy(intervals, 2, 2, 10), 12);
});

it('gives fuzzy entropy, whatever the unit', () => {
  const standard = intervals.map((each) => each / slow.deviation(intervals));
  const likeness = (length: number) => {
    const runs = slow
      .vectors(standard, length, 1)
      .slice(0, 238)
      .map((run) => run.map((each) => each - slow.average(run)));
    return slow.total(
      runs.flatMap((own, i) =>
        runs.slice(0, i).map((other) => Math.exp(-(slow.distance(own, other) ** 2) / 0.2)),
      ),
    );
  };
  const seconds = intervals.map((each) => each / 1000);
  expect(nonlinear.calculateFuzzyEntropy(seconds).indices.fuzzyEn).toBeCloseTo(
    Math.log(likeness(2) / likeness(3)),
    9,
  );
});

it("gives the permutation entropy of Bandt and Pompe's example, and ranks the earlier of equals lower", () => {
  expect(nonlinear.calculatePermutationEntropy([4, 7, 9, 10, 6, 11, 3]).indices.permEn).toBeCloseTo(
    1.5219,
    4,
  );
  expect(nonlinear.calculatePermutationEntropy([1, 2, 2, 3, 4, 5])).toMatchObject({
    indices: { permEn: 0 },
    tiedShare: 0.5,
  });
  expect(
    nonlinear.calculatePermutationEntropy(whiteNoise(20_000, 1), { m: 4 }).indices.permEnNormalised,
  ).toBeCloseTo(1, 3);
});

it('classes words of three, none of which spans a gap', () => {
  // The levels are 0, 0, 0, 2, 5, 2 and, after the gap, 5, 5, 5.
  const rr = [700, 710, 705, 790, 940, 800, null, 930, 935, 920];
  expect(nonlinear.calculateSymbolicDynamics(rr)).toMatchObject({
    words: 5,
    indices: { sym0V: 40, sym1V: 20, sym2LV: 20, sym2UV: 20 },
  });
  expect(nonlinear.calculateSymbolicDynamics(rr, { acrossGaps: true }).words).toBe(7);
  // Around the mean of 825.6 they are 0, 0, 0, 1, 3, 1; by halves, 0, 0, 0, 0, 1, 1.
  expect(nonlinear.calculateSymbolicDynamics(rr, { coding: 'mean' }).indices.sym2UV).toBe(20);
  expect(nonlinear.calculateSymbolicDynamics(rr, { coding: 'quantile', levels: 2 }).indices).toMatchObject({
    sym0V: 60,
    sym1V: 40,
  });
});
