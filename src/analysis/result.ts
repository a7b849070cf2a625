import type { Series } from '../beats/series.js';
import type { Notice } from '../core/notice.js';
import { sum } from '../math/descriptive.js';
import { describeIndex, formatLength, type IndexName } from './catalogue.js';
import type { Length, Lengths } from './index-definition.js';

/** Indices with the caveats that go with them. */
export interface Findings<Name extends IndexName> {
  /** Each index, or null where it could not be computed. */
  readonly indices: { readonly [Key in Name]: number | null };
  /** Why an index is null or doubtful. */
  readonly notices: readonly Notice[];
}

/** What every analysis gives. */
export interface Result<Options, Name extends IndexName> extends Findings<Name> {
  /** The options in force, defaults and automatic choices included. */
  readonly options: Options;
}

/** How much kept data an analysis had. A method that does not know the time leaves `seconds` out. */
export interface Amount {
  readonly seconds?: number;
  readonly intervals?: number;
}

/** What an analysis knows better than the catalogue. */
export interface Circumstances<Name extends IndexName> {
  /** Lengths that follow from the options, such as the band limits. */
  readonly lengths?: { readonly [Key in Name]?: Lengths };
  /** Why a value is not finite, to follow "is null: ". */
  readonly reasons?: { readonly [Key in Name]?: string };
}

/** A "5 minute" recording is cut at beats and cleaned, so it falls a little short of 300 s. */
const ADVICE_SLACK = 0.95;

/** Below this many ms or ms², a spread or a power is rounding noise. */
const NOISE_FLOOR = 1e-9;

/** A quotient of spreads or powers; NaN where the divisor is only rounding noise. */
export function ratio(dividend: number, divisor: number): number {
  return divisor > NOISE_FLOOR ? dividend / divisor : NaN;
}

/** The kept time and the count of a series. */
export function amountOf({ rr }: Series): Amount {
  return { seconds: sum(rr) / 1000, intervals: rr.length };
}

/**
 * Holds raw values against the catalogue. One that is not finite, or comes from too little data, becomes
 * null; one from less data than is advised stays. Indices with the same trouble share a notice.
 */
export function judgeIndices<Name extends IndexName>(
  values: { readonly [Key in Name]: number },
  amount: Amount,
  { lengths, reasons }: Circumstances<NoInfer<Name>> = {},
): Findings<Name> {
  const indices = {} as Record<Name, number | null>;
  const troubles = new Map<string, { code: string; cause: string; names: Name[] }>();
  const report = (name: Name, code: string, cause: string): void => {
    if (!troubles.has(cause)) troubles.set(cause, { code, cause, names: [] });
    troubles.get(cause)!.names.push(name);
  };
  const available = (need: Length): Length =>
    'seconds' in need ? { seconds: amount.seconds ?? Infinity } : { intervals: amount.intervals ?? Infinity };
  const size = (length: Length): number => ('seconds' in length ? length.seconds : length.intervals);
  const compare = (need: Length): string =>
    `${formatLength(need)} of usable recording; this one has ${formatLength(available(need))}`;

  for (const name of Object.keys(values) as Name[]) {
    const { least, advised } = lengths?.[name] ?? describeIndex(name);
    indices[name] = null;
    if (size(available(least)) < size(least)) {
      report(name, 'RECORD_TOO_SHORT', `null, for want of ${compare(least)}`);
    } else if (!Number.isFinite(values[name])) {
      report(
        name,
        'INDEX_UNDEFINED',
        `null, because ${reasons?.[name] ?? 'the intervals do not vary enough'}`,
      );
    } else {
      indices[name] = values[name];
      if (advised && size(available(advised)) < ADVICE_SLACK * size(advised)) {
        report(name, 'SHORT_RECORD', `best read from at least ${compare(advised)}`);
      }
    }
  }
  const notices = [...troubles.values()].map(({ code, cause, names }) => ({
    code,
    message: `${names.join(', ')}: ${cause}.`,
  }));
  return { indices, notices };
}
