import { expect } from 'vitest';
import { HRVData } from '../../../src/index.js';
import { mean, standardDeviation } from '../../../src/math/descriptive.js';
import { expectError, expectWithin } from '../../support/helpers.js';
import { rhrvBeats, rhrvValues } from '../adapters/rhrv-beats.js';
import { rhrvTimeAnalysis } from '../adapters/rhrv-time.js';
import { type Case, type Departure, type Suite, TOLERANCES } from '../cases.js';
import { differences } from '../compare.js';

const CALLS =
  /^(LoadBeat(Vector|Ascii|RR)|(Build|Filter|Interpolate)NIHR|CreateTimeAnalysis|Window|ExtractTimeSegment)$/;

/** A real session after a case's steps, under the preset. */
function session(reference: Case, steps = reference.steps): HRVData {
  let hrv!: HRVData;
  // RHRV's spans hold their end.
  const through = (start: number, end: number) => hrv.window({ start, end: end + 1e-9 });
  for (const { call, args } of steps) {
    if (call.startsWith('LoadBeat')) {
      const { scale = 1, datetime = '01/01/1900 00:00:00' } = args;
      const isRR = call === 'LoadBeatRR' || typeof args.beatPositions === 'string';
      hrv = HRVData[isRR ? 'fromRR' : 'fromBeats'](rhrvValues(reference, args), {
        unit: 'samples',
        fs: 1 / scale,
        datetime: datetime.replace(/(..)\/(..)\/(....) /, '$3-$2-$1T'),
        preset: 'rhrv',
      });
      if (args.endtime) hrv = through(args.starttime * scale, args.endtime * scale);
    }
    if (call === 'FilterNIHR') {
      const { long, last, minbpm = 25, maxbpm = 200 } = args;
      hrv = hrv.filterNIHR({ long, last, minBpm: Math.trunc(minbpm), maxBpm: Math.trunc(maxbpm) });
    }
    if (call === 'LoadEpisodesAscii') hrv = hrv.loadEpisodes(reference.input!.replace('.beats', '.episodes'));
    if (call === 'Window') hrv = through(args.start, args.end);
    if (call === 'ExtractTimeSegment') hrv = through(args.starttime, args.endtime);
  }
  return hrv;
}

const timeAnalysis = (reference: Case) =>
  rhrvTimeAnalysis(rhrvBeats(reference), reference.steps.at(-1)!.args);

function replay(reference: Case) {
  const { call } = reference;
  if (call === 'CreateTimeAnalysis') return { TimeAnalysis: timeAnalysis(reference) };
  const hrv = session(reference);
  if (call.startsWith('LoadBeat')) return { Beat: { Time: hrv.beats.time }, datetime: hrv.source.datetime };
  if (call === 'BuildNIHR') {
    const withCopy = (values: number[]) => [values[0], ...values];
    const { rr, hr } = hrv.nihr;
    return { Beat: { Time: hrv.beats.time, RR: withCopy(rr.toArray()), niHR: withCopy(hr.toArray()) } };
  }
  const { time, rr, niHR, interpolated } = rhrvBeats(reference);
  const field = (name: 'start' | 'tag' | 'duration' | 'value') => hrv.episodes.map((each) => each[name] ?? 0);
  const episodes = {
    InitTime: field('start'),
    Type: field('tag'),
    Duration: field('duration'),
    Value: field('value'),
  };
  // A window's rows are the beats in it whose intervals were kept.
  const isWindow = call === 'Window' || call === 'ExtractTimeSegment';
  const kept = new Set(isWindow ? session(reference, reference.steps.slice(0, -1)).nihr.time : []);
  return {
    Beat: { Time: isWindow ? hrv.beats.time.toArray().filter((each) => kept.has(each)) : time, RR: rr, niHR },
    Freq_HR: interpolated?.options.freqHR,
    HR: interpolated && interpolated.rr.toArray().map((interval) => 60000 / interval),
    Episodes: hrv.episodes.length > 0 ? episodes : null,
  };
}

/** pNN50 from intervals rounded to whole µs, which takes the noise off. */
function expectExactPNN50(reference: Case) {
  const micro = rhrvBeats(reference).rr.map((interval) => Math.round(1000 * interval));
  const over = micro.filter((interval, i) => i > 0 && Math.abs(interval - micro[i - 1]!) > 50_000);
  expectWithin(timeAnalysis(reference).pNN50, (100 * over.length) / (micro.length - 1), 1e-12);
}

function expectTrueBinWidth(reference: Case) {
  const bins = reference.steps.at(-1)!.args.numofbins;
  expectWithin(
    timeAnalysis(reference).TINN,
    (reference.expected.TimeAnalysis.TINN * (bins - 1)) / bins,
    1e-9,
  );
}

const noisyPNN50: Departure = {
  under: 'rounding-noise',
  fields: ['TimeAnalysis.pNN50'],
  rightValue: expectExactPNN50,
};

