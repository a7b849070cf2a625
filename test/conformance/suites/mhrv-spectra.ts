import { planArea } from '../../../src/analysis/frequency/band-power.js';
import { frequency, type Range } from '../../../src/index.js';
import { mhrvBeats } from '../adapters/mhrv-beats.js';
import { compFreq, hrvFreq } from '../adapters/mhrv-spectra.js';
import type { Case, Suite } from '../cases.js';

const area = (axis: ArrayLike<number>, density: ArrayLike<number>, band: Range) =>
  planArea(Float64Array.from(axis), band, 'trapezoid')(Float64Array.from(density));

const REPLAYS: Record<string, (reference: Case, args: any) => unknown> = {
  hrv_freq: (reference, args) => hrvFreq(mhrvBeats(reference), args),
  comp_freq: (reference, args) => compFreq(mhrvBeats(reference).rr, args),

  freqband_power(reference, { pxx, f_axis, f_band }) {
    const before = pxx ? null : hrvFreq(mhrvBeats(reference), reference.steps.at(-2)!.args);
    const power = area(f_axis ?? before!.spectra.lomb.frequency, pxx ?? before!.pxx_lomb, f_band);
    return { power, value: power };
  },

  freqband_detect(reference, { block, ar_order, n_bands, peak_min_height }) {
    const { rr } = mhrvBeats(reference);
    const spectra = Array.from(
      { length: Math.floor(rr.length / block) },
      (_, i) =>
        hrvFreq({ rr: rr.slice(i * block, (i + 1) * block) }, { methods: ['ar'], ar_order }).spectra.ar,
    );
    const { bands, peaks } = frequency.detectBands(spectra, {
      bandCount: n_bands,
      minPeakHeight: peak_min_height,
    });
    return {
      cutoff_freqs: [bands[0]!.range[0], ...bands.map(({ range }) => range[1])],
      peak_freqs: peaks.map((peak) => peak.frequency),
      peak_heights: peaks.map((peak) => peak.density / 1e6),
      means: bands.map(({ mean }) => mean),
      variances: bands.map(({ sd }) => sd ** 2),
      weights: bands.map(({ weight }) => weight),
    };
  },
};

export default {
  claims: ({ peer, call }) => (peer === 'mhrv' || peer === 'pypsg') && call in REPLAYS,
  replay: (reference) => REPLAYS[reference.call]!(reference, reference.steps.at(-1)!.args ?? {}),
} satisfies Suite;
