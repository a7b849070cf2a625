import { onlyFor, option, type OptionSpecs } from '../../core/options.js';
import { either, integer, listOf, oneOf, orNull, positive, text } from '../../core/rules.js';

const RULES = [
  'rhythm',
  'labels',
  'range',
  'adaptive',
  'movingAverage',
  'quotient',
  'lipponen',
  'threshold',
] as const;

/** A rule that finds artefacts. docs/cleaning.md describes each. @useDeclaredType */
export type FilterRule = (typeof RULES)[number];

/** The named thresholds, in ms at 60 bpm. */
export const THRESHOLD_LEVELS = { veryLow: 450, low: 350, medium: 250, strong: 150, veryStrong: 50 };

/** How strictly the rule `'threshold'` judges: 450, 350, 250, 150 or 50 ms at 60 bpm. @useDeclaredType */
export type ThresholdLevel = keyof typeof THRESHOLD_LEVELS;

/** Options of `filterNIHR`. */
export interface FilterOptions {
  /**
   * A rule, or several that run in turn, each on what the last one left. Default `'auto'`: `'labels'` where
   * the beats have been classified, and else `'rhythm'`. `'range'` applies the limits on the rate and no more.
   */
  readonly method: 'auto' | FilterRule | readonly FilterRule[];
  /** Under every rule, slower intervals go. In bpm; null for no limit. Default 25. */
  readonly minBpm: number | null;
  /** Under every rule, faster intervals go. In bpm; null for no limit. Default 220. */
  readonly maxBpm: number | null;
  /** The labels of sinus beats. Default N, L, R and B. */
  readonly normalLabels: readonly string[];
  /** For `'rhythm'`: how early a beat may always come, in %. A more variable rhythm is allowed more. Default 8. */
  readonly tolerance: number;
  /** For `'adaptive'`: how many beats its mean and spread cover. Default 50. */
  readonly long: number;
  /** For `'adaptive'`: its threshold for the first `long` beats, in %. Default 13. */
  readonly last: number;
  /** For `'movingAverage'`: how many intervals on either side are averaged. Default 10. */
  readonly neighbours: number;
  /** For `'movingAverage'`: how far an interval may lie from the average, in %. Default 20. */
  readonly maxDeviation: number;
  /** For `'quotient'`: how far two successive intervals may differ, in %. Default 25. */
  readonly maxChange: number;
  /** For `'threshold'`: a named level, or a distance from the local median in ms at 60 bpm. Default `'medium'`. */
  readonly level: ThresholdLevel | number;
}

const RULE = oneOf(...RULES);
const LEVEL = oneOf(...(Object.keys(THRESHOLD_LEVELS) as ThresholdLevel[]));

// prettier-ignore
export const FILTER_OPTIONS: OptionSpecs<FilterOptions> = {
  method: option(
    { ...either(oneOf('auto', ...RULES), listOf(RULE)), expects: `'auto', ${RULE.expects}, or a list of those rules` },
    'auto', '', 'The rule that finds artefacts, or several in turn',
  ),
  minBpm: option(orNull(positive), 25, 'bpm', 'Slower intervals are removed; null for no limit'),
  maxBpm: option(orNull(positive), 220, 'bpm', 'Faster intervals are removed; null for no limit'),
  normalLabels: option(listOf(text), ['N', 'L', 'R', 'B'], '', 'The labels of sinus beats'),
  tolerance: onlyFor('method', ['auto', 'rhythm'], option(positive, 8, '%', 'How early a beat may always come')),
  long: onlyFor('method', ['adaptive'], option(integer(1, 10_000), 50, 'beats', "Length of the adaptive rule's mean and spread")),
  last: onlyFor('method', ['adaptive'], option(positive, 13, '%', "The adaptive rule's threshold for its first block of beats")),
  neighbours: onlyFor('method', ['movingAverage'], option(integer(1), 10, 'intervals', 'Reach of the moving average on either side')),
  maxDeviation: onlyFor('method', ['movingAverage'], option(positive, 20, '%', 'Greatest distance from the moving average')),
  maxChange: onlyFor('method', ['quotient'], option(positive, 25, '%', 'Greatest change between successive intervals')),
  level: onlyFor('method', ['threshold'], option(either(LEVEL, positive), 'medium', 'ms', 'Greatest distance from the local median at 60 bpm, or its name')),
};
