import { rawValues } from '../core/column.js';
import { HRVError, placePrefix } from '../core/errors.js';
import { formatCount, formatDuration } from '../core/format.js';
import type { Notice } from '../core/notice.js';
import type { Range } from '../core/rules.js';
import type { BeatRecord } from './beat-record.js';
import { type Locate, recordFromIntervals, recordFromTimes } from './build.js';
import {
  isPlausible,
  type ListKind,
  recogniseKind,
  recogniseUnit,
  ticksPerSecond,
  type Unit,
} from './units.js';

/** What is known about a list of numbers. A null kind or unit is recognised from the values. */
export interface ListHints {
  readonly kind: ListKind | null;
  readonly unit: Unit | null;
  readonly fs: number | null;
  readonly labels: ArrayLike<string> | null;
  /** Where the species' median interval can lie, in ms. */
  readonly typicalRR: Range;
  readonly locate: Locate;
}

/** A list of numbers as beats, and how it was understood. */
export interface ListReading {
  readonly record: BeatRecord;
  readonly kind: ListKind;
  readonly unit: Unit;
  readonly notices: readonly Notice[];
}

function indexOfMissing(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) return i;
  return -1;
}

/** Turns intervals or beat times, from a file or an array, into beats. NaN is a missing interval. */
export function readList(values: Float64Array, hints: ListHints): ListReading {
  const { fs, labels, typicalRR, locate } = hints;
  if (labels && labels.length !== values.length) {
    throw new HRVError(
      'INVALID_DATA',
      `There are ${formatCount(labels.length, 'label')} for ${formatCount(values.length, 'value')}. Give one label for each value.`,
      locate(),
    );
  }
  const givenUnit = hints.unit ?? (fs === null ? null : 'samples');
  const kind =
    hints.kind ?? recogniseKind(values, givenUnit && ticksPerSecond(givenUnit, fs), typicalRR, locate());
  const firstMissing = indexOfMissing(values);
  if (kind === 'beats' && firstMissing >= 0) {
    throw new HRVError(
      'INVALID_DATA',
      'A beat time is missing. Fill it in or remove it.',
      locate(firstMissing),
    );
  }
  const unit = givenUnit ?? recogniseUnit(values, kind, typicalRR, locate());
  const source = { ticksPerSecond: ticksPerSecond(unit, fs), labels, locate };
  const record = kind === 'beats' ? recordFromTimes(values, source) : recordFromIntervals(values, source);

  const notices: Notice[] = [];
  if (firstMissing >= 0) {
    notices.push({
      code: 'MISSING_INTERVALS',
      message: `${placePrefix(locate(firstMissing))}A missing interval (${record.fate.counts().gap} in all) became a gap as long as the interval before it. If more time was lost, later beats are dated too early.`,
    });
  }
  notices.push(...implausibility(record, `the unit, ${unit},`, typicalRR));
  return { record, kind, unit, notices };
}

/** A notice if the median interval is no heartbeat's. `suspect` names what may have been misread. */
export function implausibility(record: BeatRecord, suspect: string, typicalRR: Range): Notice[] {
  if (isPlausible(rawValues(record.rr), 1000, typicalRR)) return [];
  const duration = formatDuration(record.time.at(-1)! - record.time.at(0)!);
  return [
    {
      code: 'IMPLAUSIBLE_INTERVALS',
      message: `The ${formatCount(record.time.length, 'beat')} last ${duration}, and the median interval is outside ${typicalRR.join(' to ')} ms. Check ${suspect} and the species.`,
    },
  ];
}
