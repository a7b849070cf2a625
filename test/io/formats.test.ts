import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { toWorkbook } from '../../src/core/xlsx.js';
import { HRVData, io, Table } from '../../src/index.js';
import { listRecordings } from '../../src/io/folder.js';
import { annotation, APPLE_ECG, BEAT_FILES, edfFile, fitFile, NSRR_XML, RR } from '../support/files.js';
import { expectError, noticeCodes, readNumberFile, scratchFile, scratchFolder } from '../support/helpers.js';
import { describeShared, sharedPath } from '../support/shared.js';

const spans = ({ episodes }: HRVData) => episodes.map(({ tag, start, duration }) => [tag, start, duration]);
const night = (datetime: string | null = null) => HRVData.fromBeats([0, 1, 2, 3, 9000], { datetime });

it.each(BEAT_FILES)('recognises and reads a simulated $format file', ({ format, content, datetime }) => {
  const hrv = HRVData.load(scratchFile('no-extension', content));
  expect(hrv.source).toMatchObject({ format, datetime });
  expect(hrv.nihr.rr.toArray()).toEqual(RR);
});

describe('devices', () => {
  it('says that logging was off', () => {
    expectError(() => HRVData.parse(fitFile([])), 'INVALID_DATA', /Turn on HRV/);
    expectError(() => HRVData.parse('<sml><DeviceLog/></sml>'), 'INVALID_DATA', /Turn on HRV/);
  });

  it('reports a file that is shorter than it says, or ends within a line', () => {
    const hrm = '[Params]\nLength=0:10:00.0\nInterval=238\n[HRData]\n800\n810\n';
    expect(noticeCodes(HRVData.parse(hrm))).toEqual(['TIME_LOST']);
    expect(noticeCodes(HRVData.parse('[CUSTOM1]\n800\n810\n81'))).toEqual(['FILE_CUT_SHORT']);
    expectError(() => HRVData.parse(`${hrm}8x0\n`), 'INVALID_DATA', /line 7: '8x0'/);
  });

  it('reads an Apple Watch ECG in another language', () => {
    const signal = io.readSignal(Buffer.from(APPLE_ECG));
    expect(signal).toMatchObject({ fs: 512.5, unit: 'mV' });
    expect([...signal.read(0, 9)]).toEqual([-0.0125, 0.25, 1.00025]);
  });
});

describe('EDF+', () => {
  const paused = edfFile(
    [
      { start: 0, samples: [500, -500], lists: annotation(0.1, 'QRS') + annotation(0.9, 'QRS') },
      {
        start: 3,
        samples: [250, 0],
        lists: annotation(3.1, 'QRS') + annotation(3.9, 'QRS') + annotation(3, 'Hypopnea@@Flow', 0.5),
      },
    ],
    { kind: 'EDF+D' },
  );

  it('lets neither a signal nor an interval span a pause', () => {
    expect([...io.readSignal(paused).read(0, 8)]).toEqual([1, -1, NaN, NaN, NaN, NaN, 0.5, 0]);
    const hrv = HRVData.parse(paused);
    expect(hrv.intervals.fate.toArray()).toEqual(['kept', 'gap', 'kept']);
    expect(spans(hrv)).toEqual([['Hypopnea', 3, 0.5]]);
    expectError(() => HRVData.parse(paused, { annotator: 'R' }), 'NOT_FOUND', /The texts are 'QRS'/);
  });

  it('aligns a scoring by its start', () => {
    const path = scratchFile(
      'a.edf',
      edfFile([{ start: 0, lists: annotation(30, 'Sleep stage W', 60) }], { time: '23.10.00' }),
    );
    expect(spans(night('2024-03-31T23:00:00').loadEpisodes(path))).toEqual([['Sleep stage W', 630, 60]]);
    expect(noticeCodes(night().loadEpisodes(path))).toEqual(['EPISODES_NOT_ALIGNED']);
    expectError(() => HRVData.load(path), 'INVALID_DATA', /loadEpisodes/);
  });
});

it("reads NSRR's own XML", () => {
  expect(spans(night().loadEpisodes(scratchFile('a.xml', NSRR_XML)))).toEqual([
    ['Sleep stage W', 0, 60],
    ['Sleep stage R', 60, 30],
    ['Obstructive apnea', 61.5, 12],
  ]);
});

