import { describeIndex } from '../analysis/catalogue.js';
import { FATE, recordSpan } from '../beats/beat-record.js';
import { tabulateCleaning } from '../beats/cleaning/quality.js';
import { HRVError } from '../core/errors.js';
import { formatCount, formatDuration, formatShare, formatWhole } from '../core/format.js';
import { rawLabels } from '../core/label-column.js';
import { Table } from '../core/table.js';
import { tagsOf } from '../episodes/episode.js';
import { coverOf } from '../episodes/spans.js';
import { median, sum } from '../math/descriptive.js';
import { currentIndices } from '../session/analyses.js';
import type { SessionState } from '../session/state.js';
import { isCleaned } from '../session/steps/beats.js';
import { POOR_SIGNAL } from '../session/steps/ecg.js';
import { describeRecording } from '../session/summary.js';
import {
  type Comparison,
  describeComparison,
  describeCorrection,
  describeCriteria,
  sidesTable,
} from './comparison.js';
import { qualityFigures, resultFigures } from './figures.js';
import { byDomain } from './indices.js';
import { describeHistory, describeSoftware, describeWindowSteps, isAnalysis } from './methods/history.js';
import { assembleReport, type Report, type ReportOptions } from './report.js';
import type { ReportBlock, ReportSection } from './section.js';

/** A standard section of a recording's report. */
export type RecordingSection = 'quality' | 'indices' | 'plots' | 'episodes' | 'notices' | 'methods';

interface Subject {
  readonly state: SessionState;
  /** Each tag against the rest of the recording, or why they cannot be compared. */
  readonly comparisons: () => ReadonlyMap<string, Comparison | HRVError>;
}

/** A scoring with more tags than this has only those that cover the most time compared. */
const MOST_COMPARED = 6;

/** How many intervals each reason removed or corrected. */
function fateRows({ record }: SessionState, intervals: number): [string, string][] {
  const [fates, reasons] = [rawLabels(record.fate), rawLabels(record.reason)];
  const counts = new Map<string, number>();
  fates.codes.forEach((fate, i) => {
    if (fate !== FATE.removed && fate !== FATE.corrected) return;
    const name = `${fate === FATE.removed ? 'Removed' : 'Corrected'}: ${reasons.levels[reasons.codes[i]!]}`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
  });
  return [...counts].map(([name, count]) => [
    name,
    `${formatCount(count, 'interval')} (${formatShare(count / intervals)})`,
  ]);
}

function quality({ state }: Subject): ReportSection {
  const { record } = state;
  const [first, last] = recordSpan(record);
  const { intervals, removed, coverage } = tabulateCleaning(record, null).rows[0]!;
  const gaps = record.rr.length - intervals;
  const labels = Object.entries(record.label?.counts() ?? {}).map(
    ([label, count]) => `${formatWhole(count!)} ${label}`,
  );
  const rows = [
    ['Source', describeRecording(state)[0]],
    ['Length', formatDuration(last - first)],
    ['Beats', formatWhole(record.time.length) + (labels.length > 0 ? ` (${labels.join(', ')})` : '')],
    ...(isCleaned(state) ? [] : [['Cleaning', 'No filter has looked for artefacts']]),
    ...fateRows(state, intervals),
    ...(gaps > 0 ? [['Gaps in the source', formatWhole(gaps)]] : []),
    [
      'Analysed',
      `${formatCount(intervals - removed, 'interval')}, which cover ${formatShare(coverage)} of the time`,
    ],
  ];
  const table = new Table(rows.map(([item, value]) => ({ Item: item!, Value: value! })));
  return { title: 'Recording quality', content: [table, ...qualityFigures(state)] };
}

function indices({ state }: Subject): ReportSection {
  const values = currentIndices(state);
  const tables = byDomain(values).flatMap(([heading, own]): ReportBlock[] => {
    const rows = Object.entries(own).map(([name, value]) => {
      const { label, unit, meaning } = describeIndex(name);
      return { Index: label, Value: value ?? null, Unit: unit, Meaning: meaning };
    });
    return [{ heading }, new Table(rows)];
  });
  if (tables.length === 0)
    return { title: 'Indices', content: ['No index has been computed. Call analyze() before report().'] };
  const hasNulls = Object.values(values).includes(null);
  return {
    title: 'Indices',
    content: [...tables, ...(hasNulls ? ['A dash is an index without a value. The notices say why.'] : [])],
  };
}

function plots({ state }: Subject): ReportSection {
  return { title: 'Plots', content: resultFigures(state) };
}

function tagRows({
  episodes,
}: SessionState): { tag: string; count: number; time: number; typical: number }[] {
  return tagsOf(episodes).map((tag) => {
    const own = episodes.filter((episode) => episode.tag === tag);
    const time = sum(coverOf(own).map(({ start, end }) => end - start));
    return { tag, count: own.length, time, typical: median(own.map(({ duration }) => duration)) };
  });
}

