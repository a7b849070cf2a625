import { expect } from 'vitest';
import { Column, HRVData } from '../../../src/index.js';
import { mean, median, standardDeviation } from '../../../src/math/descriptive.js';
import { stateOf } from '../../../src/session/session-core.js';
import * as views from '../../../src/session/steps/by-episodes.js';
import { expectError } from '../../support/helpers.js';
import { sharedPath } from '../../support/shared.js';
import { rhrvBeats } from '../adapters/rhrv-beats.js';
import { rhrvPowerBand } from '../adapters/rhrv-spectra.js';
import type { Case, Departure, Suite } from '../cases.js';

const STATISTICS: Record<string, (values: number[]) => number> = { mean, median, sd: standardDeviation };
const ENDS: Record<string, 'start' | 'end'> = { Beg: 'start', End: 'end' };

const lastArguments = ({ steps }: Case) => steps.at(-1)!.args ?? {};
const fromZero = (indexes?: number[]) => indexes?.map((index) => index - 1);

const EDITS: Record<string, (hrv: HRVData, args: any) => HRVData> = {
  LoadEpisodesAscii: (hrv, { FileName }) => hrv.loadEpisodes(sharedPath(FileName), { initTime: '0:0:0' }),
  AddEpisodes(hrv, { InitTimes, Tags, Durations, Values }) {
    const own = (given: any, k: number) => (Array.isArray(given) ? given[k] : given);
    return hrv.addEpisodes(
      [InitTimes].flat().map((start, k) => ({
        start,
        tag: own(Tags, k),
        duration: own(Durations, k),
        value: own(Values, k),
      })),
    );
  },
  GenerateEpisodes: (hrv, args) =>
    hrv.generateEpisodes({
      tags: args.OldTag,
      newTag: args.NewTag,
      startFrom: ENDS[args.NewBegFrom],
      endFrom: ENDS[args.NewEndFrom],
      startOffset: args.DispBeg,
      endOffset: args.DispEnd,
    }),
  ModifyEpisodes: (hrv, args) =>
    hrv.modifyEpisodes({
      tags: args.Tags,
      indexes: fromZero(args.Indexes),
      newTags: args.NewTags,
      newStarts: args.NewInitTimes,
      newDurations: args.NewDurations,
      newValues: args.NewValues,
    }),
  RemoveEpisodes: (hrv, args) => hrv.removeEpisodes({ tags: args.Tags, indexes: fromZero(args.Indexes) }),
};

/** A session with the episodes that a case's steps leave. */
function edited(steps: Case['steps']) {
  return steps.reduce(
    (hrv, { call, args }) => EDITS[call]?.(hrv, args) ?? hrv,
    HRVData.fromBeats([0, 1, 2], { unit: 's' }),
  );
}

function episodeTable({ episodes }: HRVData) {
  const column = (name: 'start' | 'tag' | 'duration' | 'value') => episodes.map((episode) => episode[name]);
  if (episodes.length === 0) return null;
  return {
    InitTime: column('start'),
    Type: column('tag'),
    Duration: column('duration'),
    Value: column('value'),
  };
}

/** The state with RHRV's own series, at the times at which RHRV takes them to be: stretched to the last beat. */
function withHeartRate(reference: Case): any {
  const { time, interpolated } = rhrvBeats(reference);
  const freqHR = (interpolated!.rr.length - 1) / (time.at(-1)! - time[0]!);
  return {
    ...stateOf(edited(reference.steps)),
    interpolated: { ...interpolated, options: { ...interpolated!.options, freqHR } },
  };
}

/** The same with RHRV's own frames. It takes a wavelet's sample for a frame that lasts until the next. */
function withFrames(reference: Case): any {
  const beats = rhrvBeats(reference);
  const args = reference.steps.find(({ call }) => call === 'CalculatePowerBand')!.args;
  const { ULF, VLF, LF, HF, HRV, LFHF } = rhrvPowerBand(beats, args).FreqAnalysis as any;
  const { size = 0.25, shift = 0.25 } = args;
  const time = Array.from(LF, (_, frame) => beats.time[0]! + frame * shift + size / 2);
  const series = Object.entries<any>({
    time,
    ulf: ULF,
    vlf: VLF,
    lf: LF,
    hf: HF,
    totalPower: HRV,
    lfhf: LFHF,
  });
  const powerBand = {
    options: { type: 'fourier', size },
    ...Object.fromEntries(series.map(([name, values]) => [name, Column.from(values)])),
  };
  return { ...stateOf(edited(reference.steps)), freqAnalyses: [{ label: null, revision: 0, powerBand }] };
}

const bands = ({ ulf, vlf, lf, hf }: any) => ({ ULF: ulf, VLF: vlf, LF: lf, HF: hf });

