import { expect } from 'vitest';
import { matchBeats, nearestBeats } from '../../../src/ecg/compare.js';
import { type Column, ecg, HRVData, io } from '../../../src/index.js';
import { readReference } from '../../support/shared.js';
import type { Case, Suite } from '../cases.js';

const fs = 360;
// mhrv numbers samples from 1. Its bSQI takes sample n to lie at n / fs.
const toTimes = (samples: number[], first = 1) => samples.map((sample) => (sample - first) / fs);
const toSamples = (times: Column) => times.toArray().map((time) => Math.round(time * fs) + 1);

function marks(input: string, extension: string, length = Infinity) {
  const samples = io.readWFDBAnnotations(`${input}.${extension}`).sample.toArray();
  return samples.map((sample) => sample + 1).filter((sample) => sample <= length);
}

function intervalsOf(samples: number[]) {
  const { beats, intervals } = HRVData.fromBeats(
    samples.map((sample) => sample - 1),
    { unit: 'samples', fs },
  );
  return { rri: intervals.rr.toArray().map((rr) => rr / 1000), trr: beats.time.toArray().slice(0, -1) };
}

function replay({ input, steps }: Case): any {
  const signal = io.readSignal(input!);
  let x = signal.read(0, signal.length);
  let q: number[] = [];
  const rqrs = (searchWindow?: number) =>
    toSamples(ecg.rqrs(x, toTimes(marks(input!, 'qrs')), { fs, searchWindow }));
  const jqrs = (threshold: number, refractory: number, window: number | null) => ({
    qrs: (q = toSamples(ecg.jqrs(x, { fs, lowCut: null, highCut: null, threshold, refractory, window }))),
  });
  const calls: Record<string, (args: any) => unknown> = {
    samples: ({ start, count }) => (x = x.subarray(start, start + count)),
    negate: () => (x = x.map((value) => -value)),
    annotations: ({ ext }) => (q = marks(input!, ext, x.length)),
    bpfilt: ({ lcf, hcf, nt }) => ({
      bpfecg: (x = ecg
        .filterECG(x, { fs, lowCut: lcf, highCut: hcf, notch: nt ? [nt] : [] })
        .toFloat64Array()),
    }),
    jqrs: ({ thr, rp }) => jqrs(thr, rp, null),
    wjqrs: ({ thres, rp, ws }) => jqrs(thres, rp, ws),
    qrs_adjust({ qrs = q, inputsign, tol }) {
      const polarity = inputsign > 0 ? 'positive' : 'negative';
      return { cqrs: toSamples(ecg.adjustPeaks(x, toTimes(qrs), { fs, reach: tol, polarity })) };
    },
    bsqi({ refqrs = marks(input!, 'atr', x.length), testqrs = q, agw }) {
      const [reference, test] = [Float64Array.from(toTimes(refqrs)), Float64Array.from(toTimes(testqrs))];
      const distances = [...matchBeats(reference, test, agw - 1e-9)].flatMap((j, i) =>
        j < 0 ? [] : Math.abs(test[j]! - reference[i]!),
      );
      return {
        F1: ecg.calculateBSQI(reference, test, { tolerance: agw }),
        IndMatch: nearestBeats(reference, test).map((index) => index + 1),
        meanDist: distances.reduce((total, distance) => total + distance, 0) / distances.length,
      };
    },
    ecgsqi({ agw, sw, rw, mw, thrsqi }) {
      const options = { tolerance: agw, size: sw, shift: rw, smoothing: mw, threshold: thrsqi };
      const reference = toTimes(marks(input!, 'atr', x.length), 0);
      const { time, value } = ecg.calculateQuality(reference, toTimes(q, 0), {
        ...options,
        duration: x.length / fs,
      });
      return { sqi: value, tsqi: time };
    },
    rqrs: ({ window_size_sec }) => ({ qrs: rqrs(window_size_sec) }),
    qrs_compare({ qrs_detector, tolerance }) {
      const test = toTimes(qrs_detector === 'rqrs' ? rqrs() : marks(input!, 'qrs'));
      const score = ecg.compareBeats(HRVData.load(`${input}.atr`).beats.time, test, { tolerance });
      const [F1, SE, PPV] = [score.f1, score.sensitivity, score.ppv].map((percent) => percent! / 100);
      return { F1, SE, PPV, TP: score.truePositives, FP: score.falsePositives, FN: score.falseNegatives };
    },
    ecgrr({ ann_ext }) {
      if (!ann_ext) return intervalsOf(rqrs());
      const { time, label } = HRVData.load(input!, { annotator: ann_ext }).beats;
      return intervalsOf(toSamples(time).filter((_, i) => label!.at(i) === 'N'));
    },
  };
  return steps.map(({ call, args }) => calls[call]!(args)).at(-1);
}

const CALLS = 'bpfilt jqrs wjqrs qrs_adjust bsqi ecgsqi rqrs qrs_compare ecgrr'.split(' ');

/** Record 100 has 2273 beats and one rhythm mark. */
const onlyBeatsCount = {
  under: 'marks-count-as-beats',
  fields: ['F1', 'SE', 'FN'],
  rightValue(reference: Case) {
    const { TP, FP, FN } = reference.expected;
    const score = replay(reference);
    expect(score.FN).toBe(FN - 1);
    expect(score.SE).toBeCloseTo(TP / 2273, 12);
    expect(score.F1).toBeCloseTo((2 * TP) / (2273 + TP + FP), 12);
  },
};

export default {
  claims: ({ peer, call }) => peer === 'mhrv' && CALLS.includes(call),
  replay,
  departures: {
    'mhrv/mitdb-100: qrs_compare, seeds': onlyBeatsCount,
    'mhrv/mitdb-100: qrs_compare, rqrs, 4 ms': onlyBeatsCount,
    'mhrv/mitdb-100: qrs_adjust at the edges': {
      under: 'peak-not-adjusted',
      fields: ['cqrs[1]', 'cqrs[5]'],
      rightValue(reference) {
        // Samples 18 and 982 go where their neighbours 19 and 981 do.
        expect(replay(reference).cqrs).toEqual([9, 9, 9, 502, 994, 994, 994]);
      },
    },
    'mhrv/mitdb-100: bsqi by hand': {
      under: 'first-match-timed',
      fields: ['meanDist'],
      rightValue(reference) {
        // 103 is nearer to 100 than 90 is, and 705 matches 700.
        expect(replay(reference).meanDist).toBeCloseTo((3 + 5) / 2 / fs, 12);
      },
    },
    'mhrv/mitdb-100: bsqi without a match': {
      under: 'bsqi-not-a-number',
      fields: ['F1'],
      rightValue: (reference) => expect(replay(reference).F1).toBe(0),
    },
    'mhrv/mitdb-100: ecgsqi 2 s step': {
      under: 'quality-misdated',
      fields: ['sqi'],
      rightValue(reference) {
        const { cases } = readReference('mhrv/mitdb-100.json');
        const everySecond: number[] = cases.find(({ name }: any) => name === 'ecgsqi narrow agreement')
          .expected.sqi;
        expect(replay(reference).sqi.toArray()).toEqual(
          everySecond.filter((_, second) => second % 2 === 0).map((value) => expect.closeTo(value, 12)),
        );
      },
    },
  },
} satisfies Suite;