function comparisonBlocks(tag: string, comparison: Comparison | HRVError): ReportBlock[] {
  const heading = { heading: `${tag} against the rest of the recording` };
  if (comparison instanceof HRVError) return [heading, `They could not be compared. ${comparison.message}`];
  const { rows, options, notices } = comparison;
  return [
    heading,
    `Medians over windows of ${formatDuration(options.size)}. The difference is the Hodges-Lehmann shift and the effect size the rank-biserial r; p is from Wilcoxon's rank-sum test, ${describeCorrection(options.correction)}.`,
    sidesTable(rows, options.confidence),
    comparison.plotGroups(),
    ...(notices.length > 0 ? [{ list: notices.map(({ message }) => message) }] : []),
  ];
}

function episodes({ state, comparisons }: Subject): ReportSection {
  const tags = tagRows(state);
  const table = new Table(
    tags.map(({ tag, count, time, typical }) => ({
      Tag: tag,
      Episodes: count,
      'Time covered': formatDuration(time),
      'Median length': formatDuration(typical),
    })),
  );
  const limit = `At most ${MOST_COMPARED} tags are compared here: those that cover the most time.`;
  const compared = [...comparisons()].flatMap(([tag, comparison]) => comparisonBlocks(tag, comparison));
  return {
    title: 'Episodes',
    content: tags.length > 0 ? [table, ...(tags.length > MOST_COMPARED ? [limit] : []), ...compared] : [],
  };
}

function notices({ state }: Subject): ReportSection {
  const list = state.notices.map(({ code, message }) => `${message} (${code})`);
  return { title: 'Notices', content: [list.length > 0 ? { list } : 'There are none.'] };
}

/** Which of several results the indices come from, as `indices()` chooses. */
function describeChoice({ history, freqAnalyses }: SessionState): string[] {
  const steps = history.filter(isAnalysis).map(({ step }) => step);
  const spectral = freqAnalyses.filter(({ psd, powerBand }) => psd ?? powerBand);
  const hasBoth = steps.includes('calculatePSD') && steps.includes('calculatePowerBand');
  const source = spectral.at(-1)?.psd ? 'the power spectral density' : 'the means of band power through time';
  return [
    ...(new Set(steps).size < steps.length ? ['Of a repeated analysis, the newest result is reported.'] : []),
    ...(hasBoth ? [`The reported band powers come from ${source}.`] : []),
  ];
}

function methods({ state, comparisons }: Subject, chosen: readonly RecordingSection[]): ReportSection {
  const { intervals, removed, corrected } = tabulateCleaning(state.record, null).rows[0]!;
  const share = (count: number): string => `${formatWhole(count)} (${formatShare(count / intervals)})`;
  const outcome = `Of ${formatCount(intervals, 'interval')}, ${share(removed)} were removed${corrected > 0 ? ` and ${share(corrected)} came from repair` : ''}.`;
  const steps = describeHistory(state.history);
  const paragraph = [
    describeSoftware(state.history),
    ...steps,
    ...describeChoice(state),
    ...(isCleaned(state) ? [] : ['No automatic search for artefacts was made.']),
    ...(removed + corrected > 0 ? [outcome] : []),
  ];
  const compared = (chosen.includes('episodes') ? [...comparisons().values()] : []).flatMap((each) =>
    each instanceof HRVError
      ? []
      : [
          [
            describeComparison(each),
            describeCriteria(each.options),
            ...describeWindowSteps(each.history, steps),
          ],
        ],
  );

  return { title: 'Methods', content: [paragraph, ...compared].map((sentences) => sentences.join(' ')) };
}

/** The report of a session. `compare` is `compareEpisodes` for one tag, with its default test. */
export function reportRecording(
  state: SessionState,
  compare: (tag: string) => Comparison,
  given?: Partial<ReportOptions<RecordingSection>>,
): Report {
  const attempt = (tag: string): Comparison | HRVError => {
    try {
      return compare(tag);
    } catch (error) {
      if (error instanceof HRVError) return error;
      throw error;
    }
  };
  let known: ReturnType<Subject['comparisons']> | undefined;
  const comparisons: Subject['comparisons'] = () =>
    (known ??= new Map(
      tagRows(state)
        .filter(({ tag, time }) => tag !== POOR_SIGNAL && time > 0)
        .sort((a, b) => b.time - a.time)
        .slice(0, MOST_COMPARED)
        .map(({ tag }) => [tag, attempt(tag)]),
    ));
  const title = `Heart rate variability${state.source.name === null ? '' : `: ${state.source.name}`}`;
  return assembleReport(
    { state, comparisons },
    title,
    { quality, indices, plots, episodes, notices, methods },
    given,
  );
}
