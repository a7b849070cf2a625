import { PSD_OPTIONS } from '../../../src/analysis/frequency/psd-options.js';
import { fitPowerLaw, peaksIn } from '../../../src/analysis/frequency/shape.js';
import { interpolateNIHR } from '../../../src/beats/interpolate.js';
import { SPECTRUM_PRESETS } from '../../../src/config/presets/spectra.js';
import { withoutIdle } from '../../../src/core/options.js';
import { mean } from '../../../src/math/descriptive.js';
import { lowerBound } from '../../../src/math/search.js';
import { evaluatePiece } from '../../../src/math/splines.js';
import { Column, frequency, type Range } from '../../../src/index.js';
import { type MhrvBeats, startTimes } from './mhrv-beats.js';

type Beats = Pick<MhrvBeats, 'rr'> & Partial<MhrvBeats>;
type Curve = { frequency: Float64Array; density: Float64Array };

const DEFAULTS = {
  methods: ['lomb', 'ar', 'welch'],
  power_methods: [],
  norm_method: 'total',
  vlf_band: [0.003, 0.04],
  lf_band: [0.04, 0.15],
  hf_band: [0.15, 0.4],
  beta_band: [],
  extra_bands: [],
  band_factor: 1,
  window_minutes: 5,
  welch_overlap: 50,
  ar_order: 24,
  freq_osf: 4,
  resample_factor: 2.25,
  win_func: 'hamming',
  num_peaks: 5,
};

/** A spectrum ignores the level, so one is chosen at which even detrended intervals are above 0. */
const LEVEL = 2000;

/** The intervals in ms about `LEVEL`, and their spline about 0. */
function prepare(rr: number[], time: number[], freqHR: number) {
  const centre = mean(rr);
  const intervals = { time, rr: rr.map((interval) => LEVEL + 1000 * (interval - centre)) };
  const even = interpolateNIHR(intervals, { method: 'notAKnot', freqHR, maxGap: 1e9 });
  const none = Column.from([]);
  const centred = Column.from([...even.rr].map((value) => value - LEVEL));
  return { intervals, series: { ...even, rr: centred, gaps: { start: none, end: none } } };
}

/** The power of a spectrum in each range, in ms². */
function powers(curve: Curve, ranges: Range[]): number[] {
  const hfMax = curve.frequency.at(-1)!;
  const { indices } = frequency.calculateEnergyInPSDBands(curve, { hfMax, extraBands: ranges });
  return ranges.map((_, i) => indices[`extra${i + 1}`]!);
}

