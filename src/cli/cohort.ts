import { Command, Option } from 'commander';
import { basename, resolve } from 'node:path';
import { quote } from '../core/format.js';
import { analyzeCohort, type CohortOptions, HRVError, type IndexName } from '../index.js';
import { fileSize } from '../platform/node.js';
import { checkReportPath } from '../report/report.js';
import { checkWorkbookPath } from '../study/cohort/cohort.js';
import { addLoadFlags, checkInitTime, initTimeFlag, type LoadFlags } from './flags.js';

type PassedOn = 'clean' | 'nonLinear' | 'jobs' | 'cache' | 'test' | 'paired' | 'correction' | 'significance';

interface CohortFlags extends LoadFlags, Partial<Pick<CohortOptions, PassedOn>> {
  readonly indices?: IndexName[];
  readonly wavelet?: boolean;
  readonly rqa?: boolean;
  readonly window?: number;
  readonly episodes?: string;
  readonly tag?: string;
  readonly initTime?: string;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly out?: string;
  readonly report?: string;
}

/** `hrvkit cohort GROUP...`. */
export function cohortCommand(): Command {
  const command = new Command('cohort')
    .description('analyse groups of recordings and compare them')
    .argument('<group...>', "a folder, or NAME=FOLDER, or NAME='PATTERN'")
    .option('--out <file>', 'save all tables as an .xlsx workbook')
    .option('--report <file>', 'save a report as .html or .md')
    .addOption(new Option('--json', 'print all tables as JSON').conflicts('csv'))
    .option('--csv', 'print the indices of each record as CSV; failures go to standard error')
    .option('--indices <names>', 'indices or domains, with commas between', (list) =>
      list.split(',').map((name) => name.trim()),
    )
    .option('--wavelet', 'take band powers from wavelets')
    .option('--non-linear', 'add the nonlinear indices')
    .option('--rqa', 'add recurrence quantification')
    .option('--window <s>', "make a record's value the mean over windows of this length", Number)
    .option(
      '--episodes <file>',
      "compare inside and outside the episodes in each record's file, such as '{name}.apn'",
    )
    .option('--tag <tag>', 'the episodes that make the inside (default: all)')
    .addOption(initTimeFlag())
    .option('--no-clean', 'analyse every interval, artefacts too')
    .option('--test <name>', 'auto, anova, kruskalWallis, t or wilcoxon (default: auto)')
    .option('--paired', 'the two groups hold the same subjects, in files of the same name')
    .option('--correction <name>', 'bonferroni, holm, hochberg, hommel, BH, fdr, BY or none (default: holm)')
    .option('--significance <level>', 'corrected p-values below this are significant (default: 0.05)', Number)
    .option('--jobs <count>', 'records to analyse at once (default: one for each processor)', Number)
    .option('--cache <folder>', "keep each record's result there, so that an interrupted run resumes");
  return addLoadFlags(command).action(run);
}

function parseGroups(words: readonly string[]): Record<string, string> {
  const groups = new Map<string, string>();
  for (const word of words) {
    const [, name = basename(resolve(word)), files = word] = /^([^=/\\]+)=(.+)$/.exec(word) ?? [];
    if (groups.has(name))
      throw new HRVError(
        'INVALID_OPTION',
        `Two groups are called ${quote(name)}. Name each, as in NAME=FOLDER.`,
      );
    // A pattern that the shell has expanded would make a group of each file.
    if (files === word && fileSize(word) !== null)
      throw new HRVError(
        'INVALID_OPTION',
        "A group is a folder or NAME='PATTERN', with the pattern in quotes, but this is a file.",
        { file: word },
      );
    groups.set(name, files);
  }
  return Object.fromEntries(groups);
}

async function run(
  words: string[],
  { wavelet, rqa, window, episodes, tag, initTime, json, csv, out, report, ...options }: CohortFlags,
): Promise<void> {
  checkInitTime(initTime, episodes);
  if (out !== undefined) checkWorkbookPath(out);
  if (report !== undefined) checkReportPath(report);
  const cohort = await analyzeCohort({
    ...options,
    groups: parseGroups(words),
    typeAnalysis: wavelet ? 'wavelet' : 'fourier',
    doRQA: rqa,
    windows: window === undefined ? null : { size: window },
    episodes: (episodes ?? tag) === undefined ? null : { file: episodes, tag, initTime },
  });
  // Standard output holds nothing but the data when a program is to read it.
  const tell = json || csv ? console.error : console.log;
  if (json) console.log(JSON.stringify(cohort, null, 2));
  else if (csv) process.stdout.write(cohort.indices.toCSV());
  else console.log(cohort.toString());
  if (csv)
    for (const { group, file, reason } of cohort.failures) tell(`Not analysed: ${group}, ${file}: ${reason}`);
  for (const { file, message } of cohort.notices) if (file === null) tell(`Note: ${message}`);
  if (out !== undefined) {
    await cohort.save(out);
    tell(`\nTables written to ${resolve(out)}`);
  }
  if (report !== undefined) {
    await cohort.report().save(report);
    tell(`\nReport written to ${resolve(report)}`);
  }
}
