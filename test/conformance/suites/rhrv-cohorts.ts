import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { presetValues } from '../../../src/config/presets/index.js';
import { resolveOptions } from '../../../src/core/options.js';
import { frequency, type IndexName } from '../../../src/index.js';
import { GROUP_TEST_OPTIONS } from '../../../src/math/statistics/groups.js';
import { compareGroups } from '../../../src/study/cohort/statistics.js';
import { expectWithin } from '../../support/helpers.js';
import { readReference, sharedPath } from '../../support/shared.js';
import type { RHRVBeats } from '../adapters/rhrv-beats.js';
import { easyBeats } from '../adapters/rhrv-easy.js';
import { rhrvBands, rhrvPowerBand, rhrvPSD } from '../adapters/rhrv-spectra.js';
import { rhrvTimeAnalysis } from '../adapters/rhrv-time.js';
import type { Case, Departure, Suite } from '../cases.js';

const PRESET = presetValues(['rhrv']);

// prettier-ignore
const NAMES: Record<string, IndexName> = {
  SDNN: 'sdnn', SDANN: 'sdann', SDNNIDX: 'sdnnIndex', pNN50: 'pnn50', SDSD: 'sdsd', rMSSD: 'rmssd', IRRR: 'irrr',
  MADRR: 'madrr', TINN: 'tinn', HRVi: 'triangularIndex', ULF: 'ulf', VLF: 'vlf', LF: 'lf', HF: 'hf',
};

const METHODS: Record<string, string> = {
  ANOVA: 'ANOVA',
  'Kruskal-Wallis': 'Kruskal-Wallis rank sum test',
  'pooled t': 't tests with pooled SD',
  Dunn: "Dunn's all-pairs test",
};

/** The bands of the periodogram, and the power of the point on each band's upper limit. */
function fourierBands(beats: RHRVBeats) {
  const { freq, spec } = rhrvPSD(beats, {});
  const options = { ...rhrvBands({}), integration: 'bins' } as const;
  const powerAt = (hertz: number) => spec[Math.round(hertz / freq[0]!) - 1]! * freq[0]!;
  return {
    ...frequency.calculateEnergyInPSDBands({ frequency: freq, density: spec }, options).indices,
    onLimit: { VLF: powerAt(0.05), LF: powerAt(0.15), HF: powerAt(0.4) },
  };
}

const known = new Map<string, any>();

function indicesOf(input: string, type: string) {
  if (known.has(input + type)) return known.get(input + type);
  const beats = easyBeats(input);
  const { ulf, vlf, lf, hf, onLimit }: any =
    type === 'wavelet' ? rhrvPowerBand(beats, { type }).result.indices : fourierBands(beats);
  const samples = beats.interpolated.rr.length;
  known.set(input + type, {
    ...rhrvTimeAnalysis(beats),
    ULF: ulf,
    VLF: vlf,
    LF: lf,
    HF: hf,
    onLimit,
    samples,
  });
  return known.get(input + type);
}

function recordsOf({ folders, typeAnalysis = 'fourier' }: any) {
  return (folders as string[])
    .flatMap((folder) =>
      readdirSync(sharedPath(folder)).map((file) => ({
        file,
        group: basename(folder),
        ...indicesOf(join(sharedPath(folder), file), typeAnalysis),
      })),
    )
    .sort((a, b) => (a.file < b.file ? -1 : 1));
}

