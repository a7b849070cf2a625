import { HRVError, type Place } from './errors.js';

/** About three months of human beats. */
export const MAX_BEATS = 10_000_000;

/** The longest derived series: 115 days at 4 Hz, 320 MB. */
export const MAX_SAMPLES = 40_000_000;

/** Refuses a size before anything is allocated for it. `what` is a plural noun. */
export function checkLimit(size: number, limit: number, what: string, remedy: string, place?: Place): void {
  if (size <= limit) return;
  const [given, allowed] = [size, limit].map((count) => Math.ceil(count).toLocaleString('en-US'));
  throw new HRVError('LIMIT_EXCEEDED', `${given} ${what} are over the limit of ${allowed}. ${remedy}`, place);
}
