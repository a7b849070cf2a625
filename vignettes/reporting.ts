// %% [markdown]
// # A reporting script
//
// A study should treat every recording alike, and be able to say how. This script fixes one protocol, writes a
// report for each of three simulated recordings, and keeps the work in files.

// %%
import { Config, datasets, HRVData, Table } from 'hrvkit';

async function main() {
  // %% [markdown]
  // ## One protocol
  //
  // Settings in a file can be kept with the data, and given to the command line as `--config`.

  // %%
  const protocol = 'hrvkit-output/reporting/protocol.yml';
  Config.from({ config: { filter: { maxBpm: 180 }, psd: { size: 120 } } }).save(protocol);

  // %% [markdown]
  // ## A report for each recording
  //
  // `sections` picks the standard parts, and `addSection` adds your own text, tables and plots. A name that ends in
  // `.md` gives Markdown with figures instead of one HTML file.

  // %%
  const rows = [];
  for (const name of ['rest', 'apnea', 'pvc'] as const) {
    const hrv = datasets.load(name, { config: protocol }).analyze();
    const windows = hrv.analyzeWindows({ indices: ['meanHR', 'rmssd'] });
    await hrv
      .report({
        title: `Simulated recording: ${name}`,
        sections: ['quality', 'indices', 'notices', 'methods'],
      })
      .addSection({
        title: 'Stability',
        content: ['In windows of five minutes.', windows.summary(), windows.plotIndices()],
        before: 'Methods',
      })
      .save(`hrvkit-output/reporting/${name}.html`);
    hrv.writeToFile(`hrvkit-output/reporting/${name}.hrv.json`);

    const { meanHR, sdnn, rmssd, lf, hf } = hrv.indices();
    rows.push({ name, removed: hrv.cleaningTable().rows[0]!.removed, meanHR, sdnn, rmssd, lf, hf });
  }

  // %% [markdown]
  // ## One table for all
  //
  // A table prints rounded, and saves as CSV or xlsx at full precision.

  // %%
  const overview = new Table(rows);
  console.log(overview);
  await overview.save('hrvkit-output/reporting/overview.xlsx');

  // %% [markdown]
  // ## Months later
  //
  // A saved session opens with its results and its history. The methods section is written from that history, so it
  // says what ran, with the protocol's values in it.

  // %%
  const saved = HRVData.load('hrvkit-output/reporting/apnea.hrv.json');
  const [methods] = saved.report({ sections: ['methods'] }).sections;
  for (const block of methods!.content) {
    if (typeof block === 'string') console.log(block.replace(/\. (?=[A-Z])/g, '.\n'));
  }

  // %% [markdown]
  // ## A figure for the paper
  //
  // Every plot takes a size, a title and limits. For anything else, change its Vega-Lite `spec`.

  // %%
  const limits = { xlim: [600, 1800], ylim: [20, 200] } as const;
  const figure = saved.plotNIHR({ ...limits, title: '', width: 480, height: 200, tags: 'APNEA' });
  await figure.save('hrvkit-output/reporting/first-apnea.pdf');
  await figure.save('hrvkit-output/reporting/first-apnea.png');
}

void main();
