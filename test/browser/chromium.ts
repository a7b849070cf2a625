import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/helpers.js';

// Without these, Chromium calls its maker at every start.
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium() {
  const paths = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error('These tests need Chromium: install it, or set CHROMIUM to its path.');
  return found;
}

/** Starts Chromium for a file of tests. Each page that it opens must end with no error and no stray request. */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  });
  afterAll(() => browser?.close());

  /** `url` is a file, or a folder on a server, below which requests are allowed. */
  async function visit(url: string): Promise<Page> {
    // A viewer far from UTC, whose numbers and dates are written otherwise.
    const context = await browser.newContext({ timezoneId: 'Asia/Kolkata', locale: 'de-DE' });
    const page = await context.newPage();
    const troubles: string[] = [];
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) troubles.push(message.text());
    });
    await context.route('**', (route) => {
      const asked = route.request().url();
      if (asked.startsWith(url)) return route.continue();
      troubles.push(`A request for ${asked}`);
      return route.abort();
    });
    onTestFinished(async () => {
      await context.close();
      expect(troubles).toEqual([]);
    });
    await page.goto(url);
    return page;
  }

  async function open(document: { save(path: string): Promise<void> }) {
    const path = join(scratchFolder(), 'page.html');
    await document.save(path);
    return visit(pathToFileURL(path).href);
  }

  return { visit, open };
}
