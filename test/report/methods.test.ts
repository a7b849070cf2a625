import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { datasets, HRVData } from '../../src/index.js';
import { describeHistory, describeStep } from '../../src/report/methods/history.js';
import { withAllResults } from '../plot/gallery.js';

const methodsOf = (hrv: HRVData) => hrv.report({ sections: ['methods'] }).sections[0]!.content.join('\n');
const rest = datasets.load('rest');

it("names the package's version", () => {
  const { version } = JSON.parse(readFileSync(resolve(__dirname, '../../package.json'), 'utf8'));
  expect(methodsOf(rest)).toContain(`hrvkit ${version}.`);
});

it('tells the steps in order, with the options in force', () => {
  const hrv = rest
    .window({ start: 60 })
    .filterNIHR({ method: ['quotient', 'movingAverage'], maxChange: 31, minBpm: null })
    .interpolateNIHR({ freqHR: 5, method: 'linear', quantity: 'hr' })
    .calculatePSD({ method: 'ar', estimator: 'burg', order: 17, bandFactor: 2 })
    .calculateSampleEntropy({ r: 0.15, strict: true });
  const parts = [
    'from 60 s to its end',
    'a rate above 220 bpm',
    'more than 31 % between',
    'moving average',
    'heart rate series was resampled at 5 Hz by linear',
    "of order 17, fitted by Burg's",
    'LF \\(0.08–0.3 Hz\\)',
    'r = 0.15 SD \\(further settings: strict = true\\)',
  ];
  expect(methodsOf(hrv)).toMatch(new RegExp(parts.join('.*')));
  expect(methodsOf(hrv)).not.toMatch(/Welch|below|No automatic/);
  expect(methodsOf(rest.createTimeAnalysis())).toContain('No automatic search for artefacts');
});

it('follows a preset, and says which spectrum gave the indices', () => {
  const rhrv = HRVData.load(datasets.path('rest'), { preset: 'rhrv' }).analyze();
  expect(methodsOf(rhrv)).toMatch(/preset rhrv.*adaptive rule.*also taken across gaps.*ULF \(0–0.03 Hz\)/);
  const both = rest.calculatePSD().calculatePowerBand();
  expect(methodsOf(both)).toContain('band powers come from the power spectral density');
  expect(methodsOf(both.calculatePowerBand({ type: 'wavelet' }))).toMatch(
    /la20.*come from the means of band power/,
  );
});

const RULES = ['rhythm', 'adaptive', 'movingAverage', 'quotient'] as const;

const histories = [
  withAllResults(rest, 300),
  datasets.load('ecg'),
  datasets
    .load('pvc')
    .calculateTurbulence()
    .correctNIHR({ method: ['labels', 'lipponen', 'threshold'] }),
  rest
    .filterNIHR({ method: [...RULES] })
    .correctNIHR({ method: [...RULES] })
    .detrendNIHR({ method: 'polynomial' }),
  datasets
    .load('shortRest')
    .setVerbose(false)
    .configure({ preset: 'mhrv' })
    .editNIHR({})
    .analyze()
    .addEpisodes(['a', 'b'].map((tag, i) => ({ tag, start: 20 * i, duration: 50 })))
    .generateEpisodes({ tags: 'a', newTag: 'c', startOffset: 5 })
    .modifyEpisodes({ tags: 'c', shift: 3 })
    .intersectEpisodes({ tags: ['a', 'b'], newTag: 'd' })
    .complementEpisodes({ newTag: 'e' })
    .mergeEpisodes()
    .removeEpisodes({ tags: 'e' })
    .detrendNIHR()
    .frequencyFilterNIHR({ cutoff: 0.5 })
    .addSinesNIHR({ frequencies: 0.1 })
    .nonLinearNoiseReduction({ embeddingDim: 3, radius: 5 })
    .createFreqAnalysis()
    .createNonLinearAnalysis()
    .calculatePSD({ method: 'pgram' })
    .calculatePSD({ method: 'bartlett' })
    .calculatePowerBand({ type: 'wavelet' })
    .calculateApEn()
    .calculateFuzzyEntropy()
    .calculatePermutationEntropy()
    .calculateSymbolicDynamics()
    .calculateSymbolicDynamics({ coding: 'mean' })
    .calculateTimeLag({ method: 'first.value', value: 0.5 })
    .surrogateTest({ method: 'iaaft' })
    .calculateFracDim()
    .rqa({ embeddingDim: 3, timeLag: 1 })
    .nonlinearityTests(),
].flatMap(({ history }) => history);

it('has words of its own for every step', () => {
  expect(histories.map(describeStep).filter((text) => /The step|null|NaN|\[object/.test(text))).toEqual([]);
});

it('gives every numeric option of a step, where the method chosen uses it', () => {
  const isSaid = new Map<string, boolean>();
  for (const entry of histories) {
    for (const [name, value] of Object.entries(entry.options)) {
      if (typeof value !== 'number' || ['maxPoints', 'freqAnalysis'].includes(name)) continue;
      const changed = describeStep({ ...entry, options: { ...entry.options, [name]: 2 * value + 7 } });
      const key = `${entry.step}.${name}`;
      isSaid.set(key, isSaid.get(key) || changed !== describeStep(entry));
    }
  }
  expect(isSaid.size).toBeGreaterThan(100);
  expect([...isSaid].filter(([, said]) => !said)).toEqual([]);
});

it('lists the options of a step that it does not know, or knows with other options', () => {
  const history = [
    { step: 'smoothNIHR', options: { width: 3, unset: null, bands: [0.1, 0.2], label: 'mine' } },
    { step: 'interpolateNIHR', options: { rate: 4 } },
    { step: 'constructor', options: {} },
  ];
  expect(describeHistory(history)).toEqual([
    'The step smoothNIHR was applied with width = 3, bands = [0.1, 0.2].',
    'The step interpolateNIHR was applied with rate = 4.',
    'The step constructor was applied.',
  ]);
});
