import fc from 'fast-check';
import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { type Cell, datasets, type FilterOptions, HRVData, Table } from '../../../src/index.js';
import { mean, median, rootMeanSquare, sum } from '../../../src/math/descriptive.js';
import { expectWithin } from '../../support/helpers.js';
import { describeShared, publicPath } from '../../support/shared.js';
import { whiteNoise } from '../../support/simulate.js';

const BENCHMARK = [100, 101, 105, 108, 109, 113, 114, 116, 124, 215, 231];
const ARRHYTHMIC = [106, 119, 200, 203, 207, 208, 222, 228];

/** The error in RMSSD when a record is cleaned without its labels, and what became of its normal intervals. */
function score(record: number, options: Partial<FilterOptions>) {
  const path = ['wfdb', 'mitdb', 'mitdb-beats']
    .map((folder) => publicPath(`${folder}/${record}.atr`))
    .find(existsSync)!;
  const { beats, intervals } = HRVData.load(path);
  const rr = intervals.rr.toArray();
  const isNormal = rr.map((_, i) => [i, i + 1].every((beat) => 'NLR'.includes(beats.label!.at(beat)!)));
  const truth = rootMeanSquare(
    rr.flatMap((each, i) => (isNormal[i] && isNormal[i - 1] ? [each - rr[i - 1]!] : [])),
  );
  const cleaned = HRVData.fromBeats(beats.time).filterNIHR(options).createTimeAnalysis();
  const { fate } = cleaned.intervals;
  return {
    error: Math.abs(cleaned.indices().rmssd! / truth - 1),
    normal: isNormal.filter(Boolean).length,
    lost: isNormal.filter((each, i) => each && fate.at(i) === 'removed').length,
  };
}

function summarise(records: number[], options: Partial<FilterOptions>) {
  const scores = records.map((record) => score(record, options));
  const errors = scores.map(({ error }) => 100 * error);
  const lost = sum(scores.map((each) => each.lost)) / sum(scores.map((each) => each.normal));
  return { meanError: mean(errors), medianError: median(errors), normalRemoved: 100 * lost };
}

describeShared('the cleaning benchmark', () => {
  it('is met by the default, which beats every other rule', () => {
    const rules: Record<string, Partial<FilterOptions>> = {
      default: {},
      lipponen: { method: 'lipponen' },
      threshold: { method: 'threshold' },
      rhrv: { method: 'adaptive', maxBpm: 200 },
      mhrv: { method: ['movingAverage', 'quotient'], minBpm: 40, maxBpm: 187.5 },
      range: { method: 'range' },
    };
    const rows = Object.entries(rules).map(([rule, options]) => ({ rule, ...summarise(BENCHMARK, options) }));
    if (process.env.HRVKIT_FIGURES) {
      const others = Object.entries(rules).map(([rule, options]) => ({
        rule,
        ...summarise(ARRHYTHMIC, options),
      }));
      process.stdout.write(`${new Table<Record<string, Cell>>(rows)}\n\n${new Table(others)}\n`);
    }
    expect(rows[0]!.meanError).toBeLessThanOrEqual(18);
    expect(rows[0]!.normalRemoved).toBeLessThanOrEqual(1);
    expect(rows[0]!.meanError).toBe(Math.min(...rows.map(({ meanError }) => meanError)));
  });

  it('holds for frequent ventricular beats, and for a day with labels', () => {
    for (const record of [106, 119, 228]) expect(score(record, {}).error).toBeLessThanOrEqual(0.18);
    const day = HRVData.load(publicPath('wfdb/nsr001.ecg'));
    const [blind, labelled] = [HRVData.fromBeats(day.beats.time), day].map((hrv) =>
      hrv.filterNIHR().createTimeAnalysis().indices(),
    );
    expectWithin(blind!.rmssd, labelled!.rmssd!, 0.05);
    expectWithin(blind!.sdnn, 168.5, 0.03);
  });
});

it('keeps the simulated rests whole', () => {
  for (const name of ['rest', 'shortRest'] as const)
    expect(datasets.load(name).filterNIHR().cleaningTable().rows[0]!.removed).toBe(0);
});

it('leaves no double interval in a burst of missed beats', () => {
  const times = datasets.load('rest').beats.time.toArray().slice(0, 400);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => {
      const noise = whiteNoise(times.length, seed);
      const seen = times.filter((_, i) => i < 200 || i >= 240 || noise[i]! > 0);
      const { time } = HRVData.fromBeats(seen).filterNIHR().nihr;
      const before = (list: number[], beat: number) => list[list.indexOf(beat) - 1];
      expect(time.toArray().filter((beat) => before(seen, beat) !== before(times, beat))).toEqual([]);
      expect(time.length).toBeGreaterThan(350);
    }),
  );
});

it('finds the 24 artefacts of the simulated night, and keeps its apnea swings', () => {
  const night = datasets.load('apnea').filterNIHR();
  const [rr, fate] = [night.intervals.rr.toArray(), night.intervals.fate.toArray()];
  // Each run of removed intervals, as its count and the beats that its time would hold.
  const runs = [
    ...fate
      .map((each) => each[0])
      .join('')
      .matchAll(/r+/g),
  ].map(({ 0: run, index }) => {
    const level = (rr[index - 1]! + rr[index + run.length]!) / 2;
    return `${run.length} for ${Math.round(sum(rr.slice(index, index + run.length)) / level)}`;
  });
  expect(runs.sort()).toEqual(['1 for 2', '2 for 1', '2 for 2'].flatMap((kind) => Array(8).fill(kind)));
});
