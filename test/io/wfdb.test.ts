import fc from 'fast-check';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { HRVData, io } from '../../src/index.js';
import { expectError, noticeCodes, scratchFile, scratchFolder } from '../support/helpers.js';

const plain = (annotations: object) => JSON.parse(JSON.stringify(annotations));

function record(header: string, samples: Uint8Array) {
  const path = join(scratchFolder(), 'r');
  writeFileSync(`${path}.hea`, header);
  writeFileSync(`${path}.dat`, samples);
  return path;
}

describe('annotations', () => {
  it('reads back what it wrote', () => {
    const path = join(scratchFolder(), 'r.ann');
    const byte = (least: number) => fc.integer({ min: least, max: least + 255 });
    const row = fc.record({
      sample: fc.oneof(fc.integer({ min: 1, max: 3000 }), fc.integer({ min: 1, max: 2 ** 35 })),
      label: fc.constantFrom(...'NV+~"/', 'own', 'other'),
      subtype: byte(-128),
      channel: byte(0),
      num: byte(-128),
      text: fc.constantFrom('', '(N', '(AFIB', 'é'),
    });
    fc.assert(
      fc.property(fc.array(row), fc.constantFrom(128, 360.5), (rows, fs) => {
        const keys = ['sample', 'label', 'subtype', 'channel', 'num', 'text'] as const;
        const given: any = {
          fs,
          ...Object.fromEntries(keys.map((key) => [key, rows.map((each) => each[key])])),
        };
        io.writeWFDBAnnotations(path, given, { overwrite: true });
        expect(plain(io.readWFDBAnnotations(path))).toEqual({ ...given, notices: [] });
      }),
      { numRuns: 30 },
    );
  });

  it('writes a header only if there is none, and replaces nothing unasked', () => {
    const path = join(scratchFolder(), 'r');
    io.writeWFDBAnnotations(`${path}.a`, { fs: 100, sample: [0, 80] });
    io.writeWFDBAnnotations(`${path}.b`, { fs: 1000, sample: [0, 810] });
    expect(readFileSync(`${path}.hea`, 'utf8')).toBe('r 0 100\n');
    expect(HRVData.load(`${path}.b`).nihr.rr.toArray()).toEqual([810]);
    expectError(
      () => io.writeWFDBAnnotations(`${path}.a`, { fs: 1, sample: [] }),
      'FILE_EXISTS',
      /overwrite/,
    );
    expectError(
      () => io.writeWFDBAnnotations(`${path}.c`, { fs: 1, sample: [0.5] }),
      'INVALID_DATA',
      /index 0/,
    );
  });

  it('does not assume a sampling rate for beats', () => {
    const bytes = Uint8Array.of(10, 4, 80, 4, 0, 0);
    expectError(() => HRVData.parse(bytes), 'AMBIGUOUS_DATA', /option fs/);
    expect(HRVData.parse(bytes, { fs: 100 }).beats.time.toArray()).toEqual([0.1, 0.9]);
  });

  it('gives rhythms as episodes, and one beat for each instant', () => {
    const path = record('r 0 100 1000\n', Uint8Array.of());
    const text = ['(N', '', '', '', '(AFIB', ''];
    io.writeWFDBAnnotations(`${path}.atr`, {
      fs: 100,
      sample: [0, 10, 90, 90, 120, 170],
      label: [...'+NNV+N'],
      text,
    });
    const hrv = HRVData.load(path);
    expect(hrv.episodes).toMatchObject([
      { tag: 'N', start: 0, duration: 1.2 },
      { tag: 'AFIB', start: 1.2, duration: 8.8 },
    ]);
    expect([...hrv.nihr.rr, ...noticeCodes(hrv)]).toEqual([800, 800, 'REPEATED_BEATS']);
  });
});

