import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import {
  movingAverageOutliers,
  neighbourAverage,
  quotientOutliers,
  rangeOutliers,
} from '../../../src/beats/cleaning/simple-rules.js';
import { smoothnessPriorsTrend } from '../../../src/math/trend.js';
import { readNumberFile } from '../../support/helpers.js';
import { sharedPath } from '../../support/shared.js';
import type { Case } from '../cases.js';

/** The intervals as mhrv and pyPSG hold them. */
export interface MhrvBeats {
  /** In s. */
  rr: number[];
  /** The time of the beat that starts each interval, in s from 0. */
  t: number[];
  /** One for each interval of the input file, if it has them. */
  labels: string[] | null;
  /** What set_defaults and load_defaults changed, by mhrv's dotted id. */
  parameters: Record<string, any>;
}

/** The times that mhrv builds from intervals alone. */
export function startTimes(rr: number[]): number[] {
  let total = 0;
  return rr.map((_, i) => (i === 0 ? 0 : (total += rr[i - 1]!)));
}

function read(input: string): Pick<MhrvBeats, 'rr' | 'labels'> {
  if (input.endsWith('.csv')) {
    const [header, ...rows] = readFileSync(input, 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const column = (name: string) => rows.map((row) => row[header!.indexOf(name)]!);
    return { rr: column('rr_ms').map((ms) => Number(ms) / 1000), labels: column('label') };
  }
  const values = readNumberFile(input);
  if (/\.beats(\.txt)?$/.test(input))
    return { rr: values.slice(1).map((time, i) => time - values[i]!), labels: null };
  return { rr: input.endsWith('.rr.txt') ? values.map((ms) => ms / 1000) : values, labels: null };
}

function flatten(node: any, id: string): [string, unknown][] {
  if (typeof node !== 'object' || node === null || Array.isArray(node)) return [[id, node]];
  if ('value' in node) return [[id, node.value]];
  return Object.entries(node).flatMap(([key, child]) => flatten(child, id ? `${id}.${key}` : key));
}

/** mhrv's three stages by our rules, in the shape of its result. */
export function filtrr({ rr, t, parameters }: Pick<MhrvBeats, 'rr' | 't' | 'parameters'>, args: any = {}) {
  const setting = (name: string, id: string, fallback: any) =>
    args[name] ?? parameters[`filtrr.${id}`] ?? fallback;
  let rows = [...rr.keys()];
  const survivors = () => Float64Array.from(rows, (row) => rr[row]!);
  const stage = (isOn: boolean, rule: (values: Float64Array) => number[]) => {
    const removed = new Set(isOn ? rule(survivors()).map((position) => rows[position]!) : []);
    rows = rows.filter((row) => !removed.has(row));
    return [...removed];
  };
  const range_removed = stage(setting('filter_range', 'range.enable', true), (values) =>
    rangeOutliers(values, setting('rr_min', 'range.rr_min', 0.32), setting('rr_max', 'range.rr_max', 1.5)),
  );
  const averages = setting('filter_ma', 'moving_average.enable', true);
  const reach = setting('win_samples', 'moving_average.win_length', 10);
  const rri_ma = averages ? neighbourAverage(survivors(), reach) : [];
  const ma_removed = stage(averages, (values) =>
    movingAverageOutliers(values, reach, setting('win_percent', 'moving_average.win_threshold', 20)),
  );
  const quotient_removed = stage(setting('filter_quotient', 'quotient.enable', true), (values) =>
    quotientOutliers(values, setting('rr_max_change', 'quotient.rr_max_change', 25)),
  );
  const [nni, tnn] = [rows.map((row) => rr[row]!), rows.map((row) => t[row]!)];
  return { nni, tnn, range_removed, ma_removed, quotient_removed, rri_ma };
}

/** What the peer held before the last of a case's steps, or after the `steps` given. Other steps are passed over. */
export function mhrvBeats(reference: Case, steps = reference.steps.slice(0, -1)): MhrvBeats {
  const { rr, labels } = read(reference.input!);
  const beats: MhrvBeats = { rr, t: startTimes(rr), labels, parameters: {} };
  for (const { call, args } of steps) {
    if (call === 'set_defaults') Object.assign(beats.parameters, args);
    if (call === 'load_defaults') {
      const tree = parse(readFileSync(sharedPath(args.file), 'utf8'));
      Object.assign(beats.parameters, Object.fromEntries(flatten(tree, '')));
    }
    if (call === 'take') {
      beats.rr = beats.rr.slice(args.start, args.start + args.count);
      beats.t = startTimes(beats.rr);
    }
    if (call === 'filtrr') ({ nni: beats.rr, tnn: beats.t } = filtrr(beats, args));
    if (call === 'detrendrr') {
      const trend = smoothnessPriorsTrend(Float64Array.from(beats.rr), args.lambda);
      beats.rr = beats.rr.map((interval, i) => interval - trend[i]!);
    }
  }
  return beats;
}

/** The same intervals as our pure functions take them: in ms, but still dated as the peer dates them. */
export const asIntervals = ({ rr, t }: Pick<MhrvBeats, 'rr' | 't'>) => ({
  time: t,
  rr: rr.map((interval) => 1000 * interval),
});
