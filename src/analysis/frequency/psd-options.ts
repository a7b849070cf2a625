import * as v from 'valibot';
import { onlyFor, option, type Option, type OptionSpecs } from '../../core/options.js';
import {
  either,
  flag,
  integer,
  listOf,
  numberThat,
  oneOf,
  orNull,
  positive,
  type Range,
  rangeOf,
  type Rule,
} from '../../core/rules.js';
import type { TaperFunction, TaperName } from '../../math/tapers.js';
import { INTEGRATION_OPTIONS, type IntegrationOptions } from './band-power.js';
import { BAND_OPTIONS, type BandOptions } from './bands.js';
import { FFT_LENGTH, FFT_SIZE } from './fourier-segments.js';
import {
  type Detrending,
  orWindowFunction,
  SCALE_OPTIONS,
  type ScaleOptions,
  SEGMENT_OPTIONS,
  type SegmentOptions,
  type StoredOptions,
  WINDOW_NAME,
  type WindowCorrection,
} from './segments.js';

const METHODS = ['welch', 'pgram', 'bartlett', 'ar', 'lomb'] as const;

/** A spectral estimator. @useDeclaredType */
export type PSDMethod = (typeof METHODS)[number];

/** One value for every method, or values for some, as in `{ lomb: 'whole' }`. Null is each method's default. */
export type PerMethod<Value> = Value | { readonly [Method in PSDMethod]?: Value } | null;

/** How `calculatePSD` estimates the spectrum. */
export interface PSDMethodOptions
  extends Pick<SegmentOptions, 'symmetricWindow' | 'maxGapShare'>, IntegrationOptions {
  /**
   * `'welch'` (the default), `'pgram'` (one periodogram), `'bartlett'` and `'ar'` (autoregressive) read the
   * interpolated series. `'lomb'` reads the intervals at their own times.
   */
  readonly method: PSDMethod;
  /**
   * Length of the segments whose spectra are averaged, in s, or `'whole'`. A shorter recording is one segment.
   * Default 300, but `'whole'` for AR.
   */
  readonly size: PerMethod<number | 'whole'>;
  /** The least share by which segments overlap. Default 0.5, but 0 for AR. */
  readonly overlap: PerMethod<number>;
  /** `'cover'` (the default) spreads the segments to reach the end; `'drop'` leaves what fills no segment. */
  readonly remainder: 'cover' | 'drop';
  /**
   * The window function, by name or as the weight at a position from 0 to 1. Default `'hann'` for Welch and Lomb,
   * and `'rectangular'` for the periodogram and Bartlett.
   */
  readonly window: PerMethod<TaperName> | TaperFunction;
  /** What is taken out of each segment first. Default `'mean'`, but `'linear'` for the periodogram. */
  readonly detrend: PerMethod<Detrending>;
  /**
   * The samples to which segments are padded with zeros; `'fast'` is the next length with no prime factor above 5,
   * as in R. Default null: the next power of two. For AR, that which gives steps of at most 0.0005 Hz.
   */
  readonly fftSize: PerMethod<number | 'fast'>;
  /** Frequencies in each step of 1 / size, in place of `fftSize`. Default null, which is 4 for Lomb. */
  readonly oversampling: number | null;
  /** Periodogram: the share at each end that a cosine bell rounds off. Default null: 0.1, or 0 under a window. */
  readonly taper: number | null;
  /** Periodogram: widths, in points, of the modified Daniell smoothers that are applied in turn. Default none. */
  readonly spans: number | readonly number[];
  /** AR: how the model is fitted. Default `'yuleWalker'`. */
  readonly estimator: 'yuleWalker' | 'burg';
  /** AR: the order of the model. Default null, the one with the least AIC. */
  readonly order: number | null;
  /** AR: the highest order that AIC may choose. Default null, 10·log₁₀ of the samples in a segment. */
  readonly maxOrder: number | null;
  /** Lomb: the highest frequency, in Hz. Default null, a quarter above the top band. */
  readonly maxFrequency: number | null;
  /** Lomb: whether to take the direct sum, in O(n²). The default, false, agrees with it to 1e-6 of the peak. */
  readonly exact: boolean;
  /** Lomb: whether the window is laid along the time (the default) or, as in mhrv, along the beats. */
  readonly windowAlong: 'time' | 'beats';
  /** Lomb: the chance that white noise passes the significance level anywhere. Default 0.01. */
  readonly alpha: number;
  /** Lomb: whose formula gives that chance. Default `'baluev'`; `'press'` is that of Numerical Recipes. */
  readonly falseAlarm: 'baluev' | 'press';
  /** The frequencies over which `beta` is fitted, in Hz, before `bandFactor`. Default null, the VLF band. */
  readonly betaRange: Range | null;
  /** How many peaks of LF and of HF are listed. Default 5. */
  readonly peakCount: number;
  /** How the window's loss of power is made up for. Default `'power'`, which alone gives variance. */
  readonly windowCorrection: PerMethod<WindowCorrection>;
  /** Multiplies every density and power. Default 1. */
  readonly powerFactor: PerMethod<number>;
}

