import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { datasets } from '../../src/index.js';
import { thinLine } from '../../src/plot/thin.js';
import { expectError, scratchFolder } from '../support/helpers.js';

const HOSTILE = '</script><b>"&';
const night = datasets
  .load('apnea')
  .addEpisodes({ tag: HOSTILE, start: 60, duration: 60 })
  .analyze()
  .calculatePowerBand();

it.each([
  ['NIHR', () => night.plotNIHR({ tags: 'all' }), 'Heart rate (bpm)'],
  ['HR', () => night.plotHR({ tags: 'APNEA' }), 'Heart rate (bpm)'],
  ['PSD', () => night.plotPSD(), 'ms²/Hz'],
  ['power band', () => night.plotPowerBand({ tags: 'all' }), 'LF (ms²)'],
  ['Poincaré', () => night.plotPoincare(), 'RR[n] (ms)'],
])('draws the %s plot with units and no warning', async (_, draw, axis) => {
  const [{ compile }, { logger }] = await Promise.all([import('vega-lite'), import('vega')]);
  const warnings: unknown[] = [];
  compile(draw().spec, {
    logger: logger(2, undefined, (...message: unknown[]) => void warnings.push(message)),
  });
  expect(warnings).toEqual([]);
  expect(await draw().toSVG()).toContain(axis);
});

it('saves each format, with text as text', async () => {
  const folder = join(scratchFolder(), 'new');
  const plot = night.plotNIHR({ tags: 'all', title: HOSTILE });
  for (const extension of ['svg', 'png', 'html', 'json']) await plot.save(join(folder, `plot.${extension}`));
  const read = (extension: string) => readFileSync(join(folder, `plot.${extension}`), 'latin1');
  expect(readdirSync(folder)).toHaveLength(4);
  expect(read('png').slice(1, 4)).toBe('PNG');
  expect(JSON.parse(read('json'))).toEqual(plot.spec);
  expect(read('svg')).toContain('&lt;/script&gt;&lt;b&gt;');
  expect(read('html') + read('svg')).not.toContain('</script><b>');
  await expect(plot.save(join(folder, 'plot.bmp'))).rejects.toThrow(/\.svg, \.png/);
});

it('hands out a fresh spec each time', () => {
  const plot = night.plotPSD();
  plot.spec.title = 'changed';
  expect(plot.spec.title).not.toBe('changed');
});

it('names the missing step and the known tags', () => {
  expectError(() => datasets.load('rest').plotPSD(), 'MISSING_STEP', /calculatePSD\(\)/);
  expectError(() => night.plotHR({ tags: 'apnoea' }), 'NOT_FOUND', /Did you mean 'APNEA'/);
});

it('thins a line but keeps its extremes and its breaks', () => {
  const x = Float64Array.from({ length: 10_000 }, (_, i) => (i < 5000 ? i : i + 3000));
  const y = x.map((_, i) => (i === 1234 ? 99 : i === 8765 ? -99 : Math.sin(i)));
  const values = thinLine(x, y, { span: [0, 13_000], columns: 100, longestStep: 10 }).map((point) => point.y);
  expect(values.length).toBeLessThanOrEqual(203);
  expect(values).toEqual(expect.arrayContaining([99, -99, null]));
});
