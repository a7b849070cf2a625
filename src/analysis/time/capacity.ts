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
  // Accelerations are in place 0 and decelerations in place 1.
  const totals = new Float64Array(2);
  const anchors = new Float64Array(2);
  const tie = TIE_MS;
  const share = maxChange / 100;
  for (let i = 2; i + 1 < rr.length; i++) {
    if (!acrossGaps && !(follows[i - 1]! & follows[i]! & follows[i + 1]!)) continue;
    const step = rr[i]! - rr[i - 1]!;
    const isAnchor = +(Math.abs(step) > tie) & +(Math.abs(step) <= share * rr[i - 1]! + tie);
    const side = +(step > 0);
    totals[side]! += isAnchor * (step + rr[i + 1]! - rr[i - 2]!);
    anchors[side]! += isAnchor;
  }
  return {
    decelerationCapacity: totals[1]! / (4 * anchors[1]!),
    accelerationCapacity: totals[0]! / (4 * anchors[0]!),
  };
}
