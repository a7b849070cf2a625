import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { datasets, HRVData } from '../../../src/index.js';
import { expectError, noticeCodes } from '../../support/helpers.js';
import { describeShared, publicPath } from '../../support/shared.js';

const night = datasets.load('apnea').detectApnea();

/** The share of scored minutes on which the detected episodes agree with those tagged APNEA. */
function agreement(hrv: HRVData) {
  const within = (tag: string, time: number) =>
    hrv.episodes.some((each) => each.tag === tag && time >= each.start && time < each.start + each.duration);
  const times = hrv.apneaAnalyses.at(-1)!.time.toArray();
  return (
    times.filter((time) => within('APNEA', time) === within('APNEA_DETECTED', time)).length / times.length
  );
}

it('finds the simulated apneas, and none at rest', () => {
  expect(agreement(night)).toBeGreaterThan(0.85);
  expect(datasets.load('rest').detectApnea().indices().apneaMinutes).toBe(0);
});

it('counts the minutes of its episodes, and replaces them on a second run', () => {
  const detected = night.episodes.filter(({ tag }) => tag === 'APNEA_DETECTED');
  const minutes = detected.reduce((total, { duration }) => total + duration / 60, 0);
  expect(night.indices()).toEqual({ apneaMinutes: minutes, apneaMinutesPerHour: (60 * minutes) / 119 });
  expect(night.detectApnea({ threshold: 1 }).episodes.map(({ tag }) => tag)).toEqual([
    'APNEA',
    'APNEA',
    'APNEA',
  ]);
  expect(night.window({ end: 3000 }).indices().apneaMinutes).toBeNull();
});

it('scores no minute in a dropout or in a paced rhythm', () => {
  const broken = HRVData.fromBeats(
    night.beats.time.toArray().filter((time) => time < 1800 || time > 2400),
  ).detectApnea();
  expect(
    broken.apneaAnalyses
      .at(-1)!
      .time.toArray()
      .filter((time) => time >= 1800 && time < 2400),
  ).toEqual([]);
  expect(noticeCodes(broken)).toContain('SEGMENTS_LEFT_OUT');
  expect(HRVData.fromRR(Array(2000).fill(800)).detectApnea().indices().apneaMinutesPerHour).toBeNull();
});

it('scores the intervals as measured, since detrending takes out the cycles of apnea', () => {
  const detrended = datasets.load('apnea').detrendNIHR().detectApnea();
  expect(detrended.apneaAnalyses[0]!.score).toEqual(night.apneaAnalyses[0]!.score);
});

it('refuses a few minutes', () => {
  expectError(() => datasets.load('shortRest').detectApnea(), 'INSUFFICIENT_DATA', /needs 10 min/);
});

// These records are in the fit, so this guards the features against drifting from the weights; it is no estimate of accuracy.
describeShared('the learning records', () => {
  it.each([false, true])('are scored as the experts did in 87 percent of minutes (cleaned: %s)', (clean) => {
    const names = readdirSync(publicPath('apnea-ecg')).filter((name) => name.endsWith('.apn'));
    const shares = names.map((name) => {
      const path = publicPath(`apnea-ecg/${name}`);
      const hrv = HRVData.load(path.replace(/apn$/, 'qrs')).loadEpisodes(path);
      return agreement((clean ? hrv.filterNIHR() : hrv).detectApnea());
    });
    expect(shares).toHaveLength(35);
    expect(shares.reduce((total, share) => total + share) / 35).toBeGreaterThan(0.87);
  });
});
