import { expect } from 'vitest';
import { presetValues } from '../../../src/config/presets/index.js';
import { beats, type PresetName, time } from '../../../src/index.js';
import { mean, sum } from '../../../src/math/descriptive.js';
import { expectWithin } from '../../support/helpers.js';
import { asIntervals, filtrr, mhrvBeats } from '../adapters/mhrv-beats.js';
import { type Case, type Departure, type Suite, TOLERANCES } from '../cases.js';
import { differences } from '../compare.js';

const CALLS =
  /^(filtrr|hrv_time|hrv_fragmentation|detrendrr|freqfiltrr|ansrr|comp_(AVNN|SDNN|RMSSD|PNN20|PNN50|SEM|PIP|IALS|PSS|PAS)|fragmentation_metrics|buffer)$/;

const inSeconds = (values: Iterable<number>, less = 0) => [...values].map((ms) => (ms - less) / 1000);

function timeIndices(reference: Case): Record<string, any> {
  const held = mhrvBeats(reference);
  const threshold =
    reference.steps.at(-1)!.args.pnn_thresh_ms ?? held.parameters['hrv_time.pnn_thresh_ms'] ?? 50;
  const options = { ...presetValues([reference.peer as PresetName]).time, pnn: threshold };
  const { indices } = time.createTimeAnalysis(asIntervals(held).rr, options);
  return {
    ...Object.fromEntries(Object.entries(indices).map(([name, value]) => [name.toUpperCase(), value])),
    AVNN: indices.meanNN,
    [`pNN${Math.floor(threshold)}`]: indices[`pnn${Number(threshold)}`],
  };
}

function replay(reference: Case): any {
  const { call, args } = reference.steps.at(-1)!;
  const held = mhrvBeats(reference);
  const intervals = asIntervals(held);
  if (call === 'filtrr') return filtrr(held, args);
  if (call === 'detrendrr') {
    // mhrv does not put the mean back.
    return { rri_detrended: inSeconds(beats.detrendNIHR(intervals.rr, args).rr, mean(intervals.rr)) };
  }
  if (call === 'freqfiltrr') {
    const { time, rr } = beats.frequencyFilterNIHR(intervals, {
      cutoff: args.fc,
      freqHR: args.resamp_freq,
      ...(args.ftype === 'exp' ? { type: 'exponential' } : { type: args.ftype, order: args.forder ?? 100 }),
    });
    return { rri_out: inSeconds(rr), trr_out: time };
  }
  if (call === 'ansrr') {
    const options = {
      frequencies: args.freqs,
      snr: null,
      mix: args.mix,
      variance: args.var_r && 1e6 * args.var_r,
    };
    return { rri_out: inSeconds(beats.addSinesNIHR(intervals, options).rr) };
  }
  const indices = timeIndices(reference);
  return call.startsWith('comp_') ? { value: indices[call.slice(5)] } : indices;
}

/** The successive differences in whole µs, which takes the noise off. */
function exactDifferences(reference: Case) {
  const micro = mhrvBeats(reference).rr.map((interval) => Math.round(1e6 * interval));
  return micro.slice(1).map((interval, i) => interval - micro[i]!);
}

const leakedMean: Departure = {
  under: 'high-pass-leaks-mean',
  fields: ['rri_out'],
  rightValue(reference) {
    const filtered: number[] = replay(reference).rri_out;
    const leak = reference.expected.rri_out.values[0] - filtered[0]!;
    const shifted = filtered.map((interval) => interval + leak);
    expect(differences(shifted, reference.expected.rri_out, TOLERANCES.mhrv(reference))).toEqual([]);
    const steady = beats.frequencyFilterNIHR(Array(100).fill(800), {
      cutoff: 0.15,
      type: 'high',
      order: 100,
    });
    expect(new Set(steady.rr)).toEqual(new Set([800]));
  },
};

const paddedWindows: Departure = {
  under: 'internal-helpers',
  rightValue(reference) {
    // Windows of n values hold no padding: the extremes are the means of the first and the last n.
    const { X, n } = reference.steps[0]!.args;
    const { minHR, maxHR } = time.createTimeAnalysis(X, { hrAverage: n }).indices;
    expect([minHR, maxHR]).toEqual([60000 / mean(X.slice(-n)), 60000 / mean(X.slice(0, n))]);
  },
};

const departures: Record<string, Departure> = {
  'mhrv/apnea-2h: filtered: time': {
    under: 'rounding-noise',
    fields: ['pNN50'],
    rightValue(reference) {
      const steps = exactDifferences(reference);
      const over = steps.filter((step) => Math.abs(step) > 50_000);
      expectWithin(replay(reference).pNN50, (100 * over.length) / steps.length, 1e-12);
    },
  },
  'mhrv/apnea-2h: filtered: fragmentation': {
    under: 'rounding-noise',
    fields: ['PIP', 'IALS', 'PSS'],
    rightValue(reference) {
      const steps = exactDifferences(reference);
      const cuts = [...steps.keys()].filter((i) => i === 0 || steps[i]! * steps[i - 1]! < 0);
      const short = cuts.map((cut, k) => (cuts[k + 1] ?? steps.length) - cut).filter((length) => length < 3);
      const { PIP, IALS, PSS } = replay(reference);
      expectWithin(PIP, (100 * (cuts.length - 1)) / (steps.length + 1), 1e-12);
      expectWithin(IALS, cuts.length / steps.length, 1e-12);
      expectWithin(PSS, (100 * sum(short)) / (steps.length + 1), 1e-12);
    },
  },
  'mhrv/rest-5min: freqfiltrr high': leakedMean,
  'mhrv/rest-5min: freqfiltrr high, odd order': leakedMean,
  'mhrv/rest-5min: filtrr on 60 intervals': {
    under: 'short-series-refused',
    rightValue(reference) {
      const { rr } = asIntervals(mhrvBeats(reference));
      const filtered = beats.filterNIHR(rr.with(30, 1400), presetValues(['mhrv']).filter);
      expect(filtered.intervals.reason.toArray()).toEqual(
        rr.map((_, i) => (i === 30 ? 'movingAverage' : '')),
      );
    },
  },
  'pypsg/rest-5min: segments': {
    under: 'internal-helpers',
    rightValue(reference) {
      const { N, ip, segment_lengths: lengths } = reference.expected;
      const { PIP, IALS, PSS } = timeIndices(reference);
      expectWithin(PIP, (100 * (sum(ip) - 2)) / N, 1e-12);
      expectWithin(IALS, 1 / mean(lengths), 1e-12);
      expectWithin(PSS, (100 * sum(lengths.filter((length: number) => length < 3))) / N, 1e-12);
    },
  },
  'pypsg/rest-5min: buffer': paddedWindows,
  'pypsg/rest-5min: buffer nodelay': paddedWindows,
};

export default {
  claims: ({ peer, call }) => (peer === 'mhrv' || peer === 'pypsg') && CALLS.test(call),
  replay,
  departures,
} satisfies Suite;
