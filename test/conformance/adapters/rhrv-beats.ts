import { readFileSync } from 'node:fs';
import { adaptiveOutliers } from '../../../src/beats/cleaning/adaptive.js';
import { type Interpolated, interpolateNIHR } from '../../../src/beats/interpolate.js';
import { Column } from '../../../src/index.js';
import type { Case } from '../cases.js';

/** RHRV's table of beats: a row for each, with the first interval copied and the rounding noise left in. */
export interface RHRVBeats {
  /** In s. With `rr`, this is what the pure functions take. */
  time: number[];
  /** In ms. */
  rr: number[];
  /** In bpm. */
  niHR: number[];
  /** After InterpolateNIHR. It is NaN where RHRV has 0 bpm, and starts at the first beat that a window kept. */
  interpolated: Interpolated | null;
}

/** The first column of a case's input, or the intervals of its CSV file. */
export function rhrvValues({ input }: Case, args: any): number[] {
  if (Array.isArray(args.beatPositions)) return args.beatPositions;
  const lines = (args.text ?? readFileSync(input!, 'utf8')).trim().split(/\s*\n\s*/);
  if (!args.beatPositions) return lines.map(parseFloat);
  const column = lines[0].split(',').indexOf('rr_ms');
  return lines.slice(1).map((line: string) => Number(line.split(',')[column]));
}

function load(reference: Case, call: string, args: any): RHRVBeats {
  const { scale = 1, starttime = -Infinity, endtime = Infinity } = args;
  const values = rhrvValues(reference, args);
  let total = 0;
  const positions =
    call === 'LoadBeatRR' || typeof args.beatPositions === 'string'
      ? [0, ...values.map((value) => (total += value))]
      : [...new Set(values)].filter((value) => value >= starttime && value <= endtime);
  const time = positions.map((value) => value * scale);
  const steps = time.map((_, i) => time[i || 1]! - time[(i || 1) - 1]!);
  return { time, rr: steps.map((s) => 1000 * s), niHR: steps.map((s) => 60 / s), interpolated: null };
}

function keepRows(beats: RHRVBeats, keeps: (row: number) => boolean): RHRVBeats {
  const pick = (values: number[]) => values.filter((_, row) => keeps(row));
  return { ...beats, time: pick(beats.time), rr: pick(beats.rr), niHR: pick(beats.niHR) };
}

/** Our rule judges the intervals. RHRV's faults at the two ends are put back, to give the series that it had. */
function filter(beats: RHRVBeats, { long = 50, last = 13, minbpm = 25, maxbpm = 200 }: any): RHRVBeats {
  const settings = { long, last, minBpm: Math.trunc(minbpm), maxBpm: Math.trunc(maxbpm) };
  const outliers = new Set(adaptiveOutliers(Float64Array.from(beats.niHR.slice(1)), settings));
  return keepRows(beats, (row) => row === 0 || (row < beats.time.length - 1 && !outliers.has(row - 1)));
}

function window(beats: RHRVBeats, start: number, end: number): RHRVBeats {
  const kept = keepRows(beats, (row) => beats.time[row]! >= start && beats.time[row]! <= end);
  if (!beats.interpolated) return kept;
  const [first, last, samples] = [beats.time[0]!, beats.time.at(-1)!, beats.interpolated.rr.toArray()];
  const place = (j: number) =>
    j === samples.length - 1 ? last : first + j * ((last - first) / (samples.length - 1));
  const rr = Column.from(samples.filter((_, j) => place(j) >= start && place(j) <= end));
  return { ...kept, interpolated: { ...beats.interpolated, start: kept.time[0]!, rr } };
}

/** What RHRV held after a case's steps. Steps that leave the beats alone are passed over. */
export function rhrvBeats(reference: Case, steps = reference.steps): RHRVBeats {
  let beats!: RHRVBeats;
  for (const { call, args } of steps) {
    if (call.startsWith('LoadBeat')) beats = load(reference, call, args);
    if (call === 'FilterNIHR') beats = filter(beats, args);
    if (call === 'Window') beats = window(beats, args.start, args.end);
    if (call === 'ExtractTimeSegment') beats = window(beats, args.starttime, args.endtime);
    if (call === 'InterpolateNIHR') {
      const method = args.method === 'spline' ? 'monotone' : 'linear';
      const interpolated = interpolateNIHR(beats, {
        freqHR: args.freqhr,
        method,
        quantity: 'hr',
        maxGap: 30,
      });
      beats = { ...beats, interpolated };
    }
  }
  return beats;
}
