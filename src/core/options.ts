import { safeParse } from 'valibot';
import { isList } from './column.js';
import { HRVError, type Place } from './errors.js';
import { quote } from './format.js';
import type { Rule } from './rules.js';
import { suggestion } from './suggest.js';

/** One option, declared once for the call that takes it, the configuration and the docs. */
export interface Option<Value> {
  readonly rule: Rule<Value>;
  /** Undefined for an option that must be given. */
  readonly default: Value | undefined;
  /** '' for a pure number or a choice. */
  readonly unit: string;
  readonly description: string;
  /** Set where the option has an effect only under some values of another, such as `method`. */
  readonly condition?: { readonly name: string; readonly values: readonly string[] };
}

/** The declaration of every option in the interface `Options`. */
export type OptionSpecs<Options> = { readonly [Name in keyof Options]-?: Option<Options[Name]> };

/** Declares an option with a default. */
export function option<Value>(
  rule: Rule<Value>,
  fallback: NoInfer<Value>,
  unit: string,
  description: string,
): Option<Value> {
  return { rule, default: fallback, unit, description };
}

/** Declares an option that must be given. */
export function required<Value>(rule: Rule<Value>, unit: string, description: string): Option<Value> {
  return { rule, default: undefined, unit, description };
}

/** Marks an option as having an effect only where the option `name` is, or lists, one of `values`. */
export function onlyFor<Value>(name: string, values: readonly string[], spec: Option<Value>): Option<Value> {
  return { ...spec, condition: { name, values } };
}

/** A checked copy of `value`. `what` names it in the error. */
export function checkValue<Value>(what: string, rule: Rule<Value>, value: unknown, place?: Place): Value {
  const parsed = safeParse(rule.schema, value);
  if (parsed.success) return parsed.output;
  throw new HRVError('INVALID_OPTION', `${what} must be ${rule.expects}, but got ${quote(value)}.`, place);
}

/** RHRV's cryptic names, which would lead to the wrong option or to none. */
const RENAMED = new Map([
  ['sizesp', 'fftSize'],
  ['ofac', 'oversampling'],
]);

/** Refuses anything but an object whose keys are among `known`. */
export function checkOptionNames(
  call: string,
  known: readonly string[],
  given: unknown,
): Record<string, unknown> {
  if (given === undefined) return {};
  const choices = known.length > 0 ? `The options are ${known.join(', ')}.` : 'It takes no options.';
  if (typeof given !== 'object' || given === null || isList(given)) {
    throw new HRVError(
      'INVALID_OPTION',
      `${call} takes one object of options, but got ${quote(given)}. ${choices}`,
    );
  }
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new HRVError(
      'UNKNOWN_OPTION',
      `${call} has no option ${quote(unknown)}.${suggestion(RENAMED.get(unknown) ?? unknown, known)} ${choices}`,
    );
  }
  return given as Record<string, unknown>;
}

/**
 * Checks a call's options and fills in the rest, from `configured` and then from the defaults.
 * The result shares nothing with the caller's object.
 */
export function resolveOptions<Options>(
  call: string,
  specs: OptionSpecs<Options>,
  given: unknown,
  configured: Partial<NoInfer<Options>> = {},
): Options {
  const names = Object.keys(specs) as (keyof Options & string)[];
  const values = checkOptionNames(call, names, given);
  const resolved = {} as Options;
  const fallback = (name: keyof Options): unknown =>
    configured[name] === undefined ? specs[name].default : configured[name];
  for (const name of names) {
    const value = values[name] === undefined ? fallback(name) : values[name];
    resolved[name] = checkValue(`${call}: ${name}`, specs[name].rule, value);
  }
  // An option that would be ignored is refused, unless it only repeats what holds anyway.
  for (const name of names) {
    const { condition } = specs[name];
    if (!condition || JSON.stringify(resolved[name]) === JSON.stringify(fallback(name))) continue;
    const chosen = resolved[condition.name as keyof Options];
    if (meets(condition, chosen)) continue;
    const where = condition.values.map(quote).join(' or ');
    throw conflictingOptions(
      call,
      `${name} has no effect with ${condition.name} ${quote(chosen)}. Leave it out, or use ${condition.name} ${where}.`,
    );
  }
  return resolved;
}

function meets({ values }: NonNullable<Option<unknown>['condition']>, chosen: unknown): boolean {
  return [chosen].flat().some((each) => values.includes(each as string));
}

/** Puts the options that have no effect back at their defaults. A configuration may hold those of every method. */
export function withoutIdle<Options extends object>(
  specs: { readonly [Name in keyof NoInfer<Options>]: Option<unknown> },
  options: Options,
): Options {
  const idle = Object.entries<Option<unknown>>(specs)
    .filter(([, { condition }]) => condition && !meets(condition, options[condition.name as keyof Options]))
    .map(([name, spec]) => [name, structuredClone(spec.default)] as const);
  return { ...options, ...Object.fromEntries(idle) };
}

/** The error for options that are each allowed but do not go together. */
export function conflictingOptions(call: string, message: string): HRVError {
  return new HRVError('INVALID_OPTION', `${call}: ${message}`);
}
