import { expect } from 'vitest';
import { frequency } from '../../../src/index.js';
import { mean, sum, variance } from '../../../src/math/descriptive.js';
import { fitLine } from '../../../src/math/regression.js';
import { expectError, expectWithin, noticeCodes } from '../../support/helpers.js';
import { toneIntervals } from '../../support/simulate.js';
import { rhrvBeats } from '../adapters/rhrv-beats.js';
import { rhrvBands, rhrvPowerBand, rhrvPSD, rhrvSpectrogram } from '../adapters/rhrv-spectra.js';
import type { Case, Departure, Suite } from '../cases.js';

const argumentsOf = ({ steps }: Case, call: string) =>
  steps.findLast((step) => step.call === call)!.args ?? {};
const powerBandOf = (reference: Case) =>
  rhrvPowerBand(rhrvBeats(reference), argumentsOf(reference, 'CalculatePowerBand'));
const psdOf = (reference: Case) => rhrvPSD(rhrvBeats(reference), argumentsOf(reference, 'CalculatePSD'));

function spectrumOf(reference: Case) {
  const { freq, spec } = psdOf(reference);
  return { frequency: freq, density: spec };
}

const REPLAYS: Record<string, (reference: Case, args: any) => unknown> = {
  CalculatePowerBand: powerBandOf,
  CalculatePSD: (reference) => ({ periodogram: psdOf(reference) }),
  CalculateSpectrogram: (reference, args) => ({ result: rhrvSpectrogram(rhrvBeats(reference), args) }),

  getNormSpectralUnits(reference, { VLFnormalization = true }) {
    const units = frequency.getNormSpectralUnits(powerBandOf(reference).result, {
      includeVLF: !VLFnormalization,
    });
    const [VLF, LF, HF] = [units.vlf ?? [], units.lf, units.hf].map((column) =>
      [...column].map((value) => value / 100),
    );
    return { result: { VLF, LF, HF, Time: units.time } };
  },

  CalculateEnergyInPSDBands(reference, args) {
    const options = { ...rhrvBands(args), integration: 'bins' } as const;
    const { ulf, vlf, lf, hf } = frequency.calculateEnergyInPSDBands(spectrumOf(reference), options).indices;
    // Where RHRV stops, we give null with a notice.
    return { result: { ULF: ulf, VLF: vlf, LF: lf, HF: hf }, error: [ulf, vlf, lf, hf].includes(null) };
  },

  EstimatePSDSlope(reference, { regressionRange }) {
    const { indices, process, options } = frequency.estimatePSDSlope(spectrumOf(reference), {
      regressionRange,
    });
    const [HfBm, HfGn] = ['fBm', 'fGn'].map((each) => (process === each ? indices.spectralHurst : null));
    return { PSDSlope: { beta: indices.spectralIndex, HfBm, HfGn, ...options } };
  },
};

const frameTimes: Departure = {
  under: 'frame-time-origin',
  fields: ['FreqAnalysis.Time'],
  rightValue(reference) {
    const { size } = argumentsOf(reference, 'CalculatePowerBand');
    expect(powerBandOf(reference).result.time.at(0)).toBeCloseTo(rhrvBeats(reference).time[0]! + size / 2, 9);
  },
};

/** RHRV's figure is too high by just the point on the band's upper limit. */
const sharedLimit = (...bands: string[]): Departure => ({
  under: 'shared-limit',
  fields: bands.map((band) => `result.${band}`),
  rightValue(reference) {
    const args = argumentsOf(reference, reference.call);
    const { freq, spec } = psdOf(reference);
    const { result } = REPLAYS[reference.call]!(reference, args) as any;
    for (const band of bands) {
      const onLimit = spec[Math.round(rhrvBands(args)[`${band.toLowerCase()}Max`]! / freq[0]!) - 1]!;
      expectWithin(result[band], reference.expected.result[band] - onLimit * freq[0]!, 1e-9);
    }
  },
});

const rawDegrees: Departure = {
  under: 'padded-degrees-of-freedom',
  fields: ['periodogram.df'],
  rightValue: (reference) => expect(psdOf(reference).result.smoothing!.degreesOfFreedom).toBe(2),
};

