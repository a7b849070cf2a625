import { paddedLength } from '../../../src/analysis/frequency/fourier-segments.js';
import { POWER_BAND_OPTIONS } from '../../../src/analysis/frequency/power-band-options.js';
import type { Interpolated } from '../../../src/beats/interpolate.js';
import { SPECTRUM_PRESETS } from '../../../src/config/presets/spectra.js';
import { withoutIdle } from '../../../src/core/options.js';
import { daniellWeights, smoothSpectrum } from '../../../src/math/daniell.js';
import { mean, sum } from '../../../src/math/descriptive.js';
import { nextPowerOfTwo } from '../../../src/math/fft.js';
import { TAPERS, taperWeights } from '../../../src/math/tapers.js';
import { Column, frequency } from '../../../src/index.js';
import type { RHRVBeats } from './rhrv-beats.js';

const PRESET = SPECTRUM_PRESETS.rhrv!;

/** The limits that a call's arguments leave in force, under our names. */
export function rhrvBands(args: any): Record<string, number> {
  const theirs = (name: string) => args[name.slice(0, -3).toUpperCase() + name.slice(-3).toLowerCase()];
  return Object.fromEntries(
    Object.entries<any>(PRESET.bands!).map(([name, limit]) => [name, theirs(name) ?? limit]),
  );
}

/** RHRV knows no gaps but those in which it has no samples. */
export function openGapsOnly(series: Interpolated): Interpolated {
  const missing = series.rr.toArray().flatMap((value, j) => (Number.isNaN(value) ? [j] : []));
  const times = (offset: number) =>
    Column.from(missing.map((j) => series.start + (j + offset) / series.options.freqHR));
  return { ...series, gaps: { start: times(0), end: times(1) } };
}

/** The padded length, and how many of our frames RHRV has: it lacks one that ends on the last sample. */
function framing({ rr, options }: Interpolated, size: number, shift: number, sizesp: number | null) {
  const length = Math.floor(size * options.freqHR);
  const count = Math.max(Math.ceil((rr.length - length) / (shift * options.freqHR)), 1);
  return { length, count, fftSize: Math.max(sizesp ?? nextPowerOfTwo(length), length) };
}

/** CalculatePowerBand: `result` is ours, and `FreqAnalysis` the same in RHRV's shape, with NaN for a frame left out. */
export function rhrvPowerBand({ interpolated }: RHRVBeats, args: any) {
  const series = openGapsOnly(interpolated!);
  const preset = withoutIdle<any>(POWER_BAND_OPTIONS, { ...PRESET.powerBand, type: args.type ?? 'fourier' });
  const bands = rhrvBands(args);
  if (preset.type === 'wavelet') {
    const { wavelet = preset.wavelet, bandtolerance = preset.bandTolerance, relative } = args;
    const result = frequency.calculatePowerBand(series, {
      ...preset,
      ...bands,
      wavelet,
      bandTolerance: bandtolerance,
      relative,
    });
    const { ulf, vlf, lf, hf, totalPower, lfhf, time, packets } = result;
    const columns = { ULF: ulf, VLF: vlf, LF: lf, HF: hf, HRV: totalPower, LFHF: lfhf, Time: time };
    return { result, FreqAnalysis: { ...columns, depth: packets!.depth } };
  }
  const { size, shift, sizesp = null } = args;
  const { freqHR } = series.options;
  const { count, fftSize, length } = framing(series, size, shift, sizesp);
  // RHRV's labels run too high, so each limit is handed over as the true frequency of the bin that it picks there.
  const labelStep = freqHR / 2 / (Math.ceil(fftSize / 2) - 1);
  const trueLimit = (limit: number) => {
    let bin = Math.floor(limit / labelStep) - 1;
    while (bin * labelStep < limit) bin++;
    return (bin * freqHR) / fftSize;
  };
  const bins = Math.floor(fftSize / 2);
  const result = frequency.calculatePowerBand(series, {
    ...preset,
    ...Object.fromEntries(Object.entries(bands).map(([name, limit]) => [name, trueLimit(limit)])),
    extraBands: [[0, trueLimit(freqHR / 2 - 1e-9)]],
    size,
    shift,
    fftSize,
    maxGapShare: 0,
    powerFactor: preset.powerFactor * (fftSize / (2 * bins)) ** 2,
  });
  const Time = Array.from(
    { length: count },
    (_, frame) => series.start + frame * shift + length / (2 * freqHR),
  );
  const rows = new Map(result.time.toArray().map((time, row) => [time, row]));
  const framed = (column: Column) => Time.map((time) => (rows.has(time) ? column.at(rows.get(time)!)! : NaN));
  const [ULF, VLF, LF, HF, HRV, LFHF] = [
    result.ulf,
    result.vlf,
    result.lf,
    result.hf,
    result.extra[0]!,
    result.lfhf,
  ].map(framed);
  return {
    result,
    FreqAnalysis: { ULF, VLF, LF, HF, HRV, LFHF, Time, sizesp: sizesp ?? result.options.fftSize },
  };
}