it('prefers the reference annotator, then the only one, and then the signal', () => {
  const path = record('r 1 100\nr.dat 16 200 12 0 0 0 0 ECG\n', new Uint8Array(4000));
  for (const [name, rr] of Object.entries({ atr: 80, qrs: 81, wqrs: 82 }))
    io.writeWFDBAnnotations(`${path}.${name}`, { fs: 100, sample: [0, rr] });
  io.writeWFDBAnnotations(`${path}.apn`, { fs: 100, sample: [0, 6000], label: ['A', 'N'] });
  const first = (source: string, options = {}) => HRVData.load(source, options).nihr.rr.at(0);
  expect([
    first(path),
    first(`${path}.hea`),
    first(`${path}.qrs`),
    first(path, { annotator: 'wqrs' }),
  ]).toEqual([800, 800, 810, 820]);
  expect(HRVData.load(path).history[0]!.options).toMatchObject({ annotator: 'atr', fs: 100 });
  // The signal is flat, so an attempt at it shows.
  expectError(() => first(`${path}.dat`), 'INSUFFICIENT_DATA', /r\.dat/);
  expectError(() => first(path, { channel: 0 }), 'INSUFFICIENT_DATA', /r\.hea/);
  expectError(() => first(`${path}.apn`), 'INVALID_DATA', /loadEpisodes/);
  expectError(() => first(path, { annotator: 'ecg' }), 'NOT_FOUND', /'atr', 'qrs', 'wqrs'/);
  rmSync(`${path}.atr`);
  expectError(() => first(path), 'AMBIGUOUS_DATA', /'qrs', 'wqrs'.*annotator/);
  rmSync(`${path}.wqrs`);
  expect(first(path)).toBe(810);
  rmSync(`${path}.qrs`);
  expectError(() => first(path), 'INSUFFICIENT_DATA', /r\.hea/);
});

describe('signals', () => {
  it('reads any range of interleaved signals in format 212, across blocks', () => {
    const frames = 200_000;
    const stored = (index: number) => ((index * 37) % 4001) - 2000;
    const bytes = new Uint8Array(4.5 * frames);
    for (let i = 0; i < 3 * frames; i += 2) {
      const [a, b] = [stored(i) & 4095, stored(i + 1) & 4095];
      bytes.set([a, (a >> 8) | ((b >> 8) << 4), b], 1.5 * i);
    }
    const path = record(
      'r 2 100\nr.dat 212 1 12 0 0 0 0 Resp\nr.dat 212x2 2(10)/uV 12 0 0 0 0 Lead II\n',
      bytes,
    );
    const signal = io.readSignal(path);
    expect(signal).toMatchObject({ name: 'Lead II', fs: 200, length: 2 * frames, unit: 'mV' });
    expect(io.readWFDBHeader(path).duration).toBe(2000);
    const expected = (i: number) => (stored(3 * (i >> 1) + 1 + (i & 1)) - 10) / 2000;
    expect(signal.read(1, 2 * frames).findIndex((value, i) => value !== expected(i + 1))).toBe(-1);
    fc.assert(
      fc.property(fc.nat(2 * frames - 9), fc.nat(9), (start, count) => {
        expect([...signal.read(start, start + count)]).toEqual(
          Array.from({ length: count }, (_, i) => expected(start + i)),
        );
      }),
    );
    expect(io.readSignal(path, { channel: 'resp' }).fs).toBe(100);
    expectError(() => io.readSignal(path, { channel: 'V5' }), 'NOT_FOUND', /0 'Resp', 1 'Lead II'/);
  });

  it('sums the differences of format 8 from any place', () => {
    const signal = io.readSignal(record('r 1 100\nr.dat 8 1 8 0 5\n', new Uint8Array(200_000).fill(255)));
    expect([...signal.read(150_000, 150_002), ...signal.read(0, 1)]).toEqual([-149_996, -149_997, 4]);
  });

  it.each([
    ['r 1 100 900000000000\nr.dat 16\n', 'INVALID_DATA', /2 frames of the 900000000000 promised/],
    ['r 900000000 100\nr.dat 16\n', 'INVALID_DATA', /promises 900,000,000 signals but lists 1/],
    ['r 1 100\nr.dat 516\n', 'UNSUPPORTED_FORMAT', /FLAC/],
    ['r 1 100\n../r.dat 16\n', 'INVALID_DATA', /outside the header's folder/],
    ['r 1 fast\nr.dat 16\n', 'INVALID_DATA', /line 1/],
    ['r 1 100 900000000000\n~ 0\n', 'LIMIT_EXCEEDED', /samples in a signal/],
  ] as const)('refuses %j', (header, code, cause) => {
    expectError(() => io.readSignal(record(header, new Uint8Array(4))), code, cause);
  });

  it('names the signal file that is missing', () => {
    expectError(() => HRVData.load(scratchFile('r.hea', 'r 1 100\nr.dat 16\n')), 'FILE_NOT_FOUND', /r\.dat/);
  });
});
