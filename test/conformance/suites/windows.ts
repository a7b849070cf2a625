import { expect } from 'vitest';
import { presetValues } from '../../../src/config/presets/index.js';
import { type AnalyzeWindowsOptions, HRVData, time } from '../../../src/index.js';
import { describeSample } from '../../../src/study/describe.js';
import { expectError, expectWithin } from '../../support/helpers.js';
import { filtrr, mhrvBeats, startTimes } from '../adapters/mhrv-beats.js';
import { hrvNonlinear } from '../adapters/mhrv-nonlinear.js';
import { compFreq, hrvFreq } from '../adapters/mhrv-spectra.js';
import type { Case, Departure, Suite } from '../cases.js';

const argumentsOf = ({ steps }: Case, call: string) => steps.find((step) => step.call === call)!.args;

/** The rows of our windows, each with the intervals in s that it holds. */
function windowsOf(hrv: HRVData, options: Partial<AnalyzeWindowsOptions>) {
  const held = new Map<number, number[]>();
  const transform = (rr: number[], { start }: { start: number }) => {
    held.set(
      start,
      rr.map((interval) => interval / 1000),
    );
    return rr;
  };
  const { rows } = hrv.analyzeWindows({ ...options, transform });
  return rows.map((row) => ({ ...row, rr: held.get(row.start)! }));
}

const toColumns = (rows: Record<string, any>[]) =>
  Object.fromEntries(Object.keys(rows[0]!).map((name) => [name, rows.map((row) => row[name])]));

function tableStats(columns: Record<string, (number | null)[]>, prefix = '') {
  return Object.fromEntries(
    Object.entries(columns).map(([name, values]) => {
      const { mean, se, median } = describeSample(values);
      // MATLAB's deviation of one value is 0, where ours is null.
      return [prefix + name, [mean, se ?? 0, median]];
    }),
  );
}

/** mhrv reads only the beats labelled N, and filters each window by itself. */
function mhrvWindows(reference: Case, criteria: Partial<AnalyzeWindowsOptions> = {}) {
  const { ann_ext, window_minutes, window_index_offset, window_index_limit } = argumentsOf(reference, 'mhrv');
  const { beats } = HRVData.load(reference.input!, { annotator: ann_ext });
  const normal = beats.time.toArray().filter((_, i) => beats.label!.at(i) === 'N');
  return windowsOf(HRVData.fromBeats(normal, { preset: 'mhrv' }), {
    size: 60 * window_minutes || Math.floor(normal.at(-1)!),
    offset: window_index_offset,
    limit: window_index_limit,
    clean: true,
    indices: 'time',
    ...criteria,
  });
}

const survivorsOf = (rr: number[]) => filtrr({ rr, t: startTimes(rr), parameters: {} }).nni;

function mhrvTable(reference: Case) {
  const rows = mhrvWindows(reference).map((row) => {
    // mhrv closes the gaps that its filter leaves.
    const rr = survivorsOf(row.rr);
    const { pip, ials, pss, pas } = time.createTimeAnalysis(
      rr.map((interval) => 1000 * interval),
      presetValues(['mhrv']).time,
    ).indices;
    const spectral = Object.entries(hrvFreq({ rr })).filter(([name]) => name.endsWith('_LOMB'));
    return {
      window: row.window + 1,
      ...{ RR: row.rr.length, NN: row.intervals, AVNN: row.meanNN, SDNN: row.sdnn, RMSSD: row.rmssd },
      ...{ pNN50: row.pnn50, SEM: row.sem, PIP: pip, IALS: ials, PSS: pss, PAS: pas },
      ...Object.fromEntries(spectral),
      ...hrvNonlinear({ rr }),
    };
  });
  return { ...toColumns(rows), ...tableStats(toColumns(rows), 'stats.') };
}

function pypsgWindows(reference: Case) {
  const { win_len, include_last_partial, min_intervals } = argumentsOf(reference, 'get_all_metrics');
  const hrv = HRVData.fromRR(mhrvBeats(reference).rr, { unit: 's', preset: 'pypsg' });
  const partial = include_last_partial || win_len > hrv.beats.time.at(-1)! ? 'keep' : 'drop';
  return windowsOf(hrv, {
    size: win_len,
    partial,
    minIntervals: min_intervals,
    indices: ['time', 'sd1', 'sd2', 'sampEn', 'dfaAlpha2', 'vlf'],
  });
}

function pypsgMetrics(reference: Case) {
  const rows = pypsgWindows(reference)
    .filter(({ reason }) => reason === null)
    .map((row: any) => {
      const { alpha1, alpha2, SampEn } = hrvNonlinear(row, {}, 'pypsg');
      const spectral = row.end - row.start < 60 ? {} : compFreq(row.rr);
      const ours = Object.entries({ ...row, ...spectral }).map(([name, value]) => [
        name.toUpperCase(),
        value,
      ]);
      return { ...Object.fromEntries(ours), AVNN: row.meanNN, alpha_1: alpha1, alpha_2: alpha2, MSE: SampEn };
    });
  return toColumns(rows);
}

