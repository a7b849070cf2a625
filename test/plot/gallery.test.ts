import { expect, it } from 'vitest';
import { datasets, HRVData, Plot } from '../../src/index.js';

import { expectError } from '../support/helpers.js';
import { HOSTILE } from '../support/hostile.js';
import { expectNoWarning, textsOf } from '../support/plots.js';
import { GALLERY, withAllResults } from './gallery.js';

const rest = HRVData.load(datasets.path('rest'), { datetime: '2024-03-31T23:50:00' });
const hrv = withAllResults(rest.addEpisodes({ tag: HOSTILE, start: 0, duration: 700 }), 400);

it.each(GALLERY)('draws the %s plot with units and no warning', async (_, draw, axis) => {
  const plot = draw(hrv);
  await expectNoWarning(plot.spec);
  expect((await textsOf(plot)).join('\n')).toContain(axis);
});

it('has every plot of a session in the gallery', () => {
  const drawn = GALLERY.map(([, draw]) => String(draw)).join();
  const methods = [];
  for (let owner = hrv; owner; owner = Object.getPrototypeOf(owner))
    methods.push(...Object.getOwnPropertyNames(owner).filter((name) => name.startsWith('plot')));
  // Those two are drawn in the tests of their recordings.
  expect(methods.filter((name) => !drawn.includes(`.${name}(`))).toEqual(['plotECG', 'plotTurbulence']);
});

it('combines plots, each with its own legends, and shows a tag as text in all', async () => {
  const tags = HOSTILE;
  const parts = [hrv.plotNIHR({ tags }), hrv.plotSpectrogram({ tags }), hrv.plotPSD(), hrv.plotDFA()];
  const nested = Plot.combine([Plot.combine(parts, { columns: 2 }), hrv.plotApnea({ tags })], {
    title: 'All',
  });
  await expectNoWarning(nested.spec);
  const texts = await textsOf(nested);
  expect(texts.filter((text) => text === HOSTILE)).toHaveLength(3);
  expect(texts).toEqual(expect.arrayContaining(['All', 'Spectrogram', 'VLF']));
  expect(await textsOf(hrv.compareEpisodes({ tag: HOSTILE }).plotGroups({ indices: 'sdnn' }))).toContain(
    `${HOSTILE} against outside`,
  );
  expectError(() => Plot.combine([]), 'INVALID_OPTION', /must be a Plot/);
});

it.each([
  ['plotHistogram', 'createTimeAnalysis'],
  ['plotPSD', 'calculatePSD'],
  ['plotBeta', 'calculatePSD'],
  ['plotPSDSlope', 'estimatePSDSlope'],
  ['plotPowerBand', 'calculatePowerBand'],
  ['plotSinglePowerBand', 'calculatePowerBand'],
  ['plotSpectrogram', 'calculateSpectrogram'],
  ['plotDFA', 'calculateDFA'],
  ['plotMultiscaleEntropy', 'calculateMultiscaleEntropy'],
  ['plotTimeLag', 'calculateTimeLag'],
  ['plotEmbeddingDim', 'calculateEmbeddingDim'],
  ['plotCorrDim', 'calculateCorrDim'],
  ['plotSampleEntropy', 'estimateSampleEntropy'],
  ['plotInfDim', 'calculateInfDim'],
  ['plotMaxLyapunov', 'calculateMaxLyapunov'],
  ['plotRecurrence', 'calculateRecurrencePlot'],
  ['plotSurrogateTest', 'surrogateTest'],
  ['plotApnea', 'detectApnea'],
])('has %s name %s where there is no current result', (plot, step) => {
  const remedy = new RegExp(`Call ${step}\\(\\)`);
  expect(rest).toHaveProperty(step);
  expectError(() => (rest as any)[plot](), 'MISSING_STEP', remedy);
  expectError(() => (hrv.window({ start: 60 }) as any)[plot](), 'MISSING_STEP', remedy);
});

it.each([
  ['a constant rhythm', Array<number>(400).fill(800)],
  ['three intervals', [800, 810, 790]],
])('draws %s, or says why not', async (_, rr) => {
  const plain = HRVData.fromRR(rr).analyze();
  const plots = plain
    .report()
    .sections.flatMap(({ content }) => content.filter((each) => each instanceof Plot));
  expect(plots.length).toBeGreaterThanOrEqual(3);
  for (const plot of [...plots, plain.plotHR()]) {
    await expectNoWarning(plot.spec);
    expect(await plot.toSVG()).not.toMatch(/NaN|undefined|Infinity/);
  }
});
