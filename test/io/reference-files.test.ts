import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { HRVData, io } from '../../src/index.js';
import { signalUnit } from '../../src/io/channels.js';
import { parseEDFHeader } from '../../src/io/edf/header.js';
import { openRaw } from '../../src/io/input.js';
import { findRecords, parseAnnotators, parseChecksums } from '../../src/io/physionet/indexes.js';
import { SAMPLE_FORMATS } from '../../src/io/sample-formats.js';
import { hashFile } from '../../src/platform/node.js';
import { expectError, noticeCodes, noticeText } from '../support/helpers.js';
import { serveOnLoopback } from '../support/loopback.js';
import { describeShared, readReference, sharedPath } from '../support/shared.js';

const sum = (values: Iterable<number>) => [...values].reduce((total, value) => total + value, 0);
const whole = (signal: { length: number; read: (start: number, end: number) => Float64Array }) =>
  signal.read(0, signal.length);
const spans = (episodes: readonly { start: number; duration: number }[]) =>
  episodes.map(({ start, duration }) => [start, duration]);

/** The reference rounds to `digits` decimals. */
function expectRounded(actual: Iterable<number>, expected: number[], digits: number) {
  expect([...actual]).toEqual(expected.map((value) => expect.closeTo(value, digits - 0.01)));
}

function tally<Item>(items: readonly Item[], key: (item: Item) => string, seconds: (item: Item) => number) {
  const totals: Record<string, { count: number; totalSec: number }> = {};
  for (const item of items) {
    const total = (totals[key(item)] ??= { count: 0, totalSec: 0 });
    total.count++;
    total.totalSec += seconds(item);
  }
  for (const total of Object.values(totals)) total.totalSec = expect.closeTo(total.totalSec, 3.9);
  return totals;
}

function expectIntervals(rr: number[], expected: any) {
  const { count, first5Ms, lastMs, sumMs, minMs, maxMs } = expected;
  const sorted = Float64Array.from(rr).sort();
  expect(rr).toHaveLength(count);
  expectRounded(
    [...rr.slice(0, 5), rr.at(-1)!, sum(rr), sorted[0]!, sorted.at(-1)!],
    [...first5Ms, lastMs, sumMs, minMs, maxMs],
    4,
  );
}

function expectBeats(hrv: HRVData, { count, firstSec, lastSec, intervals }: any) {
  expect(hrv.beats.time).toHaveLength(count);
  expectRounded([hrv.beats.time.at(0)!, hrv.beats.time.at(-1)!], [firstSec, lastSec], 6);
  expectIntervals(hrv.nihr.rr.toArray(), intervals);
}

function checkHeader(path: string, entry: any) {
  const header = io.readWFDBHeader(path);
  expect([header.fs, header.frames ?? 0, header.channels.length]).toEqual([
    entry.fs,
    entry.frames,
    entry.signalCount,
  ]);
  expect(header.startTime).toBe(entry.startTime?.replace(/(\.\d{3})000$/, '$1') ?? null);
  expect(header.datetime).toBe(entry.startDate && `${entry.startDate}T${header.startTime}`);
  if (entry.signalNames) expect(header.channels.map(({ name }) => name)).toEqual(entry.signalNames);
  return header;
}

function checkAnnotations(path: string, entry: any) {
  const { fs, sample, label, subtype, channel, num, text } = io.readWFDBAnnotations(path);
  expect(entry).toMatchObject({
    ticksPerSecond: fs,
    count: sample.length,
    sampleSum: sum(sample),
    lastSample: sample.at(-1),
    subSum: sum(subtype),
    chanSum: sum(channel),
    numSum: sum(num),
    withAux: text.filter(Boolean).length,
    first5: text.slice(0, 5).map((aux, i) => ({
      sample: sample.at(i),
      label: label.at(i),
      sub: subtype.at(i),
      chan: channel.at(i),
      num: num.at(i),
      aux,
    })),
  });
  expect(label.counts()).toEqual(entry.labels);
}

