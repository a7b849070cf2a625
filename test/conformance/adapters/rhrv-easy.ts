import { interpolateNIHR } from '../../../src/beats/interpolate.js';
import { presetValues } from '../../../src/config/presets/index.js';
import { Column } from '../../../src/index.js';
import { median } from '../../../src/math/descriptive.js';
import type { Case } from '../cases.js';
import { rhrvBeats } from './rhrv-beats.js';

/** The series that RHRVEasy analyses: filtered, less the first row, and with the median rate in long gaps. */
export function easyBeats(input: string | null, text?: string) {
  const steps = ['LoadBeatRR', 'FilterNIHR'].map((call) => ({ call, args: { text } }));
  const filtered = rhrvBeats({ input, steps } as Case);
  const beats = { time: filtered.time.slice(1), rr: filtered.rr.slice(1), niHR: filtered.niHR.slice(1) };
  const even = interpolateNIHR(beats, presetValues(['rhrv']).interpolation);
  const samples = even.rr.toArray();
  const filling = 60000 / median(samples.filter((rr) => rr > 0).map((rr) => 60000 / rr));
  return { ...beats, interpolated: { ...even, rr: Column.from(samples.map((rr) => rr || filling)) } };
}