/** CalculateSpectrogram, whose values are 1.586·|X|² / (2P²) where ours are 2·|X|² / (fs·Σw²). */
export function rhrvSpectrogram({ interpolated }: RHRVBeats, { size, shift, sizesp = 1024 }: any) {
  const { freqHR } = interpolated!.options;
  const { count, fftSize, length } = framing(interpolated!, size, shift, sizesp);
  const options = { ...PRESET.spectrogram, size, shift, fftSize, maxFrequency: freqHR / 2 };
  const result = frequency.calculateSpectrogram(openGapsOnly(interpolated!), options);
  const energy = sum(taperWeights(TAPERS.hamming, length, true).map((weight) => weight ** 2));
  const values = result.density
    .toArray()
    .map((density) => (density * 1.586 * freqHR * energy) / (2 * fftSize) ** 2);
  const [columns, stride] = [Math.floor(fftSize / 2), result.frequency.length];
  const rows = [...result.time]
    .slice(0, count)
    .map((_, row) => values.slice(row * stride, row * stride + columns));
  const [firstRow, lastRow] = [rows[0]!, rows.at(-1)];
  return {
    rows: rows.length,
    columns,
    firstRow,
    firstRowHead: firstRow.slice(0, 48),
    lastRow,
    rowSums: rows.map(sum),
  };
}

function pgram(
  series: Interpolated,
  { spans = [], taper = 0.1, pad = 0, fast = true, demean, detrend = true }: any,
) {
  const n = series.rr.length;
  const options = {
    method: 'pgram',
    taper,
    detrend: detrend ? 'linear' : demean ? 'mean' : 'none',
    powerFactor: 0.5,
  } as const;
  const fftSize = paddedLength('pgram', n + Math.floor(n * pad), fast ? 'fast' : n + Math.floor(n * pad));
  const raw = frequency.calculatePSD(series, { ...options, fftSize });
  const { smoothing } =
    spans.length === 0 ? raw : frequency.calculatePSD(series, { ...options, fftSize, spans: [spans].flat() });
  // R smooths a periodogram in which the second point is copied over the first.
  const copied = raw.density.toFloat64Array().copyWithin(0, 1, 2);
  const smoothed = smoothSpectrum(copied, fftSize, daniellWeights([spans].flat()));
  // It takes the bell's moments at `taper` itself, where ours are those of the whole samples that it covers.
  const [u2, u4] = [1.25, 93 / 64].map(
    (loss) => (1 - (loss * Math.floor(n * taper)) / n) / (1 - loss * taper),
  );
  const spec = [...smoothed].slice(1).map((density) => density * u2!);
  const df = (smoothing!.degreesOfFreedom * u4!) / u2! ** 2;
  return {
    result: raw,
    freq: raw.frequency.toArray().slice(1),
    spec,
    df,
    bandwidth: smoothing!.bandwidth,
    'n.used': fftSize,
    'orig.n': n,
  };
}

function ar(series: Interpolated, args: any) {
  const fftSize = 2 * ((args['n.freq'] ?? 500) - 1);
  const result = frequency.calculatePSD(series, {
    method: 'ar',
    order: args.order,
    fftSize,
    powerFactor: 0.5,
  });
  const [n, order] = [series.rr.length, result.options.order!];
  const spec = result.density.toArray().map((density) => (density * n) / (n - order - 1));
  return { result, freq: result.frequency.toArray(), spec, order };
}

function lomb({ time, rr }: RHRVBeats, { from = 0, to = 0.5, type, ofac = 1, alpha, normalize }: any) {
  const [low, high] = type === 'period' ? [1 / to, 1 / from] : [from, to];
  const span = time.at(-1)! - time[0]!;
  const maxFrequency = Math.floor(high * span * ofac + 1e-10) / (span * ofac);
  const falseAlarm = normalize === 'press' ? 'press' : 'baluev';
  const options = {
    size: 'whole',
    window: 'rectangular',
    oversampling: ofac,
    exact: true,
    hfMax: 0.3,
  } as const;
  const result = frequency.calculatePSD(
    { time, rr },
    { method: 'lomb', ...options, maxFrequency, alpha, falseAlarm },
  );
  // Our density is the explained squares times the mean interval.
  const factor = 1000 / mean(rr) / (normalize === 'press' ? 2 : rr.length - 1);
  const points = [...result.frequency]
    .map((hertz, k) => ({ hertz, spec: factor * result.density.at(k)! }))
    .filter(({ hertz }, k) => k >= ofac && hertz >= low);
  const inOrder = <Item>(list: Item[]) => (type === 'period' ? list.toReversed() : list);
  const peak = points.reduce((best, point) => (point.spec > best.spec ? point : best));
  return {
    result,
    freq: inOrder(points.map(({ hertz }) => (type === 'period' ? 1 / hertz : hertz))),
    spec: inOrder(points.map(({ spec }) => spec)),
    n: rr.length,
    'n.out': points.length,
    peak: peak.spec,
    'peak.at': inOrder([peak.hertz, 1 / peak.hertz]),
    'sig.level': factor * result.significance!.level,
    'p.value': result.significance!.pValue,
  };
}

/** CalculatePSD: RHRV's `periodogram`, with our own as `result`. */
export function rhrvPSD(beats: RHRVBeats, args: any) {
  const found =
    args.method === 'lomb'
      ? lomb(beats, args)
      : (args.method === 'ar' ? ar : pgram)(openGapsOnly(beats.interpolated!), args);
  return { ...found, specHead: found.spec.slice(0, 48) };
}
