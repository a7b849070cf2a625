import fc from 'fast-check';
import { inflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { datasets, HRVData, type Plot } from '../../src/index.js';
import { thinLine } from '../../src/plot/thin.js';
import { expectError, expectWithin } from '../support/helpers.js';
import { layersOf, textsOf } from '../support/plots.js';
import { toneIntervals, whiteNoise } from '../support/simulate.js';

const steady = (count: number) => whiteNoise(count, 1).map((noise) => Math.round(800 + 10 * noise));
const domainOf = (plot: Plot, axis: 'x' | 'y') => layersOf(plot, 'line')[0].encoding[axis].scale.domain;

it('thins a line to points of its own, with the extremes of every part', () => {
  const values = fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 2, maxLength: 600, size: 'max' });
  fc.assert(
    fc.property(values, fc.integer({ min: 1, max: 40 }), (y, columns) => {
      const x = y.map((_, i) => i);
      const points = thinLine(x, y, { span: [0, y.length - 1], columns });
      expect(points.length).toBeLessThanOrEqual(2 * columns + 2);
      expect(points.every((point) => y[point.x!] === point.y)).toBe(true);
      const reach = y.length / columns;
      const isCovered = (value: number, i: number) => {
        const near = points.filter((point) => Math.abs(point.x! - i) <= reach);
        return near.some((point) => point.y! >= value) && near.some((point) => point.y! <= value);
      };
      expect(y.every(isCovered)).toBe(true);
    }),
  );
});

it('keeps a day small, breaks at a dropout, and shows every beat of a short span', () => {
  const rr = steady(110_000).with(50_000, 3_600_000).with(70_000, 920);
  const day = HRVData.fromRR(rr, { unit: 'ms' }).filterNIHR({ method: 'range' });
  const whole = day.plotNIHR({ quantity: 'rr' });
  expect(JSON.stringify(whole).length).toBeLessThan(100_000);
  expect(layersOf(whole, 'line')[0].rows.map(({ y }: any) => y)).toEqual(expect.arrayContaining([920, null]));
  const xlim = [day.beats.time.at(80_001)!, day.beats.time.at(80_300)!] as const;
  const shown = layersOf(day.plotNIHR({ quantity: 'rr', xlim }), 'line')[0].rows.map(({ y }: any) => y);
  expect(shown).toEqual(rr.slice(79_999, 80_300));
});

it('lets no interval of 226 s flatten a picture, cleaned or not', async () => {
  const raw = HRVData.fromRR([226_000, ...steady(300)], { unit: 'ms' });
  for (const hrv of [raw, raw.filterNIHR({ method: 'range' })]) {
    expect(domainOf(hrv.plotNIHR({ quantity: 'rr' }), 'y')[1]).toBeLessThan(900);
    expect(domainOf(hrv.plotNIHR(), 'y')[0]).toBeGreaterThan(60);
    expect(domainOf(hrv.createTimeAnalysis().plotHistogram(), 'x')[1]).toBeLessThan(900);
    expect(domainOf(hrv.plotPoincare(), 'x')[1]).toBeLessThan(900);
    expect((await textsOf(hrv.plotNIHR())).join()).toContain('1 interval off the scale');
  }
});

it('marks removed intervals by reason', async () => {
  const plot = HRVData.fromRR([800, 810, 5000, 790, 800, 820])
    .filterNIHR({ method: 'range' })
    .editNIHR({ remove: [8.2] })
    .plotNIHR({ quantity: 'rr' });
  const marks = layersOf(plot, 'point').flatMap(({ rows }) => rows.filter((row: any) => row.dots));
  expect(marks).toMatchObject([
    { dots: 'removed: range (1)', x: 6.61, actual: 5000 },
    { dots: 'removed: edit (1)', x: 8.2, y: 800 },
  ]);
});

it('shades episodes by tag or position, and takes the limits and labels given', async () => {
  const hrv = HRVData.fromRR(steady(300)).addEpisodes([
    { tag: 'a', start: 10, duration: 20 },
    { tag: 'b', start: 50, duration: 20 },
    { tag: 'b', start: 90, duration: 900 },
  ]);
  const spans = (options: object) =>
    layersOf(hrv.plotHR({ xlim: [0, 100], ...options }), 'rect').flatMap(({ rows }) =>
      rows.map(({ x, x2 }: any) => [x, x2]),
    );
  expect(spans({})).toEqual([]);
  expect(spans({ tags: 'b' })).toEqual([
    [50, 70],
    [90, 100],
  ]);
  expect(spans({ tags: 'a', indexes: 1 })).toEqual([
    [10, 30],
    [50, 70],
  ]);
  const plot = hrv.plotHR({ title: '', width: 300, ylim: [40, 90], xlab: 'Zeit (s)', ylab: 'Puls' });
  expect([plot.spec.title, (plot.spec as any).width, domainOf(plot, 'y')]).toEqual([
    undefined,
    300,
    [40, 90],
  ]);
  expect(await textsOf(plot)).toEqual(expect.arrayContaining(['Zeit (s)', 'Puls']));
  expectError(() => hrv.plotHR({ tags: 'c' }), 'NOT_FOUND', /The tags are 'a', 'b'/);
  expectError(() => hrv.plotHR({ indexes: 3 }), 'NOT_FOUND', /no episode 3/);
  expectError(() => hrv.plotHR({ xlim: [900, 1000] }), 'INVALID_OPTION', /xlim is in seconds/);
  expectError(() => hrv.plotHR({ clock: true }), 'INVALID_OPTION', /datetime/);
  expectError(() => hrv.calculatePSD().plotPSD({ ylim: [0, 9] }), 'INVALID_OPTION', /above 0/);
});

