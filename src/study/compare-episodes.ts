import type { IndexName } from '../analysis/catalogue.js';
import { formatDuration } from '../core/format.js';
import { INSPECT } from '../core/inspect.js';
import { option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { numberThat, oneOf, orNull } from '../core/rules.js';
import { Table } from '../core/table.js';
import { type Tags, TAGS } from '../episodes/episode.js';
import { tileSpan } from '../episodes/spans.js';
import { WINDOW_CRITERIA, type WindowCriteria } from '../episodes/windows.js';
import { CORRECTION_OPTION, type CorrectionOption } from '../math/statistics/corrections.js';
import { CONFIDENCE } from '../math/statistics/samples.js';
import type { Plot } from '../plot/plot.js';
import type { SessionState } from '../session/state.js';
import {
  chooseIndices,
  type IndexChoice,
  INDICES_OPTION,
  planCalculations,
  shortTermIndices,
  type SpectrumType,
} from './calculations.js';
import { checkRoom, chooseSize, divideRecording, meanIndices } from './episode-samples.js';
import type { IndexCells } from './measure.js';
import { type GroupsPlotOptions, plotGroups } from './plots.js';
import { createSpanMeter, windowNotices } from './span-meter.js';
import { type StudyDetails, StudyTable } from './study-table.js';
import { compareSides, type ComparisonRow } from './two-sides.js';

/** Options of `compareEpisodes`. */
export interface CompareEpisodesOptions extends WindowCriteria, CorrectionOption {
  /** The episodes that make the inside: one tag or several. Default `'all'`. */
  readonly tag: Tags;
  /** The episodes that make the outside. Default null: all the rest of the recording. */
  readonly against: Tags | null;
  /** Default null: meanNN, meanHR, sdnn, rmssd, pnn50, lf, hf, lfhf and, in windows of 4 minutes or more, vlf. */
  readonly indices: IndexChoice | null;
  /** The length of the windows on both sides, in s. Default null: 300, or less where the episodes are short or few. */
  readonly size: number | null;
  /** What the test counts: each `'window'` (the default), or each `'episode'` as the mean of its windows. */
  readonly per: 'window' | 'episode';
  /** `'wilcoxon'` (the default) goes with medians and the rank-biserial r; `'t'` is Welch's, with means and Hedges' g. */
  readonly test: 'wilcoxon' | 't';
  /** The level of the intervals. Default 0.95. */
  readonly confidence: number;
}

export const COMPARE_EPISODES_OPTIONS: OptionSpecs<CompareEpisodesOptions> = {
  tag: option(TAGS, 'all', '', 'The episodes that make the inside'),
  against: option(orNull(TAGS), null, '', 'The episodes that make the outside; null is all the rest'),
  indices: INDICES_OPTION,
  size: option(
    orNull(numberThat('a number of 1 or more', (value) => value >= 1)),
    null,
    's',
    'Length of the windows on both sides',
  ),
  per: option(oneOf('window', 'episode'), 'window', '', 'What the test counts'),
  test: option(oneOf('wilcoxon', 't'), 'wilcoxon', '', 'The test'),
  ...CORRECTION_OPTION,
  confidence: CONFIDENCE,
  ...WINDOW_CRITERIA,
};

/** The options of `compareEpisodes` as they were applied. */
export type AppliedComparisonOptions = Omit<CompareEpisodesOptions, 'indices' | 'size'> &
  Readonly<{
    /** The indices that were compared. */
    indices: readonly IndexName[];
    /** The length of the windows, in s. */
    size: number;
  }>;

/** A window or an episode that entered a comparison, with its indices. */
export type SampleRow = IndexCells &
  Readonly<{
    /** The name of its side. */
    group: string;
    /** In s. */
    start: number;
    /** In s. */
    end: number;
  }>;

/** A row for each index, inside against outside. */
export class EpisodeComparison extends StudyTable<
  ComparisonRow,
  StudyDetails<AppliedComparisonOptions> & {
    /** @hidden */
    readonly groups: readonly [inside: string, outside: string];
    /** @hidden */
    readonly samples: Table<SampleRow>;
  }
> {
  /** The names of the two sides, such as `['APNEA', 'outside']`. */
  get groups(): readonly [inside: string, outside: string] {
    return this.details.groups;
  }

  /** The windows or episodes that were compared, with the value of each index. */
  get samples(): Table<SampleRow> {
    return this.details.samples;
  }

  /** The two sides with their points, a panel for each index. */
  plotGroups(options?: Partial<GroupsPlotOptions>): Plot {
    const { groups, samples, rows: tests } = this;
    const { per: point, correction } = this.options;
    return plotGroups(
      { title: groups.join(' against '), point, groups, rows: samples.rows, tests, correction },
      options,
    );
  }

  /** @hidden */
  override [INSPECT](): string {
    const { size, per, test, correction } = this.options;
    const units = `${per === 'episode' ? 'episodes, from ' : ''}windows of ${formatDuration(size)}`;
    const method =
      test === 't' ? "means, Welch's t, Hedges' g" : 'medians, Wilcoxon rank sum, rank-biserial r';
    return `${this.groups.join(' against ')} in ${units}: ${method}, correction ${correction}\n${super[INSPECT]()}`;
  }
}

export function compareEpisodes(
  state: SessionState,
  given?: Partial<CompareEpisodesOptions>,
  spectrum?: SpectrumType,
): EpisodeComparison {
  const call = 'compareEpisodes';
  const { minIntervals, maxGapShare, plausible } = state.config.windows ?? {};
  const asked = resolveOptions(call, COMPARE_EPISODES_OPTIONS, given, {
    minIntervals,
    maxGapShare,
    plausible,
  });
  const sides = divideRecording(state, asked.tag, asked.against);
  const size = asked.size ?? chooseSize(sides);
  const indices = chooseIndices(call, asked.indices ?? shortTermIndices(size));
  const options = { ...asked, indices, size };
  for (const side of sides) checkRoom(side, options.size);

  // Most indices grow with the length that they are taken over, so both sides are cut into equal windows.
  const measureSpan = createSpanMeter(state, planCalculations(indices, spectrum), options);
  const stretches = sides.flatMap(({ name, stretches: spans }) =>
    spans.map((span) => ({
      group: name,
      span,
      windows: tileSpan(span, options.size).map((tile) => ({ tile, ...measureSpan(tile) })),
    })),
  );
  const samples = stretches.flatMap(({ group, span, windows }): SampleRow[] => {
    const usable = windows.filter(({ reason }) => reason === null);
    if (options.per === 'window') return usable.map((each) => ({ group, ...each.tile, ...each.indices }));
    return usable.length > 0
      ? [
          {
            group,
            ...span,
            ...meanIndices(
              usable.map((each) => each.indices),
              indices,
            ),
          },
        ]
      : [];
  });

  const groups = [sides[0].name, sides[1].name] as const;
  const valuesOf = (side: 0 | 1, index: IndexName): (number | null)[] =>
    samples.filter(({ group }) => group === groups[side]).map((row) => row[index] ?? null);
  const { test, correction, confidence } = options;
  const rows = compareSides(indices, (index) => [valuesOf(0, index), valuesOf(1, index)], {
    test,
    correction,
    confidence,
    paired: false,
  });
  const measured = stretches.flatMap(({ windows }) => windows);
  return new EpisodeComparison(rows, {
    options,
    notices: windowNotices(measured),
    history: measured.flatMap(({ history }) => history),
    groups,
    samples: new Table(samples, ['group', 'start', 'end', ...indices]),
  });
}
