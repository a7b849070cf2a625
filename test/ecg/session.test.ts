import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { datasets, ecg, evaluateDetector, HRVData, io } from '../../src/index.js';
import { expectError, expectWithin, noticeCodes, noticeText, scratchFolder } from '../support/helpers.js';
import { describeShared, publicPath, readReference } from '../support/shared.js';
import { type Recipe, SHAPES, simulateECG } from '../support/simulate-ecg.js';

const inStretch = (time: number) => time >= 30 && time < 50;

describe('fromECG', () => {
  it.each<[string, Recipe, number?]>([
    ['missing samples', {}, NaN],
    ['a flat line', {}, 2.5],
    ['the hiss of a loose lead', { gain: (time) => (inStretch(time) ? 0 : 1) }],
    ['noise that drowns the beats', { noise: (time) => (inStretch(time) ? 2 : 0.01) }],
  ])('turns 20 s of %s into a gap and an episode', (_, recipe, fill) => {
    const { samples, times, fs } = simulateECG({ seconds: 80, ...recipe });
    if (fill !== undefined) samples.fill(fill, 30 * fs, 50 * fs);
    const hrv = HRVData.fromECG(samples, { fs });
    expect(hrv.episodes).toMatchObject([{ tag: 'POOR_SIGNAL' }]);
    const { start, duration } = hrv.episodes[0]!;
    expect(Math.max(Math.abs(start - 30), Math.abs(start + duration - 50))).toBeLessThan(2.5);
    expect(hrv.intervals.fate.counts().gap).toBe(1);
    expect(Math.max(...hrv.nihr.rr)).toBeLessThan(1000);
    expect(ecg.compareBeats(times, hrv.beats.time, { exclude: [[28, 52]] }).f1).toBe(100);
    expect(noticeCodes(hrv)).toEqual(['POOR_SIGNAL']);
  });

  it('bridges a lone missing sample, and makes a gap of half a second', () => {
    const { samples, times, fs } = simulateECG();
    samples[Math.round(times[10]! * fs)] = NaN;
    expect(HRVData.fromECG(samples, { fs }).beats.time).toHaveLength(times.length);
    const hrv = HRVData.fromECG(samples.fill(NaN, 20 * fs, 20.5 * fs), { fs });
    expect(hrv.episodes).toEqual([{ tag: 'POOR_SIGNAL', start: 20, duration: 0.5, value: null }]);
    expect(hrv.intervals.reason.counts()['poor signal']).toBe(1);
  });

  it.each([0, 1])('makes a gap of 1.4 s that are flat at %i mV, but none of a flat baseline', (level) => {
    const { samples, times, fs } = simulateECG();
    const hrv = HRVData.fromECG(samples.fill(level, 20 * fs, 21.4 * fs), { fs });
    expect(hrv.intervals.fate.counts().gap).toBe(1);
    expect(Math.max(...hrv.nihr.rr)).toBeLessThan(1000);
    expect(ecg.compareBeats(times, hrv.beats.time, { tolerance: 0.01 }).falsePositives).toBe(0);
    const spikes = simulateECG({ bpm: 45, noise: 0, beat: () => [[[1, 0, 0.01]], 1] });
    expect(HRVData.fromECG(spikes.samples, { fs }).episodes).toEqual([]);
  });

  it('keeps clear beats that only jqrs misses, unless told not to', () => {
    const small = SHAPES.normal.map(([height, ...rest]) => [0.25 * height, ...rest] as never);
    const { samples, times, fs } = simulateECG({
      beat: (i) => (i % 2 ? [SHAPES.ventricular, 1.4] : [i < 40 ? small : SHAPES.normal, 0.6]),
    });
    const hrv = HRVData.fromECG(samples, { fs });
    expect(Math.min(...hrv.ecg!.quality.value)).toBeLessThan(0.8);
    expect(hrv.beats.time).toHaveLength(times.length);
    const strict = HRVData.fromECG(samples, { fs, config: { ecg: { trustClearBeats: false } } });
    expect(noticeCodes(strict)).toContain('POOR_SIGNAL');
  });

  it('takes the beats from jqrs on request, and records its options but no function', () => {
    const { samples, fs } = simulateECG();
    const shares: number[] = [];
    const onProgress = (done: number, total: number) => shares.push(done / total);
    const hrv = HRVData.fromECG(samples, { fs, onProgress, config: { ecg: { detector: 'jqrs' } } });
    expect(hrv.beats.time.toArray()).toEqual(ecg.jqrs(samples, { fs }).toArray());
    expect(hrv.history[0]!.options).toMatchObject({ fs, ecg: { detector: 'jqrs' }, jqrs: { window: 10 } });
    expect(hrv.history[0]!.options).not.toHaveProperty('onProgress');
    expect(shares).toEqual([0.5, 1]);
  });

  it("keeps none of the caller's samples, and no more of its own than it is told", () => {
    const { samples, fs } = simulateECG();
    const hrv = HRVData.fromECG(samples, { fs, config: { ecg: { keepSamples: 3 } } });
    const expected = [...samples.subarray(0, 3)];
    samples.fill(0);
    expect(hrv.ecg!.samples.toArray()).toEqual(expected);
  });

  it('says so where there is no ECG, or a doubtful one', () => {
    const noise = simulateECG({ gain: () => 0, noise: 1 });
    expectError(
      () => HRVData.fromECG(noise.samples, { fs: 250 }),
      'INSUFFICIENT_DATA',
      /No two successive beats/,
    );
    expectError(() => HRVData.fromECG([], { fs: 250 }), 'INSUFFICIENT_DATA', /Check the channel/);
    const { samples, fs } = simulateECG({ fs: 80 });
    const pressure = {
      name: 'ABP',
      fs,
      length: samples.length,
      unit: 'mmHg',
      read: (a: number, b: number) => samples.slice(a, b),
    };
    expect(noticeCodes(HRVData.fromECG(pressure))).toEqual(['NOT_A_VOLTAGE', 'LOW_SAMPLING_RATE']);
  });
});

