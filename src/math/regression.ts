import { mean } from './descriptive.js';

/** A straight line fitted by least squares. */
export interface LineFit {
  /** The rise in y for each unit of x. */
  readonly slope: number;
  /** y at x = 0. */
  readonly intercept: number;
  /** The share of y's variance that the line explains. */
  readonly rSquared: number;
}

/** Ordinary least squares of y on x, from centred sums. All is NaN for fewer than two distinct x. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): LineFit {
  const meanX = mean(x);
  const meanY = mean(y);
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let i = 0; i < x.length; i++) {
    const dx = x[i]! - meanX;
    const dy = y[i]! - meanY;
    xx += dx * dx;
    xy += dx * dy;
    yy += dy * dy;
  }
  const slope = xy / xx;
  return { slope, intercept: meanY - slope * meanX, rSquared: yy === 0 && xx > 0 ? 1 : (slope * xy) / yy };
}
