import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { HRVData, HRVError, io } from '../../src/index.js';
import {
  annotation,
  APPLE_ECG,
  BEAT_FILES,
  edfFile,
  FIT_MESSAGES,
  fitFile,
  NSRR_XML,
  RR,
} from '../support/files.js';
import { expectError, scratchFile, scratchFolder } from '../support/helpers.js';

/** Set HRVKIT_FUZZ_RUNS for a longer search. */
const RUNS = { numRuns: Number(process.env.HRVKIT_FUZZ_RUNS ?? 150) };
const INSERTS = [
  '',
  '0',
  '-',
  '9999999999',
  '1e308',
  '\n',
  '"',
  ',',
  ';',
  '\t',
  ':',
  '(',
  '[',
  '<',
  '\0',
  '\xff',
];

/** A few bytes replaced, inserted or removed, and perhaps the end cut off. */
function spoilt(content: string | Uint8Array) {
  const original = Buffer.from(content);
  const patch = fc.oneof(
    fc.nat(255).map((byte) => Buffer.of(byte)),
    fc.constantFrom(...INSERTS).map((text) => Buffer.from(text, 'latin1')),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(original.length)), patch, fc.constantFrom(null, null, 0, 1, 5));
  return fc
    .tuple(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.option(fc.nat(original.length), { freq: 2 }))
    .map(([edits, end]) =>
      edits
        .reduce(
          (bytes, [at, part, removed]) =>
            Buffer.concat([bytes.subarray(0, at), part, bytes.subarray(at + (removed ?? part.length))]),
          original,
        )
        .subarray(0, end ?? undefined),
    );
}

/** The result, or null after an HRVError. Any other error fails the test. */
function outcome<Value>(read: () => Value) {
  try {
    return read();
  } catch (error) {
    if (error instanceof HRVError) return null;
    throw error;
  }
}

function expectSoundOrRefused(read: () => HRVData) {
  const hrv = outcome(read);
  const numbers = hrv
    ? [
        ...hrv.beats.time,
        ...hrv.intervals.rr,
        ...hrv.episodes.flatMap(({ start, duration }) => [start, duration]),
      ]
    : [];
  expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
  expect(hrv?.intervals.rr.toArray().filter((rr) => rr <= 0) ?? []).toEqual([]);
}

function expectSignalOrRefused(source: string | Uint8Array) {
  const signal = outcome(() => io.readSignal(source));
  if (signal) expect(outcome(() => signal.read(0, 1000))?.length ?? 0).toBeLessThanOrEqual(signal.length);
}

function expectEveryCutRefused(content: string | Uint8Array, read: (bytes: Uint8Array) => unknown) {
  const bytes = Buffer.from(content);
  const ends = Array.from(bytes.keys()).filter(
    (end) => bytes.length < 400 || end % 7 === 0 || end > bytes.length - 30,
  );
  expect(ends.filter((end) => outcome(() => read(bytes.subarray(0, end))) !== null)).toEqual([]);
}

