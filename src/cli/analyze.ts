import { Command, Option } from 'commander';
import { join, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { tabulateIndices } from '../analysis/catalogue.js';
import { recordSpan } from '../beats/beat-record.js';
import { HRVData, type Indices, type Plot, Table } from '../index.js';
import { byDomain } from '../report/indices.js';
import { checkReportPath } from '../report/report.js';
import { stateOf } from '../session/session-core.js';
import { describeRecording } from '../session/summary.js';
import { isDataShortfall } from '../study/measure.js';
import { addLoadFlags, checkInitTime, initTimeFlag, type LoadFlags } from './flags.js';

interface AnalyzeFlags extends LoadFlags {
  readonly clean: boolean;
  readonly episodes?: string;
  readonly initTime?: string;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly out?: string;
  readonly report?: string;
}

const PLOTS: Readonly<Record<string, (hrv: HRVData) => Plot>> = {
  nihr: (hrv) => hrv.plotNIHR({ tags: 'all' }),
  hr: (hrv) => hrv.plotHR({ tags: 'all' }),
  psd: (hrv) => (hrv.freqAnalyses.at(-1)?.psd ? hrv : hrv.calculatePSD()).plotPSD(),
  'power-band': (hrv) => hrv.calculatePowerBand().plotPowerBand({ tags: 'all' }),
  poincare: (hrv) => hrv.plotPoincare(),
};

/** These plots are for a first look, and rasterising is much of their cost. */
const SCREEN_SCALE = 1.25;

/** `hrvkit analyze FILE`. */
export function analyzeCommand(): Command {
  const command = new Command('analyze')
    .description('print the HRV indices of a recording')
    .argument('<file>', 'the recording')
    .addOption(new Option('--json', 'print the source, indices and notices as JSON').conflicts('csv'))
    .option('--csv', 'print the indices as one row of CSV; notices go to standard error')
    .option('--out <folder>', 'save plots there as PNG')
    .option('--report <file>', 'save a report as .html or .md')
    .option('--episodes <file>', 'episodes to shade in the plots and compare in the report')
    .addOption(initTimeFlag())
    .option('--no-clean', 'analyse every interval, artefacts too');
  return addLoadFlags(command).action(run);
}

async function run(
  file: string,
  { clean, episodes, initTime, json, csv, out, report, ...loadOptions }: AnalyzeFlags,
): Promise<void> {
  checkInitTime(initTime, episodes);
  if (report !== undefined) checkReportPath(report);
  const loaded = HRVData.load(file, loadOptions);
  const hrv = (
    episodes === undefined
      ? loaded
      : loaded.loadEpisodes(episodes, initTime === undefined ? {} : { initTime })
  ).analyze(clean ? {} : { clean });
  // Standard output holds nothing but the data when a program is to read it.
  const tell = json || csv ? console.error : console.log;
  if (json) {
    console.log(
      JSON.stringify({ source: hrv.source, indices: hrv.indices(), notices: hrv.notices }, null, 2),
    );
  } else {
    if (csv) process.stdout.write(new Table([{ file: hrv.source.name, ...hrv.indices() }]).toCSV());
    else console.log(`${describeRecording(stateOf(hrv)).join('\n')}\n\n${listByDomain(hrv.indices())}\n`);
    for (const { message } of hrv.notices) tell(`Note: ${message}`);
  }

  if (report !== undefined) {
    await withPowerBand(hrv).report().save(report);
    tell(`\nReport written to ${resolve(report)}`);
  }
  if (out !== undefined) await savePlots(hrv, out, tell);
}

/** The indices under the title of each domain, in columns that line up throughout. */
function listByDomain(indices: Indices): string {
  const domains = byDomain(indices);
  const ordered = Object.assign({}, ...domains.map(([, own]) => own)) as Indices;
  const lines = tabulateIndices(ordered).toString().split('\n').slice(1);
  const listed = domains.map(([title, own]) =>
    [title, ...lines.splice(0, Object.keys(own).length)].join('\n  '),
  );
  return listed.join('\n\n');
}

/** A shorter recording, in s, has too few frames for band power to show a course. */
const LEAST_COURSE = 900;

function withPowerBand(hrv: HRVData): HRVData {
  const [first, last] = recordSpan(stateOf(hrv).record);
  try {
    return last - first >= LEAST_COURSE && hrv.freqAnalyses.at(-1)?.psd ? hrv.calculatePowerBand() : hrv;
  } catch (error) {
    if (isDataShortfall(error)) return hrv;
    throw error;
  }
}

async function savePlots(hrv: HRVData, folder: string, tell: (line: string) => void): Promise<void> {
  const stem = hrv.source.name?.replace(/(.)\.[^.]*$/, '$1') ?? 'recording';
  const plots = new Map<string, Plot>();
  for (const [name, draw] of Object.entries(PLOTS)) {
    try {
      plots.set(`${stem}-${name}.png`, draw(hrv));
    } catch (error) {
      if (!isDataShortfall(error)) throw error;
      tell(`No ${name} plot. ${(error as Error).message}`);
    }
  }
  // The analysis is over, and Vega runs too briefly to repay the optimising compiler: a fifth of all the CPU time.
  setFlagsFromString('--no-opt');
  setFlagsFromString('--always-sparkplug');
  await Promise.all([...plots].map(([file, plot]) => plot.save(join(folder, file), { scale: SCREEN_SCALE })));
  if (plots.size > 0) tell([`\nPlots written to ${resolve(folder)}:`, ...plots.keys()].join('\n  '));
}
