import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { nonlinear } from '../../../src/index.js';
import { noticeText, readNumberFile } from '../../support/helpers.js';
import { describeShared, publicPath } from '../../support/shared.js';
import { whiteNoise } from '../../support/simulate.js';

it('gives SD2 0 for an alternating rhythm', () => {
  const { indices } = nonlinear.calculatePoincare([600, 1200, 600, 1200, 600]);
  expect(indices).toMatchObject({ sd1: expect.closeTo(600 * Math.sqrt(2 / 3), 10), sd2: 0, sd1sd2: null });
});

it('pairs no intervals across a gap, at any lag', () => {
  const rr = [800, 810, 830, null, 900, 910, 940];
  expect(nonlinear.calculatePoincare(rr).pairs).toBe(4);
  expect(nonlinear.calculatePoincare(rr, { timeLag: 2 })).toMatchObject({
    pairs: 2,
    centre: [850, 885],
    indices: { sd1: expect.closeTo(5, 10) },
  });
});

it('gives DFA 0.5 for white noise and 1.5 for a random walk', () => {
  const noise = whiteNoise(50_000, 7);
  let position = 0;
  const walk = noise.map((step) => (position += step));
  expect(nonlinear.calculateDFA(noise).indices.dfaAlpha2).toBeCloseTo(0.5, 1);
  expect(nonlinear.calculateDFA(walk).indices.dfaAlpha2).toBeCloseTo(1.5, 1);
});

it('gives no DFA exponent from boxes that do not fit, or from a constant', () => {
  const short = nonlinear.calculateDFA(whiteNoise(50, 1));
  expect(short.indices.dfaAlpha2).toBeNull();
  expect(noticeText(short)).toMatch(/dfaAlpha2: null.*128 intervals/);
  expect(nonlinear.calculateDFA(Array(300).fill(812.3)).indices).toMatchObject({
    dfaAlpha1: null,
    dfaAlpha2: null,
  });
});

it('gives the sample entropy of Gaussian noise, −ln erf(r / 2)', () => {
  expect(
    Math.abs(nonlinear.calculateSampleEntropy(whiteNoise(30_000, 2)).indices.sampEn! + Math.log(0.112463)),
  ).toBeLessThan(0.01);
});

describeShared("PhysioNet's expected outputs", () => {
  it.each([
    ['r02', 0.2],
    ['r2', 2],
  ])('match sample entropy at %s for m = 0 to 5', (name, r) => {
    const values = readNumberFile(publicPath('physionet-tools/sampen/test.10000'));
    const lines = readFileSync(publicPath(`physionet-tools/sampen/sampen_expected_m5_${name}.txt`), 'utf8')
      .trim()
      .split('\n');
    expect(lines).toHaveLength(6);
    lines.forEach((line, m) => {
      const { sampEn } = nonlinear.calculateSampleEntropy(values, {
        m,
        r,
        relative: false,
        strict: true,
      }).indices;
      expect(Math.abs(sampEn! - Number(line.split('=')[1]))).toBeLessThan(1e-6);
    });
  });

  it('match DFA at all 60 box sizes, to the digits printed', () => {
    const expected = readNumberFile(publicPath('physionet-tools/dfa/dfa.out'));
    const windowSizes = expected.filter((_, i) => i % 2 === 0).map((log) => Math.round(10 ** log));
    const { fluctuation } = nonlinear.calculateDFA(
      readNumberFile(publicPath('physionet-tools/dfa/rr-intervals')),
      { windowSizes },
    );
    expect(fluctuation.length).toBe(60);
    fluctuation
      .toArray()
      .forEach((value, i) => expect(Math.log10(value)).toBeCloseTo(expected[2 * i + 1]!, 5));
  });
});