/** Options of `calculatePSD`. */
export interface PSDOptions extends PSDMethodOptions, BandOptions {}

function perMethod<Value>(rule: Rule<Value>, unit: string, description: string): Option<PerMethod<Value>> {
  const table = v.pipe(
    v.custom<object>((value) => !Array.isArray(value)),
    v.strictObject(Object.fromEntries(METHODS.map((method) => [method, v.exactOptional(rule.schema)]))),
  );
  const expects = `${rule.expects} (or an object with one such value for each method)`;
  const schema = v.nullable(v.union([rule.schema, table])) as Rule<PerMethod<Value>>['schema'];
  return option({ expects, schema }, null, unit, description);
}

const SPAN: Rule<number> = integer(2, 10_001);
const only = <Value>(methods: readonly PSDMethod[], spec: Option<Value>): Option<Value> =>
  onlyFor('method', methods, spec);
const except = <Value>(left: readonly PSDMethod[], spec: Option<Value>): Option<Value> =>
  only(
    METHODS.filter((method) => !left.includes(method)),
    spec,
  );
const between = (low: number, high: number): Rule<number> =>
  numberThat(`a number from ${low} to ${high}`, (value) => value >= low && value <= high);

const MAX_ORDER = 1000;

// prettier-ignore
export const PSD_METHOD_OPTIONS: OptionSpecs<StoredOptions<PSDMethodOptions, never>> = {
  method: option(oneOf(...METHODS), 'welch', '', 'Spectral estimator'),
  size: except(['pgram'], perMethod(either(positive, oneOf('whole')), 's', 'Length of the segments whose spectra are averaged; null is 300, but whole for ar')),
  overlap: except(['pgram', 'bartlett'], perMethod(between(0, 0.99), '', 'Least share by which segments overlap; null is 0.5, but 0 for ar')),
  remainder: except(['pgram'], option(oneOf('cover', 'drop'), 'cover', '', 'Whether segments are spread to reach the end')),
  window: except(['ar'], perMethod(WINDOW_NAME, '', 'Window function; null is hann, but rectangular for pgram and bartlett')),
  symmetricWindow: except(['ar'], SEGMENT_OPTIONS.symmetricWindow),
  detrend: perMethod(SEGMENT_OPTIONS.detrend.rule, '', 'What is taken out of each segment; null is mean, but linear for pgram'),
  maxGapShare: SEGMENT_OPTIONS.maxGapShare,
  fftSize: except(['lomb'], perMethod(either(FFT_LENGTH, oneOf('fast')), FFT_SIZE.unit, FFT_SIZE.description)),
  oversampling: option(orNull(between(1, 1000)), null, '', 'Frequencies in each step of 1 / size; null is 4 for lomb, and else follows fftSize'),
  taper: only(['pgram'], option(orNull(between(0, 0.5)), null, '', 'Share at each end that a cosine bell rounds off; null is 0.1, or 0 under a window')),
  spans: only(['pgram'], option(either(SPAN, listOf(SPAN)), [], 'points', 'Widths of the modified Daniell smoothers')),
  estimator: only(['ar'], option(oneOf('yuleWalker', 'burg'), 'yuleWalker', '', 'How the AR model is fitted')),
  order: only(['ar'], option(orNull(integer(1, MAX_ORDER)), null, '', 'Order of the AR model; null is the one with the least AIC')),
  maxOrder: only(['ar'], option(orNull(integer(1, MAX_ORDER)), null, '', 'Highest order that AIC may choose; null is 10·log10 of the samples')),
  maxFrequency: only(['lomb'], option(orNull(positive), null, 'Hz', 'Highest frequency; null is a quarter above the top band')),
  exact: only(['lomb'], option(flag, false, '', 'Whether to take the direct sum')),
  windowAlong: only(['lomb'], option(oneOf('time', 'beats'), 'time', '', 'What the window is laid along')),
  alpha: only(['lomb'], option(between(1e-12, 0.5), 0.01, '', 'Chance that white noise passes the significance level')),
  falseAlarm: only(['lomb'], option(oneOf('baluev', 'press'), 'baluev', '', 'Formula for the chance of a false peak')),
  betaRange: option(orNull(rangeOf(positive)), null, 'Hz', 'Frequencies over which beta is fitted; null is the VLF band'),
  peakCount: option(integer(1), 5, '', 'How many peaks of LF and of HF are listed'),
  integration: except(['ar'], INTEGRATION_OPTIONS.integration),
  includeTrend: INTEGRATION_OPTIONS.includeTrend,
  windowCorrection: except(['ar'], perMethod(SCALE_OPTIONS.windowCorrection.rule, '', "How the window's loss of power is made up for; null is power, which gives variance")),
  powerFactor: perMethod(positive, '', 'Multiplies every density and power; null is 1'),
};

