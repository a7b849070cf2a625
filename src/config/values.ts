import { checkOptionNames, checkValue, type Option } from '../core/options.js';
import { type ConfigValues, type SectionName, SECTIONS } from './sections.js';

/** A checked copy of a user's configuration. */
export function checkConfig(given: unknown): ConfigValues {
  const sections = Object.entries(checkOptionNames('config', Object.keys(SECTIONS), given)).map(
    ([section, values]) => {
      const specs: Readonly<Record<string, Option<unknown>>> = SECTIONS[section as SectionName];
      const entries = Object.entries(checkOptionNames(`config.${section}`, Object.keys(specs), values))
        .filter(([, value]) => value !== undefined)
        .map(
          ([name, value]) =>
            [name, checkValue(`config.${section}.${name}`, specs[name]!.rule, value)] as const,
        );
      return [section, Object.fromEntries(entries)] as const;
    },
  );
  return Object.fromEntries(sections);
}

/** Layers of values, in which a later one replaces an earlier one parameter by parameter. */
export function mergeValues(...layers: readonly ConfigValues[]): ConfigValues {
  const merged: Record<string, object> = {};
  for (const [section, values] of layers.flatMap((layer) => Object.entries(layer)))
    merged[section] = { ...merged[section], ...values };
  return merged;
}