describe('a spoilt file gives a result or an HRVError', () => {
  const night = HRVData.fromBeats([0, 1, 2, 3, 9000], { datetime: '2024-03-31T12:00:00' });

  it.each([...BEAT_FILES, { format: 'one-column', content: RR.join('\n'), canTell: false }])(
    '$format',
    ({ content, canTell }) => {
      fc.assert(
        fc.property(spoilt(content), (bytes) => expectSoundOrRefused(() => HRVData.parse(bytes))),
        RUNS,
      );
      if (canTell) expectEveryCutRefused(content, (bytes) => HRVData.parse(bytes));
    },
  );

  it('FIT whose checksum is right', () => {
    fc.assert(
      fc.property(spoilt(Uint8Array.from(FIT_MESSAGES)), (bytes) =>
        expectSoundOrRefused(() => HRVData.parse(fitFile([...bytes]))),
      ),
      RUNS,
    );
  });

  it('a saved session', () => {
    const path = scratchFile('a.hrv.json', '');
    HRVData.fromRR(RR).createTimeAnalysis().writeToFile(path);
    const content = readFileSync(path, 'utf8').trim();
    fc.assert(
      fc.property(spoilt(content), (bytes) => expectSoundOrRefused(() => HRVData.parse(bytes))),
      RUNS,
    );
    expectEveryCutRefused(content, (bytes) => HRVData.parse(bytes));
  });

  it.each([
    ['a table', 'start;tag;duration\n0:1:30;A;30,5\n2024-03-31 12:20:00;"B";12\n90;C;1\n'],
    ['XML', NSRR_XML],
    ['EDF+', edfFile([{ start: 0, lists: annotation(30, 'Sleep stage W', 60) }])],
  ])('episodes in %s', (kind, content) => {
    const path = scratchFile('episodes', '');
    const load = (bytes: Uint8Array) => (writeFileSync(path, bytes), night.loadEpisodes(path));
    fc.assert(
      fc.property(spoilt(content), (bytes) => expectSoundOrRefused(() => load(bytes))),
      RUNS,
    );
    if (kind !== 'a table') expectEveryCutRefused(content, load);
  });

  it.each([
    ['Apple Watch', APPLE_ECG],
    [
      'EDF+D',
      edfFile(
        [0, 5].map((start) => ({ start, samples: [1, 2, 3] })),
        { kind: 'EDF+D' },
      ),
    ],
  ])('a signal in %s', (_, content) => {
    fc.assert(fc.property(spoilt(content), expectSignalOrRefused), RUNS);
  });

  it('each file of a WFDB record', () => {
    const path = join(scratchFolder(), 'r');
    io.writeWFDBAnnotations(`${path}.atr`, {
      fs: 100,
      sample: [5, 80, 160, 5000],
      label: ['+', 'N', 'own', 'V'],
      text: ['(N', '', '', ''],
    });
    const parts = {
      '.atr': readFileSync(`${path}.atr`),
      '.hea': 'r/2 2 100 12 10:00:00 31/03/2024\nr1 10\n~ 2\n',
      '1.hea': 'r1 2 100 10\nr1.dat 212x2:1+2 200(3)/mV 12 0 0 0 0 II\nr1.dat 212 200 12 0 0 0 0 V\n',
      '1.dat': new Uint8Array(47).fill(7),
    };
    for (const [end, content] of Object.entries(parts)) writeFileSync(path + end, content);
    expect(io.readSignal(path).length).toBe(24);
    for (const [end, content] of Object.entries(parts)) {
      const check = (bytes: Uint8Array) => {
        writeFileSync(path + end, bytes);
        expectSoundOrRefused(() => HRVData.load(path));
        expectSignalOrRefused(path);
        outcome(() => io.readWFDBHeader(path));
      };
      fc.assert(fc.property(spoilt(content), check), RUNS);
      if (end === '.atr' || end === '1.dat')
        expectEveryCutRefused(
          content,
          (bytes) => (
            writeFileSync(path + end, bytes),
            end === '.atr' ? HRVData.load(path) : io.readSignal(path)
          ),
        );
      writeFileSync(path + end, content);
    }
  });
});

describe('limits are named', () => {
  it('on beats', () => {
    expectError(
      () => HRVData.parse(Buffer.alloc(2 * 10_000_001, '1\n')),
      'LIMIT_EXCEEDED',
      /beats are over the limit of 10,000,000/,
    );
  });

  it('on unpacked size', () => {
    const member = gzipSync(Buffer.alloc(10_000_000, '800\n'));
    expectError(
      () => HRVData.parse(Buffer.concat(Array(26).fill(member))),
      'LIMIT_EXCEEDED',
      /unpacked bytes .* 250,000,000/,
    );
  });

  it.each([
    `<sml>${'<a>'.repeat(1e5)}`,
    `list(Ext = "hrv", a = ${'list('.repeat(1e5)}`,
    `{"format":"hrvkit-session","version":1,"session":{"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}}`,
  ])('on nesting, number %#', (content) => {
    expectError(() => HRVData.parse(content), 'LIMIT_EXCEEDED', /levels of nesting .* 64/);
  });

  it("on a run of R's", () => {
    expectError(
      () => HRVData.parse('list(Ext = "hrv", a = 1:2000000000)'),
      'LIMIT_EXCEEDED',
      /values in a run/,
    );
  });
});
