import { deepStrictEqual } from 'node:assert';
import { Column, type HRVData, LabelColumn } from '../../src/index.js';
import { stateOf } from '../../src/session/session-core.js';

/** Plain data in place of columns, whose values are private. */
function opened(value: any): unknown {
  if (value instanceof Column) return { column: value.toArray() };
  if (value instanceof LabelColumn) return { labels: value.toArray() };
  if (Array.isArray(value)) return value.map(opened);
  if (typeof value !== 'object' || value === null) return value;
  return Object.entries(value).flatMap(([key, field]) =>
    field === undefined ? [] : [{ key, field: opened(field) }],
  );
}

/** All that two sessions hold is the same, to the last bit and in the same order. */
export function expectSameState(actual: HRVData, expected: HRVData) {
  deepStrictEqual(opened(stateOf(actual)), opened(stateOf(expected)));
}
