import { HRVError } from '../../core/errors.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag } from '../../core/rules.js';
import { pickEpisodes, SELECTION_OPTIONS } from '../../episodes/edit.js';
import type { Episode, Tags } from '../../episodes/episode.js';
import { PLOT_OPTIONS, type PlotOptions } from '../../plot/frame.js';
import type { TimeView } from '../../plot/time-panel.js';
import type { SessionState } from '../state.js';

/** Options of a plot over time. */
export interface TimePlotOptions extends PlotOptions {
  /** The episodes to shade: a tag, several, or `'all'`. Default null, none. */
  readonly tags: Tags | null;
  /** More episodes to shade, by their positions in `episodes`, from 0. Default null, none. */
  readonly indexes: number | readonly number[] | null;
  /** Whether the axis shows the recording's own clock, which needs its `datetime`. Default false. */
  readonly clock: boolean;
}

const TIME_PLOT_OPTIONS: OptionSpecs<TimePlotOptions> = {
  ...PLOT_OPTIONS,
  ...SELECTION_OPTIONS,
  clock: option(flag, false, '', 'Whether the axis shows clock time'),
};

/** What a plot over time looks up in a session. */
export type Timeline = Pick<SessionState, 'episodes' | 'source'>;

function shaded(call: string, { episodes }: Timeline, { tags, indexes }: TimePlotOptions): Episode[] {
  const positions = pickEpisodes(call, episodes, { tags: tags ?? [], indexes });
  return positions.sort((a, b) => a - b).map((position) => episodes[position]!);
}

/** Checks the options of a plot over time, with those that are its `own`, and looks up its episodes and clock. */
export function resolveTimeView<Own extends object>(
  call: string,
  state: Timeline,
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
  return { ...options, episodes: shaded(call, state, options), datetime: options.clock ? datetime : null };
}
