import { type Config, configOf, type ConfigOptions } from '../../config/config.js';
import { advance, SessionCore, stateOf } from '../session-core.js';
import { configure } from '../steps/configure.js';

/** The session's configuration. */
export abstract class ConfigMethods extends SessionCore {
  /** The values that steps use for the options that a call leaves out. */
  get config(): Config {
    const { preset, overrides } = stateOf(this);
    return configOf({ preset, overrides, notices: [] });
  }

  /**
   * Lays a preset or further values over the configuration, for the steps that follow. Earlier results stay as they are.
   *
   * @example
   * hrv.configure({ config: { bands: { hfMax: 0.5 } } }).calculatePSD();
   */
  configure(options: Partial<ConfigOptions>): this {
    return advance(this, configure, options);
  }
}
