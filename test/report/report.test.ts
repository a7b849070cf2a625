import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { analyzeCohort, datasets, HRVData, Plot, type Report, Table } from '../../src/index.js';
import { runCli } from '../support/cli.js';
import { expectError, scratchFolder } from '../support/helpers.js';
import { HOSTILE, HOSTILE_NAME } from '../support/hostile.js';
import { expectNoWarning, layersOf } from '../support/plots.js';
import { toneIntervals } from '../support/simulate.js';

const hrv = HRVData.parse(readFileSync(datasets.path('rest')), { name: HOSTILE_NAME })
  .addEpisodes([
    { tag: HOSTILE, start: 0, duration: 700 },
    { tag: 'cough', start: 900, duration: 2 },
  ])
  .analyze();

const titlesOf = (report: Report) => report.sections.map(({ title }) => title);
const contentOf = (report: Report, title: string) =>
  report.sections.find((each) => each.title === title)!.content;
const tablesOf = (report: Report, title: string) =>
  contentOf(report, title).filter((block) => block instanceof Table);

it('has the quality, indices, plots, episodes, notices and methods of a recording', () => {
  const report = HRVData.fromRR([800, 810, 5000, 790, null, 800]).analyze().report();
  expect(titlesOf(report)).toEqual(['Recording quality', 'Indices', 'Plots', 'Notices', 'Methods']);
  expect(tablesOf(report, 'Recording quality')[0]!.rows).toEqual(
    expect.arrayContaining([
      { Item: 'Removed: range', Value: '1 interval (20 %)' },
      { Item: 'Gaps in the source', Value: '1' },
    ]),
  );
  expect(tablesOf(report, 'Indices')[0]!.rows[0]).toMatchObject({ Index: 'Mean NN', Value: 800, Unit: 'ms' });
  expect(JSON.stringify(contentOf(report, 'Notices'))).toContain('NO_SPECTRUM');
  expect(contentOf(datasets.load('rest').report(), 'Indices')).toEqual([
    expect.stringContaining('analyze()'),
  ]);
});

it('compares each tag with the rest, or says why it cannot', () => {
  const report = hrv.report();
  const [tags, comparison] = tablesOf(report, 'Episodes');
  expect(tags!.column('Time covered')).toEqual(['11 min 40 s', '2 s']);
  expect(comparison!.column('Inside')).toEqual(hrv.compareEpisodes({ tag: HOSTILE }).column('inside'));
  expect(contentOf(report, 'Episodes').at(-1)).toMatch(/could not be compared/);
  expect(contentOf(report, 'Methods').join()).toContain('rank-sum');
  expect(contentOf(hrv.report({ sections: ['methods'] }), 'Methods').join()).not.toContain('rank-sum');
});

it('takes chosen sections and sections of its own, and stays as it was', () => {
  const report = hrv.report({ title: 'Rest', sections: ['methods', 'indices'] });
  const list = ['one'];
  const longer = report.addSection({ title: 'Own', content: ['Text.', { list }], before: 'Indices' });
  list.push('two');
  expect([titlesOf(report), titlesOf(longer)]).toEqual([
    ['Methods', 'Indices'],
    ['Methods', 'Own', 'Indices'],
  ]);
  expect(contentOf(longer, 'Own')).toEqual(['Text.', { list: ['one'] }]);
  expectError(() => hrv.report({ sections: ['method' as any] }), 'INVALID_OPTION', /'methods'/);
  expectError(
    () => report.addSection({ title: 'Own', content: [7 as any] }),
    'INVALID_OPTION',
    /a Table, or a Plot/,
  );
  expectError(
    () => report.addSection({ title: 'Own', content: [], before: 'Index' }),
    'NOT_FOUND',
    /'Indices'/,
  );
});

it('saves HTML and Markdown with figures, with text as text', async () => {
  const folder = scratchFolder();
  const report = hrv
    .report({ sections: ['quality', 'episodes', 'methods'] })
    .addSection({ title: HOSTILE, content: ['# no heading', '1. no list', { list: [HOSTILE] }] });
  for (const name of ['a (1).md', 'a.html']) await report.save(join(folder, name));
  const [markdown, html] = ['a (1).md', 'a.html'].map((name) => readFileSync(join(folder, name), 'utf8'));
  expect(html! + markdown!).not.toMatch(/<b>|<\/?script/);
  expect(html!.match(/<svg/g)).toHaveLength(2);
  expect(markdown).toContain('| &lt;/script&gt;&lt;b&gt;"&amp;\\| | 1 |');
  expect(markdown).toContain('| Source | &lt;script&gt;&lt;b&gt;"&amp;\\|.txt');
  expect(markdown).toContain('\n\\# no heading\n\n1\\. no list\n');
  const links = [...markdown!.matchAll(/^!\[.*\]\(([^ ()]+)\)$/gm)].map(([, link]) =>
    decodeURIComponent(link!),
  );
  expect(links.map((link) => existsSync(join(folder, link)))).toEqual([true, true]);
  await expect(report.save(join(folder, 'a.docx'))).rejects.toThrow(/\.html or \.md/);
});

