import { describe, expect, it } from 'vitest';
import { Column, datasets, HRVData, HRVError } from '../../src/index.js';
import { expectError, noticeCodes } from '../support/helpers.js';
import { whiteNoise } from '../support/simulate.js';

// prettier-ignore
const STEPS = [
  'calculatePoincare', 'calculateDFA', 'estimateDFA', 'calculateSampleEntropy', 'calculateMultiscaleEntropy',
  'calculateApEn', 'calculateFuzzyEntropy', 'calculatePermutationEntropy', 'calculateSymbolicDynamics',
  'calculateTimeLag', 'calculateEmbeddingDim', 'calculateCorrDim', 'estimateCorrDim', 'estimateSampleEntropy',
  'calculateInfDim', 'estimateInfDim', 'calculateFracDim', 'calculateMaxLyapunov', 'estimateMaxLyapunov', 'rqa',
  'calculateRecurrencePlot', 'nonlinearityTests', 'surrogateTest', 'nonLinearNoiseReduction',
] as const;

const rest = datasets.load('shortRest');
const lastOptions = (hrv: HRVData) => hrv.history.at(-1)!.options;

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  if (value instanceof Column) return value.toArray();
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

describe.each(STEPS)('%s', (step) => {
  it('works with no options, and again with those that it recorded', () => {
    const first = rest[step]();
    expect(first.history.at(-1)!.step).toBe(step);
    const again = rest[step](lastOptions(first));
    expect(numbersIn([again.nonLinearAnalyses, again.nihr]).join()).toBe(
      numbersIn([first.nonLinearAnalyses, first.nihr]).join(),
    );
  });

  it('gives a reason, not NaN, for constant, short and coarse series', () => {
    const noise = whiteNoise(300, 1);
    const sessions = [
      HRVData.fromBeats(noise.map((_, i) => 0.8 * i)),
      ...[
        ...[2, 5, 12, 31, 60].map((count) => noise.slice(0, count).map((each) => 800 + 30 * each)),
        noise.map((each) => (each > 0 ? 800 : 810)),
        noise.map((_, i) => (i % 2 === 0 ? 700 : 900)),
        noise.map((_, i) => (i === 150 ? 810 : 800)),
        noise.map((_, i) => 700 + i),
      ].map((rr) => HRVData.fromRR(rr, { unit: 'ms' })),
    ];
    sessions.forEach((hrv, k) => {
      try {
        const done = hrv[step]();
        expect(numbersIn([done.nonLinearAnalyses, done.history]).every(Number.isFinite), `series ${k}`).toBe(
          true,
        );
        const unexplained = Object.entries(done.indices()).filter(
          ([name, value]) => value === null && !done.notices.some(({ message }) => message.includes(name)),
        );
        expect(unexplained, `series ${k}`).toEqual([]);
      } catch (error) {
        if (!(error instanceof HRVError) || error.code !== 'INSUFFICIENT_DATA') throw error;
      }
    });
  });
});

it('takes the rounding noise of steady beat times for no variation', () => {
  const steady = HRVData.fromBeats(Array.from({ length: 400 }, (_, i) => 0.8 * i));
  const indices = steady.analyze().calculateApEn().calculatePermutationEntropy().indices();
  expect(indices).toMatchObject({
    sd1: 0,
    csi: null,
    cvi: null,
    portaIndex: null,
    sampEn: null,
    dfaAlpha1: null,
    apEn: null,
    permEn: null,
  });
});

it('embeds with the lag and dimension that were calculated, while the beats stay', () => {
  const chosen = rest
    .calculateTimeLag({ technique: 'ami', method: 'first.minimum' })
    .calculateEmbeddingDim({ threshold: 0.8, maxRelativeChange: 0.2 });
  const { timeLag, embeddingDim } = chosen.indices();
  expect({ timeLag, embeddingDim }).not.toEqual(rest.buildTakens().options);
  expect(lastOptions(chosen.rqa())).toMatchObject({ timeLag, embeddingDim });
  expect(lastOptions(chosen.calculateCorrDim())).toMatchObject({
    timeLag,
    minEmbeddingDim: embeddingDim,
    maxEmbeddingDim: embeddingDim! + 2,
  });
  expect(chosen.buildTakens({ timeLag: 1 }).options).toEqual(rest.buildTakens({ timeLag: 1 }).options);
  expect(chosen.window({ start: 0, end: 280 }).buildTakens().options).toEqual(
    rest.window({ start: 0, end: 280 }).buildTakens().options,
  );
});

