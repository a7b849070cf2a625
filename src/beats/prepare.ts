// The steps that prepare intervals, as pure functions.
import { adoptColumn, type Column, rawValues } from '../core/column.js';
import type { LabelColumn } from '../core/label-column.js';
import type { Notice } from '../core/notice.js';
import { type OptionSpecs, resolveOptions } from '../core/options.js';
import type { BeatRecord, Fate } from './beat-record.js';
import { CORRECTION_OPTIONS, type CorrectionOptions, correctRecord } from './cleaning/correct.js';
import { filterRecord } from './cleaning/filter.js';
import { FILTER_OPTIONS, type FilterOptions } from './cleaning/options.js';
import { cleaningNotices } from './cleaning/quality.js';
import { type Intervals, type NIHR, nihrOf, toRecord, withSeriesOf } from './series.js';
import { detrend, DETREND_OPTIONS, type DetrendOptions } from './shaping/detrend.js';
import {
  filterFrequencies,
  FREQUENCY_FILTER_OPTIONS,
  type FrequencyFilterOptions,
} from './shaping/frequency-filter.js';
import { reshapeRecord, type Shaper } from './shaping/reshape.js';
import { addSines, SINES_OPTIONS, type SinesOptions } from './shaping/sines.js';

/** Every interval between two beats, with what became of it. */
export interface IntervalFates {
  /** The time of the beat that ends it, in s. */
  readonly time: Column;
  /** In ms. */
  readonly rr: Column;
  /** Whether it is analysed (`kept`, `corrected`) or not (`removed`, `gap`). */
  readonly fate: LabelColumn<Fate>;
  /** The rule or cause behind its fate; '' if it was simply kept. */
  readonly reason: LabelColumn;
}

/** The kept intervals after a step, which every pure function takes as they are. */
export interface Prepared<Options> extends NIHR {
  /** The options in force, defaults and automatic choices included. */
  readonly options: Options;
  /** Every interval, kept or not. */
  readonly intervals: IntervalFates;
  /** Caveats, such as heavy removal. */
  readonly notices: readonly Notice[];
}

/** A record's intervals as users see them. */
export function fatesOf({ time, rr, fate, reason }: BeatRecord): IntervalFates {
  return Object.freeze({ time: adoptColumn(rawValues(time).subarray(1)), rr, fate, reason });
}

function prepared<Options>({ record, options }: { record: BeatRecord; options: Options }): Prepared<Options> {
  const nihr = nihrOf(record);
  return withSeriesOf(nihr, {
    ...nihr,
    options,
    intervals: fatesOf(record),
    notices: cleaningNotices(record),
  });
}

function reshape<Options>(
  call: string,
  specs: OptionSpecs<Options>,
  shaper: Shaper<Options>,
  intervals: Intervals,
  given: unknown,
): Prepared<Options> {
  return prepared(reshapeRecord(call, toRecord(intervals), shaper, resolveOptions(call, specs, given)));
}

/**
 * Removes artefacts from intervals in ms.
 *
 * @example
 * time.createTimeAnalysis(beats.filterNIHR(rr)).indices.rmssd;
 */
export function filterNIHR(intervals: Intervals, given?: Partial<FilterOptions>): Prepared<FilterOptions> {
  return prepared(
    filterRecord('filterNIHR', toRecord(intervals), resolveOptions('filterNIHR', FILTER_OPTIONS, given)),
  );
}

/** Repairs artefacts in intervals in ms, keeping their duration. */
export function correctNIHR(
  intervals: Intervals,
  given?: Partial<CorrectionOptions>,
): Prepared<CorrectionOptions> {
  return prepared(
    correctRecord(toRecord(intervals), resolveOptions('correctNIHR', CORRECTION_OPTIONS, given)),
  );
}

/** Takes the slow trend off intervals in ms, and keeps their mean. */
export function detrendNIHR(intervals: Intervals, given?: Partial<DetrendOptions>): Prepared<DetrendOptions> {
  return reshape('detrendNIHR', DETREND_OPTIONS, detrend, intervals, given);
}

/** Filters the variation of intervals in ms by frequency, and keeps their mean. */
export function frequencyFilterNIHR(
  intervals: Intervals,
  given: Partial<FrequencyFilterOptions> & Pick<FrequencyFilterOptions, 'cutoff'>,
): Prepared<FrequencyFilterOptions> {
  return reshape('frequencyFilterNIHR', FREQUENCY_FILTER_OPTIONS, filterFrequencies, intervals, given);
}

/** Adds simulated sines and seeded noise to intervals in ms. */
export function addSinesNIHR(
  intervals: Intervals,
  given: Partial<SinesOptions> & Pick<SinesOptions, 'frequencies'>,
): Prepared<SinesOptions> {
  return reshape('addSinesNIHR', SINES_OPTIONS, addSines, intervals, given);
}
