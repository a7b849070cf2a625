import { option, type OptionSpecs } from '../../core/options.js';
import { integer, listOf, oneOf, positive, rangeOf, type Range, text } from '../../core/rules.js';

/** Options of `calculateTurbulence`. The defaults are those of Bauer et al. (2008). */
export interface TurbulenceOptions {
  /** The sinus intervals that must precede the coupling interval. Default 5. */
  readonly before: number;
  /** The sinus intervals that must follow the pause, in which the slope is sought. Default 15. */
  readonly after: number;
  /**
   * What a sinus interval is held against: `'mean'` (the default) allows 20 % from the mean of the five
   * before it, and `'previous'` 15 % from the one before it.
   */
  readonly filter: 'mean' | 'previous';
  /**
   * What the coupling interval must be 20 % shorter than, and the pause 20 % longer: the `'mean'` of the last
   * five sinus intervals (the default), or the `'previous'` one.
   */
  readonly reference: 'mean' | 'previous';
  /** The shortest and longest usable sinus interval, in ms. Default [300, 2000]. */
  readonly range: Range;
  /** The greatest difference between neighbouring sinus intervals, in ms. Default 200. */
  readonly maxStep: number;
  /** With fewer accepted PVCs, the slope and the category are null. Default 5. */
  readonly minCount: number;
  /** The labels of sinus beats. Default N, L, R and B. */
  readonly normalLabels: readonly string[];
  /** The labels of premature ventricular beats. Default V and r. */
  readonly pvcLabels: readonly string[];
}

export const TURBULENCE_OPTIONS: OptionSpecs<TurbulenceOptions> = {
  before: option(integer(2, 100), 5, 'intervals', 'Sinus intervals before the coupling interval'),
  after: option(integer(5, 100), 15, 'intervals', 'Sinus intervals after the pause'),
  filter: option(oneOf('mean', 'previous'), 'mean', '', 'What a sinus interval is held against'),
  reference: option(oneOf('mean', 'previous'), 'mean', '', 'What prematurity and pause are held against'),
  range: option(rangeOf(positive), [300, 2000], 'ms', 'Shortest and longest usable sinus interval'),
  maxStep: option(positive, 200, 'ms', 'Greatest difference between neighbouring sinus intervals'),
  minCount: option(integer(1), 5, 'PVCs', 'Fewest accepted PVCs for a slope'),
  normalLabels: option(listOf(text), ['N', 'L', 'R', 'B'], '', 'The labels of sinus beats'),
  pvcLabels: option(listOf(text), ['V', 'r'], '', 'The labels of premature ventricular beats'),
};
