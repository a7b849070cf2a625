import { HRVError } from '../../core/errors.js';
import { formatDuration } from '../../core/format.js';
import { conflictingOptions, option, type OptionSpecs } from '../../core/options.js';
import { nonNegative, type Range } from '../../core/rules.js';
import { integrate } from '../../math/integrate.js';
import type { Lengths } from '../index-definition.js';
import { type Findings, judgeIndices, ratio } from '../result.js';
import { FREQUENCY_INDICES } from './catalogue.js';
import type { SegmentSpectrum } from './segments.js';

/** The limits of the four bands, in Hz. The defaults are the Task Force's. */
export interface BandOptions {
  /** Default 0. */
  readonly ulfMin: number;
  /** Default 0.003. */
  readonly ulfMax: number;
  /** Default 0.003. */
  readonly vlfMin: number;
  /** Default 0.04. */
  readonly vlfMax: number;
  /** Default 0.04. */
  readonly lfMin: number;
  /** Default 0.15. */
  readonly lfMax: number;
  /** Default 0.15. */
  readonly hfMin: number;
  /** Default 0.4. */
  readonly hfMax: number;
}

export const BAND_OPTIONS: OptionSpecs<BandOptions> = {
  ulfMin: option(nonNegative, 0, 'Hz', 'Lower limit of ULF'),
  ulfMax: option(nonNegative, 0.003, 'Hz', 'Upper limit of ULF'),
  vlfMin: option(nonNegative, 0.003, 'Hz', 'Lower limit of VLF'),
  vlfMax: option(nonNegative, 0.04, 'Hz', 'Upper limit of VLF'),
  lfMin: option(nonNegative, 0.04, 'Hz', 'Lower limit of LF'),
  lfMax: option(nonNegative, 0.15, 'Hz', 'Upper limit of LF'),
  hfMin: option(nonNegative, 0.15, 'Hz', 'Lower limit of HF'),
  hfMax: option(nonNegative, 0.4, 'Hz', 'Upper limit of HF'),
};

export const BANDS = ['ulf', 'vlf', 'lf', 'hf'] as const;

/** One of the four bands. */
export type Band = (typeof BANDS)[number];

/** The name of a frequency-domain index. */
export type FrequencyIndexName = keyof typeof FREQUENCY_INDICES;

/** Power in ms², in each band and over all of them. */
export type BandPowers = Record<Band | 'totalPower', number>;

/** A band's limits, in Hz. */
export function bandRange(bands: BandOptions, band: Band): Range {
  return [bands[`${band}Min`], bands[`${band}Max`]];
}

/** From the lowest limit of any band to the highest, in Hz. */
export function totalRange(bands: BandOptions): Range {
  const limits = BANDS.flatMap((band) => bandRange(bands, band));
  return [Math.min(...limits), Math.max(...limits)];
}

/** Refuses a band that is empty or that reaches above `highest` Hz, which `remedy` says how to raise. */
export function checkBands(call: string, bands: BandOptions, highest: number, remedy: string): void {
  for (const band of BANDS) {
    const [low, high] = bandRange(bands, band);
    if (low >= high)
      throw conflictingOptions(call, `${band}Min (${low}) must be below ${band}Max (${high}).`);
    if (high > highest)
      throw conflictingOptions(
        call,
        `${band}Max (${high} Hz) is above the highest frequency, ${highest} Hz. ${remedy}`,
      );
  }
}

/** Integrates a spectrum over the bands. A ULF band from 0 Hz also takes what is slower than a segment. */
export function bandPowers(
  frequency: Float64Array,
  { density, trendPower }: SegmentSpectrum,
  bands: BandOptions,
): BandPowers {
  const power = ([low, high]: Range, slow = 0): number =>
    Math.max(integrate(frequency, density, low, high) + slow, 0);
  const trend = bands.ulfMin === 0 ? trendPower : 0;
  return {
    ulf: power(bandRange(bands, 'ulf'), trend),
    vlf: power(bandRange(bands, 'vlf')),
    lf: power(bandRange(bands, 'lf')),
    hf: power(bandRange(bands, 'hf')),
    totalPower: power(totalRange(bands), trend),
  };
}

/** The frequency whose period sets how much time an index needs: a band's lowest, or the top of one from 0. */
function slowestLimit(name: FrequencyIndexName, bands: Partial<BandOptions>): number {
  const band = BANDS.find((each) => each === name) ?? 'lf';
  const limit = (key: keyof BandOptions): number => bands[key] ?? BAND_OPTIONS[key].default!;
  return band === 'ulf' || limit(`${band}Min`) === 0 ? limit(`${band}Max`) : limit(`${band}Min`);
}

/** The catalogue's lengths, scaled so that other band limits get as many periods. */
function lengthsFor(name: FrequencyIndexName, bands: BandOptions): Lengths & { least: { seconds: number } } {
  const scale = slowestLimit(name, {}) / slowestLimit(name, bands);
  const { least, advised }: Lengths = FREQUENCY_INDICES[name];
  const scaled = (length: Lengths['least']): { seconds: number } => ({
    seconds: 'seconds' in length ? length.seconds * scale : 0,
  });
  return { least: scaled(least), advised: advised && scaled(advised) };
}

/** Refuses a recording of `seconds` that is too short for any band. */
export function checkLength(seconds: number, bands: BandOptions): void {
  const needs = BANDS.toReversed().map((band) => ({ band, least: lengthsFor(band, bands).least.seconds }));
  if (needs.some(({ least }) => seconds >= least * LENGTH_SLACK)) return;
  const list = needs
    .map(({ band, least }) => `${formatDuration(least)} for ${band.toUpperCase()}`)
    .join(', ');
  throw new HRVError(
    'INSUFFICIENT_DATA',
    `A spectrum needs a longer recording than ${formatDuration(seconds)}: ${list}.`,
  );
}

/** A recording of "1 minute" ends on a beat, and its interpolated series starts on one. */
const LENGTH_SLACK = 0.95;

/** A segment resolves a band only if it holds about a period of its slowest limit. */
const LEAST_PERIODS = 0.68;

/** The indices from band powers that came from `seconds` of recording in segments of `size` s. */
export function judgeBands(
  powers: BandPowers,
  bands: BandOptions,
  seconds: number,
  size: number,
): Findings<FrequencyIndexName> {
  const values = { ...powers, lfhf: ratio(powers.lf, powers.hf) };
  const lengths: Partial<Record<FrequencyIndexName, Lengths>> = {};
  const reasons: Partial<Record<FrequencyIndexName, string>> = { lfhf: 'there is no HF power to divide by' };
  for (const name of Object.keys(values) as FrequencyIndexName[]) {
    const { least, advised } = lengthsFor(name, bands);
    lengths[name] = { least: seconds >= least.seconds * LENGTH_SLACK ? { seconds: 0 } : least, advised };
    const leastSize = LEAST_PERIODS / slowestLimit(name, bands);
    if (size >= leastSize || (name === 'ulf' && bands.ulfMin === 0)) continue;
    values[name] = NaN;
    reasons[name] =
      `segments of ${formatDuration(size)} cannot resolve it; size must be at least ${Math.ceil(leastSize)} s`;
  }
  return judgeIndices(values, { seconds }, { lengths, reasons });
}