/** The share of the squares that the best sinusoid explains, from the normal equations. */
function explainedShare(reference: Case, frequencies: number[]) {
  const { time, rr } = rhrvBeats(reference);
  const centre = mean(rr);
  const y = rr.map((interval) => interval - centre);
  const dot = (a: number[], b: number[]) => sum(a.map((value, i) => value * b[i]!));
  return frequencies.map((hertz) => {
    const [c, s] = [Math.cos, Math.sin].map((wave) => time.map((t) => wave(2 * Math.PI * hertz * t))) as [
      number[],
      number[],
    ];
    const [cc, ss, cs, yc, ys] = [dot(c, c), dot(s, s), dot(c, s), dot(y, c), dot(y, s)];
    return (yc * yc * ss - 2 * yc * ys * cs + ys * ys * cc) / (cc * ss - cs * cs) / dot(y, y);
  });
}

const lombSpectrum: Departure = {
  under: 'lomb-phase',
  fields: ['spec', 'specHead', 'peak'].map((name) => `periodogram.${name}`),
  rightValue(reference) {
    const { type, normalize } = argumentsOf(reference, 'CalculatePSD');
    const { rr } = rhrvBeats(reference);
    const { freq, specHead } = psdOf(reference);
    const scale = variance(rr) * (normalize === 'press' ? (rr.length - 1) / 2 : 1);
    const shares = explainedShare(
      reference,
      freq.slice(0, 48).map((value) => (type === 'period' ? 1 / value : value)),
    );
    shares.forEach((share, k) => expectWithin(specHead[k], scale * share, 1e-7));
  },
};

/** The chance follows the peak, which moves with the phase. */
const lombChance: Departure = {
  under: 'lomb-phase',
  fields: ['periodogram.p.value'],
  rightValue(reference) {
    const { normalize, ofac = 1 } = argumentsOf(reference, 'CalculatePSD');
    const { time, rr } = rhrvBeats(reference);
    const found: any = psdOf(reference);
    const [z] = explainedShare(reference, [found['peak.at'][0]]) as [number];
    const n = rr.length;
    // Γ((n − 1) / 2) / Γ((n − 2) / 2) is √((n − 2.5) / 2) to within 1 / n².
    const width =
      Math.sqrt((n - 2.5) / (n - 1)) *
      found.freq.at(-1) *
      Math.sqrt((4 * Math.PI * variance(time) * (n - 1)) / n);
    const crossings = width * (1 - z) ** ((n - 4) / 2) * Math.sqrt(((n - 1) * z) / 2);
    const expected =
      normalize === 'press'
        ? 1 - (1 - Math.exp((-z * (n - 1)) / 2)) ** ((2 * found.freq.length) / ofac)
        : -Math.expm1(-crossings) + (1 - z) ** ((n - 3) / 2) * Math.exp(-crossings);
    expectWithin(found['p.value'], expected, reference.rtol);
  },
};

const lombSlope: Departure = {
  under: 'lomb-phase',
  fields: ['PSDSlope.beta', 'PSDSlope.HfGn'],
  rightValue(reference) {
    const args = argumentsOf(reference, reference.call);
    const fitted = psdOf(reference).freq.filter(
      (hertz) => hertz >= args.regressionRange[0] && hertz <= args.regressionRange[1],
    );
    const { slope } = fitLine(fitted.map(Math.log), explainedShare(reference, fitted).map(Math.log));
    expectWithin(frequency.estimatePSDSlope(spectrumOf(reference), args).indices.spectralIndex, -slope, 1e-9);
  },
};

/** RHRV's figure times the duration is the power. */
const lombEnergy: Departure = {
  under: 'lomb-not-density',
  rightValue(reference) {
    const { time, rr } = rhrvBeats(reference);
    const options = {
      method: 'lomb',
      size: 'whole',
      window: 'rectangular',
      oversampling: 1,
      integration: 'bins',
    } as const;
    const { lf, hf } = frequency.calculatePSD({ time, rr }, { ...options, ...rhrvBands({}) }).indices;
    const duration = sum(rr.slice(1)) / 1000;
    expectWithin(lf, reference.expected.result.LF * duration, 0.002);
    expectWithin(hf, reference.expected.result.HF * duration, 0.002);
  },
};

