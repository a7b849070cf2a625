import { describeIndex, type IndexName, type Indices } from '../analysis/catalogue.js';
import { formatNumber } from '../core/format.js';
import { withUnit } from './axis.js';

/** `SD1 24.07 ms, SD2 60.12 ms`, for those of the indices that have a value. */
export function quoteIndices(indices: Indices, names: readonly IndexName[]): string {
  return names
    .flatMap((name) => {
      const value = indices[name];
      const { label, unit } = describeIndex(name);
      return typeof value === 'number' ? [`${label} ${formatNumber(value)} ${unit}`.trim()] : [];
    })
    .join(', ');
}

/** `RMSSD (ms)`. */
export function indexTitle(name: string): string {
  const { label, unit } = describeIndex(name);
  return withUnit(label, unit);
}

/** The parts that are not empty, as one line. */
export function caption(...parts: readonly (string | false | null)[]): string {
  return parts.filter(Boolean).join('; ');
}
