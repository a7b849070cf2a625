import { describeIndex, type IndexName } from '../analysis/catalogue.js';
import { recordSpan } from '../beats/beat-record.js';
import { formatCount, formatDuration, formatNumber, formatShare } from '../core/format.js';
import { showCell } from '../core/table.js';
import { tagsOf } from '../episodes/episode.js';
import { currentIndices } from './analyses.js';
import type { SessionState, Source } from './state.js';

const HEADLINE_INDICES: readonly IndexName[] = ['meanHR', 'sdnn', 'rmssd', 'lfhf'];
const KINDS: Readonly<Record<Source['kind'], string>> = { intervals: 'intervals', beats: 'beat times' };
const MOST_LISTED = 6;

function shortList(items: readonly string[]): string {
  return [...items.slice(0, MOST_LISTED), ...(items.length > MOST_LISTED ? ['...'] : [])].join(', ');
}

/** The recording in two lines: what was read, and how much of it is kept. */
export function describeRecording({ source, record, ecg }: SessionState): [source: string, beats: string] {
  const [first, last] = recordSpan(record);
  const { removed = 0, corrected = 0, gap = 0 } = record.fate.counts();
  const part = (count: number, what: string): string[] =>
    count > 0
      ? [`${formatCount(count, 'interval')} ${what} (${formatShare(count / (record.rr.length - gap))})`]
      : [];
  const beats = [
    `${formatCount(record.time.length, 'beat')} over ${formatDuration(last - first)}`,
    ...part(removed, 'removed'),
    ...part(corrected, 'corrected'),
    ...(gap > 0 ? [formatCount(gap, 'gap')] : []),
  ];
  const content = ecg
    ? `beats detected in ${ecg.name} at ${formatNumber(ecg.fs)} Hz`
    : `${KINDS[source.kind]} in ${source.unit}`;
  const read = `${source.name ?? source.format}: ${content}${record.label ? ', labelled' : ''}${source.datetime ? `, from ${source.datetime}` : ''}`;
  return [showCell(read), beats.join(', ')];
}

/** How a session prints. */
export function summarise(state: SessionState): string {
  const { episodes, interpolated, notices } = state;
  const [source, beats] = describeRecording(state);
  const families = {
    time: state.timeAnalyses,
    frequency: state.freqAnalyses,
    nonlinear: state.nonLinearAnalyses,
    turbulence: state.turbulenceAnalyses,
    apnea: state.apneaAnalyses,
  };
  const analyses = Object.entries(families).flatMap(([name, list]) => {
    const outdated = list.filter(({ revision }) => revision !== state.revision).length;
    return list.length > 0
      ? [`${list.length} ${name}${outdated > 0 ? ` (${outdated} out of date)` : ''}`]
      : [];
  });
  const indices = currentIndices(state);
  const headline = HEADLINE_INDICES.flatMap((name) => {
    const value = indices[name];
    return typeof value === 'number'
      ? [`${name} ${formatNumber(value)} ${describeIndex(name).unit}`.trim()]
      : [];
  });
  const rows = {
    beats,
    preset: state.preset.join(', '),
    hr: interpolated ? `${interpolated.options.freqHR} Hz, ${interpolated.options.method}` : '',
    episodes: shortList(
      tagsOf(episodes).map((tag) => `${episodes.filter((each) => each.tag === tag).length} ${showCell(tag)}`),
    ),
    analyses: analyses.join(', ') || 'none yet; try .analyze()',
    indices: headline.join(', '),
    notices:
      notices.length > 0
        ? `${notices.length} in .notices: ${shortList([...new Set(notices.map(({ code }) => code))])}`
        : '',
  };
  const lines = Object.entries(rows).flatMap(([name, value]) =>
    value ? [`  ${name.padEnd(9)} ${value}`] : [],
  );
  return [`HRVData ${source}`, ...lines].join('\n');
}

/** What a verbose session prints: the steps and notices that are new. */
export function describeProgress(before: SessionState, after: SessionState): string {
  const steps = after.history
    .slice(before.history.length)
    .map(({ step, options }) => `${step} ${JSON.stringify(options)}`);
  const notices = after.notices
    .slice(before.notices.length)
    .map(({ code, message }) => `  ${code}: ${message}`);
  return [...steps, ...notices].join('\n');
}