export const PSD_OPTIONS: OptionSpecs<PSDOptions> = {
  ...PSD_METHOD_OPTIONS,
  window: orWindowFunction(PSD_METHOD_OPTIONS.window),
  ...BAND_OPTIONS,
};

/** The options whose defaults differ between the methods. */
export interface MethodSettings extends Pick<SegmentOptions, 'window' | 'detrend'>, ScaleOptions {
  /** The length of a segment, in s. */
  readonly size: number | 'whole';
  /** The least share by which segments overlap. */
  readonly overlap: number;
  /** The length to which a segment is padded. */
  readonly fftSize: number | 'fast' | null;
}

/** The options with one value each, for the method chosen. */
export type PSDSettings = Omit<PSDOptions, keyof MethodSettings> & MethodSettings;

/** The options that a spectrum was made with. Those that its method does not have are at their defaults. */
export type PSDResultOptions = Omit<PSDOptions, keyof MethodSettings> & {
  readonly [Name in keyof MethodSettings]: StoredOptions<MethodSettings>[Name] | null;
};

const COMMON = { detrend: 'mean', fftSize: null, windowCorrection: 'power', powerFactor: 1 } as const;

const METHOD_DEFAULTS: Readonly<Record<PSDMethod, MethodSettings>> = {
  welch: { ...COMMON, size: 300, overlap: 0.5, window: 'hann' },
  pgram: { ...COMMON, size: 'whole', overlap: 0, window: 'rectangular', detrend: 'linear' },
  bartlett: { ...COMMON, size: 300, overlap: 0, window: 'rectangular' },
  ar: { ...COMMON, size: 'whole', overlap: 0, window: 'rectangular' },
  lomb: { ...COMMON, size: 300, overlap: 0.5, window: 'hann' },
};

/** Gives each option its value for the method chosen. */
export function settingsOf(options: PSDOptions): PSDSettings {
  const own = Object.entries(METHOD_DEFAULTS[options.method]).map(([name, fallback]: [string, unknown]) => {
    const given = options[name as keyof MethodSettings];
    return [name, (typeof given === 'object' ? given?.[options.method] : given) ?? fallback];
  });
  return { ...options, ...(Object.fromEntries(own) as MethodSettings) };
}
