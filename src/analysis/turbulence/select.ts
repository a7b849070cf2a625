import { type BeatRecord, FATE } from '../../beats/beat-record.js';
import { TIE_MS } from '../../beats/series.js';
import { rawValues } from '../../core/column.js';
import { type LabelColumn, rawLabels } from '../../core/label-column.js';
import { mean } from '../../math/descriptive.js';
import type { TurbulenceOptions } from './options.js';

/** Why a PVC was left out: the first of these that applies. */
export type Rejection =
  /** Its tachogram would run past the start or end of the recording. */
  | 'edge'
  /** Its tachogram holds a gap. */
  | 'gap'
  /** Another beat of its tachogram is no sinus beat. */
  | 'ectopy'
  /** A sinus interval lies outside `range`. */
  | 'range'
  /** A sinus interval fails the `filter`. */
  | 'jump'
  /** Two neighbouring sinus intervals differ by more than `maxStep`. */
  | 'step'
  /** The coupling interval is not 20 % shorter than the reference. */
  | 'prematurity'
  /** The pause is not 20 % longer than the reference. */
  | 'pause';

/** A PVC, by the index of its coupling interval. */
export interface Verdict {
  readonly coupling: number;
  readonly rejection: Rejection | null;
}

const REFERENCE_LENGTH = 5;
const JUMP_LIMITS = { mean: 0.2, previous: 0.15 };
const LEAST_PREMATURITY = 0.2;

/** The troubles that an interval can have, as bits, in the order in which they are reported. */
const TROUBLES = ['gap', 'ectopy', 'range', 'jump'] as const;
const [GAP, ECTOPY, RANGE, JUMP] = [1, 2, 4, 8];

/** Judges every PVC. What cleaning removed still counts, since a filter removes the PVCs themselves. */
export function selectPVCs(record: BeatRecord, label: LabelColumn, options: TurbulenceOptions): Verdict[] {
  const { before, after, filter, reference, range, maxStep } = options;
  const rr = rawValues(record.rr);
  const fates = rawLabels(record.fate).codes;
  const { codes, levels } = rawLabels(label);
  const isNormal = levels.map((each) => options.normalLabels.includes(each));
  const isPVC = levels.map((each) => options.pvcLabels.includes(each));
  const isOutOfRange = (interval: number): boolean =>
    interval < range[0] - TIE_MS || interval > range[1] + TIE_MS;

  const troubles = new Uint8Array(rr.length);
  const pvcs: { coupling: number; level: number }[] = [];
  const recent: number[] = [];
  const lengthOf = (kind: 'mean' | 'previous'): number => (kind === 'mean' ? REFERENCE_LENGTH : 1);
  for (let i = 0; i < rr.length; i++) {
    const [opening, closing] = [codes[i]!, codes[i + 1]!];
    if (isPVC[closing]) pvcs.push({ coupling: i, level: mean(recent.slice(-lengthOf(reference))) });
    if (fates[i] === FATE.gap) troubles[i] = GAP;
    else if (!isNormal[opening] || !isNormal[closing]) troubles[i] = ECTOPY;
    if (troubles[i]) continue;

    const earlier = recent.slice(-lengthOf(filter));
    // An interval that is itself an artefact is nothing to hold the next ones against.
    const canJump = earlier.length === lengthOf(filter) && !earlier.some(isOutOfRange);
    const level = mean(earlier);
    if (isOutOfRange(rr[i]!)) troubles[i] = RANGE;
    else if (canJump && Math.abs(rr[i]! - level) > JUMP_LIMITS[filter] * level + TIE_MS) troubles[i] = JUMP;
    if (recent.push(rr[i]!) > REFERENCE_LENGTH) recent.shift();
  }

  const judge = (coupling: number, level: number): Rejection | null => {
    const [first, pause, last] = [coupling - before, coupling + 1, coupling + 1 + after];
    if (first < 0 || last >= rr.length) return 'edge';
    let found = (troubles[coupling]! | troubles[pause]!) & GAP;
    let hasStep = false;
    for (let i = first; i <= last; i++) {
      if (i === coupling || i === pause) continue;
      found |= troubles[i]!;
      if (i > first && i !== pause + 1) hasStep ||= Math.abs(rr[i]! - rr[i - 1]!) > maxStep + TIE_MS;
    }
    if (found) return TROUBLES.find((_, bit) => found & (1 << bit))!;
    if (hasStep) return 'step';
    if (rr[coupling]! > (1 - LEAST_PREMATURITY) * level + TIE_MS) return 'prematurity';
    return rr[pause]! < (1 + LEAST_PREMATURITY) * level - TIE_MS ? 'pause' : null;
  };
  return pvcs.map(({ coupling, level }) => ({ coupling, rejection: judge(coupling, level) }));
}
