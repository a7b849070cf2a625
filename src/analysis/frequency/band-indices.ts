import { HRVError } from '../../core/errors.js';
import { formatDuration } from '../../core/format.js';
import type { Range } from '../../core/rules.js';
import type { Lengths } from '../index-definition.js';
import { type Findings, judgeIndices, ratio } from '../result.js';
import { type Band, BAND_OPTIONS, type BandOptions, bandRange, BANDS, type PerBand } from './bands.js';
import { BAND_INDICES, type ExtraIndexName, FREQUENCY_INDICES, SHAPE_INDICES } from './catalogue.js';

/** The name of an index that follows from band powers. @useDeclaredType */
export type BandIndexName = keyof typeof BAND_INDICES | ExtraIndexName;

/** The name of an index that `calculatePSD` gives. @useDeclaredType */
export type PSDIndexName = BandIndexName | keyof typeof SHAPE_INDICES;

/** The indices that `calculatePSD` gives for these bands. */
export function psdIndexNames(extraBands: readonly Range[]): PSDIndexName[] {
  const extras = extraBands.flatMap((_, i) => [`extra${i + 1}`, `extra${i + 1}Percent`]);
  return [...Object.keys(BAND_INDICES), ...extras, ...Object.keys(SHAPE_INDICES)] as PSDIndexName[];
}

/** An index before it is judged. */
export interface Candidate {
  readonly value: number;
  /** The frequency in Hz whose period a segment must hold; Infinity if any segment will do. */
  readonly slowest: number;
  readonly lengths: Lengths & { readonly least: { readonly seconds: number } };
  /** Why the value would not be finite. */
  readonly reason: string;
}

/** The limit whose period sets how much time a band needs: its lowest, or the top of one from 0. */
function slowestLimit([low, high]: Range, band?: Band): number {
  return low === 0 || band === 'ulf' ? high : low;
}

/** An index that needs `band`. The catalogue's lengths are scaled so that other limits get as many periods. */
export function candidateIn(
  name: keyof typeof FREQUENCY_INDICES,
  band: Band,
  range: Range,
  value: number,
  reason: string,
): Candidate {
  const usual = slowestLimit(
    [BAND_OPTIONS[`${band}Min`].default!, BAND_OPTIONS[`${band}Max`].default!],
    band,
  );
  const slowest = slowestLimit(range, band);
  const { least, advised }: Lengths = FREQUENCY_INDICES[name];
  const scaled = (length: Lengths['least']): { seconds: number } => ({
    seconds: 'seconds' in length ? (length.seconds * usual) / slowest : 0,
  });
  return {
    value,
    slowest: band === 'ulf' && range[0] === 0 ? Infinity : slowest,
    lengths: { least: scaled(least), advised: advised && scaled(advised) },
    reason,
  };
}

/** The Task Force advises ten periods of a band's lowest frequency. */
const ADVISED_PERIODS = 10;

/** A segment resolves a band only if it holds about a period of its slowest limit. */
const LEAST_PERIODS = 0.68;

/** A window of "1 minute" loses an interval at each edge, and its interpolated series starts a beat later still. */
const LENGTH_SLACK = 0.9;

/** The indices that follow from band powers. `absent` says why a power is NaN. */
export function bandCandidates(
  powers: PerBand<number>,
  bands: BandOptions,
  absent: string,
): Record<BandIndexName, Candidate> {
  const { lf, hf, totalPower } = powers;
  const of = (name: keyof typeof BAND_INDICES, band: Band, value: number): Candidate =>
    candidateIn(name, band, bandRange(bands, band), value, absent);
  const quotient = (part: Candidate, whole: number, factor: number): Candidate => ({
    ...part,
    value: factor * ratio(part.value, whole),
    reason: Number.isNaN(part.value + whole) ? absent : 'there is no power to divide by',
  });
  const candidates: Record<BandIndexName, Candidate> = {
    ulf: of('ulf', 'ulf', powers.ulf),
    vlf: of('vlf', 'vlf', powers.vlf),
    lf: of('lf', 'lf', lf),
    hf: of('hf', 'hf', hf),
    totalPower: of('totalPower', 'lf', totalPower),
    lfhf: quotient(of('lfhf', 'lf', lf), hf, 1),
    lfnu: quotient(of('lfnu', 'lf', lf), lf + hf, 100),
    hfnu: quotient(of('hfnu', 'lf', hf), lf + hf, 100),
    ulfPercent: quotient(of('ulfPercent', 'ulf', powers.ulf), totalPower, 100),
    vlfPercent: quotient(of('vlfPercent', 'vlf', powers.vlf), totalPower, 100),
    lfPercent: quotient(of('lfPercent', 'lf', lf), totalPower, 100),
    hfPercent: quotient(of('hfPercent', 'lf', hf), totalPower, 100),
  };
  powers.extra.forEach((value, i) => {
    const slowest = slowestLimit(bands.extraBands[i]!);
    const lengths = {
      least: { seconds: LEAST_PERIODS / slowest },
      advised: { seconds: ADVISED_PERIODS / slowest },
    };
    const extra = { value, slowest, lengths, reason: absent };
    const total = candidates.totalPower;
    const least = { seconds: Math.max(lengths.least.seconds, total.lengths.least.seconds) };
    candidates[`extra${i + 1}`] = extra;
    candidates[`extra${i + 1}Percent`] = quotient(
      { ...extra, slowest: Math.min(slowest, total.slowest), lengths: { ...lengths, least } },
      totalPower,
      100,
    );
  });
  return candidates;
}

/** Refuses a recording of `seconds` that is too short for any band. */
export function checkLength(seconds: number, bands: BandOptions): void {
  const needs = BANDS.toReversed().map((band) => ({
    band,
    least: candidateIn(band, band, bandRange(bands, band), NaN, '').lengths.least.seconds,
  }));
  if (needs.some(({ least }) => seconds >= least * LENGTH_SLACK)) return;
  const list = needs
    .map(({ band, least }) => `${formatDuration(least)} for ${band.toUpperCase()}`)
    .join(', ');
  throw new HRVError(
    'INSUFFICIENT_DATA',
    `A spectrum needs a longer recording than ${formatDuration(seconds)}: ${list}.`,
  );
}

/** Judges indices that came from `seconds` of recording in segments of `size` s. */
export function judgeCandidates<Name extends PSDIndexName>(
  candidates: Record<Name, Candidate>,
  seconds: number,
  size: number,
): Findings<Name> {
  const values = {} as Record<Name, number>;
  const lengths = {} as Record<Name, Lengths>;
  const reasons = {} as Record<Name, string>;
  for (const name of Object.keys(candidates) as Name[]) {
    const candidate = candidates[name];
    const { least, advised } = candidate.lengths;
    const leastSize = LEAST_PERIODS / candidate.slowest;
    lengths[name] = { least: seconds >= least.seconds * LENGTH_SLACK ? { seconds: 0 } : least, advised };
    values[name] = size >= leastSize ? candidate.value : NaN;
    reasons[name] =
      size >= leastSize
        ? candidate.reason
        : `segments of ${formatDuration(size)} cannot resolve it; size must be at least ${Math.ceil(leastSize)} s`;
  }
  return judgeIndices(values, { seconds }, { lengths, reasons });
}
