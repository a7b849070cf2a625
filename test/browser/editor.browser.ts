import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { HRVData } from '../../src/index.js';
import { scratchFolder } from '../support/helpers.js';
import { HOSTILE, HOSTILE_NAME } from '../support/hostile.js';
import { useChromium } from './chromium.js';

const { open } = useChromium();

/** A steady simulated rhythm with other intervals at some positions. */
function recording(count: number, odd: Record<number, number>) {
  const rr = Array.from({ length: count }, (_, i) => odd[i] ?? 800.25 + 40 * Math.sin(i));
  return HRVData.parse(rr.join('\n'), { name: HOSTILE_NAME });
}

/** Where the page has drawn an interval. */
async function placeOf(page: Page, index: number) {
  const canvas = (await page.locator('#detail').boundingBox())!;
  const [x, y] = await page.evaluate<number[]>(`[scales.x(time[${index}]), scales.y(rr[${index}])]`);
  return [canvas.x + x!, canvas.y + y!] as const;
}

async function dragOver(page: Page, first: number, last: number) {
  const canvas = (await page.locator('#detail').boundingBox())!;
  await page.mouse.move((await placeOf(page, first))[0] - 3, canvas.y + 2);
  await page.mouse.down();
  await page.mouse.move((await placeOf(page, last))[0] + 3, canvas.y + canvas.height - 2, { steps: 3 });
  await page.mouse.up();
}

async function removedAfterDownload(page: Page, hrv: HRVData) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  const path = join(scratchFolder(), 'edits.json');
  await download.saveAs(path);
  return [...hrv.editNIHR(path).intervals.fate].flatMap((fate, i) => (fate === 'removed' ? [i] : []));
}

it('turns clicks, drags and undo into a list that editNIHR applies', async () => {
  const hrv = recording(80, { 20: 226_000, 60: 1000 })
    .addEpisodes({ tag: HOSTILE, start: 5, duration: 9 })
    .filterNIHR({ method: 'range' });
  const page = await open(hrv.editor());
  expect(await page.innerText('h1')).toContain(HOSTILE_NAME);
  expect(await page.locator('b').count()).toBe(0);
  expect(await page.evaluate('data.episodes[0].tag')).toBe(HOSTILE);
  expect(await removedAfterDownload(page, hrv)).toEqual([20]);

  for (const index of [60, 20, 5]) await page.mouse.click(...(await placeOf(page, index)));
  await page.click('#undo');
  expect(await removedAfterDownload(page, hrv)).toEqual([60]);
  await page.keyboard.press('Control+y');

  await page.mouse.move(...(await placeOf(page, 42)));
  await page.mouse.wheel(0, -600);
  await expect.poll(() => page.evaluate('spanLength()')).toBeLessThan(100);
  await dragOver(page, 40, 44);
  await page.check('[value=restore]');
  await dragOver(page, 42, 43);
  expect(await page.innerText('#status')).toContain('5 removed, 1 restored');
  expect(await removedAfterDownload(page, hrv)).toEqual([5, 40, 41, 44, 60]);
});

it('finds and removes one beat in a day', async () => {
  const hrv = recording(110_000, { 98_765: 1400 });
  const page = await open(hrv.editor());
  await page.click('#next');
  expect(await page.innerText('#pointed')).toContain('1400 ms');
  await page.mouse.click(...(await placeOf(page, 98_765)));
  expect(await removedAfterDownload(page, hrv)).toEqual([98_765]);
});