/** mhrv's hrv_freq in the shape of its result. `spectra` holds each method's on mhrv's grid, in ms²/Hz. */
export function hrvFreq({ rr, t, parameters = {} }: Beats, args: any = {}): Record<string, any> {
  const configured = (name: string) => parameters[`hrv_freq.${name === 'freq_osf' ? 'osf' : name}`];
  const given: any = Object.fromEntries(
    Object.entries(DEFAULTS).map(([name, fallback]) => [name, args[name] ?? configured(name) ?? fallback]),
  );
  const betaBand = given.beta_band.length > 0 ? given.beta_band : given.vlf_band;
  const [vlf, lf, hf, beta] = [given.vlf_band, given.lf_band, given.hf_band, betaBand].map((band): Range => [
    band[0] * given.band_factor,
    band[1] * given.band_factor,
  ]) as [Range, Range, Range, Range];
  const time = args.time_intervals ? t! : startTimes(rr);
  const span = time.at(-1)! - time[0]!;
  const minutes =
    given.window_minutes.length === 0 ? Math.max(1, Math.floor(span / 60)) : given.window_minutes;
  const wanted = Math.max(60 * minutes, 1 / Math.min(vlf[0], beta[0]));
  const size = time.at(-1)! < wanted ? Math.floor(span) : wanted;
  const freqHR = given.resample_factor * hf[1];
  const length = Math.floor(size / (1 / freqHR));
  const step = (length - 1) / (length * size * given.freq_osf);
  const count = Math.floor(hf[1] / step);
  const { intervals, series } = prepare(rr, time, freqHR);

  const spectrumBy = (name: string) => {
    const isLomb = name === 'lomb';
    const own = isLomb ? size : length / freqHR;
    const options = withoutIdle<any>(PSD_OPTIONS, {
      ...SPECTRUM_PRESETS.mhrv!.psd,
      method: name === 'fft' ? 'bartlett' : name,
      size: own,
      oversampling: 1 / (own * step),
      overlap: { welch: given.welch_overlap / 100, lomb: 0 },
      window: given.win_func === 'rectwin' ? 'rectangular' : given.win_func,
      // The series has lost the mean interval already.
      detrend: { welch: 'none' },
      order: given.ar_order,
      exact: true,
      maxFrequency: hf[1] + step,
      hfMax: hf[1],
      maxGapShare: 0.9,
    });
    const psd = frequency.calculatePSD(isLomb ? intervals : series, options);
    const onGrid = (column: Column) => column.toFloat64Array().slice(1, count + 1);
    return { frequency: onGrid(psd.frequency), density: onGrid(psd.density), segments: psd.segments.used };
  };

  const spectra: Record<string, ReturnType<typeof spectrumBy>> = Object.fromEntries(
    given.methods.map((name: string) => [name, spectrumBy(name)]),
  );
  const result: Record<string, any> = { spectra, t_win: size, f_count: count };
  for (const [name, { density }] of Object.entries(spectra))
    result[`pxx_${name}`] = density.map((value) => value / 1e6);
  for (const name of given.power_methods.length > 0 ? given.power_methods : [given.methods[0]]) {
    const curve = spectra[name]!;
    const [first, last] = [curve.frequency[0]!, curve.frequency.at(-1)!];
    const [TOTAL, VLF, LF, HF, ...extra] = powers(curve, [
      [first, last],
      vlf,
      lf,
      [hf[0], last],
      ...given.extra_bands,
    ]) as [number, number, number, number];
    const whole = given.norm_method === 'lf_hf' ? LF + HF : TOTAL;
    const [lfPeaks, hfPeaks] = [lf, hf].map((band) => {
      const found = peaksIn(curve, band, given.num_peaks).map((peak) => peak.frequency);
      return Array.from({ length: found.length > 0 ? given.num_peaks : 1 }, (_, i) => found[i] ?? NaN);
    });
    const columns: Record<string, number> = {
      TOTAL_POWER: TOTAL,
      VLF_POWER: VLF,
      LF_POWER: LF,
      HF_POWER: HF,
      LF_TO_HF: LF / HF,
      VLF_NORM: (100 * VLF) / TOTAL,
      LF_NORM: (100 * LF) / whole,
      HF_NORM: (100 * HF) / whole,
      LF_PEAK: lfPeaks![0]!,
      HF_PEAK: hfPeaks![0]!,
      BETA: fitPowerLaw(curve, beta)!.slope,
    };
    extra.forEach((power, i) =>
      Object.assign(columns, { [`EX${i + 1}_POWER`]: power, [`EX${i + 1}_NORM`]: (100 * power) / TOTAL }),
    );
    for (const [column, value] of Object.entries(columns)) result[`${column}_${name.toUpperCase()}`] = value;
    result.lf_peaks ??= lfPeaks;
    result.hf_peaks ??= hfPeaks;
    result.f_step = first;
  }
  return {
    ...result,
    num_windows: (spectra.lomb ?? spectra.fft ?? spectra.ar ?? spectrumBy('fft')).segments,
  };
}

/** pyPSG's comp_freq in the shape of its result, for intervals in s. */
export function compFreq(rr: number[], args: any = {}) {
  const given = { ...DEFAULTS, ...args };
  const time = startTimes(rr);
  const size = Math.min(Math.max(60 * given.window_minutes, 1 / given.vlf_band[0]), time.at(-1)!);
  const freqHR = given.resample_factor * given.hf_band[1];
  const { series } = prepare(rr, time, freqHR);
  const length = Math.min(Math.floor(size * freqHR), series.rr.length);
  const psd = frequency.calculatePSD(series, {
    ...SPECTRUM_PRESETS.pypsg!.psd,
    size: length / freqHR,
    overlap: given.welch_overlap / 100,
    oversampling: null,
    fftSize: 8192,
    hfMax: given.hf_band[1],
  });
  // pyPSG reads that spectrum off at mhrv's frequencies.
  const [fine, values] = [psd.frequency.toFloat64Array(), psd.density.toFloat64Array()];
  const step = (length - 1) / (length * size * given.freq_osf);
  const grid = Float64Array.from({ length: Math.ceil(given.hf_band[1] / step) }, (_, j) => (j + 1) * step);
  const density = grid.map((hertz) => evaluatePiece(fine, values, null, lowerBound(fine, hertz) - 1, hertz));
  const ranges = [[grid[0], grid.at(-1)], given.vlf_band, given.lf_band, given.hf_band];
  const [total, vlf, lf, hf] = powers({ frequency: grid, density }, ranges) as [
    number,
    number,
    number,
    number,
  ];
  const [vlf_norm, lf_norm, hf_norm] = [vlf, lf, hf].map((power) => (100 * power) / total);
  return {
    total_power: total,
    vlf_power: vlf,
    lf_power: lf,
    hf_power: hf,
    vlf_norm,
    lf_norm,
    hf_norm,
    lf_hf_ratio: lf / hf,
  };
}
