import type { BeatRecord } from '../../beats/beat-record.js';
import { recordFromMilliseconds, TIE_MS } from '../../beats/series.js';
import { adoptColumn, type Column, type Numbers, rawValues, readNumbers } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, quote } from '../../core/format.js';
import { LabelColumn } from '../../core/label-column.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, resolveOptions } from '../../core/options.js';
import { mean } from '../../math/descriptive.js';
import { judgeIndices, type Result } from '../result.js';
import type { TURBULENCE_INDICES } from './catalogue.js';
import { TURBULENCE_OPTIONS, type TurbulenceOptions } from './options.js';
import { type Rejection, selectPVCs } from './select.js';

/** One premature ventricular beat. */
export type PVC = {
  /** Its position among the beats as they were measured, from 0. */
  readonly beat: number;
  /** In s. */
  readonly time: number;
  /** Its own turbulence onset, in %; null if it was rejected. */
  readonly onset: number | null;
  /** Its own turbulence slope, in ms a beat; null if it was rejected or its intervals only shorten. */
  readonly slope: number | null;
  /** Why it was left out; null if it was accepted. */
  readonly rejection: Rejection | null;
};

/** Heart rate turbulence, and the PVCs behind it. */
export interface TurbulenceResult extends Result<TurbulenceOptions, keyof typeof TURBULENCE_INDICES> {
  /** Every PVC, accepted or not. */
  readonly pvcs: readonly PVC[];
  /**
   * The mean of the accepted tachograms, in ms: `before` sinus intervals, the coupling interval, the pause and
   * `after` sinus intervals. It is empty if none was accepted.
   */
  readonly tachogram: Column;
  /** Where in `tachogram` the five intervals of the slope begin; null if there is no slope. */
  readonly slopeStart: number | null;
}

const CALL = 'calculateTurbulence';
export const SLOPE_LENGTH = 5;

/** An onset from this up, in %, and a slope from this down, in ms a beat, are abnormal (Schmidt et al. 1999). */
const [ABNORMAL_ONSET, ABNORMAL_SLOPE] = [0, 2.5];

/**
 * Heart rate turbulence (Schmidt et al. 1999; Bauer et al. 2008) from intervals in ms, where null or NaN is a
 * missing one. Each has the label of the beat that ends it.
 */
export function calculateTurbulence(
  intervals: Numbers | ArrayLike<number | null>,
  labels: readonly string[] | LabelColumn,
  given?: Partial<TurbulenceOptions>,
): TurbulenceResult {
  const options = resolveOptions(CALL, TURBULENCE_OPTIONS, given);
  const values = readNumbers(intervals, 'intervals', true);
  const list: unknown = labels instanceof LabelColumn ? labels.toArray() : labels;
  if (
    !Array.isArray(list) ||
    list.length !== values.length ||
    list.some((each) => typeof each !== 'string')
  ) {
    throw new HRVError(
      'INVALID_DATA',
      `${CALL} needs a label such as 'N' or 'V' for each of the ${formatCount(values.length, 'interval')}, but got ${Array.isArray(list) ? `${list.length}: ` : ''}${quote(list)}.`,
    );
  }
  // The first beat has no label of its own, and is taken for a sinus beat.
  const label = LabelColumn.from([options.normalLabels[0] ?? '', ...(list as string[])]);
  return turbulenceOf({ ...recordFromMilliseconds(values), label }, options);
}

