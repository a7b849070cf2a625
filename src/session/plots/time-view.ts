import { HRVError } from '../../core/errors.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { either, flag, integer, listOf, orNull } from '../../core/rules.js';
import { type Episode, selectByTags, type Tags, TAGS } from '../../episodes/episode.js';
import { PLOT_OPTIONS, type PlotOptions } from '../../plot/frame.js';
import type { TimeView } from '../../plot/time-panel.js';
import type { SessionState } from '../state.js';

/** Options of a plot over time. */
export interface TimePlotOptions extends PlotOptions {
  /** The episodes to shade: a tag, several, or `'all'`. Default null, none. */
  readonly tags: Tags | null;
  /** More episodes to shade, by their positions in `episodes`, from 0. Default null, none. */
  readonly indices: number | readonly number[] | null;
  /** Whether the axis shows the recording's own clock, which needs its `datetime`. Default false. */
  readonly clock: boolean;
}

const TIME_PLOT_OPTIONS: OptionSpecs<TimePlotOptions> = {
  ...PLOT_OPTIONS,
  tags: option(orNull(TAGS), null, '', 'The episodes to shade'),
  indices: option(orNull(either(integer(0), listOf(integer(0)))), null, '', 'More episodes to shade'),
  clock: option(flag, false, '', 'Whether the axis shows clock time'),
};

function shaded({ episodes }: SessionState, { tags, indices }: TimePlotOptions): readonly Episode[] {
  const chosen = new Set(tags === null ? [] : selectByTags(episodes, tags));
  for (const index of [indices ?? []].flat()) {
    if (!episodes[index]) throw new HRVError('NOT_FOUND', `There is no episode ${index}.`);
    chosen.add(episodes[index]);
  }
  return episodes.filter((episode) => chosen.has(episode));
}

/** Checks the options of a plot over time, with those that are its `own`, and looks up its episodes and clock. */
export function resolveTimeView<Own extends object>(
  call: string,
  state: SessionState,
  own: OptionSpecs<Own>,
  given: unknown,
): TimeView & Own {
  const specs = { ...TIME_PLOT_OPTIONS, ...own } as OptionSpecs<TimePlotOptions & Own>;
  const options = resolveOptions(call, specs, given);
  const { datetime } = state.source;
  if (options.clock && datetime === null) {
    throw new HRVError(
      'INVALID_OPTION',
      `${call}: clock needs the time at which the recording began. Load it with a datetime, such as '2024-03-31T23:05:00'.`,
    );
  }
  return { ...options, episodes: shaded(state, options), datetime: options.clock ? datetime : null };
}
