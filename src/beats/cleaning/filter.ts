import { rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { rawLabels } from '../../core/label-column.js';
import { conflictingOptions } from '../../core/options.js';
import { type BeatRecord, FATE, keptIndices, markIntervals } from '../beat-record.js';
import { adaptiveOutliers } from './adaptive.js';
import { RESTORED } from './edit.js';
import { classifyArtefacts } from './lipponen.js';
import { type FilterOptions, type FilterRule, THRESHOLD_LEVELS } from './options.js';
import { rhythmOutliers } from './rhythm.js';
import { movingAverageOutliers, quotientOutliers, rangeOutliers, thresholdOutliers } from './simple-rules.js';

/** The kept intervals of a record, as a rule judges them. */
interface Candidates {
  readonly record: BeatRecord;
  /** Where each stands in the record. */
  readonly indices: Int32Array;
  /** In ms. */
  readonly rr: Float64Array;
}

/** The positions among the candidates that a rule rejects, by the reason to record. */
type Finder = (candidates: Candidates, options: FilterOptions) => Record<string, number[]>;

const FINDERS: Readonly<Record<FilterRule, Finder>> = {
  rhythm: ({ rr }, { tolerance }) => ({ rhythm: rhythmOutliers(rr, tolerance / 100) }),
  labels: (candidates, { normalLabels }) => ({ labels: besideAbnormalBeats(candidates, normalLabels) }),
  range: ({ rr }, options) => ({ range: rangeOutliers(rr, ...intervalLimits(options)) }),
  adaptive: ({ rr }, { long, last, minBpm, maxBpm }) => ({
    adaptive: adaptiveOutliers(
      rr.map((interval) => 60000 / interval),
      { long, last, minBpm: minBpm ?? 0, maxBpm: maxBpm ?? Infinity },
    ),
  }),
  movingAverage: ({ rr }, { neighbours, maxDeviation }) => ({
    movingAverage: movingAverageOutliers(rr, neighbours, maxDeviation),
  }),
  quotient: ({ rr }, { maxChange }) => ({ quotient: quotientOutliers(rr, maxChange) }),
  lipponen: ({ rr }) => classifyArtefacts(rr),
  threshold: ({ rr }, { level }) => ({
    threshold: thresholdOutliers(rr, typeof level === 'number' ? level : THRESHOLD_LEVELS[level]),
  }),
};

/** Rules that read patterns of beats, and so must see the intervals out of range too. */
const PATTERN_RULES: readonly FilterRule[] = ['rhythm', 'adaptive', 'lipponen'];

/** Labels that say only that a beat was not classified. */
const UNCLASSIFIED = ['Q', '?', '|', ''];

/** The shortest and longest interval that the limits on the rate allow, in ms. */
export function intervalLimits({ minBpm, maxBpm }: FilterOptions): [shortest: number, longest: number] {
  // An interval on a limit stays, though the limit went from s to bpm and back.
  return [(60000 / (maxBpm ?? Infinity)) * (1 - 1e-12), (60000 / (minBpm ?? 0)) * (1 + 1e-12)];
}

/** The labels in a record that are not those of sinus beats. */
export function abnormalLabels({ label }: BeatRecord, normalLabels: readonly string[]): string[] {
  return Object.keys(label?.counts() ?? {}).filter((each) => !normalLabels.includes(each));
}

/** Marks artefacts as removed, each with its reason. In the options that come back, `'auto'` is what it chose. */
export function filterRecord<Options extends FilterOptions>(
  call: string,
  record: BeatRecord,
  given: Options,
): { record: BeatRecord; options: Options } {
  const { minBpm, maxBpm } = given;
  if (minBpm !== null && maxBpm !== null && minBpm >= maxBpm)
    throw conflictingOptions(call, `minBpm (${minBpm}) must be below maxBpm (${maxBpm}).`);
  const method = given.method === 'auto' ? chooseRules(record, given.normalLabels) : given.method;
  const options = { ...given, method };

  const all = candidatesOf(record);
  let filtered = applyRule(record, all, 'range', options);
  for (const [turn, rule] of [method].flat().entries()) {
    if (rule === 'range') continue;
    const seesAll = filtered === record || (turn === 0 && PATTERN_RULES.includes(rule));
    filtered = applyRule(filtered, seesAll ? all : candidatesOf(filtered), rule, options);
  }
  return { record: filtered, options };
}

/** A detector calls every beat normal or unknown, so only other labels show that someone told the beats apart. */
function chooseRules(record: BeatRecord, normalLabels: readonly string[]): FilterRule | FilterRule[] {
  const abnormal = abnormalLabels(record, normalLabels);
  if (abnormal.some((label) => !UNCLASSIFIED.includes(label))) return 'labels';
  const hasSinusBeats = abnormal.length < Object.keys(record.label?.counts() ?? {}).length;
  return abnormal.length > 0 && hasSinusBeats ? ['rhythm', 'labels'] : 'rhythm';
}

function candidatesOf(record: BeatRecord): Candidates {
  const indices = keptIndices(record);
  const all = rawValues(record.rr);
  if (indices.length === all.length) return { record, indices, rr: all };
  const rr = new Float64Array(indices.length);
  for (let i = 0; i < rr.length; i++) rr[i] = all[indices[i]!]!;
  return { record, indices, rr };
}

/** The first reason found for an interval stands, and so does a user's decision to restore it. */
function applyRule(
  record: BeatRecord,
  candidates: Candidates,
  rule: FilterRule,
  options: FilterOptions,
): BeatRecord {
  const fates = rawLabels(record.fate).codes;
  const isOpen = (index: number): boolean =>
    fates[index]! <= FATE.corrected && record.reason.at(index) !== RESTORED;
  return Object.entries(FINDERS[rule](candidates, options)).reduce(
    (marked, [reason, positions]) =>
      markIntervals(marked, positions.map((i) => candidates.indices[i]!).filter(isOpen), 'removed', reason),
    record,
  );
}

function besideAbnormalBeats({ record, indices }: Candidates, normalLabels: readonly string[]): number[] {
  if (!record.label)
    throw new HRVError('INSUFFICIENT_DATA', 'These beats have no labels to filter by. Use another method.');
  const { codes, levels } = rawLabels(record.label);
  const isNormal = levels.map((label) => normalLabels.includes(label));
  const positions: number[] = [];
  for (let i = 0; i < indices.length; i++)
    if (!isNormal[codes[indices[i]!]!] || !isNormal[codes[indices[i]! + 1]!]) positions.push(i);
  return positions;
}
