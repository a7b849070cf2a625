import { expect } from 'vitest';
import { presetValues } from '../../../src/config/presets/index.js';
import { nonlinear } from '../../../src/index.js';
import * as slow from '../../support/brute-force.js';
import { mhrvBeats, type MhrvBeats } from '../adapters/mhrv-beats.js';
import { hrvNonlinear, mhrvDFA, mhrvMSE, mhrvPoincare } from '../adapters/mhrv-nonlinear.js';
import type { Case, Departure, Suite } from '../cases.js';

const sampleEntropy = ({ rr }: MhrvBeats, { m, r }: any) =>
  nonlinear.calculateSampleEntropy(rr, { ...presetValues(['mhrv']).sampleEntropy, m, r, relative: false })
    .indices.sampEn;

/** mhrv returns the outline that it draws: 200 points around our centre, with multiples of our SD1 and SD2. */
function poincare(beats: MhrvBeats, { sd1_factor, sd2_factor }: any) {
  const { indices, centre } = mhrvPoincare(beats);
  const outline = (middle: number, side: number) =>
    Array.from({ length: 200 }, (_, k) => {
      const angle = (2 * Math.PI * k) / 199;
      const offset =
        sd2_factor * indices.sd2! * Math.cos(angle) + side * sd1_factor * indices.sd1! * Math.sin(angle);
      return (middle + offset / Math.SQRT2) / 1000;
    });
  return {
    sd1: indices.sd1! / 1000,
    sd2: indices.sd2! / 1000,
    ellipse_x: outline(centre![0], -1),
    ellipse_y: outline(centre![1], 1),
  };
}

const CALLS: Record<string, (beats: MhrvBeats, args: any) => unknown> = {
  hrv_nonlinear: hrvNonlinear,
  dfa: mhrvDFA,
  poincare,
  mse: (beats, args) => ({ mse_result: mhrvMSE(beats, args) }),
  sample_entropy: (beats, args) => ({ sampen: sampleEntropy(beats, args) }),
  comp_poincare: (beats) => mhrvPoincare(beats).indices,
  comp_SD1: (beats) => ({ value: mhrvPoincare(beats).indices.sd1 }),
  comp_SD2: (beats) => ({ value: mhrvPoincare(beats).indices.sd2 }),
  comp_DFA: ({ rr }, args) => mhrvDFA({ rr }, args),
  comp_alpha_1: ({ rr }) => ({ value: mhrvDFA({ rr }).alpha1 }),
  comp_alpha_2: ({ rr }) => ({ value: mhrvDFA({ rr }).alpha2 }),
  comp_MSE: (beats, args) => ({
    value: args.mse_metrics ? mhrvMSE(beats, args, 'pypsg') : hrvNonlinear(beats, args, 'pypsg').SampEn,
  }),
  comp_sample_entropy: (beats, args) => ({ value: sampleEntropy(beats, args) }),
};

const replay = (reference: Case) =>
  CALLS[reference.call]!(mhrvBeats(reference), reference.steps.at(-1)!.args);

/** The entropy of the whole milliseconds, in which no rounding can decide a match. */
const exactEntropy = (under: string, field: string): Departure => ({
  under,
  fields: [field],
  rightValue(reference) {
    const { m, r } = reference.steps.at(-1)!.args;
    const whole = mhrvBeats(reference).rr.map((interval) => Math.round(1000 * interval));
    expect(sampleEntropy(mhrvBeats(reference), { m, r })).toBeCloseTo(
      slow.sampleEntropy(whole, m, Math.ceil(1000 * r) - 1),
      12,
    );
  },
});

/** At even scales two means can be exactly the radius of 12.5 ms apart. Their sums are whole numbers. */
const exactAtEvenScales = (field: string, scales: number[]): Departure => ({
  under: 'rounded-ties',
  fields: scales.map((scale) => `${field}[${scale - 1}]`),
  rightValue(reference) {
    const whole = mhrvBeats(reference).rr.map((interval) => Math.round(1000 * interval));
    for (const scale of scales) {
      const sums = slow
        .upTo(Math.floor(whole.length / scale))
        .map((k) => slow.total(whole.slice(k * scale, (k + 1) * scale)));
      const expected = slow.sampleEntropy(sums, reference.steps.at(-1)!.args.sampen_m ?? 2, 12.5 * scale - 1);
      expect((replay(reference) as any)[field][scale - 1]).toBeCloseTo(expected, 12);
    }
  },
});

const boxesTooLong: Departure = {
  under: 'dfa-long-boxes',
  fields: ['n', 'fn', 'alpha2'],
  rightValue(reference) {
    const { n, fn, alpha2 } = replay(reference) as ReturnType<typeof mhrvDFA>;
    expect(n.toArray()).toEqual(reference.expected.n.filter((size: number) => size <= 50));
    expect(fn).toEqual(
      reference.expected.fn.slice(0, n.length).map((each: number) => expect.closeTo(each, 11)),
    );
    expect(alpha2).toBeNull();
  },
};

export default {
  claims: ({ peer, call }) => (peer === 'mhrv' || peer === 'pypsg') && call in CALLS,
  replay,
  departures: {
    'mhrv/rest-5min: dfa, boxes longer than the series': boxesTooLong,
    'pypsg/rest-5min: DFA on 50 intervals': boxesTooLong,
    'mhrv/rest-5min: sample_entropy m=2 r=0.01': exactEntropy('rounded-ties', 'sampen'),
    'pypsg/rest-5min: sample entropy m=2 r=0.01': exactEntropy('rounded-ties', 'value'),
    'mhrv/rest-5min: mse unnormalised': exactAtEvenScales('mse_result', [2]),
    'pypsg/rest-5min: MSE, other options': exactAtEvenScales('value', [2, 4]),
    'pypsg/rest-5min: sample entropy m=0 r=0.0105': exactEntropy('entropy-m-zero', 'error'),
  },
} satisfies Suite;
