import { type Intervals, toSeries } from '../../beats/series.js';
import { Column } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, formatDuration } from '../../core/format.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { share } from '../../core/rules.js';
import type { Episode } from '../../episodes/episode.js';
import { sum } from '../../math/descriptive.js';
import { judgeIndices, type Result } from '../result.js';
import { APNEA_INDICES } from './catalogue.js';
import { FEATURES, minuteFeatures, plausibleIntervals } from './features.js';
import { INTERCEPT, WEIGHTS } from './model.js';

/** Options of `detectApnea`. */
export interface ApneaOptions {
  /** A minute with a score above this counts as apnea. Default 0.5. */
  readonly threshold: number;
}

export const APNEA_OPTIONS: OptionSpecs<ApneaOptions> = {
  threshold: option(share, 0.5, '', 'Score above which a minute counts as apnea'),
};

/** The screening model's scores. They are a research aid, and no diagnosis. */
export interface ApneaResult extends Result<ApneaOptions, keyof typeof APNEA_INDICES> {
  /** The start of each scored minute, in s. Minutes with too few beats are absent. */
  readonly time: Column;
  /** The model's probability of apnea in that minute, from 0 to 1. */
  readonly score: Column;
  /** The runs of apnea minutes, tagged `APNEA_DETECTED`. The value of each is its mean score. */
  readonly episodes: readonly Episode[];
}

export const APNEA_DETECTED = 'APNEA_DETECTED';

/** Scores each minute of an adult's night for sleep apnea, from the intervals in ms alone. */
export function detectApnea(intervals: Intervals, given?: Partial<ApneaOptions>): ApneaResult {
  const options = resolveOptions('detectApnea', APNEA_OPTIONS, given);
  const series = toSeries(plausibleIntervals(toSeries(intervals)));
  const [seconds, least] = [sum(series.rr) / 1000, APNEA_INDICES.apneaMinutes.least.seconds];
  if (seconds < least) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Apnea screening needs ${formatDuration(least)} of human intervals, and is meant for a night; this recording has ${formatDuration(seconds)}.`,
    );
  }
  const { start, rows } = minuteFeatures(series);
  const minutes = rows.flatMap((row, minute) =>
    row ? [{ time: start + 60 * minute, score: probability(row) }] : [],
  );
  const flagged = minutes.filter(({ score }) => score > options.threshold);
  const count = minutes.length > 0 ? flagged.length : NaN;
  const { indices, notices } = judgeIndices(
    { apneaMinutes: count, apneaMinutesPerHour: (60 * count) / minutes.length },
    { seconds },
  );
  const unscored = {
    code: 'SEGMENTS_LEFT_OUT',
    message: `${formatCount(rows.length - minutes.length, 'minute')} had too few beats, or too even ones, to be scored for apnea.`,
  };
  return {
    options,
    indices,
    notices: minutes.length < rows.length ? [...notices, unscored] : notices,
    time: Column.from(minutes.map(({ time }) => time)),
    score: Column.from(minutes.map(({ score }) => score)),
    episodes: joinMinutes(flagged),
  };
}

function probability(row: readonly number[]): number {
  const logOdds = row.reduce(
    (total, value, i) => total + value * WEIGHTS[i % FEATURES.length]![Math.floor(i / FEATURES.length)]!,
    INTERCEPT,
  );
  return 1 / (1 + Math.exp(-logOdds));
}

function joinMinutes(minutes: readonly { time: number; score: number }[]): Episode[] {
  const runs: { start: number; scores: number[] }[] = [];
  for (const { time, score } of minutes) {
    const run = runs.at(-1);
    if (run && run.start + 60 * run.scores.length === time) run.scores.push(score);
    else runs.push({ start: time, scores: [score] });
  }
  return runs.map(({ start, scores }) => ({
    tag: APNEA_DETECTED,
    start,
    duration: 60 * scores.length,
    value: sum(scores) / scores.length,
  }));
}