/** Two folders of simulated records, whose mean intervals are 700 to 730 ms and 900 to 930 ms. */
function writeCohort() {
  const folder = scratchFolder();
  return [700, 900].map((level) => {
    const group = join(folder, `rr${level}`);
    mkdirSync(group);
    for (let k = 0; k < 4; k++)
      writeFileSync(
        join(group, `${k}.txt`),
        toneIntervals(
          400,
          [
            [20 + k, 0.1],
            [9, 0.25],
          ],
          level + 10 * k,
        ).join('\n'),
      );
    return group;
  }) as [string, string];
}

it("reports a cohort, with each group's own methods", async () => {
  const [fast, slow] = writeCohort();
  writeFileSync(join(fast, HOSTILE_NAME), '800\n810\nword\n800\n');
  const cohort = await analyzeCohort({
    groups: { [HOSTILE]: fast, slow: { files: slow, config: { psd: { method: 'lomb' } } } },
    indices: ['meanNN', 'lf'],
    jobs: 1,
  });
  const report = cohort.withStatistics({ test: 't', correction: 'BH' }).report();
  expect(titlesOf(report)).toEqual([
    'Recording quality',
    'Indices',
    'Statistics',
    'Plots',
    'Notices',
    'Methods',
  ]);
  expect(tablesOf(report, 'Recording quality')[1]!.column('File')).toEqual([HOSTILE_NAME]);
  expect(Object.values(tablesOf(report, 'Indices')[0]!.rows[0]!)[2]).toMatch(/^91[45]\.\d\s±\s12\.\d+$/);
  const methods = contentOf(report, 'Methods').join(' ');
  expect(methods).toMatch(/In 4 records of slow: The power spectral density was estimated by the Lomb/);
  expect(methods).toMatch(/Welch's t test.*Benjamini and Hochberg/);
  expect(await report.toHTML()).not.toMatch(/<b>|<\/?script/);
  const plot = contentOf(report, 'Plots')[0] as Plot;
  await expectNoWarning(plot.spec);
  expect(layersOf(plot, 'point').map(({ rows }) => rows.length)).toEqual([4, 4, 4, 4]);

  const windowed = await analyzeCohort({
    groups: { slow },
    indices: 'sdnn',
    windows: { size: 100, shift: 50 },
    clean: false,
    jobs: 1,
  });
  expect(contentOf(windowed.report(), 'Methods')).toEqual([
    expect.stringMatching(/no further cleaning.*windows of 1 min 40 s, one every 50 s/),
  ]);
  expect(contentOf(windowed.report(), 'Plots')[0]).toBeInstanceOf(Plot);
});

it("leaves a saved session's own analyses out of a cohort's methods", async () => {
  const saved = join(scratchFolder(), 'a.hrv.json');
  hrv.calculatePSD({ method: 'lomb' }).writeToFile(saved);
  const methods = contentOf(
    (await analyzeCohort({ groups: { one: [saved] }, indices: 'lf', jobs: 1 })).report(),
    'Methods',
  ).join();
  expect(methods).toMatch(/Artefacts.*Welch/);
  expect(methods).not.toMatch(/Lomb|Poincaré/);
});

it('is written by both commands, which refuse a wrong name before any work', () => {
  const folder = scratchFolder();
  const commands = {
    'one.html': ['analyze', datasets.path('rest')],
    'all.html': ['cohort', ...writeCohort(), '--jobs', '1'],
  };
  for (const [name, command] of Object.entries(commands)) {
    expect(runCli(...command, '--report', join(folder, name)).stdout).toContain(
      `Report written to ${folder}`,
    );
    expect(readFileSync(join(folder, name), 'utf8')).toMatch(/<svg.*<h2>Methods<\/h2>/s);
    const { stdout, stderr, status } = runCli(...command, '--report', join(folder, 'report.pdf'));
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('.html or .md')]);
  }
  expect(readdirSync(folder)).toHaveLength(2);
});

it('draws no panel for an index that no record of a cohort has', async () => {
  const [fast, slow] = writeCohort();
  const cohort = await analyzeCohort({ groups: { fast, slow }, indices: ['meanNN', 'ulf'], jobs: 1 });
  expect(cohort.options.tested).toContain('ulf');
  const spec = JSON.stringify((contentOf(cohort.report(), 'Plots')[0] as Plot).spec);
  expect(spec).toContain('Mean NN');
  expect(spec).not.toContain('ULF');
});
