import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { formatDuration } from '../../src/core/format.js';
import { Column, HRVData, LabelColumn, Table } from '../../src/index.js';
import { expectError } from '../support/helpers.js';

describe('Column', () => {
  it('copies on the way in and out', () => {
    const values = Float64Array.of(1, 2, 3);
    const column = Column.from(values);
    values[0] = 9;
    column.toArray()[1] = 9;
    column.toFloat64Array()[2] = 9;
    expect([...column]).toEqual([1, 2, 3]);
    expect([column.length, column.at(-1), column.at(3)]).toEqual([3, 3, undefined]);
  });

  it('compares, prints and serialises by its values', () => {
    expect(Column.from([1, 2])).not.toEqual(Column.from([1, 3]));
    expect(inspect(Column.from([1, 2.5]))).toBe('Column(2) [1, 2.500]');
    expect(JSON.stringify([Column.from([1]), LabelColumn.from(['N'])])).toBe('[[1],["N"]]');
  });

  it('counts labels', () => {
    expect(LabelColumn.from(['N', 'V', 'N']).counts()).toEqual({ N: 2, V: 1 });
  });
});

describe('Table', () => {
  const table = new Table([
    { tag: 'a|<b>', value: 1234.5678 },
    { tag: '=1+1', value: -0.5 },
    { tag: 'x,"y"', value: null },
  ]);

  it('prints aligned', () => {
    expect(inspect(table)).toBe(
      ['tag      value', 'a|<b>     1235', '=1+1   -0.5000', 'x,"y"        -'].join('\n'),
    );
  });

  it('keeps precision in CSV, and text as text', () => {
    expect(table.toCSV()).toBe(`tag,value\na|<b>,1234.5678\n'=1+1,-0.5\n"x,""y""",\n`);
    expect(table.toMarkdown()).toContain('| --- | ---: |\n| a\\|&lt;b&gt; | 1235 |');
  });

  it('hands out copies, and names the nearest column', () => {
    table.toObjects()[0]!.tag = 'changed';
    expect(table.column('tag')[0]).toBe('a|<b>');
    expectError(() => table.column('valeu' as never), 'NOT_FOUND', /Did you mean 'value'/);
  });
});

describe('options', () => {
  const hrv = HRVData.fromRR([800, 810, 790]);

  it('suggests the nearest name', () => {
    expectError(
      () => hrv.interpolateNIHR({ freqhr: 4 } as never),
      'UNKNOWN_OPTION',
      /no option 'freqhr'. Did you mean 'freqHR'/,
    );
  });

  it('quotes a bad value and lists the choices', () => {
    expectError(
      () => hrv.interpolateNIHR({ method: 'cubic' as never }),
      'INVALID_OPTION',
      /one of 'spline', 'monotone', 'notAKnot', 'linear', but got 'cubic'/,
    );
    expectError(
      () => hrv.createTimeAnalysis({ size: NaN }),
      'INVALID_OPTION',
      /size must be a number above 0, but got NaN/,
    );
    expectError(() => hrv.createTimeAnalysis(300 as never), 'INVALID_OPTION', /takes one object of options/);
  });

  it('refuses an option that would be ignored', () => {
    expectError(
      () => hrv.calculatePSD({ method: 'welch', exact: true }),
      'INVALID_OPTION',
      /exact has no effect with method 'welch'/,
    );
  });
});

it.each([
  [2.4, '2.4 s'],
  [59.99, '1 min'],
  [270, '4 min 30 s'],
  [7199, '2 h'],
])('formats %f s as %s', (seconds, text) => {
  expect(formatDuration(seconds)).toBe(text);
});