const zeroInGaps: Departure = {
  under: 'zero-rate-in-gaps',
  fields: ['HR'],
  rightValue(reference) {
    const { time, niHR, interpolated } = rhrvBeats(reference);
    const rates = interpolated!.rr.toArray().map((interval) => 60000 / interval);
    expect(rates.some(Number.isNaN)).toBe(true);
    // With RHRV's zeros in place of the absent samples, and the beat that opens a gap put back, all matches.
    const opening = new Map(time.map((each, i) => [each, niHR[i]!]));
    const HR = rates.map(
      (rate, j) => rate || (opening.get(time[0]! + j / interpolated!.options.freqHR) ?? 0),
    );
    expect(differences(HR, reference.expected.HR, TOLERANCES['rhrv-core'](reference))).toEqual([]);
  },
};

const sparseSegments: Departure = {
  under: 'sparse-segments',
  fields: ['TimeAnalysis.SDANN', 'TimeAnalysis.SDNNIDX'],
  rightValue(reference) {
    const { time, rr } = rhrvBeats(reference);
    const { size, SDANN, SDNNIDX } = timeAnalysis(reference);
    const segments: number[][] = [];
    time.forEach((each, i) => (segments[Math.floor((each - time[0]!) / size)] ??= []).push(rr[i]!));
    const usable = segments.slice(0, -1).filter((segment) => segment.length > 1);
    expectWithin(SDANN, standardDeviation(usable.map(mean)), 1e-9);
    expectWithin(SDNNIDX, mean(usable.map(standardDeviation)), 1e-9);
  },
};

const refused = (message: RegExp): Departure => ({
  under: 'impossible-beats',
  rightValue: (reference) => void expectError(() => session(reference), 'INVALID_DATA', message),
});

const departures: Record<string, Departure> = {
  'rhrv-core/a01: time': noisyPNN50,
  'rhrv-core/apnea-2h: time, unfiltered': noisyPNN50,
  'rhrv-core/apnea-2h: time, filtered': noisyPNN50,
  'rhrv-core/apnea-2h: time in a window': noisyPNN50,
  'rhrv-core/pvc-1h: time, filtered': noisyPNN50,
  'rhrv-core/rest-30min: time, unfiltered': noisyPNN50,
  'rhrv-core/rest-30min: time, filtered': noisyPNN50,
  'rhrv-core/rest-30min: time, 120 s and 50 bins': {
    under: 'tinn-bin-width',
    fields: ['TimeAnalysis.pNN50', 'TimeAnalysis.TINN'],
    rightValue(reference) {
      expectExactPNN50(reference);
      expectTrueBinWidth(reference);
    },
  },
  'rhrv-core/rest-5min: time, 60 s and 20 bins': {
    under: 'tinn-bin-width',
    fields: ['TimeAnalysis.TINN'],
    rightValue: expectTrueBinWidth,
  },
  'rhrv-core/apnea-2h: interpolate over gaps left by the filter': zeroInGaps,
  'rhrv-core/inline: gaps of 31 s and 30 s': zeroInGaps,
  'rhrv-core/nsr002: interpolate, gap set to zero': zeroInGaps,
  'rhrv-core/inline: time, one beat in a window': sparseSegments,
  'rhrv-core/inline: time, an empty window': sparseSegments,
  'rhrv-core/nsr002: time, with the first interval': sparseSegments,
  'rhrv-core/rest-5min: time, no whole window': {
    under: 'sparse-segments',
    fields: ['TimeAnalysis.SDNNIDX'],
    rightValue: (reference) =>
      expect(session(reference).createTimeAnalysis({ size: 600 }).indices().sdnnIndex).toBeNull(),
  },
  'rhrv-core/inline: repeated positions are dropped': refused(/800 repeats/),
  'rhrv-core/inline: unsorted positions are kept': refused(/goes back/),
  'rhrv-core/inline: a zero interval': refused(/is zero/),
  'rhrv-core/apnea-2h: window keeps touching episodes': {
    under: 'window-ends',
    fields: ['Episodes'],
    rightValue(reference) {
      const whole = session(reference, reference.steps.slice(0, -1));
      expect(whole.window({ start: 1500, end: 2700 }).episodes).toEqual([]);
      expect(whole.window({ start: 1499, end: 2701 }).episodes.map(({ start }) => start)).toEqual([
        900, 2700,
      ]);
    },
  },
  'rhrv-core/two-tones: load past the end': {
    under: 'window-ends',
    rightValue: (reference) =>
      expect(session(reference).beats.time.toArray()).toEqual(
        rhrvValues(reference, {}).filter((each) => each >= 100),
      ),
  },
};

export default {
  claims: ({ peer, call }) => peer === 'rhrv-core' && CALLS.test(call),
  replay,
  departures,
} satisfies Suite;
