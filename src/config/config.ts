import { freeze } from 'immer';
import { decodeText } from '../core/decode.js';
import { INSPECT } from '../core/inspect.js';
import type { Notice } from '../core/notice.js';
import { checkValue, option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { either, satisfying, text } from '../core/rules.js';
import { Table } from '../core/table.js';
import { readBytes, writeAtomically } from '../platform/node.js';
import {
  findParameter,
  listParameters,
  type Parameter,
  type ParameterId,
  type ParameterValue,
  valueIn,
} from './parameters.js';
import { combinePresets, presetNames, presetValues } from './presets/index.js';
import { PRESET, type Preset, type PresetName } from './presets/names.js';
import { readYAML, type Settings } from './read-yaml.js';
import type { ConfigValues } from './sections.js';
import { checkConfig, mergeValues } from './values.js';

/** The options that say how a session is configured. */
export interface ConfigOptions {
  /**
   * A peer (`'rhrv'`, `'mhrv'`, `'pypsg'`), a species (`'dog'`, `'rabbit'`, `'mouse'`) or one of each. It replaces
   * the preset of its kind that is in force or that `config` names, and `[]` takes both away. Default null.
   */
  readonly preset: Preset | null;
  /** What overrides the presets and the defaults: values by section, the path of a YAML file, or a `Config`. Default none. */
  readonly config: ConfigValues | string | Config;
}

const SECTIONS_OR_CONFIG = satisfying<ConfigValues | Config>(
  'an object of sections, or a Config',
  (value) => typeof value === 'object' && value !== null,
);

export const CONFIG_OPTIONS: OptionSpecs<ConfigOptions> = {
  preset: option(PRESET, null, '', 'A peer to follow, a species, or one of each'),
  config: option(
    {
      ...either(text, SECTIONS_OR_CONFIG),
      expects: `the path of a YAML file, ${SECTIONS_OR_CONFIG.expects}`,
    },
    {},
    '',
    'Values that replace the defaults',
  ),
};

/** One row of `config.toTable()`. */
export type ParameterRow = {
  /** Its section and name: `bands.hfMax`. */
  readonly parameter: string;
  /** The value in force, as YAML writes it. */
  readonly value: string;
  /** '' for a pure number or a choice. */
  readonly unit: string;
  /** Where the value comes from. */
  readonly source: 'default' | PresetName | 'user';
  /** One line on what it sets. */
  readonly description: string;
};

const NOTHING: Settings = { preset: [], overrides: {}, notices: [] };

/** A configuration from settings that have been checked. */
export let configOf: (settings: Settings) => Config;

/**
 * An immutable configuration: the defaults, beneath the presets, beneath what you set.
 *
 * @example
 * const config = Config.from({ preset: 'dog' }).set('bands.hfMax', 1);
 * config.save('study.yml');
 * HRVData.load('rex.txt', { config });
 */
export class Config {
  /** The presets in force: none, a peer, a species, or both in that order. */
  readonly preset: readonly PresetName[];
  /** The values that you set over them. */
  readonly overrides: ConfigValues;
  /** Caveats from reading a file, such as keys that are no parameters. */
  readonly notices: readonly Notice[];

  static {
    configOf = (settings) => new Config(settings);
  }

  private constructor({ preset, overrides, notices }: Settings) {
    this.preset = freeze(preset, true);
    this.overrides = freeze(overrides, true);
    this.notices = freeze(notices, true);
    Object.freeze(this);
  }

  /** The configuration that `HRVData.load` makes of the same options. Without any, the defaults. */
  static from(options?: Partial<ConfigOptions>): Config {
    return new Config(applyOptions(resolveOptions('Config.from', CONFIG_OPTIONS, options)));
  }

  /** Reads YAML text, in our layout or in mhrv's, with no file system. */
  static parse(yaml: string): Config {
    const rule = satisfying<string>('text', (value) => typeof value === 'string');
    return new Config(readYAML(checkValue('Config.parse: the YAML', rule, yaml)));
  }

  /** The value in force. */
  get<Id extends ParameterId>(id: Id): ParameterValue<Id> {
    return structuredClone(this.#lookUp()(findParameter(id)).value) as ParameterValue<Id>;
  }

  /** A configuration in which one parameter has another value. */
  set<Id extends ParameterId>(id: Id, value: ParameterValue<Id>): Config {
    const { section, name, rule } = findParameter(id);
    const overrides = mergeValues(this.overrides, { [section]: { [name]: checkValue(id, rule, value) } });
    return new Config({ preset: this.preset, overrides, notices: this.notices });
  }

  /** Every parameter with its value, unit, source and description. */
  toTable(): Table<ParameterRow> {
    const lookUp = this.#lookUp();
    return new Table(
      [...listParameters().values()].map((parameter) => {
        const { value, source } = lookUp(parameter);
        const { id, unit, description } = parameter;
        return { parameter: id, value: inline(value), unit, source, description };
      }),
    );
  }

  /** Every parameter as YAML. Those that you have not set are comments, so that they still follow the presets. */
  toYAML(): string {
    const lines = ['# To set a parameter, remove the # before it.', `preset: ${inline(this.preset)}`];
    let section = '';
    for (const { parameter, value, unit, source, description } of this.toTable()) {
      const [own, name] = parameter.split('.') as [string, string];
      if (own !== section) lines.push('', `${own}:`);
      section = own;
      lines.push(
        `  ${source === 'user' ? '' : '#'}${name}: ${value} # ${description}${unit && ` (${unit})`}`,
      );
    }
    return `${lines.join('\n')}\n`;
  }

  /** Writes `toYAML()` to a file. A failure leaves an older file whole. */
  save(path: string): void {
    writeAtomically(checkValue('save: the path', text, path), this.toYAML());
  }

  /** The presets, and each value that is not a default. */
  toString(): string {
    const rows = this.toTable().rows.filter(({ source }) => source !== 'default');
    const changed =
      rows.length > 0 ? [new Table(rows, ['parameter', 'value', 'unit', 'source']).toString()] : [];
    const title = `Config: ${this.preset.length > 0 ? `preset ${this.preset.join(', ')}` : 'no preset'}; .toTable() lists every parameter`;
    return [title, ...changed, ...this.notices.map(({ code, message }) => `${code}: ${message}`)].join('\n');
  }

  /** @hidden */
  [INSPECT](): string {
    return this.toString();
  }

  #lookUp(): (parameter: Parameter) => { value: unknown; source: ParameterRow['source'] } {
    const layers = [
      ['user', this.overrides] as const,
      ...this.preset.toReversed().map((name) => [name, presetValues([name])] as const),
    ];
    return (parameter) => {
      const layer = layers.find(([, values]) => valueIn(values, parameter) !== undefined);
      return layer
        ? { value: valueIn(layer[1], parameter), source: layer[0] }
        : { value: parameter.default, source: 'default' };
    };
  }
}

/** A value as YAML on one line: JSON, without the quotes that a plain word can do without. */
function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value === 'object' && value !== null)
    return `{ ${Object.entries(value)
      .map(([key, each]) => `${inline(key)}: ${inline(each)}`)
      .join(', ')} }`;
  const isWord = typeof value === 'string' && /^(?!(true|false|null)$)[a-z]\w*$/i.test(value);
  return isWord ? value : JSON.stringify(value);
}

/** The settings after a call's `config` and then its `preset` have been laid over `before`. */
export function applyOptions({ preset, config }: ConfigOptions, before: Settings = NOTHING): Settings {
  const given = readSettings(config);
  const clears = Array.isArray(preset) && preset.length === 0;
  return {
    preset: clears ? [] : combinePresets(before.preset, given.preset, presetNames(preset)),
    overrides: mergeValues(before.overrides, given.overrides),
    notices: given.notices,
  };
}

function readSettings(config: ConfigOptions['config']): Settings {
  if (typeof config === 'string') return readYAML(decodeText(readBytes(config)), config);
  if (config instanceof Config) return config;
  if (!('overrides' in config)) return { ...NOTHING, overrides: checkConfig(config) };
  // A Config that has been through JSON, or to a worker, is a plain object.
  const { preset = null, overrides } = config as Partial<Settings>;
  return {
    ...NOTHING,
    preset: presetNames(checkValue('config.preset', PRESET, preset)),
    overrides: checkConfig(overrides),
  };
}