it.each(['', 'Z', '-08:00'])("shows the recording's own clock in the zone '%s'", async (zone) => {
  const hrv = HRVData.fromRR(steady(9000), { datetime: `2024-03-30T23:00:00${zone}` });
  expect(await textsOf(hrv.plotNIHR({ clock: true }))).toEqual(
    expect.arrayContaining(['23:30', '2024-03-31', '00:30']),
  );
});

it('draws the triangle of TINN', () => {
  const counts = [1, 2, 3, 2, 1];
  const rr = counts.flatMap((count, bin) => Array<number>(count).fill(7.8125 * (100.5 + bin)));
  const plot = HRVData.fromRR(rr).createTimeAnalysis().plotHistogram();
  expect(layersOf(plot, 'rect')[0].rows.map(({ y }: any) => y)).toEqual(counts);
  const [left, peak, right] = layersOf(plot, 'line')[0].rows;
  expect([right.x - left.x, peak.y]).toEqual([46.875, 3]);
});

it('gives a band as its share of the total', () => {
  const plot = datasets.load('twoTones').calculatePowerBand().plotSinglePowerBand({ normalized: true });
  for (const { y } of layersOf(plot, 'line')[0].rows) expectWithin(y, 80, 0.03);
});

it('puts a tone where and when it was in the spectrogram, and leaves a dropout white', () => {
  const rr = [...toneIntervals(900, [[40, 0.1]]), 600_000, ...toneIntervals(900, [[40, 0.3]])];
  const hrv = HRVData.fromRR(rr, { unit: 'ms' }).filterNIHR({ method: 'range' });
  const plot = hrv
    .calculateSpectrogram()
    .plotSpectrogram({ width: 240, height: 100, ylim: [0, 0.5], scale: 'linear' });
  const png = Buffer.from(layersOf(plot, 'image')[0].rows[0].url.split(',')[1], 'base64');
  const pixels = inflateSync(png.subarray(png.indexOf('IDAT') + 4));
  const column = (x: number) => Array.from({ length: 100 }, (_, up) => pixels[(99 - up) * 241 + 1 + x]!);
  const brightest = (x: number) => column(x).indexOf(Math.max(...column(x))) / 200;
  expect(Math.abs(brightest(45) - 0.1)).toBeLessThan(0.011);
  expect(Math.abs(brightest(195) - 0.3)).toBeLessThan(0.011);
  const colour = png.indexOf('PLTE') + 4 + 3 * column(120)[50]!;
  expect([...png.subarray(colour, colour + 3)]).toEqual([255, 255, 255]);
});

it('lays the lines of DFA on its points', () => {
  const plot = HRVData.fromRR(steady(5000)).calculateDFA().plotDFA();
  const points = layersOf(plot, 'point')[0].rows;
  const ends = layersOf(plot, 'line').flatMap(({ rows }) => rows);
  expect(ends.map(({ x }) => x)).toEqual([4, 16, 16, 64]);
  for (const { x, y } of ends) expectWithin(y, points.find((point: any) => point.x === x).y, 0.1);
});

it("draws each window's index at its middle, and each side's points and median", () => {
  const hrv = HRVData.fromRR([...Array(300).fill(1000), ...Array(600).fill(500)]).addEpisodes({
    tag: 'fast',
    start: 300,
    duration: 300,
  });
  const windows = hrv.analyzeWindows({ size: 300, indices: ['meanHR', 'sdnn'] });
  expect(layersOf(windows.plotIndices({ indices: 'meanHR' }), 'line')[0].rows).toEqual([
    { x: 150, y: 60 },
    { x: 450, y: 120 },
  ]);
  expectError(() => windows.plotIndices({ indices: 'lf' }), 'NOT_FOUND', /Choose from meanHR, sdnn/);
  expectError(() => windows.plotIndices({ ylim: [0, 1] }), 'INVALID_OPTION', /one index/);
  const sides = hrv.compareEpisodes({ size: 60, indices: 'meanHR' }).plotGroups();
  expect(layersOf(sides, 'point').map(({ rows }) => rows.length)).toEqual([5, 5]);
  expect(layersOf(sides, 'rule')[0].rows.map(({ y }: any) => y)).toEqual([120, 60]);
});
