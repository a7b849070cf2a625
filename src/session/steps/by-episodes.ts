import type { Band } from '../../analysis/frequency/bands.js';
// Views of a session by its episodes. They give values, and leave the state alone.
import { type HeartRate, heartRateOf } from '../../beats/interpolate.js';
import { Column, rawValues } from '../../core/column.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag, satisfying } from '../../core/rules.js';
import { Table } from '../../core/table.js';
import { type Episode, requireEpisodes, selectByTags, type Tags, TAGS } from '../../episodes/episode.js';
import { coverOf, sideAgainst } from '../../episodes/spans.js';
import { mean } from '../../math/descriptive.js';
import { ANALYSIS_OPTION, type AnalysisOption, findResult } from '../analyses.js';
import type { SessionState } from '../state.js';
import { withInterpolated } from './beats.js';

/** Options of `listEpisodes`. */
export interface ListEpisodesOptions {
  /** The episodes to list. Default `'all'`. */
  readonly tags: Tags;
  /** Whether times are text such as `1:06:40.5`, in place of seconds. Default false. */
  readonly timeHMS: boolean;
}

/** Says which episodes make the inside. */
export interface SplitOptions {
  /** One tag or several. Default `'all'`. */
  readonly tag: Tags;
}

/** Says what to work out on each side. */
export interface StatisticOption<Value> {
  /** A function of one side's values. Default: their mean. A side with no values gives null without a call. */
  readonly statistic: (values: number[]) => Value;
}

/** What lies inside the episodes, and what lies outside. */
export interface Sides<Value> {
  /** Within the episodes. */
  readonly inside: Value;
  /** Clear of them. */
  readonly outside: Value;
}

/** Something of each band: power in ms², and the ratio `lfhf`. */
export type ByBand<Value> = Readonly<Record<Band | 'totalPower' | 'lfhf', Value>>;

const BANDS = ['ulf', 'vlf', 'lf', 'hf', 'totalPower', 'lfhf'] as const;

const LIST_OPTIONS: OptionSpecs<ListEpisodesOptions> = {
  tags: option(TAGS, 'all', '', 'The episodes to list'),
  timeHMS: option(flag, false, '', 'Whether times are shown as H:MM:SS'),
};

const SPLIT_OPTIONS: OptionSpecs<SplitOptions> = {
  tag: option(TAGS, 'all', '', 'The episodes that make the inside'),
};

const STATISTIC_OPTION: OptionSpecs<StatisticOption<unknown>> = {
  statistic: option(
    satisfying<(values: number[]) => unknown>(
      'a function of an array of numbers',
      (value) => typeof value === 'function',
    ),
    mean,
    '',
    'What to work out on each side',
  ),
};

/** Seconds as `1:06:40.5`. */
function formatHMS(seconds: number): string {
  const tenths = Math.round(10 * Math.abs(seconds));
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, '0');
  const rest = ((tenths % 600) / 10).toFixed(1).padStart(4, '0');
  return `${seconds < 0 ? '-' : ''}${Math.floor(tenths / 36000)}:${minutes}:${rest}`;
}

export function listEpisodes({ episodes }: SessionState, given?: Partial<ListEpisodesOptions>): Table {
  const { tags, timeHMS } = resolveOptions('listEpisodes', LIST_OPTIONS, given);
  const picked = new Set<Episode>(selectByTags(episodes, tags));
  const show = (seconds: number): string | number => (timeHMS ? formatHMS(seconds) : seconds);
  const rows = episodes.map(({ tag, start, duration, value }, index) => ({
    index,
    tag,
    start: show(start),
    end: show(start + duration),
    duration: show(duration),
    value,
  }));
  return new Table(
    rows.filter(({ index }) => picked.has(episodes[index]!)),
    ['index', 'tag', 'start', 'end', 'duration', 'value'],
  );
}

