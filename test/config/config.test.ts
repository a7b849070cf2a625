import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listParameters } from '../../src/config/parameters.js';
import { presetValues } from '../../src/config/presets/index.js';
import { PEERS, SPECIES } from '../../src/config/presets/names.js';
import { checkConfig } from '../../src/config/values.js';
import { Config, datasets, HRVData, HRVError } from '../../src/index.js';
import { expectError, expectWithin, noticeText, scratchFile, scratchFolder } from '../support/helpers.js';
import { toneIntervals } from '../support/simulate.js';

const rr = toneIntervals(400, [[30, 0.1]]);

describe('Config', () => {
  it('lets a call override the file, that the preset, and that the defaults', () => {
    const config = scratchFile('study.yml', 'filter:\n  minBpm: 30\n  long: 40\n');
    const hrv = HRVData.fromRR(rr, { preset: 'rhrv', config }).filterNIHR({ long: 20 });
    expect(hrv.history.at(-1)!.options).toMatchObject({ long: 20, minBpm: 30, maxBpm: 200, last: 13 });
    expect(hrv.history[0]!.options).toMatchObject({ preset: ['rhrv'], config: { filter: { minBpm: 30 } } });
    const sources = Object.fromEntries(hrv.config.toTable().rows.map((row) => [row.parameter, row.source]));
    expect(sources).toMatchObject({
      'filter.minBpm': 'user',
      'filter.maxBpm': 'rhrv',
      'filter.last': 'default',
    });
  });

  it('sets without changing, and hands out copies', () => {
    const before = Config.from();
    const pnn = [30];
    const after = before.set('time.pnn', pnn);
    pnn.push(40);
    (after.get('time.pnn') as number[]).push(50);
    expect([before.get('time.pnn'), after.get('time.pnn')]).toEqual([[], [30]]);
    expectError(() => before.get('bands.hfmax' as any), 'UNKNOWN_OPTION', /Did you mean 'bands.hfMax'/);
    expectError(() => before.set('bands.hfMax', -1), 'INVALID_OPTION', /bands.hfMax must be/);
  });

  it('has a description and an allowed default for every parameter, and presets that are allowed', () => {
    const defaults = Config.from();
    for (const { id, description } of listParameters().values()) {
      expect(description, id).not.toBe('');
      expect(defaults.set(id as any, defaults.get(id as any)).get(id as any)).toEqual(
        defaults.get(id as any),
      );
    }
    for (const name of [...PEERS, ...SPECIES])
      expect(checkConfig(presetValues([name]))).toEqual(presetValues([name]));
  });

  it.each([...PEERS, ...SPECIES])('saves every value of %s so that it reads back the same', (preset) => {
    const config = Config.from({ preset }).set('filter.normalLabels', ['N', '#', 'a: b', 'null', 'x\ny']);
    const folder = scratchFolder();
    config.save(join(folder, 'study.yml'));
    expect(readdirSync(folder)).toEqual(['study.yml']);
    expect(Config.from({ config: join(folder, 'study.yml') })).toEqual(config);

    const allSet = Config.parse(readFileSync(join(folder, 'study.yml'), 'utf8').replace(/^ {2}#/gm, '  '));
    expect(allSet.notices).toEqual([]);
    expect(new Set(allSet.toTable().column('source'))).toEqual(new Set(['user']));
    expect(allSet.toTable().column('value')).toEqual(config.toTable().column('value'));
  });

  it('survives JSON', () => {
    const config = Config.from({ preset: ['dog', 'mhrv'], config: { time: { size: 60 } } });
    expect(Config.from({ config: JSON.parse(JSON.stringify(config)) })).toEqual(config);
  });
});

describe('presets', () => {
  it('take one peer and one species, of which the species wins', () => {
    const config = Config.from({ preset: ['mouse', 'mhrv'] });
    expect(config.preset).toEqual(['mhrv', 'mouse']);
    expect([config.get('filter.maxBpm'), config.get('time.acrossGaps')]).toEqual([1200, true]);
    expect(Config.from({ config, preset: 'dog' }).preset).toEqual(['mhrv', 'dog']);
    expect(Config.from({ config, preset: [] }).preset).toEqual([]);
    expectError(() => Config.from({ preset: ['rhrv', 'mhrv'] }), 'INVALID_OPTION', /at most one peer/);
    expectError(() => Config.from({ preset: 'cat' as any }), 'INVALID_OPTION', /'mouse'.*but got 'cat'/);
  });

  it.each([
    ['dog', 600, 0.4],
    ['rabbit', 230, 0.8],
    ['mouse', 100, 2.5],
  ] as const)('recognise the unit of a simulated %s and find its breathing', (species, meanRR, breathing) => {
    const intervals = toneIntervals(200, [[meanRR / 50, breathing]], meanRR);
    for (const preset of [[species], ...PEERS.map((peer) => [peer, species])]) {
      const hrv = HRVData.fromRR(intervals, { preset }).filterNIHR().calculatePSD();
      expect([hrv.source.unit, hrv.nihr.rr.length]).toEqual(['ms', intervals.length]);
      expectWithin(hrv.indices().hfPeak, breathing, 0.02);
    }
  });
});

describe('configure', () => {
  it('changes later steps only, and keeps what was set before', () => {
    const first = HRVData.fromRR(rr, { config: { time: { size: 60 } } }).interpolateNIHR();
    const second = first.configure({ preset: 'rhrv' }).createTimeAnalysis();
    expect(second.timeAnalyses[0]!.options).toMatchObject({ size: 60, tinn: 'area' });
    expect([first.config.preset, second.config.preset]).toEqual([[], ['rhrv']]);
    expect(second.hr.time.length).toBe(0);
    expect(first.configure({ config: { bands: { hfMax: 0.5 } } }).hr).toBe(first.hr);
    expect(String(second)).toMatch(/preset +rhrv/);
  });
});

describe('YAML', () => {
  it('reports unknown keys with their line and the nearest known one', () => {
    const config = scratchFile(
      'c.yml',
      'bands:\n  hfMaks: 0.5\n  lfMin: 0.05\nminBpm: 30\nfiltrr:\n  range:\n    rr_mx: 1\n',
    );
    const hrv = datasets.load('rest', { config });
    expect(hrv.config.get('bands.lfMin')).toBe(0.05);
    expect(noticeText(hrv)).toMatch(/^c.yml, line 2: 'bands.hfMaks'.*Did you mean 'bands.hfMax'/);
    expect(noticeText(hrv)).toMatch(/line 4: 'minBpm'.*'filter.minBpm'/);
    expect(noticeText(hrv)).toMatch(/line 7: .*'filtrr.range.rr_max'/);
  });

  it.each([
    ['# study\nbands:\n  hfMax: 0,5\n', /line 3: bands.hfMax must be a number.*'0,5'/],
    ['# study\rbands:\r  hfMax: -1\r', /line 3: bands.hfMax/],
    ['filter:\n  minBpm:\n', /line 2: filter.minBpm has no value/],
    ['\nfilter: 3\n', /line 2: filter must hold parameters/],
    ['preset: [rhrv, mhrv]\n', /line 1: The presets/],
    ['time:\n  size: 60\ntime.size: 30\n', /line 3: time.size is set twice/],
    [
      'filtrr:\n  range:\n    rr_max:\n      units: s\n      value: long\n',
      /line 5: filtrr.range.rr_max must be/,
    ],
    ['hrv_freq:\n  ar_order: 5000\n', /line 2: hrv_freq.ar_order cannot be followed/],
  ])('gives the line of the wrong value in %j', (yaml, message) => {
    expectError(() => Config.parse(yaml), 'INVALID_OPTION', message);
  });

  it.each([
    ['time:\n\tsize: 60\n', /line 2: .*[Tt]ab/],
    ['time:\n  size: 60\n  size: 30\n', /line 3: .*unique/],
    ['time: {}\n---\ntime: {}\n', /line 2: A second document/],
    ['800\n810\n', /sections of parameters/],
    [' \n', /empty/],
    ['time: *none\n', /alias/],
  ])('refuses the broken file %j', (yaml, message) => {
    expectError(() => Config.parse(yaml), 'INVALID_DATA', message);
  });

  it('follows aliases, within limits', () => {
    expect(Config.parse('bands:\n  lfMax: &edge 0.2\n  hfMin: *edge\n').get('bands.hfMin')).toBe(0.2);
    const doubling = Array.from({ length: 30 }, (_, i) => `k${i + 1}: &k${i + 1} {a: *k${i}, b: *k${i}}`);
    expectError(() => Config.parse(['k0: &k0 1', ...doubling].join('\n')), 'LIMIT_EXCEEDED', /aliases/);
    expectError(() => Config.parse('a: &a {b: *a, c: *a}'), 'LIMIT_EXCEEDED', /nesting/);
    expectError(() => Config.parse(`\na: ${'['.repeat(50_000)}`), 'LIMIT_EXCEEDED', /line 2: The nesting/);
    expectError(() => Config.parse('#'.repeat(300_000)), 'LIMIT_EXCEEDED', /characters/);
  });

  it('gives a configuration or an HRVError for any text', () => {
    const pieces = [
      'time',
      'size',
      '__proto__',
      'preset',
      'value',
      'dfa',
      'n_min',
      ': ',
      '\n',
      '\n  ',
      '- ',
      '[',
      ']',
      '{',
      '}',
      '&a ',
      '*a',
      '<<',
      '? ',
      '!!set ',
      '5',
      'dog',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (parts) => {
        let outcome: unknown;
        try {
          outcome = Config.parse(parts.join(''));
        } catch (error) {
          outcome = error;
        }
        expect(outcome instanceof Config || outcome instanceof HRVError, String(outcome)).toBe(true);
      }),
      { numRuns: 400 },
    );
  });
});
