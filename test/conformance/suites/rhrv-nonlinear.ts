import { expect } from 'vitest';
import { nonlinear } from '../../../src/index.js';
import * as slow from '../../support/brute-force.js';
import { expectError } from '../../support/helpers.js';
import {
  corrDim,
  infDim,
  lyapunov,
  middleStretch,
  replay,
  rqa,
  type Run,
  runOf,
} from '../adapters/rhrv-nonlinear.js';
import type { Departure, Suite } from '../cases.js';

/** A departure whose right value is checked on our result in the reference's shape, with the last step's arguments. */
const departure = (
  under: string,
  fields: string[] | undefined,
  check: (ours: any, run: Run, args: any, expected: any) => void,
): Departure => ({
  under,
  fields,
  rightValue: (reference) =>
    check(fields && replay(reference), runOf(reference), reference.steps.at(-1)!.args, reference.expected),
});

const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

const information = departure('ami-one-marginal', ['curve'], ({ curve }, { rr }) => {
  const lags = [1, 2, 15];
  const bins = Math.floor(Math.cbrt(rr.length));
  expect(lags.map((lag) => curve.at(lag))).toEqual(
    closeTo(lags.map((lag) => slow.mutualInformation(rr, lag, bins))),
  );
});

const pincus = departure(
  'apen-log-of-mean',
  ['ApEn'],
  ({ ApEn }, { niHR }, { m = 2, tau = 1, r = 0.2, N = 1000 }, expected) => {
    const values = middleStretch(niHR, N);
    expect(ApEn).toBeCloseTo(slow.approximateEntropy(values, m, tau, r * slow.deviation(values)), 9);
    // The same counts give RHRV's number when they are averaged in its way.
    const phi = (length: number) =>
      nonlinear.integralCorrelation(values, { m: length, timeLag: tau, r }).logOfMean;
    expect(phi(m) - phi(m + 1)).toBeCloseTo(expected.ApEn, 9);
  },
);

/** The radii and shares at two levels, where distances that differ only by rounding are equal. */
function correlationLevels(values: number[], m: number, lag: number, levels: number[]) {
  const all = slow.vectors(values, m, lag);
  const sorted = Float64Array.from(
    all.flatMap((own, i) => all.slice(0, i).map((other) => slow.distance(own, other))),
  ).sort();
  return levels.map((level) => {
    const position = level * (sorted.length - 1);
    const radius =
      sorted[Math.floor(position)]! * (1 - (position % 1)) + sorted[Math.ceil(position)]! * (position % 1);
    return { radius, share: sorted.findIndex((each) => each > radius + 1e-7) / sorted.length };
  });
}

const fractal = departure(
  'rounded-ties',
  ['FracDim'],
  ({ FracDim }, { niHR }, { m = 10, tau = 3, N = 1000 }) => {
    const [low, high] = correlationLevels(middleStretch(niHR, N), m, tau, [0.005, 0.75]);
    expect(FracDim).toBeCloseTo(Math.log(high!.share / low!.share) / Math.log(high!.radius / low!.radius), 9);
  },
);

const kantz = departure('lyapunov-repeats', ['divergence', 'statistic'], (ours, run, args) => {
  const { options } = lyapunov(run);
  const curves = ours.embeddingDims.map((dimension: number) => slow.divergence(run.rr, dimension, options));
  expect(ours.divergence.map((curve: any) => curve.toArray())).toEqual(curves.map(closeTo));
  const [from, to] = args.regressionRange ?? [1, options.numberTimeSteps];
  const used = curves.filter(
    (_: unknown, k: number) => args.useEmbeddings?.includes(ours.embeddingDims[k]) ?? true,
  );
  const slopes = used.map((curve: number[]) =>
    slow.slope(slow.upTo(to + 1 - from), curve.slice(from, to + 1)),
  );
  expect(ours.statistic).toBeCloseTo(slow.average(slopes), 9);
});

/** ψ(k) − ψ(U + 1) is minus the sum of 1/j from k to U. */
const correctedMass = (fields: string[]) =>
  departure(
    'infdim-nominal-mass',
    fields,
    ({ statistic }, run, { regressionRange: [low, high] = [0, 1] }) => {
      const { options, curves } = infDim(run);
      const dimensions = curves.map(({ embeddingDim, fixedMass, logRadius }) => {
        const partners =
          run.rr.length - (embeddingDim - 1) * options.timeLag! - 2 * options.theilerWindow! - 1;
        const ranks = fixedMass.toArray().map((mass) => Math.floor(mass * partners + 1e-9) + 1);
        const used = slow
          .upTo(ranks.length)
          .filter((k) => ranks[k] !== ranks[k - 1] && fixedMass.at(k)! >= low && fixedMass.at(k)! <= high);
        const logMass = used.map((k) => {
          const [rank, among] =
            ranks[k]! > 200 ? [200, Math.floor((200 * partners) / ranks[k]!) + 1] : [ranks[k]!, partners];
          return -slow.total(slow.upTo(among + 1 - rank).map((j) => 1 / (rank + j))) / Math.LN10;
        });
        return (
          1 /
          slow.slope(
            logMass,
            used.map((k) => logRadius.at(k)!),
          )
        );
      });
      expect(statistic).toBeCloseTo(slow.average(dimensions), 9);
    },
  );