function eachSide<From, To>({ inside, outside }: Sides<From>, convert: (side: From) => To): Sides<To> {
  return { inside: convert(inside), outside: convert(outside) };
}

function eachBand<Value>(valueOf: (band: (typeof BANDS)[number]) => Value): ByBand<Value> {
  return Object.fromEntries(BANDS.map((band) => [band, valueOf(band)])) as ByBand<Value>;
}

/** The rows on each side, of frames that last `size` s about their times. One across an edge is on neither. */
function splitRows(episodes: readonly Episode[], tag: Tags, time: Column, size: number): Sides<number[]> {
  const sideOf = sideAgainst(coverOf(requireEpisodes(episodes, tag)));
  const rows = { inside: [] as number[], outside: [] as number[], across: [] as number[] };
  const times = rawValues(time);
  for (let i = 0; i < times.length; i++) rows[sideOf(times[i]! - size / 2, times[i]! + size / 2)].push(i);
  return rows;
}

function takeRows(column: Column, rows: readonly number[]): Column {
  const values = rawValues(column);
  return Column.from(rows.map((row) => values[row]!));
}

function applyStatistic<Value>(statistic: (values: number[]) => unknown, column: Column): Value | null {
  const values = column.toArray().filter((value) => !Number.isNaN(value));
  return values.length > 0 ? (statistic(values) as Value) : null;
}

export function splitHRByEpisodes(state: SessionState, given?: Partial<SplitOptions>): Sides<HeartRate> {
  const { tag } = resolveOptions('splitHRByEpisodes', SPLIT_OPTIONS, given);
  const { time, value } = heartRateOf(withInterpolated(state).interpolated);
  return eachSide(splitRows(state.episodes, tag, time, 0), (rows) => ({
    time: takeRows(time, rows),
    value: takeRows(value, rows),
  }));
}

export function splitPowerBandByEpisodes(
  state: SessionState,
  given?: Partial<SplitOptions & AnalysisOption>,
): Sides<ByBand<Column> & { readonly time: Column }> {
  const specs = { ...SPLIT_OPTIONS, ...ANALYSIS_OPTION };
  const { tag, analysis } = resolveOptions<SplitOptions & AnalysisOption>(
    'splitPowerBandByEpisodes',
    specs,
    given,
  );
  const { result } = findResult(state, ['freqAnalyses', 'powerBand'], 'calculatePowerBand', analysis);
  // Wavelet power belongs to an instant.
  const size = result.options.type === 'fourier' ? result.options.size! : 0;
  return eachSide(splitRows(state.episodes, tag, result.time, size), (rows) => ({
    time: takeRows(result.time, rows),
    ...eachBand((band) => takeRows(result[band], rows)),
  }));
}

export function analyzeHRByEpisodes<Value>(
  state: SessionState,
  given?: Partial<SplitOptions & StatisticOption<Value>>,
): Sides<Value | null> {
  const { statistic, ...split } = resolveOptions<SplitOptions & StatisticOption<unknown>>(
    'analyzeHRByEpisodes',
    { ...SPLIT_OPTIONS, ...STATISTIC_OPTION },
    given,
  );
  return eachSide(splitHRByEpisodes(state, split), ({ value }) => applyStatistic<Value>(statistic, value));
}

export function analyzePowerBandsByEpisodes<Value>(
  state: SessionState,
  given?: Partial<SplitOptions & AnalysisOption & StatisticOption<Value>>,
): Sides<ByBand<Value | null>> {
  const { statistic, ...split } = resolveOptions<SplitOptions & AnalysisOption & StatisticOption<unknown>>(
    'analyzePowerBandsByEpisodes',
    { ...SPLIT_OPTIONS, ...ANALYSIS_OPTION, ...STATISTIC_OPTION },
    given,
  );
  return eachSide(splitPowerBandByEpisodes(state, split), (side) =>
    eachBand((band) => applyStatistic<Value>(statistic, side[band])),
  );
}
