import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { toWorkbook } from '../../src/core/xlsx.js';
import { HRVData, Table } from '../../src/index.js';
import { scanNumbers } from '../../src/io/text/scan.js';
import { expectError, noticeCodes, noticeText } from '../support/helpers.js';

const RR = [812, 1012, 950, 790, 1105, 868];
const ENDS = [812, 1824, 2774, 3564, 4669, 5537];
const lines = (row: (rr: number, end: number, index: number) => string | number, header?: string) =>
  [...(header === undefined ? [] : [header]), ...RR.map((rr, i) => row(rr, ENDS[i]!, i))].join('\n') + '\n';
const comma = (ms: number) => (ms / 1000).toFixed(3).replace('.', ',');
const bpm = (rr: number) => Math.round(60000 / rr);
const intervals = (content: string | Uint8Array, options = {}) =>
  HRVData.parse(content, options).nihr.rr.toArray();

describe('spellings of one table', () => {
  const plain = lines((rr) => rr, 'RR (ms)');
  it.each<[string, string | Uint8Array]>([
    ['a byte-order mark', `\ufeff${plain}`],
    ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
    ['UTF-16, high byte first and unmarked', Buffer.from(plain, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(`Müller\n${plain}`, 'latin1')],
    ["pandas's numbered header", lines((rr, _, i) => `${i},${rr}.0`, ',0')],
    ['CR LF', plain.replaceAll('\n', '\r\n')],
    ['CR', plain.replaceAll('\n', '\r')],
    ['gzip', gzipSync(plain)],
    ['gzip in two members', Buffer.concat([gzipSync(plain.slice(0, 14)), gzipSync(plain.slice(14))])],
    ['quotes', lines((rr) => `"${rr}"`, '"rr"')],
    ['exponents', lines((rr) => (rr / 1000).toExponential(18))],
    ['decimal commas', lines(comma)],
    ['quoted decimal commas', lines((rr, _, i) => `${i},"${comma(rr)}"`)],
    ['semicolons and decimal commas', lines((rr, end) => `${comma(end)};${comma(rr)}`, 'Zeit;RR')],
    ['blanks and decimal commas', lines((rr, end) => `${comma(end)} ${comma(rr)}`)],
    ['commas between thousands', lines((rr) => rr.toLocaleString('en-US'))],
    ['dots between thousands', lines((rr) => rr.toLocaleString('de-DE'))],
    ['narrow blanks between thousands', lines((rr) => rr.toLocaleString('fr-FR'))],
    ['blanks between thousands', lines((rr) => rr.toLocaleString('en-US').replace(',', ' '))],
    ['thousands and decimals', lines((rr) => rr.toLocaleString('de-DE', { minimumFractionDigits: 1 }))],
    ['one line with commas', RR.join(',')],
    ['one line with blanks, under a title', `Subject 7\n${RR.join(' ')}`],
    ['one line with decimal commas', RR.map(comma).join('; ')],
    ['one line after its name', `RR,${RR.join(',')},`],
    ['a JSON array', JSON.stringify(RR)],
    ['a separator at each line end', lines((rr) => `${rr},`)],
    ['row numbers', lines((rr, _, i) => `${i + 1}\t${rr}`)],
    ["pandas' index", lines((rr, _, i) => `${i},${rr}`, ',rr')],
    ["R's row names", lines((rr, _, i) => `"${i + 1}" ${rr}`, '"x"')],
    ['a heart rate', lines((rr) => `${bpm(rr)},${rr}`)],
    ['a named heart rate', lines((rr, _, i) => `${i},${bpm(rr)},${rr}`, '#,HR (bpm),RR')],
    ['times in ms', lines((rr, end) => `${end},${rr}`)],
    ['units between blanks', lines((rr, end) => `${end / 1000}  ${rr}`, 'Time (s)  RR (ms)')],
    ['a row of units', lines((rr, end) => `${end / 1000},${rr}`, 'Time,RR\ns,ms')],
    ['a row of units with dashes', lines((rr, _, i) => `${i},${rr}`, 'beat,RR\n-,ms')],
    ['a total', `${lines((rr, _, i) => `${i},${rr}`, 'beat,RR')}Total,5537`],
    ['a header on two lines', lines((rr, _, i) => `${i},${rr}`, 'n,"RR\n(ms)"')],
    ["Excel's sep line", lines((rr, _, i) => `${i};${rr}`, 'sep=;\nn;ibi')],
    ['notes with separators', lines((rr, _, i) => `${rr},${i === 2 ? '"moved, 2 times"' : ''}`, 'rr,note')],
    ['a condition called label', lines((rr) => `${rr},rest`, 'rr,label')],
    ['beat times with row numbers', `0,0\n${lines((_, end, i) => `${i + 1},${end / 1000}`)}`],
    ['beat times with thousands', `0\n${lines((_, end) => end.toLocaleString('en-US'))}`],
    [
      'clock times across midnight',
      `23:59:58\n${lines((_, end) => new Date(86_398_000 + end).toJSON().slice(11, 23))}`,
    ],
    [
      'dates and times',
      `2024-03-31 23:59:58\n${lines((_, end) => new Date(Date.UTC(2024, 2, 31, 23, 59, 58) + end).toJSON().slice(0, 23).replace('T', ' '))}`,
    ],
    ['xlsx', toWorkbook([{ name: 'a', table: new Table(RR.map((rr, n) => ({ n, 'RR (s)': rr / 1000 }))) }])],
  ])('reads %s', (_, content) => {
    const hrv = HRVData.parse(content);
    expect(hrv.nihr.rr.toArray()).toEqual(RR);
    expect(hrv.beats.label).toBeNull();
  });

  it('settles a separator of thousands that first comes late', () => {
    const many = [...Array(400).fill([800, 810]).flat(), 1012, 790];
    for (const locale of ['en-US', 'de-DE'])
      expect(intervals(many.map((rr) => rr.toLocaleString(locale)).join('\n'))).toEqual(many);
  });

  it('keeps the decimals of numbers with dots between thousands', () => {
    expect(intervals('812,5\n1.012,25\n950,5\n')).toEqual([812.5, 1012.25, 950.5]);
  });

  it('scans to the end when the lines grow shorter', () => {
    const texts = [...Array(400).fill('812.123456789'), ...Array(5000).fill('790')];
    expect([...scanNumbers(Buffer.from(texts.join('\n')), 'a')!]).toEqual(texts.map(Number));
  });

  it('scans to the very doubles that Number gives', () => {
    const digits = (least: number) => fc.stringMatching(new RegExp(`^[0-9]{${least},12}$`));
    fc.assert(
      fc.property(fc.array(fc.tuple(digits(1), digits(4)), { minLength: 1 }), (pairs) => {
        const texts = pairs.map((pair) => pair.join('.'));
        expect([...scanNumbers(Buffer.from(texts.join('\r\n')), 'a')!]).toEqual(texts.map(Number));
      }),
      { numRuns: 300 },
    );
  });
});

describe('what is not guessed', () => {
  it.each([
    [lines((rr) => 10 * bpm(rr), 'HR'), /heart rate/],
    [lines((rr, _, i) => `${1.7e12 + 1000 * i + (rr % 7)},${bpm(rr)}`, 'timestamp,hr'), /heart rate/],
    [lines((rr, _, i) => `${i};${bpm(rr)}`), /beats per minute/],
    [lines((rr) => `${rr};${rr + 5}`, 'RR;RR corrected'), /option column.*0 'RR', 1 'RR corrected'/],
    [lines((_, end, i) => `${end / 1000};${1 + i / 7}`), /option column/],
    [lines((_, __, i) => i + 1), /count the rows/],
    [lines((rr, _, i) => `${i / 4};${rr}`, 'time;rr'), /samples of a signal/],
    ['1,812\n2,790\n3,805\n', /one number or two.*decimal/],
    [lines((rr) => rr / 1000, 'RR (ms)'), /header says ms/],
    [lines((_, end) => Math.round(0.36 * end), 'sample'), /option fs/],
    ['800\n810\n800,810\n790\n', /line 3.*decimal mark or a separator/],
  ])('%j', (content, cause) => {
    expectError(() => HRVData.parse(content), 'AMBIGUOUS_DATA', cause);
  });

  it('takes the options that settle it', () => {
    expect(intervals('1,812\n2,790\n3,805\n', { decimal: '.' })).toEqual([812, 790, 805]);
    expect(intervals('1,812\n2,790\n3,805\n', { decimal: ',' })).toEqual([978, 1015]);
    expect(
      intervals(
        lines((rr) => `${rr + 5};${rr}`, 'RR;NN (ms)'),
        { column: 'nn' },
      ),
    ).toEqual(RR);
    expectError(() => intervals('rr\n800\n', { column: 'rri' }), 'NOT_FOUND', /Did you mean 'rr'/);
    expectError(
      () => intervals('800\n', { channel: 0 }),
      'INVALID_OPTION',
      /no effect on the format 'table'/,
    );
  });

  it.each([
    ['8O0\n810\n790\n', /line 1: '8O0' is not a number/],
    ['rr\n812ms\n810\n790\n', /line 2: '812ms'/],
    ['0.8;oops\n1.61;810\n2.4;790\n3.2;800\n', /line 1: 'oops'/],
    ['800\n810\n805 790\n800\n', /line 3: '805 790'/],
    ['0.81\n0,79\n0.8\n', /line 2: '0,79' does not have the decimal mark/],
    ['n,rr\n1,812\n2,790,5\n3,800\n', /line 3: .* 3 cells where the table has 2/],
    ['800\n810\n1e300\n790\n', /centuries/],
  ])('refuses %j', (content, cause) => {
    expectError(() => HRVData.parse(content), 'INVALID_DATA', cause);
  });
});

describe('what is reported', () => {
  it.each([
    'n,rr\n1,800\n2,\n3,900\n',
    '800\nNA\n900\n',
    'rr\n800\n#N/A\n900\n',
    '800\n""\n900\n',
    '800,,900',
  ])('makes a gap of the missing interval in %j', (content) => {
    const hrv = HRVData.parse(content);
    expect(hrv.intervals.fate.toArray()).toEqual(['kept', 'gap', 'kept']);
    expect(noticeCodes(hrv)).toEqual(['MISSING_INTERVALS']);
  });

  it('names the lines that it skips', () => {
    expect(noticeText(HRVData.parse('Subject 12\nrr\n800\n810\n'))).toMatch(
      /line 1: Skipped 1 line .*'Subject 12'/,
    );
    expect(noticeText(HRVData.parse('oops\n800\n810\n'))).toMatch(/line 1: Skipped 1 line .*'oops'/);
    expect(noticeText(HRVData.parse('800\n\n# 3000\n810\n'))).toMatch(/line 2: Skipped 2 lines/);
    expect(noticeText(HRVData.parse('n,rr\n1,800\n2,810\nThe end\n'))).toMatch(/line 4: Skipped 1 line/);
    expect(HRVData.parse('# made by hand\nRR\n800\n810\n\n').notices).toEqual([]);
  });

  it.each([
    ['end', '0.8 800\n1.61 810\n2.4 790\n10.9 900\n11.81 910\n12.6 790\n'],
    ['start', '0 800\n0.8 810\n1.61 790\n10 900\n10.9 910\n11.81 790\n'],
  ])("finds the gap in times that mark each interval's %s", (_, content) => {
    const hrv = HRVData.parse(content);
    expect(hrv.beats.time.toArray()).toEqual(
      [0, 0.8, 1.61, 2.4, 10, 10.9, 11.81, 12.6].map((time) => expect.closeTo(time, 9)),
    );
    expect(hrv.intervals.fate.at(3)).toBe('gap');
    expect(hrv.nihr.rr.toArray()).toEqual([800, 810, 790, 900, 910, 790]);
  });

  it('says when rough stamps show lost time', () => {
    const stamp = (end: number, i: number) => 1.7e12 + end + 90 * (i % 2) + (i > 3 ? 60_000 : 0);
    const hrv = HRVData.parse(lines((rr, end, i) => `${stamp(end, i)},${rr}`, 'timestamp,rr'));
    expect(noticeCodes(hrv)).toEqual(['TIME_LOST']);
    expect(hrv.source.datetime).toBe('2023-11-14T22:13:20.812Z');
  });
});

describe('labels', () => {
  const labelsOf = (content: string) => HRVData.parse(content).beats.label!.toArray().join('');

  it('reads letters, words and blanks', () => {
    expect(labelsOf('800 N\n600 V\n990 N\n')).toBe('NNVN');
    expect(labelsOf('800;n\n600;v\n990;n\n')).toBe('NNVN');
    expect(labelsOf('rr,type\n800,Normal\n600,PVC\n990,sinus\n')).toBe('NNVN');
    expect(labelsOf('rr,label\n800,\n600,V\n990,\n')).toBe('NNVN');
  });

  it('reports labels that it does not know or use', () => {
    const hrv = HRVData.parse('800,N\n600,odd\n990,N\n');
    expect([hrv.beats.label!.at(2), ...noticeCodes(hrv)]).toEqual(['Q', 'UNKNOWN_LABELS']);
    expect(noticeCodes(HRVData.parse('rr,label\n800,0\n600,1\n990,0\n'))).toEqual(['LABELS_IGNORED']);
  });

  it('leaves out marks that are no beats', () => {
    expect(intervals('0.05 +\n0.2 N\n1.0 N\n1.3 ~\n1.81 N\n')).toEqual([800, 810]);
  });
});

it('points a table of episodes to loadEpisodes', () => {
  const table =
    'Init_time\tTag\tDurat\tValue\n00:13:00\tA\t120\t0\n00:40:00\tA\t60\t0\n00:41:30\tA\t9000\t0\n';
  expectError(() => HRVData.parse(table), 'AMBIGUOUS_DATA', /loadEpisodes/);
});
