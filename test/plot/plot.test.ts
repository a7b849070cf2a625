import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { datasets, HRVData, type HRVError, Plot, Table } from '../../src/index.js';
import { scratchFile, scratchFolder } from '../support/helpers.js';
import { HOSTILE, HOSTILE_NAME } from '../support/hostile.js';

const hrv = HRVData.parse(readFileSync(datasets.path('shortRest')), { name: HOSTILE_NAME })
  .addEpisodes({ tag: `${HOSTILE}\u0001`, start: 60, duration: 60 })
  .analyze()
  .calculateSpectrogram();

it('saves each format, with text as text', async () => {
  const folder = join(scratchFolder(), 'new');
  const plot = Plot.combine([hrv.plotSpectrogram({ tags: 'all' }), hrv.plotPoincare()], { title: HOSTILE });
  for (const extension of ['svg', 'png', 'pdf', 'html', 'json'])
    await plot.save(join(folder, `plot.${extension}`));
  const read = (extension: string) => readFileSync(join(folder, `plot.${extension}`), 'latin1');
  expect(readdirSync(folder)).toHaveLength(5);
  expect(read('png').slice(1, 4)).toBe('PNG');
  expect(read('pdf')).toMatch(/^%PDF.*\/Count 1\b.*%%EOF\n$/s);
  expect(read('pdf')).toMatch(/\/FontName \/\w+\+DejaVuSans/);
  expect(read('pdf')).toContain('/Subtype /Image');
  expect(JSON.parse(readFileSync(join(folder, 'plot.json'), 'utf8'))).toEqual(plot.spec);
  expect(read('svg')).toContain('&lt;/script&gt;&lt;b&gt;');
  expect(read('html') + read('svg')).not.toContain('</script><b>');
  await expect(plot.save(join(folder, 'plot.bmp'))).rejects.toThrow(/\.svg, \.png, \.pdf/);
});

it("draws the text of a PNG without the machine's fonts", async () => {
  const path = join(scratchFolder(), 'plot.png');
  const pictures = [];
  for (const title of ['1234', '4321']) {
    await hrv.plotPSD({ title }).save(path, { scale: 1 });
    pictures.push(readFileSync(path));
  }
  expect(pictures[0]!.equals(pictures[1]!)).toBe(false);
});

it('hands out a fresh spec, and the same picture each time', async () => {
  const plot = hrv.plotSpectrogram();
  const first = await plot.toSVG();
  plot.spec.title = 'changed';
  expect(await plot.toSVG()).toBe(first);
});

/** Makes a shell script the browser, and keeps the pages in a folder of the test's. */
function mockBrowser(script: string) {
  const path = scratchFile('browser', `#!/bin/sh\n${script}\n`);
  chmodSync(path, 0o755);
  vi.stubEnv('BROWSER', path);
  vi.stubEnv('TMPDIR', dirname(path));
  onTestFinished(() => void vi.unstubAllEnvs());
  return path;
}

it.skipIf(process.platform === 'win32')(
  'hands its page to the browser, or says where the page is',
  async () => {
    const browser = mockBrowser('cp "$1" "$0.seen"');
    for (const [document, content] of [
      [hrv.plotPSD(), 'vegaLite.compile'],
      [hrv.editor(), 'Download edits'],
      [hrv.report({ sections: ['methods'] }), '<h2>Methods</h2>'],
    ] as const) {
      expect(readFileSync(await document.show(), 'utf8')).toContain(content);
      await vi.waitFor(() => expect(readFileSync(`${browser}.seen`, 'utf8')).toContain(content), 20_000);
    }
    rmSync(browser);
    const error = (await hrv
      .plotPSD()
      .show()
      .catch((thrown) => thrown)) as HRVError;
    expect([error.code, readFileSync(error.file!, 'utf8').slice(0, 15)]).toEqual([
      'NO_BROWSER',
      '<!doctype html>',
    ]);
  },
);

it('displays plots, tables and sessions in Jupyter', async () => {
  const display = (value: any) => value[Symbol.for('Jupyter.display')]();
  expect((await display(hrv.plotPSD()))['image/svg+xml']).toMatch(/^<svg.*Frequency \(Hz\)/);
  const table = display(new Table(Array.from({ length: 100 }, () => ({ [HOSTILE]: HOSTILE }))))['text/html'];
  expect(table).toMatch(/<th.*&lt;b&gt;.*<td.*&lt;b&gt;.*20 more rows/s);
  const session = display(hrv)['text/html'];
  expect(session).toMatch(/<pre>HRVData &lt;script&gt;.*<table>.*rmssd/s);
  expect(table + session).not.toContain('<b>');
});

it('saves the editor as a page only, with text as text', async () => {
  expect(hrv.editor().toHTML()).not.toContain('<b>');
  await expect(hrv.editor().save(join(scratchFolder(), 'edit.png'))).rejects.toThrow(/\.html/);
});
