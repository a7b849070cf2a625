import { Column } from '../../src/index.js';

/** Whether `actual` may stand for `expected`, where `scale` is the largest magnitude in its array. */
export type Tolerance = (actual: number, expected: number, scale: number) => boolean;

const isSummary = (value: any) => 'stride' in value && 'values' in value;
const isList = (value: any): boolean =>
  Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Column;

/** The paths, such as `LF[3]`, at which a result differs from a reference, each with both values. */
export function differences(
  actual: any,
  expected: any,
  close: Tolerance,
  path = '',
  scale = 0,
): [path: string, detail: string][] {
  const verdict = (same: boolean): [string, string][] =>
    same
      ? []
      : [
          [
            path,
            `${JSON.stringify(actual)?.slice(0, 200)}, expected ${JSON.stringify(expected).slice(0, 200)}`,
          ],
        ];
  // The references write NaN, and RHRV's also ±∞, as null.
  if (expected === null)
    return verdict(actual === null || (typeof actual === 'number' && !Number.isFinite(actual)));
  if (typeof expected === 'string' && /^-?Inf(inity)?$/.test(expected))
    return verdict(actual === (expected[0] === '-' ? -Infinity : Infinity));
  if (typeof expected === 'number')
    return verdict(typeof actual === 'number' && close(actual, expected, scale));
  if (typeof expected !== 'object') return verdict(actual === expected);
  if (typeof actual !== 'object' || actual === null) return verdict(false);
  if (Array.isArray(expected)) {
    if (!isList(actual) || actual.length !== expected.length) return verdict(false);
    const values = [...actual];
    const largest = expected.reduce(
      (most, value) => (typeof value === 'number' ? Math.max(most, Math.abs(value)) : most),
      0,
    );
    return expected.flatMap((value, i) => differences(values[i], value, close, `${path}[${i}]`, largest));
  }
  if (isSummary(expected) && isList(actual)) {
    const values: number[] = [...actual];
    const sum = values.reduce((total, value) => total + (value ?? NaN), 0);
    const summary = {
      length: values.length,
      sum,
      stride: expected.stride,
      values: values.filter((_, i) => i % expected.stride === 0),
    };
    return differences(summary, expected, close, path);
  }
  return Object.keys(expected).flatMap((key) =>
    differences(actual[key], expected[key], close, path ? `${path}.${key}` : key),
  );
}
