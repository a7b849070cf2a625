import fc from 'fast-check';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Column, datasets, HRVData } from '../../src/index.js';
import { openContent } from '../../src/io/input.js';
import { decodeSession, encodeSession } from '../../src/io/saved-session.js';
import { expectError, scratchFile, scratchFolder } from '../support/helpers.js';
import { expectSameState } from '../support/sessions.js';

const small = HRVData.fromRR([800, 810, null, 900, 910]);
const roundTrip = (value: object) => decodeSession(openContent('test', encodeSession(value, 'a'))) as any;

function saved(hrv: HRVData) {
  const path = join(scratchFolder(), 'a.hrv.json');
  hrv.writeToFile(path);
  return path;
}

describe('a saved session', () => {
  it('opens equal, and goes on as the original does', () => {
    const hrv = datasets
      .load('shortRest', { preset: 'rhrv', config: { time: { size: 60 } } })
      .addEpisodes({ tag: '=1+1', start: 5, duration: 9 })
      .analyze();
    const opened = HRVData.load(saved(hrv));
    expectSameState(opened, hrv);
    expectSameState(
      opened.window({ start: 10, end: 250 }).analyze(),
      hrv.window({ start: 10, end: 250 }).analyze(),
    );
  });

  it('keeps every double', () => {
    fc.assert(
      fc.property(fc.array(fc.double()), (doubles) => {
        const values = [...doubles, NaN, -0, Infinity, -Infinity, 5e-324];
        const { list, column } = roundTrip({ list: values, column: Column.from(values) });
        expect([list, column.toArray()]).toEqual([values, values]);
      }),
    );
  });

  it('keeps any key as a key', () => {
    const value = JSON.parse('{"$column":[1],"$$a":{"$number":"NaN"},"__proto__":{"polluted":true}}');
    expect(JSON.stringify(roundTrip(value))).toBe(JSON.stringify(value));
    expect(roundTrip(value).polluted).toBeUndefined();
  });

  it('may be indented, but not edited', () => {
    const text = readFileSync(saved(small), 'utf8');
    expectSameState(HRVData.parse(JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n')), small);
    expectError(() => HRVData.parse(text.replace('810', '811')), 'INVALID_DATA', /checksum/);
    expectError(
      () => HRVData.parse(text.replace('"version":1', '"version":2')),
      'NEWER_VERSION',
      /version 2.*Update/,
    );
    expectError(() => HRVData.parse(text, { preset: 'dog' }), 'INVALID_OPTION', /preset has no effect/);
  });

  it.each<[string, (session: any) => unknown]>([
    ['beats', (session) => session.record.time.$column.pop()],
    ['column', (session) => (session.record.fate.codes[0] = 9)],
    ['episodes', (session) => (session.episodes = [null])],
    ['timeAnalyses', (session) => (session.timeAnalyses = 5)],
    ['config', (session) => (session.config = { time: { size: -1 } })],
  ])('is refused for its %s even under a right checksum', (part, spoil) => {
    const file = JSON.parse(readFileSync(saved(small), 'utf8'));
    spoil(file.session);
    file.checksum = crc32(JSON.stringify(file.session)).toString(16).padStart(8, '0');
    expectError(() => HRVData.parse(JSON.stringify(file)), 'INVALID_DATA', new RegExp(part));
  });

  it('replaces a session unless told not to, and other data only if told to', () => {
    const path = saved(small);
    small.createTimeAnalysis().writeToFile(path);
    expectError(() => small.writeToFile(path, { overwrite: false }), 'FILE_EXISTS', /overwrite: true/);
    expect(HRVData.load(path).timeAnalyses).toHaveLength(1);
    writeFileSync(path, '800\n810\n');
    expectError(() => small.writeToFile(path), 'FILE_EXISTS', /overwrite: true/);
    expectSameState(HRVData.load((small.writeToFile(path, { overwrite: true }), path)), small);
    expect(readdirSync(dirname(path))).toEqual(['a.hrv.json']);
  });
});

describe('writeIntervals', () => {
  it('writes the kept intervals, and in a CSV the times that show the gaps', () => {
    const folder = scratchFolder();
    small.writeIntervals(join(folder, 'a.txt')).writeIntervals(join(folder, 'a.csv'));
    expect(readFileSync(join(folder, 'a.txt'), 'utf8')).toBe('800\n810\n900\n910\n');
    const opened = HRVData.load(join(folder, 'a.csv'));
    expect(JSON.stringify(opened.nihr)).toBe(JSON.stringify(small.nihr));
    expect(opened.intervals.fate.toArray()).toEqual(['kept', 'kept', 'gap', 'kept', 'kept']);
  });

  it("does not replace the recording's own file unasked", () => {
    const path = scratchFile('raw.txt', '800\n810\n');
    expectError(() => HRVData.load(path).writeIntervals(path), 'FILE_EXISTS', /overwrite/);
  });
});

describe('the fixtures of version 1', () => {
  const path = (name: string) => join(__dirname, `../fixtures/${name}.hrv.json`);

  it.each(['session-v1', 'session-v1-ecg'])('%s loses nothing when opened and saved again', (name) => {
    const { session } = JSON.parse(readFileSync(path(name), 'utf8'));
    expect(JSON.parse(readFileSync(saved(HRVData.load(path(name))), 'utf8')).session).toMatchObject(session);
  });

  it('print, plot and take further steps', () => {
    const hrv = HRVData.load(path('session-v1'));
    const rr = hrv.nihr.rr.toArray();
    const mean = rr.reduce((sum, interval) => sum + interval) / rr.length;
    expect(hrv.indices().meanNN).toBeCloseTo(mean, 9);
    expect(hrv.createTimeAnalysis().indices().meanNN).toBeCloseTo(mean, 9);
    expect(String(hrv)).toMatch(/2024-03-31T23:05:00\n.*851 beats/);
    for (const plot of [hrv.plotPSD(), hrv.plotPowerBand(), hrv.plotPoincare(), hrv.plotTurbulence()])
      expect(plot.spec).toHaveProperty('$schema');
    const ecg = HRVData.load(path('session-v1-ecg'));
    expect(ecg.analyze().indices().meanNN).toBeCloseTo(800, 1);
    expect(ecg.plotECG().spec).toHaveProperty('$schema');
  });
});