/** Ranks hinge on exact ties, so the tests are given the very indices that RHRVEasy had. */
function statisticsOf({ steps, expected }: Case) {
  const study = readReference('rhrv-cohorts.json').cases.find(
    (each: any) => JSON.stringify(each.steps) === JSON.stringify([steps[0]]),
  );
  const records = study.expected.HRVIndices.map((row: any) => ({
    group: row.group,
    ...Object.fromEntries(Object.entries(NAMES).map(([theirs, name]) => [name, row[theirs]])),
  }));
  const { correctionMethod: correction, significance } = steps.at(-1)!.args;
  const options = resolveOptions(
    'test',
    GROUP_TEST_OPTIONS,
    { correction, significance, normalityLevel: significance },
    PRESET.statistics,
  );
  const groups = steps[0]!.args.folders.map((folder: string) => basename(folder)).sort();
  const tested = Object.values(NAMES);
  const { statistics, pairwise, summary } = compareGroups(records, groups, tested, { ...options, tested });
  const outcome = (row: any) => ({
    method: METHODS[row.test],
    'p.value': row.p,
    'adj.p.value': row.adjustedP,
  });
  const stats = statistics.rows.map((row, k) => ({
    HRVIndex: Object.keys(NAMES)[k],
    ...outcome(row),
    residualShapiroP: row.normalityP,
    pairwise: !row.significant
      ? null
      : pairwise.rows
          .filter(({ index }) => index === row.index)
          .map((pair) => ({ group1: pair.second, group2: pair.first, ...outcome(pair) })),
  }));
  // A bootstrap is random, and the reference allows it four of its own standard deviations.
  const intervals = expected.intervals?.map(({ HRVIndex, groups: theirs = {} }: any) => ({
    HRVIndex,
    level: 1 - options.significance,
    kind:
      statistics.rows.find(({ index }) => index === NAMES[HRVIndex])!.test === 'ANOVA' ? 't' : 'bootstrap',
    groups: Object.fromEntries(
      Object.entries<any>(theirs).map(([name, own]) => {
        const { low, high } = summary.rows.find(
          ({ index, group }) => index === NAMES[HRVIndex] && group === name,
        )!;
        const allow = (end: number | null, k: number) =>
          Math.abs(end! - own.interval[k]) <= 4 * own.sdOver20Runs?.[k] ? own.interval[k] : end;
        return [name, { ...own, interval: [low, high].map(allow) }];
      }),
    ),
  }));
  return { stats, intervals, summary };
}

const BANDS = ['ULF', 'VLF', 'LF', 'HF'];
const MADRR = Object.keys(NAMES).indexOf('MADRR');

const cells = (records: number, bands: string[]) =>
  Array.from({ length: records }, (_, k) => bands.map((band) => `HRVIndices[${k}].${band}`)).flat();

/** RHRV's figure is too high by the point on the band's upper limit. It also stops at MADRR, under `constant-group`. */
const sharedLimit = (records: number): Departure => ({
  under: 'shared-limit',
  fields: [...cells(records, BANDS.slice(1)), `intervals[${MADRR}].error`],
  rightValue(reference) {
    recordsOf(reference.steps[0]!.args).forEach((record, k) => {
      for (const band of BANDS.slice(1))
        expectWithin(record[band], reference.expected.HRVIndices[k][band] - record.onLimit[band], 1e-9);
    });
    const row = statisticsOf(reference).summary.rows.find(
      ({ index, group }) => index === 'madrr' && group === 'chf',
    );
    expect([row!.low, row!.high]).toEqual([7.8125, 7.8125]);
  },
});

/** RHRVEasy's figure over the number of samples is the power. */
const waveletSum = (records: number): Departure => ({
  under: 'wavelet-sum',
  fields: cells(records, BANDS),
  rightValue({ steps, expected }) {
    recordsOf(steps[0]!.args).forEach((record, k) => {
      for (const band of BANDS)
        expectWithin(record[band], expected.HRVIndices[k][band] / record.samples, 1e-9);
    });
  },
});

export default {
  claims: ({ peer, call }) => peer === 'rhrv-cohorts' && ['RHRVEasy', 'RHRVEasyStats'].includes(call),
  replay: (reference) => ({
    HRVIndices: reference.call === 'RHRVEasy' && recordsOf(reference.steps[0]!.args),
    ...statisticsOf(reference),
  }),
  departures: {
    'rhrv-cohorts: 2 groups, fourier': sharedLimit(20),
    'rhrv-cohorts: 3 groups, fourier': sharedLimit(26),
    'rhrv-cohorts: 2 groups, wavelet': waveletSum(20),
    'rhrv-cohorts: 3 groups, wavelet': waveletSum(26),
  },
} satisfies Suite;
