import { HRVError } from '../../core/errors.js';
import { formatCount, formatShare } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, option, type Option, type OptionSpecs } from '../../core/options.js';
import { either, flag, numberThat, oneOf, positive, type Rule, satisfying } from '../../core/rules.js';
import { mean } from '../../math/descriptive.js';
import { fitLine } from '../../math/regression.js';
import { type TaperFunction, type TaperName, TAPERS } from '../../math/tapers.js';

/** What is taken out of a segment: its own mean or line, the mean interval of the whole recording, or nothing. */
export type Detrending = 'mean' | 'linear' | 'meanNN' | 'none';

/**
 * What squared amplitudes are divided by. `'power'`, the sum of the squared weights, makes band power variance.
 * The rest are the peers': the sum of the weights, `'power'` times the mean weight, and the padded length.
 */
export type WindowCorrection = 'power' | 'mean' | 'powerAndMean' | 'paddedLength';

/** How each segment is prepared. */
export interface SegmentOptions {
  /** The window function, by name or as the weight at a position from 0 to 1. Default `'hann'`. */
  readonly window: TaperName | TaperFunction;
  /** Whether the window ends on its last sample, as in R and MATLAB. Default false: periodic, as in SciPy. */
  readonly symmetricWindow: boolean;
  /** What is taken out of each segment first. Default `'mean'`. */
  readonly detrend: Detrending;
  /** A segment with a greater share of its time in gaps is left out and counted. Default 0.2. */
  readonly maxGapShare: number;
}

/** The scale of power. Only the defaults give variance; the rest is for continuing a study begun with a peer. */
export interface ScaleOptions {
  /** How the window's loss of power is made up for. Default `'power'`. */
  readonly windowCorrection: WindowCorrection;
  /** Multiplies every density and power. Default 1. */
  readonly powerFactor: number;
}

/** Options as a result or the configuration holds them: a window function of the user's is only `Custom`. */
export type StoredOptions<Options extends Readonly<Record<'window', unknown>>, Custom = 'custom'> = {
  readonly [Name in keyof Options]: Name extends 'window'
    ? Exclude<Options[Name], TaperFunction> | Custom
    : Options[Name];
};

const WINDOW_FUNCTION = satisfying<TaperFunction>(
  'a function of the position from 0 to 1',
  (value) => typeof value === 'function',
);

/** The option as a call takes it. The configuration is kept and saved, so it takes names only. */
export function orWindowFunction<Value>(spec: Option<Value>): Option<Value | TaperFunction> {
  return { ...spec, rule: either(spec.rule, WINDOW_FUNCTION) };
}

export const WINDOW_NAME: Rule<TaperName> = oneOf(...(Object.keys(TAPERS) as TaperName[]));

export const SEGMENT_OPTIONS: OptionSpecs<StoredOptions<SegmentOptions, never>> = {
  window: option(WINDOW_NAME, 'hann', '', 'Window function'),
  symmetricWindow: option(flag, false, '', 'Whether the window is symmetric rather than periodic'),
  detrend: option(oneOf('mean', 'linear', 'meanNN', 'none'), 'mean', '', 'What is taken out of each segment'),
  maxGapShare: option(
    numberThat('a number from 0 to 0.9', (value) => value >= 0 && value <= 0.9),
    0.2,
    '',
    'Greatest share of a segment that may be gap',
  ),
};

export const SCALE_OPTIONS: OptionSpecs<ScaleOptions> = {
  windowCorrection: option(
    oneOf('power', 'mean', 'powerAndMean', 'paddedLength'),
    'power',
    '',
    "How the window's loss of power is made up for; only power gives variance",
  ),
  powerFactor: option(positive, 1, '', 'Multiplies every density and power'),
};

/** A window as it is kept. */
export function storedWindow(window: SegmentOptions['window']): TaperName | 'custom' {
  return typeof window === 'function' ? 'custom' : window;
}

/** A window as a function. The user's own is checked as it is called. */
export function taperOf(call: string, window: SegmentOptions['window']): TaperFunction {
  if (typeof window !== 'function') return TAPERS[window];
  const refuse = (fault: string): never => {
    throw conflictingOptions(call, `window must give a weight for each position from 0 to 1, but ${fault}.`);
  };
  const checked = (position: number): number => {
    const weight = window(position);
    return Number.isFinite(weight) ? weight : refuse(`at ${position} it gave no finite number`);
  };
  return checked(0.5) > 0 ? checked : refuse('its middle, at 0.5, is not above 0');
}

