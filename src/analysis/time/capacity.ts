import { type Series, TIE_MS } from '../../beats/series.js';

/**
 * Deceleration and acceleration capacity in ms, by phase-rectified signal averaging (Bauer et al. 2006). An
 * anchor is longer, or shorter, than the interval before by at most `maxChange` %, and needs two adjacent
 * intervals before it and one after. NaN without an anchor.
 */
export function capacities(
  { rr, follows }: Series,
  acrossGaps: boolean,
  maxChange: number,
): { decelerationCapacity: number; accelerationCapacity: number } {
  let slowing = 0;
  let slowingAnchors = 0;
  let quickening = 0;
  let quickeningAnchors = 0;
  const tie = TIE_MS;
  const share = maxChange / 100;
  for (let i = 2; i + 1 < rr.length; i++) {
    if (!acrossGaps && !(follows[i - 1]! & follows[i]! & follows[i + 1]!)) continue;
    const step = rr[i]! - rr[i - 1]!;
    const isSmall = +(Math.abs(step) <= share * rr[i - 1]! + tie);
    const slows = isSmall & +(step > tie);
    const quickens = isSmall & +(step < -tie);
    const change = step + rr[i + 1]! - rr[i - 2]!;
    slowing += slows * change;
    slowingAnchors += slows;
    quickening += quickens * change;
    quickeningAnchors += quickens;
  }
  return {
    decelerationCapacity: slowing / (4 * slowingAnchors),
    accelerationCapacity: quickening / (4 * quickeningAnchors),
  };
}
