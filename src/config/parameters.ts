import { HRVError } from '../core/errors.js';
import { quote } from '../core/format.js';
import type { Option } from '../core/options.js';
import { suggestion } from '../core/suggest.js';
import { type ConfigValues, type SectionName, SECTIONS } from './sections.js';

/** Every parameter of one section of the configuration. */
export type SectionValues<Name extends SectionName> = Required<NonNullable<ConfigValues[Name]>>;

/** A parameter of the configuration, as its section and its name: `'bands.hfMax'`. @useDeclaredType */
export type ParameterId = {
  [Name in SectionName]: `${Name}.${keyof SectionValues<Name> & string}`;
}[SectionName];

/** What a parameter holds. */
export type ParameterValue<Id extends ParameterId> =
  Id extends `${infer Name extends SectionName}.${infer Key}`
    ? SectionValues<Name>[Key & keyof SectionValues<Name>]
    : never;

/** The declaration of one parameter, and where it stands. */
export interface Parameter extends Option<unknown> {
  readonly id: string;
  readonly section: SectionName;
  readonly name: string;
}

/** Every parameter, by id, in the order of the sections. */
export function listParameters(): Map<string, Parameter> {
  const parameters = Object.entries(SECTIONS).flatMap(([section, specs]) =>
    Object.entries(specs as Record<string, Option<unknown>>).map(([name, spec]): Parameter => ({
      ...spec,
      id: `${section}.${name}`,
      section: section as SectionName,
      name,
    })),
  );
  return new Map(parameters.map((parameter) => [parameter.id, parameter]));
}

/** The parameter of that id. */
export function findParameter(id: unknown): Parameter {
  const parameters = listParameters();
  const found = parameters.get(id as string);
  if (found) return found;
  throw new HRVError(
    'UNKNOWN_OPTION',
    `There is no parameter ${quote(id)}.${suggestion(String(id), [...parameters.keys()])} toTable() lists them all.`,
  );
}

/** What `values` set a parameter to, or undefined if they leave it alone. */
export function valueIn(values: ConfigValues, { section, name }: Parameter): unknown {
  return (values[section] as Record<string, unknown> | undefined)?.[name];
}