describe('plotECG', () => {
  const { samples, times, fs } = simulateECG({ seconds: 120 });
  const hrv = HRVData.fromECG(samples.fill(NaN, 100 * fs, 103 * fs), {
    fs,
    config: { ecg: { keepSamples: 60 * fs } },
  });
  const pointsIn = (plot: { spec: any }) =>
    (plot.spec.vconcat?.[0] ?? plot.spec).layer.flatMap(({ data }: any) => data.values);

  it('draws any part of a long record from the signal, with its beats and poor stretches', async () => {
    expectError(() => hrv.plotECG({ xlim: [90, 110] }), 'NOT_FOUND', /keeps the first 1 min.*option signal/);
    const plot = hrv.plotECG({ xlim: [90, 110], signal: samples });
    const beats = pointsIn(plot).filter(({ dots }: any) => dots === 'Beat');
    const early = times.filter((time) => time > 90 && time < 99.5);
    expect(beats.slice(0, early.length)).toMatchObject(
      early.map((time) => ({ x: expect.closeTo(time, 2), y: expect.closeTo(1, 0.8) })),
    );
    expect(pointsIn(plot)).toContainEqual({ x: 100, x2: 103, boxes: 'POOR_SIGNAL' });
    expect(await plot.toSVG()).toContain('bSQI');
  });

  it('refuses the signal of another recording, and asks for one where there is none', () => {
    expectError(() => hrv.plotECG({ signal: samples.subarray(5) }), 'INVALID_OPTION', /same recording/);
    expectError(() => datasets.load('rest').plotECG(), 'MISSING_STEP', /io\.readSignal/);
  });

  it('starts with the first beats of the bundled record', () => {
    const points = pointsIn(datasets.load('ecg').plotECG());
    // SciPy's documentation gives the first sample of its copy.
    expect(points[0]).toEqual({ x: 0, y: -0.245 });
    expect(points.filter(({ dots }: any) => dots).length).toBeGreaterThanOrEqual(40);
  });
});

