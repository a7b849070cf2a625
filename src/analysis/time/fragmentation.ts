import { type Series, TIE_MS } from '../../beats/series.js';

/** Whether two equal intervals make an inflection point (`'break'`) or leave the segment running (`'continue'`). */
export type FragmentationTies = 'break' | 'continue';

/** A segment of fewer differences is short, and an alternation needs at least this many segments. */
const LONG_RUN = 3;

/**
 * Heart rate fragmentation (Costa et al. 2017). Inflection points cut the successive differences into
 * segments of acceleration or deceleration; a gap ends a segment but is no inflection. NaN for too few beats.
 */
export function fragmentation(
  { rr, follows }: Series,
  acrossGaps: boolean,
  ties: FragmentationTies,
): { pip: number; ials: number; pss: number; pas: number } {
  const tiesBreak = Number(ties === 'break');
  const tie = TIE_MS;
  let differences = 0;
  let turningPlaces = 0;
  let inflections = 0;
  let segments = 0;
  let flat = 0;
  let inLongSegments = 0;
  let alternating = 0;
  // The segment under way, its last direction, and how many segments of one difference came just before it.
  let length = 0;
  let before = 0;
  let singles = 0;
  // Turns come at random, so flags of 0 and 1 stand in for branches that could not be predicted.
  for (let i = 1; i <= rr.length; i++) {
    const goesOn = i < rr.length && (acrossGaps || follows[i] === 1) ? 1 : 0;
    const step = goesOn ? rr[i]! - rr[i - 1]! : 0;
    const direction = +(step > tie) - +(step < -tie);
    const isOpen = +(length > 0);
    const ends = isOpen & (+(Math.imul(direction, before) < tiesBreak) | (goesOn ^ 1));
    // Where ties break, a difference of zero stands alone, and is neither acceleration nor deceleration.
    const isFlat = ends & tiesBreak & +(before === 0);
    const isSingle = (ends ^ isFlat) & +(length === 1);
    differences += goesOn;
    turningPlaces += isOpen & goesOn;
    inflections += ends & goesOn;
    segments += ends ^ isFlat;
    flat += isFlat;
    inLongSegments += (ends & +(length >= LONG_RUN)) * length;
    singles += isSingle;
    const endsAlternation = ends & ((isSingle & goesOn) ^ 1);
    alternating += (endsAlternation & +(singles >= LONG_RUN)) * (singles + 1);
    singles *= endsAlternation ^ 1;
    length = length * (ends ^ 1) + goesOn;
    before = direction;
  }
  // Without gaps both divisors are the number of intervals, as published. With gaps they do not dilute the shares.
  const percent = (count: number, of: number): number => (turningPlaces > 0 ? (100 * count) / of : NaN);
  return {
    pip: percent(inflections, turningPlaces + 2),
    ials: turningPlaces > 0 ? segments / (differences - flat) : NaN,
    pss: percent(differences - inLongSegments, differences + 1),
    pas: percent(alternating, 2 * differences - turningPlaces),
  };
}