const REPLAYS: Record<string, (reference: Case) => unknown> = {
  mhrv: mhrvTable,
  mhrv_batch_keep(reference) {
    const { min_nn, rr_dist_min, rr_dist_max } = argumentsOf(reference, 'mhrv_batch_keep');
    const rows = mhrvWindows(reference, {
      minIntervals: min_nn + 1,
      plausible: [1000 * rr_dist_min, 1000 * rr_dist_max],
    });
    return { kept_windows: rows.filter(({ reason }) => reason === null).map(({ window }) => window + 1) };
  },
  table_stats: (reference) => tableStats(argumentsOf(reference, 'table_stats').columns),
  get_all_metrics: pypsgMetrics,
};

/** Differences in whole ticks of the recording's clock, which carry no rounding noise. */
const tickSteps = (rr: number[], rate: number) =>
  rr.slice(1).map((interval, i) => Math.round(rate * interval) - Math.round(rate * rr[i]!));
const percentOver = (steps: number[], ticks: number) =>
  (100 * steps.filter((step) => Math.abs(step) > ticks).length) / steps.length;

const noisyPNN50: Departure = {
  under: 'rounding-noise',
  fields: ['pNN50', 'stats.pNN50'],
  rightValue(reference) {
    // 50 ms is 18 samples at 360 Hz.
    for (const { rr, pnn50 } of mhrvWindows(reference))
      expectWithin(pnn50, percentOver(tickSteps(survivorsOf(rr), 360), 18), 1e-12);
  },
};

const departures: Record<string, Departure> = {
  'mhrv/mitdb-100: mhrv, whole record': noisyPNN50,
  'mhrv/mitdb-100: mhrv, 5-minute windows': noisyPNN50,
  'mhrv/mitdb-100: mhrv, offset and limit': noisyPNN50,
  'mhrv/rest-5min: table_stats with a gap': {
    under: 'se-counts-missing',
    fields: ['b[1]'],
    rightValue: () => expectWithin(describeSample([3, null, 5, 10]).se, Math.sqrt(13 / 3), 1e-12),
  },
  'pypsg/apnea-2h: windows of 600 s': {
    under: 'rounding-noise',
    fields: ['PNN20', 'PNN50', 'PIP', 'IALS', 'PSS'],
    rightValue(reference) {
      for (const { rr, pnn20, pnn50, pip } of pypsgWindows(reference)) {
        const steps = tickSteps(rr, 1e6);
        expectWithin(pnn20, percentOver(steps, 20_000), 1e-12);
        expectWithin(pnn50, percentOver(steps, 50_000), 1e-12);
        expectWithin(
          pip,
          (100 * steps.filter((step, i) => step * steps[i - 1]! < 0).length) / rr.length,
          1e-12,
        );
      }
    },
  },
  'pypsg/rest-30min: include_last_partial': {
    under: 'partial-gives-first',
    rightValue(reference) {
      const rows = pypsgWindows(reference);
      expect(rows.map(({ start }) => start)).toEqual([0, 400, 800, 1200, 1600]);
      expectWithin(rows[0]!.sdnn, reference.expected.SDNN[0], 1e-9);
    },
  },
  'pypsg/rest-5min: windows of 60 s': {
    under: 'window-too-short',
    fields: ['alpha_2', 'VLF_POWER', 'VLF_NORM'],
    rightValue: (reference) =>
      expect(pypsgWindows(reference)).toMatchObject(Array(5).fill({ dfaAlpha2: null, vlf: null })),
  },
  'pypsg/rest-5min: windows of 10 s': {
    under: 'lists-misaligned',
    fields: [
      'MSE',
      'alpha_1',
      'alpha_2',
      'TOTAL_POWER',
      'LF_HF_RATIO',
      ...['VLF', 'LF', 'HF'].flatMap((band) => [`${band}_POWER`, `${band}_NORM`]),
    ],
    rightValue(reference) {
      const rows = pypsgWindows(reference);
      expect(rows).toMatchObject(Array(10).fill({ dfaAlpha2: null, vlf: null }));
      expect(rows.flatMap(({ sampEn }) => sampEn ?? [])).toEqual([
        expect.closeTo(reference.expected.MSE[0], 12),
      ]);
    },
  },
  'pypsg/rest-5min: window of 0 s': {
    under: 'empty-for-no-size',
    rightValue: (reference) =>
      void expectError(() => pypsgWindows(reference), 'INVALID_OPTION', /size must be a number above 0/),
  },
};

export default {
  claims: ({ call }) => call in REPLAYS,
  replay: (reference) => REPLAYS[reference.call]!(reference),
  departures,
} satisfies Suite;
