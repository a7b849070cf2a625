import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { datasets } from '../../src/index.js';
import { expectWithin, scratchFolder } from '../support/helpers.js';
import { useChromium } from './chromium.js';

const { visit } = useChromium();

const ROOT = resolve(__dirname, '../..');

const APP = `
import { HRVData } from 'hrvkit';
import beats from './beats.txt?raw';

const hrv = HRVData.parse(beats).analyze();
document.body.innerHTML = (await hrv.plotPSD().toSVG()) + (await hrv.calculateSpectrogram().plotSpectrogram().toSVG());
window.indices = hrv.indices();
window.report = await hrv.report().toHTML();
window.refusal = await hrv.plotPSD().save('psd.png').catch((error) => error.code);
`;

/** A project with the built package in its node_modules, where a bundler finds it by its `exports`. */
function createApp() {
  const app = scratchFolder();
  const installed = join(app, 'node_modules/hrvkit');
  mkdirSync(installed, { recursive: true });
  for (const part of ['package.json', 'dist'])
    cpSync(join(ROOT, part), join(installed, part), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(installed, 'node_modules'), 'junction');
  const files = {
    'index.html': '<link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
    'main.js': APP,
    'beats.txt': readFileSync(datasets.path('twoTones')),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(app, name), content);
  return app;
}

it('parses, analyses and plots in a Vite bundle', async () => {
  const { build, createLogger, preview } = await import('vite');
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const settings = {
    root: createApp(),
    configFile: false,
    logLevel: 'silent',
    customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
  } as const;
  await build({ ...settings, build: { chunkSizeWarningLimit: Infinity } });
  expect(warnings).toEqual([]);
  const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());

  const page = await visit(server.resolvedUrls!.local[0]!);
  await expect.poll(() => page.evaluate('window.refusal')).toBe('NEEDS_NODE');
  const { lf, hf } = await page.evaluate<{ lf: number; hf: number }>('window.indices');
  expectWithin(lf, 800, 0.03);
  expectWithin(hf, 200, 0.03);
  expect(await page.locator('svg').first().textContent()).toContain('Power density (ms²/Hz)');
  expect(await page.locator('svg image').count()).toBe(1);
  expect(await page.evaluate('window.report')).toContain('<h2>Methods</h2>');
});
