import { isList, type Numbers, readNumbers } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import { option, type Option } from '../../core/options.js';
import { numberThat } from '../../core/rules.js';

/** The values of one group, such as a column of a table. Null and NaN are missing, and are left out. */
export type Sample = Numbers | ArrayLike<number | null>;

/** Samples by the name of their group. */
export type Samples = Readonly<Record<string, Sample>>;

/** What every test gives. All tests are two-sided. */
export interface TestResult {
  /** The test's name, as a paper would give it. */
  readonly test: string;
  /** Its statistic: t, F, H, W or V. */
  readonly statistic: number;
  /** The p-value. */
  readonly p: number;
}

/** The size of an effect, free of units. */
export interface Effect {
  /** Of a difference, it is above 0 where the first sample is the greater. */
  readonly effectSize: number;
  /** What `effectSize` is, such as `"Hedges' g"`. */
  readonly effectMeasure: string;
}

export const PROBABILITY = numberThat('a number between 0 and 1', (value) => value > 0 && value < 1);

export const CONFIDENCE: Option<number> = option(PROBABILITY, 0.95, '', 'Level of the confidence interval');

/** The values that are not missing. */
export function readSample(sample: Sample): Float64Array {
  return readNumbers(sample, 'values', true).filter((value) => !Number.isNaN(value));
}

/** The differences of the pairs that have both values. */
export function readDifferences(first: Sample, second: Sample): Float64Array {
  const [a, b] = [readNumbers(first, 'values', true), readNumbers(second, 'values', true)];
  if (a.length !== b.length) {
    throw new HRVError(
      'INVALID_DATA',
      `Paired samples must be equally long, but have ${a.length} and ${b.length} values. Put null where one is missing.`,
    );
  }
  return readSample(a.map((value, i) => value - b[i]!));
}

/** The groups that have values, of which there must be two. */
export function readGroups(call: string, samples: Samples): { names: string[]; groups: Float64Array[] } {
  if (typeof samples !== 'object' || samples === null || isList(samples)) {
    throw new HRVError(
      'INVALID_DATA',
      `${call} takes samples by name, as in { rest: [...], tilt: [...] }, but got ${quote(samples)}.`,
    );
  }
  const filled = Object.entries(samples)
    .map(([name, sample]) => ({ name, values: readSample(sample) }))
    .filter(({ values }) => values.length > 0);
  if (filled.length < 2)
    throw new HRVError('INSUFFICIENT_DATA', `${call} needs 2 groups with values, but got ${filled.length}.`);
  return { names: filled.map(({ name }) => name), groups: filled.map(({ values }) => values) };
}

/** Refuses a sample of fewer than `least` values. */
export function checkSize(call: string, { length }: Float64Array, least: number): void {
  if (length >= least) return;
  throw new HRVError(
    'INSUFFICIENT_DATA',
    `${call} needs ${formatCount(least, 'value')} in a sample, but got ${length}.`,
  );
}

/** Refuses a spread that is only the rounding noise of values of the size `level`. */
export function checkSpread(call: string, spread: number, level: number): void {
  if (spread > 1e-13 * Math.abs(level)) return;
  throw new HRVError('INSUFFICIENT_DATA', `${call} needs values that vary, but these do not.`);
}

/** What `run` gives, or null where the values are too few or too alike for it. */
export function unlessInsufficient<Value>(run: () => Value): Value | null {
  try {
    return run();
  } catch (error) {
    if (error instanceof HRVError && error.code === 'INSUFFICIENT_DATA') return null;
    throw error;
  }
}
