import { TIE_MS } from '../../beats/series.js';
import { ratio } from '../result.js';

/** The indices of heart rate asymmetry. */
export type AsymmetryIndex =
  | 'guzikIndex'
  | 'portaIndex'
  | 'slopeIndex'
  | 'areaIndex'
  | 'sd1d'
  | 'sd1a'
  | 'sd2d'
  | 'sd2a'
  | 'sdnnd'
  | 'sdnna'
  | 'c1d'
  | 'c2d'
  | 'cd';

/** Sums over the points on one side of the identity line, or on it. */
class Side {
  count = 0;
  distance = 0;
  angle = 0;
  area = 0;
  acrossSquares = 0;
  alongSquares = 0;
}

/**
 * How the Poincaré points above the identity line, the decelerations, differ from those below it
 * (Piskorski and Guzik 2011). `centreSum` is the mean of earlier + later.
 */
export function measureAsymmetry(
  earlier: Float64Array,
  later: Float64Array,
  centreSum: number,
): Record<AsymmetryIndex, number> {
  const [slower, faster, equal] = [new Side(), new Side(), new Side()];
  for (let i = 0; i < earlier.length; i++) {
    const change = later[i]! - earlier[i]!;
    const total = later[i]! + earlier[i]!;
    const side = change > TIE_MS ? slower : change < -TIE_MS ? faster : equal;
    const angle = Math.atan(Math.abs(change) / total);
    side.count++;
    side.distance += Math.abs(change);
    side.angle += angle;
    side.area += angle * (total * total + change * change);
    side.acrossSquares += (change * change) / 2;
    side.alongSquares += (total - centreSum) ** 2 / 2;
  }
  const percent = (field: keyof Side): number => (100 * slower[field]) / (slower[field] + faster[field]);
  const spreads = ({ acrossSquares, alongSquares }: Side): [number, number, number] => {
    const across = Math.sqrt(acrossSquares / (earlier.length - 1));
    const along = Math.sqrt((alongSquares + equal.alongSquares / 2) / (earlier.length - 1));
    return earlier.length > 1 ? [across, along, Math.hypot(across, along) / Math.SQRT2] : [NaN, NaN, NaN];
  };
  const share = (part: number, rest: number): number => ratio(part, Math.hypot(part, rest)) ** 2;
  const [sd1d, sd2d, sdnnd] = spreads(slower);
  const [sd1a, sd2a, sdnna] = spreads(faster);
  return {
    guzikIndex: percent('distance'),
    portaIndex: 100 - percent('count'),
    slopeIndex: percent('angle'),
    areaIndex: percent('area'),
    ...{ sd1d, sd1a, sd2d, sd2a, sdnnd, sdnna },
    c1d: share(sd1d, sd1a),
    c2d: share(sd2d, sd2a),
    cd: share(sdnnd, sdnna),
  };
}
