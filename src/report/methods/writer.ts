import { describeIndex } from '../../analysis/catalogue.js';
import type { Option } from '../../core/options.js';
import type { Range } from '../../core/rules.js';
import type { HistoryEntry } from '../../session/state.js';

/** Puts one step into words, from its options in the history. '' is a step that bears on no result. */
export type Writer = (options: HistoryEntry['options']) => string;

/** Options that cannot change a result. */
const IMMATERIAL = ['label', 'analysis', 'freqAnalysis', 'maxPoints', 'keepSamples', 'onProgress'];

/** A longer list is given by its ends. */
const LONGEST_LIST = 12;

/** An option's value, to six digits and with no trailing zeros. */
export function figure(value: number | null): string {
  return String(value === null ? value : Number(value.toPrecision(Math.abs(value) < 1e4 ? 6 : 12)));
}

/** `0.04–0.15`. */
export function span(range: Range | null): string {
  return range!.map(figure).join('–');
}

/** `a, b and c`. */
export function listed(items: readonly (string | number)[], conjunction = 'and'): string {
  return items.length < 2 ? items.join() : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** The paper behind an index, from the catalogue. */
export function sourceOf(index: string): string {
  return describeIndex(index).source;
}

/** The parts that apply, with commas between them. */
export function clauses(...parts: readonly (string | false | null)[]): string {
  return parts.filter(Boolean).join(', ');
}

function showValue(value: unknown): string {
  if (typeof value === 'number') return figure(value);
  if (Array.isArray(value)) {
    const ends = `${value.length} values from ${showValue(value[0])} to ${showValue(value.at(-1))}`;
    return `[${value.length > LONGEST_LIST ? ends : value.map(showValue).join(', ')}]`;
  }
  if (value === null) return 'none';
  if (typeof value !== 'object') return typeof value === 'string' ? value : JSON.stringify(value);
  return `(${Object.entries(value)
    .map(([name, each]) => `${name} = ${showValue(each)}`)
    .join(', ')})`;
}

/** `size = 300 s, window = hann`. */
export function settings(entries: readonly [string, unknown][], unitOf?: (name: string) => string): string {
  const unit = (name: string, value: unknown): string => (value !== null && unitOf?.(name)) || '';
  return entries
    .map(([name, value]) => `${name} = ${showValue(value)} ${unit(name, value)}`.trim())
    .join(', ');
}

/**
 * A writer that can leave nothing out. `write` gives a sentence without its full stop; each option that it
 * does not read, and that departs from its declared default, follows by name in brackets.
 */
export function writer<Options extends object>(
  declared: Readonly<Record<string, Option<unknown>>>,
  write: (options: Options) => string,
): Writer {
  return (options) => {
    const read = new Set<string | symbol>(IMMATERIAL);
    const watched = new Proxy(
      { ...options },
      { get: (target, name) => (read.add(name), target[name as string]) },
    );
    const sentence = write(watched as Options);
    const applies = ({ condition }: Option<unknown>): boolean =>
      !condition ||
      [options[condition.name]].flat().some((each) => condition.values.includes(each as string));
    const rest = Object.entries(options).filter(([name, value]) => {
      const spec = declared[name];
      if (read.has(name) || !spec) return !read.has(name) && value !== null;
      return applies(spec) && JSON.stringify(value) !== JSON.stringify(spec.default);
    });
    return `${sentence}${rest.length > 0 ? ` (further settings: ${settings(rest, (name) => declared[name]?.unit ?? '')})` : ''}.`;
  };
}

/** For a step that has no writer: its name and every option that is set. */
export function describeUnknown({ step, options }: HistoryEntry): string {
  const set = Object.entries(options).filter(([name, value]) => value !== null && !IMMATERIAL.includes(name));
  return `The step ${step} was applied${set.length > 0 ? ` with ${settings(set)}` : ''}.`;
}