const noLine = (fields: string[]) =>
  departure('rqa-no-lines', fields, (_, run) => {
    const { indices, notices } = rqa(run);
    expect(indices.rqaVmean).toBeNull();
    expect(notices.map(({ message }) => message).join()).toMatch(/rqaVmean: null, because no vertical line/);
  });

/** The standard deviation of the pairs along a direction. */
const spreadAlong = (rr: number[], lag: number, angle: number) =>
  slow.deviation(
    slow.vectors(rr, 2, lag).map(([earlier, later]) => earlier! * Math.cos(angle) + later! * Math.sin(angle)),
  );

const DEPARTURES: Record<string, Departure> = {
  'apnea-2h: time lag ami first.e.decay': information,
  'apnea-2h: time lag ami first.minimum': information,
  'example: time lag ami first.e.decay': information,
  'example: time lag ami first.minimum': information,
  'rest-30min: time lag ami first.e.decay': information,
  'rest-30min: time lag ami first.minimum': information,
  'rest-30min: time lag ami first.value': information,
  'rest-5min: time lag ami first.e.decay': information,
  'rest-5min: time lag ami first.minimum': information,
  'rest-5min: time lag ami first.value': information,
  'two-tones: time lag ami first.e.decay': information,
  'two-tones: time lag ami first.minimum': information,

  'apnea-2h: ApEn defaults': pincus,
  'example: ApEn defaults': pincus,
  'rest-30min: ApEn defaults': pincus,
  'rest-30min: ApEn options': pincus,
  'rest-5min: ApEn defaults': pincus,
  'two-tones: ApEn defaults': pincus,

  'apnea-2h: FracDim defaults': fractal,
  'example: FracDim defaults': fractal,
  'rest-30min: FracDim options': fractal,
  'rest-5min: radii from correlation, levels ignored': departure(
    'levels-ignored',
    ['ra', 'rb', 'Cra', 'Crb'],
    (ours, { niHR }, args) => {
      const [low, high] = correlationLevels(niHR, args.m, args.tau, [args.Cra, args.Crb]);
      expect([ours.ra, ours.rb, ours.Cra, ours.Crb]).toEqual(
        closeTo([low!.radius, high!.radius, low!.share, high!.share]),
      );
    },
  ),

  'example: Lyapunov': kantz,
  'rest-30min: Lyapunov': kantz,
  'rest-30min: Lyapunov, chosen embeddings': kantz,
  'rest-5min: Lyapunov': kantz,
  'two-tones: Lyapunov': kantz,
  'rest-5min: Lyapunov, no neighbours': departure('lyapunov-zero', undefined, (_, run) => {
    expectError(
      () => lyapunov(run),
      'INSUFFICIENT_DATA',
      /no vector has 5 neighbours within 1.5.*Raise radius/,
    );
  }),

  'rest-30min: information dimension, default masses': correctedMass(['statistic']),
  'rest-30min: information dimension, over 200 neighbours': correctedMass(['statistic']),
  'rest-5min: information dimension': correctedMass(['statistic']),
  // The last mass is exactly 164 of 2,050 partners, and RHRV's grid ends a rounding error short of it.
  'two-tones: information dimension': correctedMass(['statistic', 'logRadius[0][9]']),

  'rest-5min: automatic lag': departure('automatic-lag', ['error'], (_, run) => {
    // The five rules give 2, 3, 3, 1 and 4 in this file's own cases.
    expect(corrDim(run).options.timeLag).toBe(3);
  }),
  'rest-5min: one embedding named': departure(
    'one-embedding',
    ['error'],
    ({ statistic, radius, corrMatrix }) => {
      expect(statistic).toBeCloseTo(slow.slope(radius.map(Math.log), corrMatrix[1].map(Math.log)), 9);
    },
  ),

  'rest-5min: RQA lines from length 1': departure(
    'rqa-single-points',
    ['LAM', 'Vmean', 'verticalHistogram', 'verticalHistogramFirst20'],
    (ours, { rr }, args) => {
      const { vertical } = slow.recurrenceLines(
        slow.vectors(rr, args.embeddingDim, args.timeLag),
        args.radius,
        -1,
      );
      expect([ours.LAM, ours.Vmean]).toEqual(closeTo([1, slow.average(vertical)]));
    },
  ),
  'rest-5min: RQA, no recurrence': noLine(['DIV', 'Vmean']),
  'two-tones: RQA': noLine(['Vmean']),

  'rest-5min: Poincare lag ignored': departure(
    'poincare-lag-ignored',
    ['SD1', 'SD2'],
    ({ SD1, SD2 }, { rr }) => {
      const across = spreadAlong(rr, 4, (3 * Math.PI) / 4);
      expect([SD1, SD2]).toEqual(closeTo([across, Math.sqrt(2 * slow.deviation(rr) ** 2 - across ** 2)]));
    },
  ),
  'two-tones: Poincare ellipse lag 4': departure(
    'poincare-swapped-axes',
    ['SD1', 'SD2'],
    ({ SD1, SD2 }, { rr }, _, expected) => {
      expect([SD1, SD2]).toEqual(closeTo([expected.SD2, expected.SD1]));
      expect(SD1).toBeCloseTo(spreadAlong(rr, 4, (3 * Math.PI) / 4), 2);
    },
  ),
};

export default {
  claims: ({ peer }) => peer === 'rhrv-nonlinear',
  replay,
  departures: Object.fromEntries(
    Object.entries(DEPARTURES).map(([name, each]) => [`rhrv-nonlinear/${name}`, each]),
  ),
} satisfies Suite;
