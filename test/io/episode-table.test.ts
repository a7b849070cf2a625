import { describe, expect, it } from 'vitest';
import { toWorkbook } from '../../src/core/xlsx.js';
import { HRVData, Table } from '../../src/index.js';
import { expectError, noticeCodes, scratchFile } from '../support/helpers.js';

const recording = (hours: number, datetime: string | null = null) =>
  HRVData.fromBeats([0, 1, 2, 3, 3600 * hours], { datetime });
const load = (hrv: HRVData, content: string | Uint8Array, options = {}) =>
  hrv.loadEpisodes(scratchFile('episodes', content), options);
const starts = (hrv: HRVData) => hrv.episodes.map(({ start }) => start);

describe('spellings of one table', () => {
  it.each<string | Uint8Array>([
    '00:01:30\tSlow walk\t30.5\n00:20:00\tRest\t1200\n',
    'Init_time\tTag\t\tDurat\n00:01:30\tSlow walk\t30.5\n00:20:00\tRest\t1200\n',
    '0:1:30 "Slow walk" 30.5\n0:20:0 Rest 1200\n',
    'Study 4\n\nBeginn;Art;Dauer\n90;Slow walk;30,5\n1.200;Rest;1.200\n',
    'Phase;Beginn;Ende\nSlow walk;00:01:30;00:02:00,5\nRest;00:20:00;00:40:00\n',
    'Phase;Fin;Début\nSlow walk;120,5;90\nRest;2400;1200\n',
    'onset\tduration\ttrial_type\n90\t30.5\tSlow walk\n1200\t1200\tRest\n',
    'id,Event,Start,End\n1,Slow walk,00:01:30,00:02:00.5\n2,Rest,00:20:00,00:40:00\n',
    'tag,start (min),duration_ms\nSlow walk,1.5,30500\nRest,20,1200000\n',
    'start,tag,duration,value\n90,Slow walk,00:00:30.5,NA\n1200,Rest,00:20:00,\n',
    toWorkbook([
      {
        name: 'a',
        table: new Table([
          { tag: 'Slow walk', start: 90, duration: 30.5 },
          { tag: 'Rest', start: 1200, duration: 1200 },
        ]),
      },
    ]),
  ])('reads number %#', (content) => {
    expect(load(recording(1), content).episodes).toEqual([
      { tag: 'Slow walk', start: 90, duration: 30.5, value: null },
      { tag: 'Rest', start: 1200, duration: 1200, value: null },
    ]);
  });

  it.each([
    [
      '0:1:30 A 30\n0:61:00 A 30\n0:70:00 A 1\n0:1:0 A 1\n0:2:0 A 1\n0:3:0 A 1\n',
      'INVALID_DATA',
      /line 2: .* is no episode/,
    ],
    ['9O A 30\n120 A 30\n', 'INVALID_DATA', /line 1: .* is no episode/],
    ['tag,start,end\nA,0:00,5:00\nB,5:00,10:00\n', 'AMBIGUOUS_DATA', /line 2: '0:00' could be hours/],
    ['90 A -30\n', 'INVALID_DATA', /line 1/],
    ['90 Slow walk 30\n', 'INVALID_DATA', /no episode/],
    ['start,end,tag\n00:10:00,00:05:00,A\n', 'INVALID_DATA', /line 2/],
    ['10\t40\tA\n60\t90\tB\n', 'AMBIGUOUS_DATA', /durations or ends/],
    ['start,tag,duration\n"1,200",A,30\n', 'AMBIGUOUS_DATA', /option decimal/],
    ['start,tag,duration\n2024-03-31 23:10:00,A,30\n', 'AMBIGUOUS_DATA', /option datetime/],
  ] as const)('refuses %j', (content, code, cause) => {
    expectError(() => load(recording(1), content), code, cause);
  });
});

describe('clock times', () => {
  const night = recording(8, '2024-03-31T23:00:00');

  it('counts times of day from the start of the recording, across midnight', () => {
    const hrv = load(night, 'start,end,tag\n23:50:00,00:05:00,A\n00:10:00,00:11:00,A\n');
    expect(hrv.episodes).toMatchObject([
      { start: 3000, duration: 900 },
      { start: 4200, duration: 60 },
    ]);
    expect(hrv.history.at(-1)!.options.initTime).toBe('23:00:00');
    expect(starts(load(night, '1:00:00 AM;A;60\n'))).toEqual([7200]);
    expect(starts(load(night, '2024-04-01 00:10:00,A,60\n'))).toEqual([4200]);
  });

  it('takes times as elapsed where only that fits', () => {
    expect(starts(load(recording(2, '2024-03-31T12:00:00'), '00:10:00 A 60\n'))).toEqual([600]);
  });

  it('asks where both fit', () => {
    expectError(
      () => load(night, '01:00:00 A 60\n'),
      'AMBIGUOUS_DATA',
      /initTime: '23:00:00'.*initTime: '0:0:0'/,
    );
    expect(starts(load(night, '01:00:00 A 60\n', { initTime: '0:0:0' }))).toEqual([3600]);
    expect(starts(load(night, '01:00:00 A 60\n', { initTime: '23:00:00' }))).toEqual([7200]);
  });

  it('asks for the start if the times pass midnight', () => {
    expectError(() => load(recording(8), '23:50:00 A 60\n00:10:00 A 60\n'), 'AMBIGUOUS_DATA', /initTime/);
  });

  it('follows the rows through several days, and says so', () => {
    const hrv = load(recording(60), '22:00:00 A 1\n07:00:00 A 1\n22:00:00 A 1\n', { initTime: '10:00:00' });
    expect(starts(hrv)).toEqual([12 * 3600, 21 * 3600, 36 * 3600]);
    expect(noticeCodes(hrv)).toEqual(['EPISODE_DAY_ASSUMED']);
  });
});
