import { applyOptions, CONFIG_OPTIONS, type ConfigOptions } from '../../config/config.js';
import { presetValues } from '../../config/presets/index.js';
import type { Settings } from '../../config/read-yaml.js';
import { mergeValues } from '../../config/values.js';
import { resolveOptions } from '../../core/options.js';
import { commit, type SessionState } from '../state.js';

/** Settings as a state holds them. */
export function configuration({
  preset,
  overrides,
}: Settings): Pick<SessionState, 'preset' | 'overrides' | 'config'> {
  return { preset, overrides, config: mergeValues(presetValues(preset), overrides) };
}

export function configure(state: SessionState, given?: Partial<ConfigOptions>): SessionState {
  const options = resolveOptions('configure', CONFIG_OPTIONS, given);
  const settings = applyOptions(options, { preset: state.preset, overrides: state.overrides, notices: [] });
  const changes = configuration(settings);
  // Later spectra would otherwise read a series made under the old values.
  const isStale = JSON.stringify(changes.config.interpolation) !== JSON.stringify(state.config.interpolation);
  return commit(state, {
    step: 'configure',
    options: { preset: settings.preset, config: settings.overrides },
    changes: { ...changes, ...(isStale && { interpolated: null }) },
    notices: settings.notices,
  });
}
