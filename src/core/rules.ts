import * as v from 'valibot';
import { quote } from './format.js';

/** What an option accepts. Parsing copies arrays and objects, so none of a caller's is ever kept. */
export interface Rule<Value> {
  /** Completes "must be ...". */
  readonly expects: string;
  readonly schema: v.GenericSchema<unknown, Value>;
}

/** A closed range, low to high. */
export type Range = readonly [low: number, high: number];

/** A finite number that passes `test`. */
export function numberThat(expects: string, test: (value: number) => boolean): Rule<number> {
  return { expects, schema: v.pipe(v.number(), v.finite(), v.check(test)) };
}

export const finite = numberThat('a number', () => true);
export const positive = numberThat('a number above 0', (value) => value > 0);
export const nonNegative = numberThat('a number of 0 or more', (value) => value >= 0);
export const share = numberThat('a number from 0 to 1', (value) => value >= 0 && value <= 1);
export const flag: Rule<boolean> = { expects: 'true or false', schema: v.boolean() };
export const text: Rule<string> = { expects: 'text', schema: v.pipe(v.string(), v.nonEmpty()) };

/** A whole number within the limits. */
export function integer(least: number, most = Infinity): Rule<number> {
  const limits = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
  return numberThat(
    `a whole number ${limits}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

/** One of a few names. */
export function oneOf<const Choice extends string>(...choices: readonly Choice[]): Rule<Choice> {
  const names = choices.map(quote).join(', ');
  return { expects: choices.length > 1 ? `one of ${names}` : names, schema: v.picklist(choices) };
}

/** Whatever one of two rules accepts. */
export function either<A, B>(first: Rule<A>, second: Rule<B>): Rule<A | B> {
  return {
    expects: `${first.expects}, or ${second.expects}`,
    schema: v.union([first.schema, second.schema]),
  };
}

/** Also null, which stands for "not set" or "choose for me". */
export function orNull<Value>(rule: Rule<Value>): Rule<Value | null> {
  return { expects: rule.expects, schema: v.nullable(rule.schema) };
}

/** An array of values that each pass `rule`. */
export function listOf<Value>(rule: Rule<Value>): Rule<readonly Value[]> {
  return { expects: `a list in which each is ${rule.expects}`, schema: v.array(rule.schema) };
}

/** A pair [low, high] with low below high. */
export function rangeOf(rule: Rule<number>): Rule<Range> {
  return {
    expects: `a rising pair [low, high] in which each is ${rule.expects}`,
    schema: v.pipe(
      v.strictTuple([rule.schema, rule.schema]),
      v.check(([low, high]) => low < high),
    ),
  };
}

/** Anything that passes `test`, such as a function. It is not copied. */
export function satisfying<Value>(expects: string, test: (value: unknown) => boolean): Rule<Value> {
  return { expects, schema: v.custom<Value>(test) };
}
