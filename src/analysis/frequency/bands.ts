import { conflictingOptions, option, type OptionSpecs } from '../../core/options.js';
import { listOf, nonNegative, positive, type Range, rangeOf } from '../../core/rules.js';

/** The limits of the bands, in Hz. The defaults are the Task Force's. */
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
  /** Multiplies the limits of the four bands, to suit a faster or slower heart. Default 1. */
  readonly bandFactor: number;
  /** Further bands as [low, high], which give `extra1`, `extra1Percent`, `extra2`, …. Default none. */
  readonly extraBands: readonly Range[];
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
  bandFactor: option(positive, 1, '', 'Multiplies the limits of the four bands'),
  extraBands: option(listOf(rangeOf(nonNegative)), [], 'Hz', 'Further bands, each as [low, high]'),
};

export const BANDS = ['ulf', 'vlf', 'lf', 'hf'] as const;

/** One of the four bands. @useDeclaredType */
export type Band = (typeof BANDS)[number];

/** Something for each range whose power is measured. */
export interface PerBand<Value> extends Readonly<Record<Band | 'totalPower', Value>> {
  readonly extra: readonly Value[];
}

/** A band's limits, in Hz. */
export function bandRange(bands: BandOptions, band: Band): Range {
  return [bands.bandFactor * bands[`${band}Min`], bands.bandFactor * bands[`${band}Max`]];
}

/** From the lowest limit of the four bands to the highest, in Hz. */
export function totalRange(bands: BandOptions): Range {
  const limits = BANDS.flatMap((band) => bandRange(bands, band));
  return [Math.min(...limits), Math.max(...limits)];
}

/** The highest limit of any band, extra ones included, in Hz. */
export function topFrequency(bands: BandOptions): number {
  return Math.max(totalRange(bands)[1], ...bands.extraBands.map(([, high]) => high));
}

/** Every range whose power is measured, in Hz. */
export function measuredRanges(bands: BandOptions): PerBand<Range> {
  const [ulf, vlf, lf, hf] = BANDS.map((band) => bandRange(bands, band)) as [Range, Range, Range, Range];
  return { ulf, vlf, lf, hf, totalPower: totalRange(bands), extra: bands.extraBands };
}

/** Converts each value. */
export function mapBands<From, To>(values: PerBand<From>, convert: (value: From) => To): PerBand<To> {
  return {
    ulf: convert(values.ulf),
    vlf: convert(values.vlf),
    lf: convert(values.lf),
    hf: convert(values.hf),
    totalPower: convert(values.totalPower),
    extra: values.extra.map((value) => convert(value)),
  };
}

/** Refuses a band that is empty or that reaches above `highest` Hz, which `remedy` says how to raise. */
export function checkBands(call: string, bands: BandOptions, highest: number, remedy: string): void {
  const checkTop = (name: string, high: number): void => {
    if (high > highest)
      throw conflictingOptions(
        call,
        `${name} (${high} Hz) is above the highest frequency, ${Number(highest.toPrecision(6))} Hz. ${remedy}`,
      );
  };
  for (const band of BANDS) {
    const [low, high] = [bands[`${band}Min`], bands[`${band}Max`]];
    if (low >= high)
      throw conflictingOptions(call, `${band}Min (${low}) must be below ${band}Max (${high}).`);
    checkTop(`${band}Max${bands.bandFactor === 1 ? '' : ' times bandFactor'}`, bandRange(bands, band)[1]);
  }
  checkTop('the top of extraBands', topFrequency(bands));
}