describe('xlsx', () => {
  const notes = { name: 'Notes', table: new Table([{ note: 'none' }]) };
  const sheet = (name: string, rr: number) => ({ name, table: new Table([{ rr }, { rr }]) });

  it('takes the first sheet with numbers, or the one asked for', () => {
    const book = toWorkbook([notes, sheet('Rest', 900), sheet('Tilt', 700)]);
    expect(HRVData.parse(book).nihr.rr.at(0)).toBe(900);
    expect(noticeCodes(HRVData.parse(book))).toEqual(['SHEETS_IGNORED']);
    expect(HRVData.parse(book, { sheet: 'Tilt' }).nihr.rr.at(0)).toBe(700);
    expectError(() => HRVData.parse(book, { sheet: 3 }), 'NOT_FOUND', /'Notes', 'Rest', 'Tilt'/);
  });

  it('reads shared text and cells that are shown as times', () => {
    const row = (n: number, days: number) =>
      `<row r="${n}"><c r="B${n}" s="1"><v>${days}</v></c><c r="C${n}" t="s"><v>0</v></c><c r="D${n}"><f>5*6</f><v>30</v></c></row>`;
    const book = zipSync({
      ...unzipSync(toWorkbook([notes])),
      'xl/sharedStrings.xml': strToU8('<sst><si><r><t>=1</t></r><r><t>+1</t></r></si></sst>'),
      'xl/styles.xml': strToU8(
        '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="21"/></cellXfs></styleSheet>',
      ),
      'xl/worksheets/sheet1.xml': strToU8(
        `<worksheet><sheetData>${row(2, 90 / 86400)}${row(3, 1 / 24)}</sheetData></worksheet>`,
      ),
    });
    expect(spans(night().loadEpisodes(scratchFile('a.xlsx', book)))).toEqual([
      ['=1+1', 90, 30],
      ['=1+1', 3600, 30],
    ]);
  });
});

describe("RHRV's files", () => {
  it('makes a gap where the filter dropped a beat, reads factors, and runs no code', () => {
    const hrv =
      HRVData.parse(`list(Ext = "hrv", Fit = list(call = lm(formula = y ~ x[1], f = function (a) { quit("no") }), n = 1:3),
      Beat = list(Time = c(0, 0.8, 2.5, 3.3), RR = c(800, 800, 900, 800)),
      Episodes = list(InitTime = 1:2, Type = structure(2:1, levels = c("A", "B \\"b\\""), class = "factor"), Duration = c(1e-01, 2L)))`);
    expect(hrv.nihr.rr.toArray()).toEqual([800, 900, 800]);
    expect(hrv.intervals.fate.toArray()).toEqual(['kept', 'gap', 'kept', 'kept']);
    expect(spans(hrv)).toEqual([
      ['B "b"', 1, 0.1],
      ['A', 2, 2],
    ]);
  });

  describeShared('a file that RHRV wrote', () => {
    it('has the beats, the start and the episode', () => {
      const hrv = HRVData.parse(readFileSync(sharedPath('data/made/rhrv-session.hrv')));
      expect(hrv.nihr.rr.toArray()).toEqual(readNumberFile(sharedPath('data/made/rest-5min.rr.txt')));
      expect(hrv.source.datetime).toBe('2012-04-30T12:00:00');
      expect(hrv.episodes).toEqual([{ tag: 'REST', start: 60, duration: 120, value: 0 }]);
      expect(noticeCodes(hrv)).toEqual(['ANALYSES_NOT_IMPORTED']);
    });
  });
});

it("tells a folder's recordings from their companions", () => {
  const folder = scratchFolder();
  const recordings = {
    'a.hea': 'a 1 250\nsamples.bin 16\n',
    'b.txt': '800\n810\n',
    'broken.fit': '\0\x01',
    'm.hea': 'm/1 1 250\nm1 5\n',
  };
  const companions = {
    RECORDS: 'a\n',
    'a.atr': '\0\0',
    'b.tags.txt': '0:1:0 APNEA 30\n',
    'c.xml': NSRR_XML,
    'm1.hea': 'm1 0\n',
    'samples.bin': '',
  };
  for (const [name, content] of Object.entries({ ...recordings, ...companions, '.DS_Store': '' }))
    writeFileSync(join(folder, name), content);
  expect(listRecordings(folder)).toEqual({
    recordings: Object.keys(recordings),
    companions: Object.keys(companions),
  });
});