/** The turbulence of a record's labelled beats, whatever cleaning has removed. */
export function turbulenceOf(record: BeatRecord, options: TurbulenceOptions): TurbulenceResult {
  const { before, after, minCount, normalLabels, pvcLabels } = options;
  const shared = pvcLabels.find((label) => normalLabels.includes(label));
  if (shared !== undefined)
    throw conflictingOptions(CALL, `${quote(shared)} is in both normalLabels and pvcLabels. Choose one.`);
  if (!record.label) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      "Turbulence needs beats labelled as sinus ('N') or ventricular ('V'), and these have no labels. Load WFDB annotations or a table with a label column, or give labels to fromRR() or fromBeats().",
    );
  }
  const rr = rawValues(record.rr);
  const tachogram = new Float64Array(before + 2 + after);
  const onsets: number[] = [];
  const pvcs = selectPVCs(record, record.label, options).map(({ coupling, rejection }): PVC => {
    const place = { beat: coupling + 1, time: record.time.at(coupling + 1)! };
    if (rejection) return { ...place, onset: null, slope: null, rejection };
    const own = rr.subarray(coupling - before, coupling + 2 + after);
    for (let i = 0; i < own.length; i++) tachogram[i]! += own[i]!;
    const [early, late] = onsetLevels(own, before);
    onsets.push((100 * (late - early)) / early);
    return { ...place, onset: onsets.at(-1)!, slope: steepestRise(own, before)?.slope ?? null, rejection };
  });
  const count = onsets.length;
  for (let i = 0; i < tachogram.length; i++) tachogram[i]! /= count;

  const onset = mean(onsets);
  const rise = count >= minCount ? steepestRise(tachogram, before) : null;
  const abnormal =
    Number(onset >= ABNORMAL_ONSET - TIE_MS) + Number((rise?.slope ?? 0) <= ABNORMAL_SLOPE + TIE_MS);
  const scarcity = describeScarcity(pvcs, count, options);
  const { indices, notices } = judgeIndices(
    {
      turbulenceOnset: onset,
      turbulenceSlope: rise?.slope ?? NaN,
      turbulenceCategory: count >= minCount ? abnormal : NaN,
      turbulenceCount: count,
    },
    { intervals: rr.length },
    {
      reasons: {
        turbulenceOnset: scarcity,
        turbulenceSlope:
          count < minCount
            ? scarcity
            : 'the intervals only shorten after the pause, which counts as abnormal',
        turbulenceCategory: scarcity,
      },
    },
  );
  const few: Notice = {
    code: 'FEW_PVCS',
    message: `turbulenceOnset rests on only ${formatCount(count, 'PVC')}, and single PVCs scatter widely.`,
  };
  return {
    options,
    indices,
    notices: count > 0 && count < minCount ? [...notices, few] : notices,
    pvcs,
    tachogram: adoptColumn(tachogram.subarray(0, count > 0 ? undefined : 0)),
    slopeStart: rise?.start ?? null,
  };
}

/** The means of the two sinus intervals before the coupling interval and of the two after the pause, in ms. */
export function onsetLevels(tachogram: ArrayLike<number>, before: number): [early: number, late: number] {
  const pairAt = (i: number): number => (tachogram[i]! + tachogram[i + 1]!) / 2;
  return [pairAt(before - 2), pairAt(before + 2)];
}

/** The greatest least-squares slope of five intervals after the pause; null if every one is negative. */
function steepestRise(tachogram: Float64Array, before: number): { slope: number; start: number } | null {
  let best = { slope: -Infinity, start: 0 };
  for (let i = before + 2; i + SLOPE_LENGTH <= tachogram.length; i++) {
    const slope = (2 * (tachogram[i + 4]! - tachogram[i]!) + (tachogram[i + 3]! - tachogram[i + 1]!)) / 10;
    if (slope > best.slope) best = { slope, start: i };
  }
  return best.slope < -TIE_MS ? null : { ...best, slope: Math.max(best.slope, 0) };
}

function describeScarcity(pvcs: readonly PVC[], count: number, options: TurbulenceOptions): string {
  if (pvcs.length === 0) return `no beat is labelled ${options.pvcLabels.join(' or ')}`;
  const rejections = LabelColumn.from(pvcs.flatMap(({ rejection }) => rejection ?? []));
  const causes = Object.entries(rejections.counts()).map(([cause, times]) => `${times} for ${cause}`);
  const rejected = causes.length > 0 ? ` (rejected: ${causes.join(', ')})` : '';
  return `${count} of ${formatCount(pvcs.length, 'PVC')} could be used${rejected} and minCount is ${options.minCount}`;
}