/** How many segments entered a result. */
export interface SegmentCount {
  /** Those that were analysed. */
  readonly used: number;
  /** Those that held too much gap. */
  readonly leftOut: number;
}

/** One segment's spectrum. `density` is reused for the next segment. */
export interface SegmentSpectrum {
  /** One-sided, in ms²/Hz. */
  readonly density: Float64Array;
  /** What detrending took out, about the mean of the whole series, in ms². */
  readonly trendPower: number;
}

/**
 * Where segments of `size` start in `span`, at most `step` apart. Stepping from the start alone drops the end,
 * which is up to a third of a short recording; `'cover'` closes up the steps so that the last segment reaches it.
 */
export function segmentStarts(
  span: number,
  size: number,
  step: number,
  remainder: 'cover' | 'drop',
): number[] {
  const room = (span - size) / step;
  const steps = Math.max(remainder === 'cover' ? Math.ceil(room - 1e-9) : Math.floor(room + 1e-9), 0);
  const stride = remainder === 'cover' && steps > 0 ? (span - size) / steps : step;
  return Array.from({ length: steps + 1 }, (_, k) => (k === 0 ? 0 : k * stride));
}

/** What tapering a segment leaves to be made up for. */
export interface Prepared {
  /** The number of values. */
  readonly count: number;
  readonly weightSum: number;
  /** The weights' sum of squares, which scales a density so that its area is variance. */
  readonly energy: number;
  /** The weighted power that detrending took out, in ms². */
  readonly trendPower: number;
}

/** The levels of a whole series, in ms. */
export interface Levels {
  /** The mean of its values. */
  readonly mean: number;
  /** The mean interval. Even samples overweight long intervals, so their mean is higher. */
  readonly meanNN: number;
}

/** Detrends and tapers `values`, taken at `positions`, into `output`, which may be `values` itself. */
export function prepareSegment(
  output: Float64Array,
  segment: { positions: Float64Array; values: Float64Array; weights: Float64Array },
  detrend: Detrending,
  levels: Levels,
): Prepared {
  const { positions, values, weights } = segment;
  const { slope, intercept } =
    detrend === 'linear'
      ? fitLine(positions, values)
      : { slope: 0, intercept: detrend === 'mean' ? mean(values) : detrend === 'none' ? 0 : levels.meanNN };
  const centre = levels.mean;
  let weightSum = 0;
  let energy = 0;
  let removed = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = weights[i]!;
    const value = values[i]!;
    const tapered = weight * (value - intercept - slope * positions[i]!);
    output[i] = tapered;
    weightSum += weight;
    energy += weight * weight;
    removed += (weight * (value - centre)) ** 2 - tapered * tapered;
  }
  const keepsTrend = detrend === 'meanNN' || detrend === 'none';
  return { count: values.length, weightSum, energy, trendPower: keepsTrend ? 0 : removed / energy };
}

/** What the scale options multiply a segment's variance by. */
export function scaleOf(
  options: ScaleOptions,
  { count, weightSum, energy }: Prepared,
  padded: number,
): number {
  const divisors = {
    power: energy,
    mean: weightSum,
    powerAndMean: (energy * weightSum) / count,
    paddedLength: padded,
  };
  return (options.powerFactor * energy) / divisors[options.windowCorrection];
}

/** Says so where power is not variance. */
export function scaleNotices({ windowCorrection, powerFactor }: ScaleOptions): Notice[] {
  if (windowCorrection === 'power' && powerFactor === 1) return [];
  const message = `Spectral power is not variance: it is scaled by windowCorrection '${windowCorrection}' and powerFactor ${powerFactor}. Compare it only with power on the same scale.`;
  return [{ code: 'POWER_SCALED', message }];
}

/** Refuses a result with no segment in it, and else reports those left out. */
export function segmentNotices({ used, leftOut }: SegmentCount, maxGapShare: number): Notice[] {
  const cause = `more than ${formatShare(maxGapShare)} gap`;
  if (used === 0) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Every spectral segment holds ${cause}. Take a cleaner part with window(), shorten size, or raise maxGapShare.`,
    );
  }
  const message = `${leftOut} of ${formatCount(used + leftOut, 'spectral segment')} held ${cause} and ${leftOut === 1 ? 'was' : 'were'} left out.`;
  return leftOut > 0 ? [{ code: 'SEGMENTS_LEFT_OUT', message }] : [];
}
