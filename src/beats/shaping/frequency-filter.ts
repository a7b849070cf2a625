import { HRVError } from '../../core/errors.js';
import { formatDuration } from '../../core/format.js';
import { checkLimit, MAX_SAMPLES } from '../../core/limits.js';
import { conflictingOptions, onlyFor, option, type OptionSpecs, required } from '../../core/options.js';
import { integer, oneOf, orNull, positive } from '../../core/rules.js';
import { mean, sum } from '../../math/descriptive.js';
import { notAKnotSlopes, sampleCurve } from '../../math/not-a-knot.js';
import { lowerBound } from '../../math/search.js';
import { MAX_GAP, type Shaper, stretchesOf } from './reshape.js';

/** The design of a frequency filter, apart from its cutoff. */
export interface FilterDesignOptions {
  /** A `'low'` pass (the default), a `'high'` pass, or an `'exponential'` moving average over 1 / cutoff s. */
  readonly type: 'low' | 'high' | 'exponential';
  /** The order of a low or high pass. Default null: enough for a transition band as wide as the cutoff. */
  readonly order: number | null;
  /** The rate at which the intervals are resampled for filtering, in Hz. Default 5. */
  readonly freqHR: number;
  /** The filter starts afresh after a longer time without a kept interval, in s. Default 10. */
  readonly maxGap: number;
}

/** Options of `frequencyFilterNIHR`. */
export interface FrequencyFilterOptions extends FilterDesignOptions {
  /** In Hz. It must be given. */
  readonly cutoff: number;
}

const MAX_ORDER = 100_000;

export const FILTER_DESIGN_OPTIONS: OptionSpecs<FilterDesignOptions> = {
  type: option(oneOf('low', 'high', 'exponential'), 'low', '', 'The kind of frequency filter'),
  order: onlyFor(
    'type',
    ['low', 'high'],
    option(orNull(integer(2, MAX_ORDER)), null, '', 'Order of the filter; null follows from the cutoff'),
  ),
  freqHR: option(positive, 5, 'Hz', 'Sampling rate at which the filter runs'),
  maxGap: MAX_GAP,
};

export const FREQUENCY_FILTER_OPTIONS: OptionSpecs<FrequencyFilterOptions> = {
  cutoff: required(positive, 'Hz', 'Cutoff frequency'),
  ...FILTER_DESIGN_OPTIONS,
};

const CALL = 'frequencyFilterNIHR';

/** A Hamming window's transition band is this many sampling rates over the order. */
const HAMMING_TRANSITION = 3.3;

/**
 * Resamples the intervals, runs a finite filter over them and reads the result back at the beats. The mean
 * bypasses the filter. Within half the filter's length of a stretch's ends there is no result.
 */
export const filterFrequencies: Shaper<FrequencyFilterOptions> = ({ time, rr }, given) => {
  const { type, cutoff, freqHR, maxGap } = given;
  if (cutoff >= freqHR / 2)
    throw conflictingOptions(CALL, `cutoff (${cutoff} Hz) must be below half of freqHR (${freqHR} Hz).`);
  checkLimit(
    (time.at(-1)! - time[0]!) * freqHR,
    MAX_SAMPLES,
    'samples',
    'Lower freqHR, or take a part with window().',
  );
  const asked = given.order ?? 2 * Math.ceil((HAMMING_TRANSITION * freqHR) / cutoff / 2);
  // A high pass needs a middle tap.
  const order =
    type === 'exponential' ? Math.floor(freqHR / cutoff) : asked + (type === 'high' ? asked % 2 : 0);
  checkLimit(order, MAX_ORDER, 'filter taps', 'Raise the cutoff, lower freqHR, or use detrendNIHR().');
  const taps = designTaps(type, order, cutoff / freqHR);

  const level = mean(rr);
  const variation = rr.map((interval) => interval - level);
  const filtered = new Float64Array(rr.length).fill(NaN);
  for (const [from, to] of stretchesOf(time, maxGap))
    filterStretch(
      time.subarray(from, to),
      variation.subarray(from, to),
      taps,
      freqHR,
      filtered.subarray(from, to),
    );
  if (filtered.every(Number.isNaN)) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `${CALL}: the filter spans ${formatDuration(order / freqHR)}, which no unbroken stretch of the recording exceeds. Raise the cutoff or lower the order.`,
    );
  }
  const options = type === 'exponential' ? given : { ...given, order };
  return { rr: filtered.map((value) => value + level), options };
};

/** A Hamming-windowed sinc, or a decay to a thousandth, with gain 1 in the pass band. `cycles` is the cutoff per sample. */
function designTaps(type: FilterDesignOptions['type'], order: number, cycles: number): Float64Array {
  const taps = Float64Array.from({ length: order + 1 }, (_, k) => {
    if (type === 'exponential') return 1000 ** (-k * cycles);
    const offset = k - order / 2;
    const low = offset === 0 ? 2 * cycles : Math.sin(2 * Math.PI * cycles * offset) / (Math.PI * offset);
    return (
      (type === 'low' ? low : Number(offset === 0) - low) *
      (0.54 - 0.46 * Math.cos((2 * Math.PI * k) / order))
    );
  });
  const gain = Math.abs(sum(type === 'high' ? taps.map((tap, k) => (k % 2 ? -tap : tap)) : taps));
  return taps.map((tap) => tap / gain);
}

/** Writes into `result` at the beats for which the filter lies wholly within the stretch. */
function filterStretch(
  time: Float64Array,
  values: Float64Array,
  taps: Float64Array,
  fs: number,
  result: Float64Array,
): void {
  const count = Math.floor((time.at(-1)! - time[0]!) * fs + 1e-9) + 1;
  if (count < taps.length + 2) return;
  const grid = new Float64Array(count).map((_, j) => time[0]! + j / fs);
  const output = convolve(sampleCurve(time, values, notAKnotSlopes(time, values), grid), taps);
  const dates = grid.subarray(taps.length).map((each) => each - (taps.length - 1) / (2 * fs));
  const [from, to] = [lowerBound(time, dates[0]! - 1e-9), lowerBound(time, dates.at(-1)! + 1e-9)];
  result.set(sampleCurve(dates, output, notAKnotSlopes(dates, output), time.subarray(from, to)), from);
}

/** The causal convolution from sample `taps.length` on. */
function convolve(samples: Float64Array, taps: Float64Array): Float64Array {
  const output = new Float64Array(samples.length - taps.length);
  for (let j = 0; j < output.length; j++) {
    let total = 0;
    for (let k = 0; k < taps.length; k++) total += taps[k]! * samples[j + taps.length - k]!;
    output[j] = total;
  }
  return output;
}
