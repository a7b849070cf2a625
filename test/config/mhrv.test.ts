import { expect, it } from 'vitest';
import { Config, HRVData } from '../../src/index.js';
import { expectWithin, noticeText } from '../support/helpers.js';
import { describeShared, readReference, sharedPath } from '../support/shared.js';

it("reads PhysioZoo's layout, with its species", () => {
  const config = Config.parse(`
parameters_type: { mammal: rabbit, integration_level: ECG }
filtrr:
  range: { enable: { value: false }, rr_min: { value: 0.14 } }
  quotient: { enable: false }
  detrending: { enable: true, lambda: 10 }
hrv_freq: { vlf_band: [0.0033, 0.088], window_minutes: 3, welch_overlap: 25, win_func: rectwin, methods: [fft] }
dfa: { n_incr: 0.125, n_max: 128 }
mhrv: { paths: { wfdb_path: } }
`);
  expect(config.preset).toEqual(['mhrv', 'rabbit']);
  expect(config.overrides).toMatchObject({
    filter: { method: ['movingAverage'], minBpm: null, maxBpm: null },
    detrend: { lambda: 10 },
    dfa: { windowSizeRange: [4, 128], step: null, stepsPerOctave: 8 },
    bands: { ulfMax: 0.0033, vlfMin: 0.0033, vlfMax: 0.088 },
    psd: { method: 'bartlett', size: 1 / 0.0033, overlap: { welch: 0.25 }, window: { lomb: 'rectangular' } },
  });
  expect(noticeText(config)).toMatch(/^line 6: filtrr.detrending.enable .*Call detrendNIHR\(\)\.$/);
});

describeShared('sessions that continue a study', () => {
  const expected = (file: string, name: string) =>
    readReference(`${file}.json`).cases.find((each: any) => each.name === name).expected;
  const rest = (name: string, options: object) =>
    HRVData.load(sharedPath(`data/made/${name}.rr.txt`), options);

  it("follows a user's mhrv file", () => {
    const hrv = rest('rest-30min', { config: sharedPath('data/made/mhrv-overrides.yml') });
    expect(noticeText(hrv)).toMatch(/line 4: 'study.cohort' is no parameter/);
    expect(hrv.config.overrides).toMatchObject({
      bands: { hfMax: 0.45 },
      psd: { method: 'welch' },
      sampleEntropy: { r: 0.15 },
      multiscaleEntropy: { r: 0.15 },
      dfa: { step: 1 },
    });
    const { nni } = expected('mhrv/rest-30min', 'overrides file: filtrr');
    const { rr } = hrv.filterNIHR().nihr;
    expect(rr.length).toBe(nni.length);
    expectWithin(
      rr.toArray().reduce((a, b) => a + b),
      1000 * nni.sum,
      1e-9,
    );
    expectWithin(
      hrv.createTimeAnalysis().indices().pnn20,
      expected('mhrv/rest-30min', 'overrides file: time').pNN20,
      1e-9,
    );
  });

  it.each(['rest-5min', 'rest-30min'])("gives each peer's SDNN and RMSSD of %s within 0.5 %%", (name) => {
    const rhrv = expected(
      `rhrv-core/${name}`,
      name === 'rest-5min' ? 'time, defaults (one window)' : 'time, filtered',
    );
    const peers = {
      rhrv: [rhrv.TimeAnalysis.SDNN, rhrv.TimeAnalysis.rMSSD],
      mhrv: [expected(`mhrv/${name}`, 'time').SDNN, expected(`mhrv/${name}`, 'time').RMSSD],
      pypsg: [expected(`pypsg/${name}`, 'comp_SDNN').value, expected(`pypsg/${name}`, 'comp_RMSSD').value],
    };
    for (const [preset, [sdnn, rmssd]] of Object.entries(peers)) {
      const indices = rest(name, { preset }).analyze().indices();
      expectWithin(indices.sdnn, sdnn, 0.005);
      expectWithin(indices.rmssd, rmssd, 0.005);
    }
  });
});
