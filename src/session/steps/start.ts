import { INPUT_OPTIONS, type InputOptions } from '../../beats/units.js';
import { applyOptions, CONFIG_OPTIONS, type ConfigOptions } from '../../config/config.js';
import type { ConfigValues } from '../../config/sections.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { baseName } from '../../core/paths.js';
import { orNull } from '../../core/rules.js';
import { tidyEpisodes } from '../../episodes/episode.js';
import { DATETIME } from '../../io/clock.js';
import type { Recording } from '../../io/recording.js';
import { commit, createState, type SessionState, type Source } from '../state.js';
import { configuration } from './configure.js';
import type { ECG } from './ecg.js';

/** Options of every call that starts a session. */
export interface StartOptions extends ConfigOptions {
  /** The clock at time 0 in ISO 8601, such as `'2024-03-31T23:05:00'`. Default null: the file's, if it has one. */
  readonly datetime: string | null;
}

export const START_OPTIONS: OptionSpecs<StartOptions> = {
  datetime: option(orNull(DATETIME), null, '', 'The clock at time 0'),
  ...CONFIG_OPTIONS,
};

/** Starts a state from whatever `read` gives. The history records the options and what was recognised. */
export function start(
  step: string,
  name: string | undefined,
  { config: givenConfig, preset: givenPreset, ...options }: StartOptions,
  read: (hints: InputOptions, config: ConfigValues) => Recording & Pick<Source, 'format'> & { ecg?: ECG },
): SessionState {
  const settings = applyOptions({ preset: givenPreset, config: givenConfig });
  const { preset, overrides, config } = configuration(settings);
  const {
    record,
    format,
    kind,
    unit,
    notices,
    chosen,
    episodes = [],
    datetime = null,
    ecg = null,
  } = read(resolveOptions(step, INPUT_OPTIONS, config.input), config);
  const source = {
    name: name === undefined ? null : baseName(name),
    format,
    kind,
    unit,
    datetime: options.datetime ?? datetime,
  };
  return commit(
    createState({ source, preset, overrides, config, record, ecg, episodes: tidyEpisodes(episodes) }),
    {
      step,
      options: { ...options, ...chosen, ...source, preset, config: overrides, ...ecg?.options },
      notices: [...settings.notices, ...notices],
    },
  );
}