const VIEWS: Record<string, (reference: Case, args: any) => any> = {
  ListEpisodes(reference, { TimeHMS }) {
    const table = edited(reference.steps).listEpisodes({ timeHMS: TimeHMS });
    const [Tag, InitTime, Duration, Value] = ['tag', 'start', 'duration', 'value'].map((name) =>
      table.column(name).map(String),
    );
    return {
      Index: table.column('index').map((index) => String(Number(index) + 1)),
      Tag,
      InitTime,
      Duration,
      Value,
    };
  },
  SplitHRbyEpisodes(reference, { Tag }) {
    const { inside, outside } = views.splitHRByEpisodes(withHeartRate(reference), { tag: Tag });
    return { InEpisodes: inside.value, OutEpisodes: outside.value };
  },
  AnalyzeHRbyEpisodes(reference, { Tag, func }) {
    const { inside, outside } = views.analyzeHRByEpisodes(withHeartRate(reference), {
      tag: Tag,
      statistic: STATISTICS[func],
    });
    return { resultIn: inside, resultOut: outside };
  },
  SplitPowerBandByEpisodes(reference, { Tag }) {
    const { inside, outside } = views.splitPowerBandByEpisodes(withFrames(reference), { tag: Tag });
    return { InEpisodes: bands(inside), OutEpisodes: bands(outside) };
  },
  AnalyzePowerBandsByEpisodes(reference, { Tag, func }) {
    const { inside, outside } = views.analyzePowerBandsByEpisodes(withFrames(reference), {
      tag: Tag,
      statistic: STATISTICS[func],
    });
    return { resultIn: bands(inside), resultOut: bands(outside) };
  },
};

const viewOf = (reference: Case) => VIEWS[reference.call]!(reference, lastArguments(reference));

/** Outside are the frames that share no time with an episode, counted here one by one. */
const containedEpisode = (field: string): Departure => ({
  under: 'episode-within-frame',
  fields: [field],
  rightValue(reference) {
    const { Tag, func } = lastArguments(reference);
    const { episodes, freqAnalyses } = withFrames(reference);
    const { time, lf, options } = freqAnalyses[0].powerBand;
    const touches = (middle: number) =>
      episodes.some(
        ({ tag, start, duration }: any) =>
          tag === (Tag ?? tag) &&
          start < middle + options.size / 2 &&
          start + duration > middle - options.size / 2,
      );
    const clear = lf.toArray().filter((_: number, frame: number) => !touches(time.at(frame)));
    const { OutEpisodes, resultOut } = viewOf(reference);
    expect(func ? resultOut.LF : [...OutEpisodes.LF]).toEqual(func ? STATISTICS[func]!(clear) : clear);
  },
});

const DEPARTURES: Record<string, Departure> = {
  'apnea-2h: list episodes as h m s': {
    under: 'clock-text',
    fields: ['result.InitTime', 'result.Duration'],
    rightValue: (reference) =>
      expect(viewOf(reference).InitTime).toEqual([
        '0:01:40.0',
        '0:15:00.0',
        '0:15:00.0',
        '0:45:00.0',
        '1:06:40.5',
        '1:25:00.0',
      ]),
  },
  'apnea-2h: generate a negative duration': {
    under: 'negative-duration',
    rightValue: ({ steps }) =>
      void expectError(() => edited(steps), 'INVALID_OPTION', /at 900 s would end 200 s before/),
  },
  'apnea-2h: modify by index': {
    under: 'indexes-out-of-order',
    fields: ['Episodes.Type', 'Episodes.Duration'],
    rightValue({ steps }) {
      const { episodes } = edited(steps);
      expect(episodes[0]).toEqual({ tag: 'MOVE', start: 10, duration: 45.25, value: 9 });
      expect(episodes.at(-1)).toEqual({ tag: 'APNEA', start: 7000, duration: 900, value: 9 });
    },
  },
  'apnea-2h: remove by tag or index': {
    under: 'unknown-episode-ignored',
    rightValue({ steps, expected }) {
      expectError(() => edited(steps), 'NOT_FOUND', /no episode 98 among 6/);
      const rest = edited(steps.slice(0, -1)).removeEpisodes({ tags: 'MOVE', indexes: 1 });
      expect(episodeTable(rest)).toEqual(expected.Episodes);
    },
  },
  'apnea-2h: split heart rate, unknown tag': {
    under: 'unknown-episode-ignored',
    rightValue: (reference) => void expectError(() => viewOf(reference), 'NOT_FOUND', /The tags are 'APNEA'/),
  },
  'apnea-2h: split fourier bands, episodes shorter than a frame': containedEpisode('result.OutEpisodes'),
  'apnea-2h: median fourier bands, any tag': containedEpisode('result.resultOut'),
  "inline: split on the episode's edges": {
    under: 'closed-episodes',
    fields: ['result.InEpisodes', 'result.OutEpisodes'],
    rightValue: (reference) =>
      expect([...viewOf(reference).InEpisodes]).toEqual(
        [60, 57.6, 55.2, 52.8].map((rate) => expect.closeTo(rate, 9)),
      ),
  },
};

export default {
  claims: ({ peer, call }) =>
    peer === 'rhrv-core' && call !== 'LoadEpisodesAscii' && (call in EDITS || call in VIEWS),
  replay: (reference) =>
    reference.call in VIEWS
      ? { result: viewOf(reference) }
      : { Episodes: episodeTable(edited(reference.steps)) },
  departures: Object.fromEntries(
    Object.entries(DEPARTURES).map(([name, each]) => [`rhrv-core/${name}`, each]),
  ),
} satisfies Suite;
