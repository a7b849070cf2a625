// %% [markdown]
// # Quick start
//
// From a file of heartbeats to indices, a picture and a report. The recording is a simulated half hour at rest.

// %%
import { datasets, HRVData, Plot, Table, time } from 'hrvkit';

async function main() {
  // %% [markdown]
  // ## Open a file
  //
  // Put the path of your own file here. Its format and unit are recognised, and the first line says as what.

  // %%
  const recording = HRVData.load(datasets.path('rest'));
  console.log(recording);

  // %% [markdown]
  // ## Analyse it
  //
  // `analyze` removes artefacts and runs the standard time, frequency and nonlinear analyses. Like every step, it
  // returns a new session: `recording` stays as it was.

  // %%
  const hrv = recording.analyze();
  console.log(hrv);

  // %% [markdown]
  // `indices()` is one flat record, with intervals in ms and power in ms². `indexTable()` adds units and meanings.

  // %%
  const { meanNN, sdnn, rmssd, lf, hf, ulf, dfaAlpha1 } = hrv.indices();
  console.log(new Table([{ meanNN, sdnn, rmssd, lf, hf, ulf, dfaAlpha1 }]));

  // %% [markdown]
  // The dash is a null: half an hour is too short for ULF. Notices explain each null, and warn of numbers that
  // are weaker than they look. Read them before you publish.

  // %%
  for (const { message } of hrv.notices) console.log(message);

  // %% [markdown]
  // ## Look at it
  //
  // One artefact can spoil an index, so look at the beats first. A plot saves as SVG, PNG, PDF or HTML, by its
  // extension, and `show()` opens it in a browser.

  // %%
  await hrv.plotNIHR().save('hrvkit-output/quick-start/heart-rate.png');

  // %% [markdown]
  // The spectrum has a peak near 0.1 Hz, where blood pressure waves lie, and one near 0.25 Hz, for breathing.

  // %%
  const size = { width: 300, height: 260 };
  const pair = Plot.combine([hrv.plotPSD({ ...size, log: 'none' }), hrv.plotPoincare(size)], { columns: 2 });
  await pair.save('hrvkit-output/quick-start/spectrum-and-poincare.png');

  // %% [markdown]
  // ## Keep it
  //
  // The report is one file with the quality, indices, plots, notices and a methods paragraph.

  // %%
  await hrv.report().save('hrvkit-output/quick-start/report.html');
  await hrv.indexTable().save('hrvkit-output/quick-start/indices.csv');

  // %% [markdown]
  // ## If you have an array
  //
  // `HRVData.fromRR` makes a session of it. For one number, each method is also a plain function of intervals in ms.

  // %%
  const intervals = [800, 810, 800, 790, 800];
  console.log(time.createTimeAnalysis(intervals).indices.rmssd);
}

void main();