function checkDevice(path: string, entry: any) {
  if (entry.expect) return void expectError(() => HRVData.load(path), 'INVALID_DATA', /heart rate every 5 s/);
  const hrv = HRVData.load(path);
  expectIntervals(hrv.nihr.rr.toArray(), entry.intervals);
  expect(hrv.source.datetime).toBe(entry.start);
  expect(hrv.intervals.fate.counts().gap ?? 0).toBe(entry.gaps ?? 0);
  expect(hrv.beats.time).toHaveLength(entry.intervals.count + 1 + (entry.gaps ?? 0));
  if ('lastTimeSec' in entry)
    expect([hrv.nihr.time.at(0), hrv.nihr.time.at(-1)]).toEqual([entry.firstTimeSec, entry.lastTimeSec]);
  if (entry.blockedRows) expect(noticeText(hrv)).toContain(`flagged ${entry.blockedRows} intervals`);
  expect(noticeCodes(hrv)).toEqual(
    entry.gaps ? ['MISSING_INTERVALS'] : entry.blockedRows ? ['UNRELIABLE_INTERVALS'] : [],
  );
}

const CHECKS: Record<string, (path: string, entry: any) => unknown> = {
  'wfdb-header-only': checkHeader,

  'wfdb-record'(path, entry) {
    const { channels } = checkHeader(path, entry);
    expect([...new Set(channels.map(({ file }) => file))].sort()).toEqual(entry.signalFiles);
    for (const [position, channel] of channels.entries()) {
      const { name, format, fs, gain, baseline, unit, skew, checksum } = channel;
      const signal = io.readSignal(path, { channel: position });
      const values = whole(signal);
      const scale = gain * signalUnit(unit).divisor;
      const stored = new Int32Array(values.length);
      let [digitalSum, invalidSamples] = [0, 0];
      for (let i = 0; i < values.length; i++) {
        const isInvalid = Number.isNaN(values[i]);
        stored[i] = isInvalid ? SAMPLE_FORMATS[format]!.invalid! : Math.round(values[i]! * scale + baseline);
        digitalSum += stored[i]!;
        invalidSamples += Number(isInvalid);
      }
      expect(entry.signals[position]).toMatchObject({
        ...{ name, format, fs, gain, baseline, units: unit, samples: signal.length },
        ...{ first5: [...stored.subarray(0, 5)], last: stored.at(-1), digitalSum, invalidSamples },
      });
      if (skew === 0) expect(((digitalSum % 65536) + 65536) % 65536).toBe(checksum);
      const [start, end] = [
        Math.floor(signal.length / 3),
        Math.min(signal.length, Math.floor(signal.length / 3) + 50),
      ];
      expect(signal.read(start, end)).toEqual(values.slice(start, end));
    }
  },

  'wfdb-multi-segment'(path, entry) {
    const { segments } = checkHeader(path, entry);
    expect(segments.map(({ record, frames }) => [record, frames])).toEqual(entry.segments);
    for (const [channel, expected] of entry.joinedPhysical.entries()) {
      const signal = io.readSignal(path, { channel });
      const values = whole(signal);
      const present = values.filter((value) => !Number.isNaN(value));
      expect(expected).toMatchObject({
        ...{ name: signal.name, units: signal.unit, fs: signal.fs, samples: signal.length },
        missingSamples: values.length - present.length,
        firstPresentIndex: values.findIndex((value) => !Number.isNaN(value)),
      });
      expectRounded(present.subarray(0, 5), expected.first5Present, 5);
      expectRounded([sum(present)], [expected.sumOfPresent], 3);
    }
  },

  'wfdb-annotations'(path, entry) {
    checkAnnotations(path, entry);
    if (entry.beats.count === 0) expectError(() => HRVData.load(path), 'INVALID_DATA', /loadEpisodes/);
    if (entry.beats.count === 1)
      expect(noticeCodes(io.readWFDBAnnotations(path))).toEqual(['SAMPLING_RATE_ASSUMED']);
    if (entry.beats.count < 2) return;
    const hrv = HRVData.load(path);
    expectBeats(hrv, entry.beats);
    for (const [note, count] of Object.entries(entry.rhythmNotes ?? {}))
      expect(hrv.episodes.filter(({ tag }) => `(${tag}` === note)).toHaveLength(count as number);
  },

  'apnea-minute-labels'(path, entry) {
    checkAnnotations(path, entry);
    const record = path.replace('.apn', '');
    expect(spans(HRVData.load(record).loadEpisodes(path).episodes)).toEqual(entry.episodesFollowingMinute);
    // RHRV's fault: it ends an episode that is still open at the last mark, not 30 s after it.
    const lastMark = entry.lastSample / entry.ticksPerSecond;
    expect(spans(HRVData.load(record, { preset: 'rhrv' }).loadEpisodes(path).episodes)).toEqual(
      entry.episodesRhrv.map(([start, length]: [number, number]) => [
        start,
        length + (start + length === lastMark ? 30 : 0),
      ]),
    );
  },

  edf(path, entry) {
    const edf = io.readEDF(path);
    const starts = edf.recordStarts.toArray();
    expect(entry).toMatchObject({
      variant: edf.variant,
      start: edf.datetime,
      records: starts.length,
      recordSec: edf.recordDuration,
    });
    if (entry.recordStartsSec) expectRounded(starts.slice(0, 12), entry.recordStartsSec, 6);
    const channels = parseEDFHeader(openRaw(path)).channels.filter(({ isAnnotations }) => !isAnnotations);
    expect(edf.signals).toHaveLength(entry.signals.length);
    for (const [position, signal] of edf.signals.entries()) {
      const { gain, baseline, unit } = channels[position]!;
      const { divisor } = signalUnit(unit);
      const physical = [...whole(signal)]
        .filter((value) => !Number.isNaN(value))
        .map((value) => value * divisor);
      const stored = physical.map((value) => Math.round(value * gain + baseline) + 0);
      expect(entry.signals[position]).toMatchObject({
        ...{ name: signal.name, units: unit, fs: signal.fs, samples: stored.length },
        ...{ first5: stored.slice(0, 5), digitalSum: sum(stored) },
      });
      expectRounded(physical.slice(0, 5), entry.signals[position].first5Physical, 5);
      expect(signal.length).toBe(Math.round((starts.at(-1)! + edf.recordDuration) * signal.fs));
    }
    expect(edf.annotations).toHaveLength(entry.annotations?.count ?? 0);
    if (entry.annotations) {
      const shortText = ({ text }: { text: string }) =>
        text.startsWith('<?xml') ? '<?xml... (long text)' : text;
      expect(edf.annotations.slice(0, 5).map((each) => [each.start, each.duration, shortText(each)])).toEqual(
        entry.annotations.first5ByOnset,
      );
      expectRounded([sum(edf.annotations.map(({ start }) => start))], [entry.annotations.onsetSumSec], 4);
      expect(entry.annotations.labels).toEqual(
        tally(edf.annotations, shortText, ({ duration }) => duration ?? 0),
      );
    }
    if (entry.beats) expectBeats(HRVData.load(path), entry.beats);
  },

  'profusion-xml'(path, { events, stageCounts, epochSec }) {
    const { episodes } = HRVData.fromBeats([0, 1, 2, 36_000]).loadEpisodes(path);
    const isStage = ({ tag }: { tag: string }) => tag.startsWith('Sleep stage');
    const scored = episodes.filter((episode) => !isStage(episode));
    expect(events.labels).toEqual(
      tally(
        scored,
        ({ tag }) => tag,
        ({ duration }) => duration,
      ),
    );
    expect(scored.slice(0, 5).map(({ start, duration, tag }) => [start, duration, tag])).toEqual(
      events.first5InFileOrder,
    );
    for (const [code, count] of Object.entries<number>(stageCounts)) {
      const spans = episodes.filter(({ tag }) => tag === `Sleep stage ${'W1234R'[Number(code)]}`);
      expect(sum(spans.map(({ duration }) => duration))).toBe(count * epochSec);
    }
  },

  async 'physionet-index'(path, entry) {
    const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/);
    if (entry.annotators) expect(parseAnnotators(lines)).toEqual(entry.annotators);
    else if (entry.first) {
      const checksums = parseChecksums(lines);
      expect([checksums.size, checksums.get(entry.first[1])]).toEqual([entry.count, entry.first[0]]);
      for (const name of ['101.hea', '101.atr', '101.dat'])
        expect(await hashFile(join(dirname(path), name))).toBe(checksums.get(name));
    } else {
      const root = await serveOnLoopback((_, response) => response.end(readFileSync(path)));
      const records = await findRecords({ root: `${root}/`, retries: 0, timeout: 60 }, ['*']);
      expect([records.length, records.slice(0, 5)]).toEqual([entry.count, entry.first5]);
    }
  },

  'apple-ecg'(path, entry) {
    const signal = io.readSignal(path);
    expect(signal).toMatchObject({ fs: entry.fs, length: entry.samples, unit: 'mV' });
    const microvolts = whole(signal).map((value) => 1000 * value);
    expectRounded([...microvolts.subarray(0, 5), sum(microvolts)], [...entry.first5, entry.sum], 3);
  },
};

describeShared('the sample files', () => {
  for (const [name, entry] of Object.entries<any>(readReference('files.json').files)) {
    it(name, () => (CHECKS[entry.kind] ?? checkDevice)(sharedPath(`data/${name}`), entry));
  }
});
