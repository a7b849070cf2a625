import { describeIndex } from '../../analysis/catalogue.js';
import { formatCount, formatDuration } from '../../core/format.js';

import { type WindowCriteria, type WindowLayout, WINDOWS_SECTION } from '../../episodes/windows.js';
import { describeCorrection, describeCriteria } from '../../report/comparison.js';
import { describeSoftware, describeStep } from '../../report/methods/history.js';
import { listed, writer } from '../../report/methods/writer.js';
import type { HistoryEntry } from '../../session/state.js';
import type { AppliedCohortOptions, CohortRun } from './tables.js';

/** A step told in more ways than this has settings that were chosen for each record. */
const MOST_VARIANTS = 3;

interface Use {
  readonly entry: HistoryEntry;
  readonly record: CohortRun['records'][number];
}

const windowsWriter = writer<WindowLayout & WindowCriteria>(WINDOWS_SECTION, (options) => {
  const layout = `windows of ${formatDuration(options.size)}, one every ${formatDuration(options.shift ?? options.size)}`;
  return `The value of a record was the mean over its ${layout}. ${describeCriteria(options)} What follows applies to each window`;
});

function describeUse({ step, options }: HistoryEntry): string {
  return step === 'analyzeWindows' ? windowsWriter(options) : describeStep({ step, options });
}

/** One step as the records had it: a sentence if all agree, and else who had which. */
function describeUses(uses: readonly Use[], total: number): string[] {
  const variants = new Map<string, Use[]>();
  for (const use of uses) {
    const sentence = describeUse(use.entry);
    if (!variants.has(sentence)) variants.set(sentence, []);
    variants.get(sentence)!.push(use);
  }
  variants.delete('');
  if (variants.size > MOST_VARIANTS) {
    const { entry, record } = uses[0]!;
    const varying = Object.keys(entry.options).filter((name) =>
      uses.some((use) => JSON.stringify(use.entry.options[name]) !== JSON.stringify(entry.options[name])),
    );
    return [
      `In ${record.file}: ${describeUse(entry)} The values of ${listed(varying)} differed between the records.`,
    ];
  }
  return [...variants].map(([sentence, own]) => {
    const records = new Set(own.map(({ record }) => record));
    const groups = listed([...new Set(own.map(({ record }) => record.group))]);
    return records.size === total
      ? sentence
      : `In ${formatCount(records.size, 'record')} of ${groups}: ${sentence}`;
  });
}

function describeRecords({ records }: CohortRun): string[] {
  const uses = records.flatMap((record) => record.history.map((entry) => ({ entry, record })));
  // A step that only some records had stands after the one that it followed there.
  const order: string[] = [];
  for (const { history } of records) {
    history.forEach(({ step }, i) => {
      if (!order.includes(step)) order.splice(order.indexOf(history[i - 1]?.step ?? '') + 1, 0, step);
    });
  }
  return order.flatMap((step) =>
    describeUses(
      uses.filter(({ entry }) => entry.step === step),
      records.length,
    ),
  );
}

function describeTests({ test, paired, normalityLevel, groups }: AppliedCohortOptions): string {
  const hasPairs = groups.length > 2;
  const tests = {
    anova: `one-way ANOVA${hasPairs ? ', followed where significant by pairwise t tests' : ''}`,
    kruskalWallis: `the Kruskal-Wallis test${hasPairs ? ", followed where significant by Dunn's test" : ''}`,
    t: paired ? 'the paired t test' : "Welch's t test",
    wilcoxon: paired ? "Wilcoxon's signed-rank test" : "Wilcoxon's rank-sum test",
  };
  if (test !== 'auto') return tests[test];
  const [usual, ranked] = paired ? [tests.t, tests.wilcoxon] : [tests.anova, tests.kruskalWallis];
  return `${usual}, if the Shapiro-Wilk test of the ${paired ? 'differences' : 'residuals'} gave p ≥ ${normalityLevel}, and otherwise by ${ranked}`;
}

function describeStatistics(options: AppliedCohortOptions): string[] {
  const { groups, tested, correction, significance, episodes, test } = options;
  const labels = listed(tested.map((name) => describeIndex(name).label));
  const sides = episodes && [
    episodes.tag === 'all' ? 'all episodes' : `the episodes tagged ${listed([episodes.tag].flat())}`,
    episodes.against === null
      ? 'the rest of the recording'
      : `those tagged ${listed([episodes.against].flat())}`,
  ];
  const sentences = [
    groups.length > 1 && `The groups were compared on ${labels} by ${describeTests(options)}.`,
    sides &&
      `Within each group, ${labels} were compared between ${listed(sides)}, as each record's means over non-overlapping windows of ${formatDuration(episodes.size)}, by ${test === 't' || test === 'anova' ? 'the paired t test' : "Wilcoxon's signed-rank test"}.`,
  ].filter((sentence) => typeof sentence === 'string');
  const families =
    groups.length > 2
      ? 'across the indices, and separately across all pairs of groups'
      : 'across the indices';
  const judged = `The p-values were ${describeCorrection(correction)}${correction === 'none' ? '' : ` ${families}`}; those below ${significance} counted as significant.`;
  return sentences.length > 0 ? [...sentences, judged] : [];
}

/** The paragraphs of a cohort's methods, from the history of each record. */
export function describeCohort(run: CohortRun, options: AppliedCohortOptions): string[] {
  const sizes = options.groups.map(
    ({ name }) => `${name} (n = ${run.records.filter(({ group }) => group === name).length})`,
  );
  const uncleaned = options.groups.filter(({ clean }) => !clean).map(({ name }) => name);
  const analysis = [
    describeSoftware(run.records.flatMap(({ history }) => history)),
    `The records formed the ${sizes.length > 1 ? 'groups' : 'group'} ${listed(sizes)}.`,
    ...(run.failures.length > 0
      ? [`${formatCount(run.failures.length, 'further file')} could not be analysed.`]
      : []),
    ...(uncleaned.length > 0
      ? [`The records of ${listed(uncleaned)} were analysed as given, with no further cleaning.`]
      : []),
    ...describeRecords(run),
  ];
  return [analysis, describeStatistics(options)]
    .filter(({ length }) => length > 0)
    .map((sentences) => sentences.join(' '));
}
