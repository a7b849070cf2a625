import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HRVData, HRVError } from '../../src/index.js';
import { scratchFile } from '../support/helpers.js';
import { expectSameState } from '../support/sessions.js';

/** Each step, with a fresh argument for the test to scribble on afterwards. */
const STEPS: [string, () => unknown][] = [
  ['configure', () => ({ preset: ['pypsg'], config: { time: { pnn: [5] } } })],
  ['buildNIHR', () => ({})],
  ['filterNIHR', () => ({ normalLabels: ['N'] })],
  ['correctNIHR', () => ({ method: ['labels', 'lipponen'] })],
  ['detrendNIHR', () => ({})],
  ['frequencyFilterNIHR', () => ({ cutoff: 0.2 })],
  ['addSinesNIHR', () => ({ frequencies: [0.01] })],
  ['editNIHR', () => ({ remove: [], restore: [] })],
  ['interpolateNIHR', () => ({ freqHR: 2 })],
  ['window', () => ({ start: 10, end: 200 })],
  ['addEpisodes', () => [{ tag: 'A', start: 5, duration: 20 }]],
  ['modifyEpisodes', () => ({ tags: 'all', indexes: [], shift: 1 })],
  ['removeEpisodes', () => ({ tags: 'all', indexes: [] })],
  ['generateEpisodes', () => ({ newTag: 'B', endOffset: 5 })],
  ['mergeEpisodes', () => ({ maxGap: 3 })],
  ['complementEpisodes', () => ({ tags: [], newTag: 'C' })],
  ['intersectEpisodes', () => ({ tags: ['A', 'A'], newTag: 'D' })],
  ['createTimeAnalysis', () => ({ pnn: [10, 30] })],
  ['createFreqAnalysis', () => ({ label: 'f' })],
  ['calculatePSD', () => ({ method: 'lomb' })],
  ['calculatePSD', () => ({})],
  ['calculatePSD', () => ({ method: 'ar', size: { ar: 60 }, extraBands: [[0.1, 0.2]] })],
  ['calculatePSD', () => ({ method: 'pgram', spans: [3], window: () => 1 })],
  ['estimatePSDSlope', () => ({ regressionRange: [0.02, 0.1] })],
  ['calculatePowerBand', () => ({ size: 60 })],
  ['calculatePowerBand', () => ({ type: 'wavelet', extraBands: [[0.1, 0.2]] })],
  ['calculateSpectrogram', () => ({ size: 60 })],
  ['createNonLinearAnalysis', () => ({})],
  ['calculatePoincare', () => ({})],
  ['calculateDFA', () => ({ alpha1Range: [4, 11] })],
  ['calculateSampleEntropy', () => ({ m: 1 })],
  ['estimateDFA', () => ({ regressionRange: [4, 11] })],
  ['calculateMultiscaleEntropy', () => ({ maxScale: 3 })],
  ['calculateApEn', () => ({})],
  ['calculateFuzzyEntropy', () => ({})],
  ['calculatePermutationEntropy', () => ({})],
  ['calculateSymbolicDynamics', () => ({})],
  ['calculateTimeLag', () => ({})],
  ['calculateEmbeddingDim', () => ({})],
  ['calculateCorrDim', () => ({ onProgress: () => {} })],
  ['estimateCorrDim', () => ({})],
  ['estimateSampleEntropy', () => ({})],
  ['calculateInfDim', () => ({ numberPoints: 20 })],
  ['estimateInfDim', () => ({ regressionRange: [0.001, 0.1] })],
  ['calculateFracDim', () => ({ levels: [0.1, 0.5] })],
  ['calculateMaxLyapunov', () => ({})],
  ['estimateMaxLyapunov', () => ({ regressionRange: [0, 4] })],
  ['rqa', () => ({})],
  ['calculateRecurrencePlot', () => ({ size: 20 })],
  ['nonlinearityTests', () => ({})],
  ['surrogateTest', () => ({ statistic: (values: Float64Array) => values[0] })],
  ['nonLinearNoiseReduction', () => ({ embeddingDim: 3, radius: 50 })],
  ['calculateTurbulence', () => ({ range: [300, 1500], minCount: 1 })],
  ['analyze', () => ({})],
];

/** All that the getters of a session hand out. */
function exposed(hrv: HRVData) {
  const values: Record<string, unknown> = {};
  for (let level = hrv; level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(level)))
      if (get) values[name] = get.call(hrv);
  }
  return values;
}

const snapshot = (hrv: HRVData) => JSON.stringify([exposed(hrv), hrv.indices()]);

function reachable(value: any): object[] {
  if (typeof value !== 'object' || value === null) return [];
  return ArrayBuffer.isView(value) ? [value] : [value, ...Object.values(value).flatMap(reachable)];
}

/** Throws if anything in `value` was frozen by the library. */
function scribble(value: unknown) {
  for (const part of reachable(value) as any[]) for (const key of Object.keys(part)) part[key] = 1;
}

it("lets no step change an earlier session or keep a caller's array", () => {
  const saved = scratchFile('a.hrv.json', '');
  const intervals = fc.array(fc.integer({ min: 700, max: 1000 }), { minLength: 150, maxLength: 300 });
  fc.assert(
    fc.property(
      intervals,
      fc.boolean(),
      fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 7 }),
      (rr, asBeats, steps) => {
        let time = 0;
        const values = Float64Array.from(rr, (interval) => (asBeats ? (time += interval / 1000) : interval));
        const options = {
          labels: rr.map((_, i) => (i % 50 === 7 ? 'V' : 'N')),
          config: { dfa: { alpha2Range: [12, 40] as const } },
        };
        const sessions = [asBeats ? HRVData.fromBeats(values, options) : HRVData.fromRR(values, options)];
        const snapshots = sessions.map(snapshot);
        scribble([values, options]);
        for (const [name, makeArgument] of steps) {
          const argument = makeArgument();
          try {
            sessions.push((sessions.at(-1) as any)[name](argument));
            snapshots.push(snapshot(sessions.at(-1)!));
          } catch (error) {
            if (
              !(error instanceof HRVError) ||
              !['INSUFFICIENT_DATA', 'MISSING_STEP', 'NOT_FOUND'].includes(error.code)
            )
              throw error;
          }
          scribble(argument);
        }
        expect(sessions.map(snapshot)).toEqual(snapshots);
        const last = sessions.at(-1)!.writeToFile(saved);
        sessions.push(HRVData.load(saved));
        expectSameState(sessions.at(-1)!, last);
        expect(new Set(sessions).size).toBe(sessions.length);
        const parts = sessions.flatMap((hrv) => [hrv, ...Object.values(exposed(hrv)).flatMap(reachable)]);
        expect(parts.filter((part) => ArrayBuffer.isView(part) || !Object.isFrozen(part))).toEqual([]);
      },
    ),
  );
});
