import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { datasets, HRVData, Plot } from '../../src/index.js';
import { HOSTILE, HOSTILE_NAME } from '../support/hostile.js';
import { useChromium } from './chromium.js';

const { open } = useChromium();

const night = HRVData.parse(readFileSync(datasets.path('apnea')), {
  name: HOSTILE_NAME,
  datetime: '2024-03-30T21:00:00+01:00',
})
  .addEpisodes([900, 2700, 5100].map((start) => ({ tag: HOSTILE, start, duration: 600 })))
  .analyze()
  .calculatePowerBand();

const timeLabels = (page: Page) =>
  page.$$eval('.role-axis-label text', (labels) =>
    labels
      .map((label) => label.textContent!)
      .filter((text) => text.includes(':'))
      .sort(),
  );

it("draws a plot on the recording's own clock, with zoom, tooltips and text as text", async () => {
  const page = await open(night.plotNIHR({ tags: 'all', clock: true, title: HOSTILE }));
  await page.waitForSelector('.mark-line path');
  expect(await page.title()).toBe(HOSTILE);
  expect(await page.locator('.role-legend-label').allTextContents()).toContain(HOSTILE);
  expect(await page.locator('b').count()).toBe(0);
  const whole = await timeLabels(page);
  expect(whole).toEqual(expect.arrayContaining(['21:30', '22:30']));

  const line = (await page.locator('.mark-line path').boundingBox())!;
  await page.mouse.move(line.x + line.width * 0.6, line.y + line.height * 0.62);
  await expect
    .poll(() => page.innerText('#tooltip'))
    .toMatch(/2024-03-30 22:1\d:\d\d\nHeart rate \(bpm\): \d\d/);
  await page.mouse.wheel(0, -2000);
  await expect.poll(() => timeLabels(page)).not.toContain('21:30');
  expect(await timeLabels(page)).toContain('22:10');
  await page.mouse.dblclick(line.x + 100, line.y + 50);
  await expect.poll(() => timeLabels(page)).toEqual(whole);
});

it('zooms stacked panels together, beside a plot that stays', async () => {
  const page = await open(
    Plot.combine([night.plotPowerBand({ tags: 'all', clock: true }), night.plotPSD()], { columns: 2 }),
  );
  await page.waitForSelector('.mark-line path');
  const paths = () => page.$$eval('.mark-line path', (lines) => lines.map((line) => line.getAttribute('d')));
  const before = await paths();
  await page.mouse.move(400, 100);
  await page.mouse.wheel(0, -1000);
  await expect
    .poll(async () => (await paths()).map((path, i) => path !== before[i]))
    .toEqual([true, true, true, true, true, false]);
});

it('draws a report with text as text, and nothing wider than the printed page', async () => {
  const page = await open(night.calculateSpectrogram().report());
  expect(await page.innerText('h1')).toContain(HOSTILE_NAME);
  expect(await page.locator('td').allInnerTexts()).toContain(HOSTILE);
  expect(await page.locator('figure .role-legend-label').allTextContents()).toContain(HOSTILE);
  expect(await page.locator('b, script').count()).toBe(0);
  const ids = await page.$$eval('[id]', (elements) => elements.map(({ id }) => id));
  expect(new Set(ids).size).toBe(ids.length);

  // A4 less its margins.
  await page.setViewportSize({ width: 688, height: 1000 });
  await page.emulateMedia({ media: 'print' });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(688);
  const heights = await page.$$eval('figure', (figures) => figures.map(({ clientHeight }) => clientHeight));
  expect(heights).toHaveLength(8);
  expect(heights.filter((height) => height < 100 || height > 1000)).toEqual([]);
});
