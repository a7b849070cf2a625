import { HRVData } from 'hrvkit';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { whiteNoise } from '../support/simulate.js';

/** One row of `npm run bench`. Each `*.bench.ts` file exports a list of them as its default. */
export interface Benchmark {
  name: string;
  /** The figure to reach, for the reader. Nothing fails by it. */
  reach?: string;
  /** A file or folder of ../shared/data/public without which the row is skipped. */
  needs?: string;
  /** `'wall'` for work in other processes or threads; `'own'` for work that returns its time in ms. Default: CPU time. */
  clock?: 'wall' | 'own';
  /** Whether to measure again with ten days in `day.txt`. */
  tenDays?: boolean;
  /** Timed runs, after some to warm up. Default 11. */
  runs?: number;
  /** Writes input files into `folder`, in another process so that it does not count towards the peak memory. */
  writeInput?: (folder: string) => unknown;
  /** Does the untimed set-up and returns the work. Numbers that the work returns are compared with the baseline's, and text becomes the note. */
  prepare: (folder: string) => (() => unknown) | Promise<() => unknown>;
  /** A function of baselines.py that does the same work on the files in `folder`, and how closely the two must agree. */
  baseline?: { name: string; tolerance: number };
}

export const publicPath = (path: string) => resolve('../shared/data/public', path);

const REAL_DAY = publicPath('rr/nsr002_rr_secs.txt');
export const DAY_SOURCE = existsSync(REAL_DAY) ? 'nsr002' : 'simulated';

/** About 110,000 intervals in s, on a grid of 1/128 s. */
export function dayIntervals(): number[] {
  if (existsSync(REAL_DAY)) return readFileSync(REAL_DAY, 'utf8').trim().split(/\s+/).map(Number);
  let drift = 0;
  return whiteNoise(110_000, 1).map((noise, i) => {
    drift = 0.99 * drift + 0.008 * noise;
    return (
      Math.round(
        128 * (0.78 + 0.14 * Math.sin((2 * Math.PI * i) / 110_000) + 0.015 * Math.sin(1.2 * i) + drift),
      ) / 128
    );
  });
}

/** Writes `day.txt`: the day's intervals in s, `days` times over. */
export function writeDay(folder: string, days = 1) {
  const lines = dayIntervals().map((interval) => `${interval.toFixed(8)}\n`);
  writeFileSync(join(folder, 'day.txt'), lines.join('').repeat(days));
}

/** A step on a day that has been cleaned and interpolated at 4 Hz. */
export const onDay = (name: string, step: (hrv: HRVData) => unknown, reach?: string): Benchmark => ({
  name,
  reach,
  tenDays: true,
  writeInput: writeDay,
  prepare(folder) {
    const hrv = HRVData.load(join(folder, 'day.txt')).filterNIHR().interpolateNIHR();
    return () => step(hrv);
  },
});