it('says why a folder has nothing to score', () => {
  expectError(() => evaluateDetector(scratchFolder()), 'NOT_FOUND', /\.hea and a \.atr/);
  expectError(() => evaluateDetector(datasets.path('ecg')), 'FILE_NOT_FOUND', /mitdb208\.atr/);
});

describeShared('detection in real ECGs', () => {
  const record = publicPath('wfdb/100');

  it('has a gross F1 of 99.55 % or more on twelve hard records of MIT-BIH', () => {
    const { gross, mean, records } = evaluateDetector(publicPath('mitdb'));
    const peer = readReference('qrs-peers.json').detectors.gqrs.grossWithoutFlutter;
    expect(gross.truePositives + gross.falseNegatives).toBe(peer.tp + peer.fn);
    expect(gross.f1).toBeGreaterThanOrEqual(99.55);
    expect(mean.f1).toBeCloseTo(records.column('f1').reduce((a, b) => a! + b!)! / 12, 9);
  }, 60_000);

  it('leaves out a record that it cannot score, and says so', () => {
    const folder = scratchFolder();
    for (const name of ['100.hea', '100.dat', '100.atr', '1003.hea'])
      copyFileSync(publicPath(`wfdb/${name}`), join(folder, name));
    const evaluation = evaluateDetector(folder);
    expect(evaluation.records.rows).toMatchObject([{ record: '100', truePositives: 2273, f1: 100 }]);
    expect(evaluation.gross.sdError).toBeLessThan(3);
    expect(noticeText(evaluation)).toMatch(/^1003 was left out/);
  });

  it("gives record 100 its labelled beats' SDNN and RMSSD within 5 %", () => {
    const labelled = HRVData.load(`${record}.atr`).analyze().indices();
    const detected = HRVData.load(`${record}.dat`).analyze().indices();
    expectWithin(detected.sdnn, labelled.sdnn!, 0.05);
    expectWithin(detected.rmssd, labelled.rmssd!, 0.05);
  });

  it.each([
    [360, -1],
    [128, 1],
    [1000, 1],
  ])('finds the beats of record 100 at %i Hz with sign %i', (fs, sign) => {
    const source = ecg
      .filterECG(io.readSignal(record), { lowCut: null, highCut: fs < 360 ? 0.4 * fs : null })
      .toFloat64Array();
    const samples = new Float64Array(Math.floor(((source.length - 1) * fs) / 360)).map((_, i) => {
      const [at, part] = [Math.floor((i * 360) / fs), ((i * 360) / fs) % 1];
      return sign * ((1 - part) * source[at]! + part * source[at + 1]!);
    });
    const { f1, sdError } = ecg.compareBeats(
      HRVData.load(record).beats.time,
      HRVData.fromECG(samples, { fs }).beats.time,
    );
    expect(f1).toBeGreaterThan(99.9);
    expect(sdError).toBeLessThan(3);
  });

  it("agrees with an EDF file's own marks", () => {
    const path = publicPath('devices/edf/mitdb100-qrs.edf');
    expect(
      ecg.compareBeats(HRVData.load(path).beats.time, HRVData.load(path, { channel: 0 }).beats.time).f1,
    ).toBe(100);
  });

  it.each(['apple-ecg/ecg_2021-12-17.csv', 'apple-ecg/ecg_2023-09-28.csv', 'edf/psg-ecg-120s.edf'])(
    'finds the same beats by both detectors in %s',
    (file) => {
      const path = publicPath(`devices/${file}`);
      const hrv = HRVData.load(path);
      expect(ecg.calculateBSQI(hrv.beats.time, ecg.jqrs(io.readSignal(path)))).toBeGreaterThan(0.98);
      expect(noticeCodes(hrv)).toEqual([]);
    },
  );
});
