import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HRVData } from '../../src/index.js';
import { expectError, noticeCodes, scratchFile } from '../support/helpers.js';

const parse = (values: (number | string)[], options = {}) => HRVData.parse(values.join('\n'), options);

describe('kind and unit', () => {
  it.each([
    [[800, 810, 790], 'intervals', 'ms'],
    [[800, 810, 820, 830], 'intervals', 'ms'],
    [[0.8, 0.81, 0.82], 'intervals', 's'],
    [[600, 1200, 600, 1200, 600], 'intervals', 'ms'],
    [[225.8, 0.7, 0.71, 0.7], 'intervals', 's'],
    [[800], 'intervals', 'ms'],
    [[0, 0.8], 'beats', 's'],
    [[0.8, 1.61, 2.4], 'beats', 's'],
    [[800, 1610, 2400], 'beats', 'ms'],
    [[100.1, 100.9, 101.7, 102.6], 'beats', 's'],
    [[1.7e9, 1.7e9 + 0.8, 1.7e9 + 1.61], 'beats', 's'],
    [[1.7e12, 1.7e12 + 800, 1.7e12 + 1610], 'beats', 'ms'],
  ])('takes %j for %s in %s', (values, kind, unit) => {
    const hrv = parse(values);
    expect(hrv.source).toMatchObject({ kind, unit });
    expect(hrv.history[0]!.options).toMatchObject({ kind, unit });
  });

  it('gives the very same intervals from all four spellings', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: 400, max: 1600 }), { minLength: 30, maxLength: 200 }),
        fc.constantFrom(0, 86_400_000, 1.7e12),
        (rr, origin) => {
          let time = origin;
          const times = [origin, ...rr.map((interval) => (time += interval))];
          const inSeconds = (values: number[]) => values.map((value) => (value / 1000).toFixed(3));
          for (const values of [rr, inSeconds(rr), times, inSeconds(times)])
            expect(parse(values).nihr.rr.toArray()).toEqual(rr);
        },
      ),
    );
  });

  it('asks whether 72, 73, 71 are beats per minute', () => {
    expectError(() => HRVData.fromRR([72, 73, 71]), 'AMBIGUOUS_DATA', /Are these beats per minute\?.*unit/);
    expectError(() => parse([72, 73, 71]), 'AMBIGUOUS_DATA', /beats per minute/);
    expectError(() => parse([70, 71, 72, 73]), 'AMBIGUOUS_DATA', /beats per minute/);
    expect(noticeCodes(HRVData.fromRR([72, 73, 71], { unit: 'ms' }))).toEqual(['IMPLAUSIBLE_INTERVALS']);
  });

  it('refuses what could be intervals or beat times', () => {
    expectError(() => parse([800, 801, 802, 803]), 'AMBIGUOUS_DATA', /kind: 'intervals' or kind: 'beats'/);
    expect(parse([800, 801, 802, 803], { kind: 'beats' }).nihr.rr.toArray()).toEqual([1000, 1000, 1000]);
  });

  it('converts samples, given their rate', () => {
    expect(HRVData.fromBeats([360, 648, 954], { unit: 'samples', fs: 360 }).nihr.rr.toArray()).toEqual([
      800, 850,
    ]);
    expectError(() => HRVData.fromBeats([360, 648], { unit: 'samples' }), 'INVALID_OPTION', /fs/);
  });
});

describe('bad input', () => {
  it.each([
    ['', 1, /empty/],
    ['800\n810\n-790\n805\n', 3, /-790 is negative/],
    ['800\n0\n790\n805\n', 2, /0 is zero/],
    ['# times\n0\n0.8\n1.6\n1.2\n2.4\n', 5, /1\.2 goes back from 1\.6/],
    ['0.8\n1.6\n2.4\n2.0\n3.2\n', 4, /goes back/],
    ['0\n0.8\n0.5\n', 3, /goes back/],
    ['800\n\n810\noops\n790\n', 4, /'oops' is not a number/],
  ])('names the file, line and cause for %j', (content, line, cause) => {
    const path = scratchFile('bad.txt', content);
    const error = expectError(() => HRVData.load(path), 'INVALID_DATA', cause);
    expect(error.message).toContain(`bad.txt, line ${line}: `);
    expect([error.file, error.line]).toEqual([path, line]);
  });

  it('names the position in an array', () => {
    expectError(() => HRVData.fromRR([800, '810' as never]), 'INVALID_DATA', /index 1: '810'/);
    expectError(() => HRVData.fromRR([800, Infinity]), 'INVALID_DATA', /index 1: Infinity/);
    expectError(() => HRVData.fromBeats([0, 2, 1]), 'INVALID_DATA', /index 2: .*goes back/);
    expectError(() => HRVData.fromRR([]), 'INVALID_DATA', /no interval/);
    expectError(() => HRVData.fromRR([800, 810], { labels: ['N'] }), 'INVALID_DATA', /1 label for 2 values/);
  });

  it('says where it looked for a missing file', () => {
    expectError(
      () => HRVData.load('no-such-file.txt'),
      'FILE_NOT_FOUND',
      /no-such-file\.txt: There is no such file/,
    );
  });
});

it('lets a missing interval take up time', () => {
  const hrv = HRVData.fromRR([800, 810, null, 900]);
  expect(hrv.nihr.time.toArray()).toEqual([0.8, 1.61, 3.32]);
  expect(hrv.intervals.fate.toArray()).toEqual(['kept', 'kept', 'gap', 'kept']);
  expect(noticeCodes(hrv)).toEqual(['MISSING_INTERVALS']);
});