it('keeps any number of DFA ranges beside α1 and α2', () => {
  const hrv = rest
    .calculateDFA()
    .estimateDFA({ regressionRange: [4, 16] })
    .estimateDFA({ regressionRange: [16, 64] });
  const { dfaAlpha1, dfaAlpha2, dfaAlpha } = hrv.indices();
  expect(hrv.nonLinearAnalyses[0]!.dfa!.estimates!.map(({ fit }) => fit.slope)).toEqual([
    dfaAlpha1,
    dfaAlpha2,
  ]);
  expect(dfaAlpha).toBe(dfaAlpha2);
});

it('estimates from the analysis asked for', () => {
  const hrv = rest
    .calculateCorrDim({ minEmbeddingDim: 2, label: 'plane' })
    .calculateCorrDim({ minEmbeddingDim: 3 })
    .estimateCorrDim({ analysis: 'plane' });
  expect(hrv.nonLinearAnalyses.map(({ corrDim }) => corrDim!.estimate?.options.useEmbeddings)).toEqual([
    [2],
    undefined,
  ]);
  expectError(() => hrv.estimateInfDim({ analysis: 0 }), 'MISSING_STEP', /calculateInfDim/);
});

it("follows a preset's box sizes, unless the call lays out its own", () => {
  const sizes = (preset: any, options?: object) =>
    datasets.load('shortRest', { preset }).calculateDFA(options).nonLinearAnalyses[0]!.dfa!.windowSize.length;
  expect([sizes('rhrv'), sizes('mhrv'), sizes(['rhrv', 'dog'])]).toEqual([25, 31, 125]);
  expect([sizes('mhrv', { npoints: 9 }), sizes('rhrv', { windowSizes: [4, 8] })]).toEqual([9, 2]);
});

it('smooths the intervals and leaves the beats and gaps where they are', () => {
  const rr = rest.nihr.rr.toArray();
  const hrv = HRVData.fromRR(rr, { labels: rr.map((_, i) => (i === 100 ? 'V' : 'N')) }).filterNIHR();
  const smoothed = hrv.nonLinearNoiseReduction({ embeddingDim: 3, radius: 25 });
  expect(smoothed.nihr.time.toArray()).toEqual(hrv.nihr.time.toArray());
  expect(smoothed.calculatePoincare().indices().sd1).toBeLessThan(hrv.calculatePoincare().indices().sd1!);
  expect(noticeCodes(smoothed)).toContain('INTERVALS_ALTERED');
});

describe('quadratic work', () => {
  const long = HRVData.fromRR(whiteNoise(200_001, 1).map((each) => 800 + 30 * each));

  it.each([
    'calculateCorrDim',
    'rqa',
    'calculateFuzzyEntropy',
    'calculateMaxLyapunov',
    'nonLinearNoiseReduction',
  ] as const)(
    'is refused by %s, with the remedies',
    (step) =>
      void expectError(
        () => long[step](),
        'LIMIT_EXCEEDED',
        /Raise maxPoints, or take a part with .*window\(\)/,
      ),
  );

  it('can take a part', () => {
    expect(
      long.rqa({ numberPoints: 200, embeddingDim: 2, timeLag: 1 }).nonLinearAnalyses[0]!.rqa!.vectors,
    ).toBe(199);
  });

  // prettier-ignore
  it.each([
    'calculateEmbeddingDim', 'calculateCorrDim', 'calculateInfDim', 'calculateMaxLyapunov', 'rqa', 'calculateRecurrencePlot',
    'calculateApEn', 'calculateFuzzyEntropy', 'calculateMultiscaleEntropy', 'nonLinearNoiseReduction', 'surrogateTest',
  ] as const)('is reported by %s up to its end, and the callback is not kept', (step) => {
    const shares: number[] = [];
    const done = rest[step]({ onProgress: (part, total) => shares.push(part / total) });
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    expect(lastOptions(done)).not.toHaveProperty('onProgress');
  });
});
