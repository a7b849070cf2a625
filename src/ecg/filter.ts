import { adoptColumn, type Column } from '../core/column.js';
import { checkLimit, MAX_SAMPLES } from '../core/limits.js';
import { conflictingOptions } from '../core/options.js';
import { sum } from '../math/descriptive.js';
import { butterworthHighPass, filterZeroPhase, notchFilter, settlingLength } from '../math/iir.js';
import { findHoles, transformed } from './blocks.js';
import { type ECGInput, openECG, type RateOption } from './input.js';
import { ECG_FILTER_OPTIONS, type ECGFilterOptions } from './options.js';
import type { Signal } from './signal.js';

const [LOW_CUT_ORDER, HIGH_CUT_ORDER] = [2, 5];

/** A notch is this many times narrower than its frequency: 1.4 Hz at 50 Hz. */
const NOTCH_QUALITY = 35;

/**
 * A Butterworth band-pass and mains notches, run forwards and backwards so that no wave moves. Missing samples
 * stay NaN, and each stretch between them is filtered by itself.
 */
export function filterECG(ecg: ECGInput, given?: Partial<RateOption & ECGFilterOptions>): Column {
  const [raw, options] = openECG('filterECG', ecg, ECG_FILTER_OPTIONS, given);
  checkLimit(raw.length, MAX_SAMPLES, 'samples', 'Filter a part of the signal.');
  const signal = filtered('filterECG', raw, options);
  return adoptColumn(signal.read(0, signal.length));
}

/** The filtered signal. Any part of it is read with enough margin to equal that part of the whole. */
export function filtered(call: string, signal: Signal, { lowCut, highCut, notch }: ECGFilterOptions): Signal {
  const { fs } = signal;
  if (lowCut !== null && lowCut >= Math.min(highCut ?? Infinity, fs / 2)) {
    throw conflictingOptions(
      call,
      `lowCut (${lowCut} Hz) must be below highCut and below half the sampling rate (${fs / 2} Hz).`,
    );
  }
  // Above half the sampling rate there is nothing to cut, but the mains still shows, at its alias.
  const above =
    highCut !== null && highCut < fs / 2 ? [butterworthHighPass(HIGH_CUT_ORDER, highCut / fs)] : [];
  const aliases = notch.map((frequency) => Math.abs(frequency / fs - Math.round(frequency / fs)));
  const stages = [
    ...(lowCut === null ? [] : [butterworthHighPass(LOW_CUT_ORDER, lowCut / fs)]),
    ...aliases.filter((alias) => alias > 0 && alias < 0.5).map((alias) => notchFilter(alias, NOTCH_QUALITY)),
  ];
  if (above.length + stages.length === 0) return signal;

  const filterStretch = (values: Float64Array): void => {
    // At zero phase, what a Butterworth high-pass leaves is the low-pass of that order.
    for (const filter of above) subtract(values, filterZeroPhase(filter, values));
    for (const filter of stages) values.set(filterZeroPhase(filter, values));
  };
  return transformed(signal, sum([...above, ...stages].map(settlingLength)), (values) => {
    let from = 0;
    for (const [start, end] of findHoles(values)) {
      filterStretch(values.subarray(from, start));
      from = end;
    }
    filterStretch(values.subarray(from));
    return values;
  });
}

function subtract(values: Float64Array, amounts: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i]! -= amounts[i]!;
}