/** The same model summed at two hundred times as many points. */
const arEnergy: Departure = {
  under: 'ar-grid',
  rightValue(reference) {
    const beats = rhrvBeats(reference);
    const fine = rhrvPSD(beats, { method: 'ar', 'n.freq': 100_001 }).result;
    const indices = frequency.calculateEnergyInPSDBands(psdOf(reference).result, rhrvBands({})).indices;
    const area = (low: number, high: number) =>
      2e-5 * sum(fine.density.toArray().slice(low * 5e4, high * 5e4));
    expectWithin(indices.lf, area(0.05, 0.15), 1e-3);
    expectWithin(indices.hf, area(0.15, 0.4), 1e-3);
  },
};

/** The reference's own input is too short for any band, or has no known answer. */
const acrossGap = (calculate: (rr: (number | null)[]) => { indices: any; notices: any }): Departure => ({
  under: 'zero-rate-in-gaps',
  rightValue() {
    const result = calculate(
      toneIntervals(3600, [[40, 0.1]]).map((rr, i) => (i > 1500 && i < 2300 ? null : rr)),
    );
    expectWithin(result.indices.lf, 800, 0.03);
    expect(noticeCodes(result).join()).toMatch(/GAPS_IN_SPECTRUM|SEGMENTS_LEFT_OUT/);
  },
});

const DEPARTURES: Record<string, Departure> = {
  'a01: fourier': frameTimes,
  'apnea-2h: fourier': frameTimes,
  'apnea-2h: fourier over gaps': frameTimes,
  'apnea-2h: fourier in a window': frameTimes,
  'nsr002: fourier, without the gap': frameTimes,
  'rest-5min: fourier, window longer than the record': {
    under: 'frame-longer-than-record',
    rightValue: (reference) =>
      void expectError(() => powerBandOf(reference), 'INSUFFICIENT_DATA', /at most 308/),
  },
  'inline: pgram over a gap': acrossGap((rr) => frequency.calculatePSD(rr, { method: 'pgram' })),
  'inline: ar over a gap': acrossGap((rr) => frequency.calculatePSD(rr, { method: 'ar' })),
  'nsr002: wavelet over the gap': acrossGap((rr) => frequency.calculatePowerBand(rr, { type: 'wavelet' })),
  'rest-5min: pgram, defaults': rawDegrees,
  'rest-5min: pgram, mean left in': rawDegrees,
  'rest-30min: pgram, defaults': rawDegrees,
  'example: pgram energy': sharedLimit('ULF', 'VLF', 'HF'),
  'rest-5min: pgram energy': sharedLimit('HF'),
  'rest-30min: pgram energy, Task Force bands': sharedLimit('HF'),
  'two-tones: pgram energy': sharedLimit('HF'),
  'two-tones: pgram energy, spline': sharedLimit('HF'),
  'rest-5min: pgram energy, zero-width band': {
    under: 'empty-band',
    rightValue(reference) {
      const replay = (args: object) => REPLAYS[reference.call]!(reference, args) as any;
      const args = argumentsOf(reference, reference.call);
      expectError(() => replay(args), 'INVALID_OPTION', /ulfMin \(0\) must be below/);
      const { result } = replay({ ...args, ULFmax: 0.003 });
      for (const band of ['VLF', 'LF']) expectWithin(result[band], reference.expected.result[band], 1e-9);
    },
  },
  'rest-5min: ar energy': arEnergy,
  'two-tones: ar energy': arEnergy,
  'rest-5min: lomb, defaults': lombSpectrum,
  'rest-5min: lomb, oversampled range': lombSpectrum,
  'rest-5min: lomb, press': lombSpectrum,
  'rest-5min: lomb, by period': lombSpectrum,
  'rest-30min: lomb, defaults': lombSpectrum,
  'two-tones: lomb, defaults': lombSpectrum,
  'rest-5min: lomb, level': lombChance,
  'rest-5min: lomb, level at 0.05': lombChance,
  'rest-5min: lomb, press level': lombChance,
  'rest-30min: lomb, level': lombChance,
  'rest-30min: slope, lomb': lombSlope,
  'rest-5min: lomb energy': lombEnergy,
  'pvc-1h: lomb energy': lombEnergy,
  'two-tones: lomb energy': lombEnergy,
};

export default {
  claims: ({ peer, call }) => peer === 'rhrv-core' && call in REPLAYS,
  replay: (reference) => REPLAYS[reference.call]!(reference, argumentsOf(reference, reference.call)),
  departures: Object.fromEntries(
    Object.entries(DEPARTURES).map(([id, departure]) => [`rhrv-core/${id}`, departure]),
  ),
} satisfies Suite;
