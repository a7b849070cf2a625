import { HRVError } from '../core/errors.js';
import { formatCount, formatDuration, quote } from '../core/format.js';
import { suggestion } from '../core/suggest.js';
import { Table } from '../core/table.js';
import { extraBandDefinition, type ExtraIndexName, FREQUENCY_INDICES } from './frequency/catalogue.js';
import { APNEA_INDICES } from './apnea/catalogue.js';
import type { IndexDefinition, Length } from './index-definition.js';
import { NONLINEAR_INDICES } from './nonlinear/catalogue.js';
import { pnnDefinition, TIME_INDICES } from './time/catalogue.js';
import { TURBULENCE_INDICES } from './turbulence/catalogue.js';

const DOMAINS = {
  time: TIME_INDICES,
  frequency: FREQUENCY_INDICES,
  nonlinear: NONLINEAR_INDICES,
  turbulence: TURBULENCE_INDICES,
  apnea: APNEA_INDICES,
} as const;

/** The family that an index belongs to. @useDeclaredType */
export type Domain = keyof typeof DOMAINS;

/** The name of an index, as `indices()` spells it. @useDeclaredType */
export type IndexName =
  { [D in Domain]: keyof (typeof DOMAINS)[D] }[Domain] | `pnn${number}` | ExtraIndexName;

/** Index values by name. Null is an index that could not be computed; a notice says why. */
export type Indices = { readonly [Name in IndexName]?: number | null };

/** An entry of the catalogue. */
export interface IndexInfo extends IndexDefinition {
  /** The key in `indices()`. */
  readonly name: IndexName;
  /** The family it belongs to. */
  readonly domain: Domain;
}

const CATALOGUE = new Map<string, IndexInfo>(
  Object.entries(DOMAINS).flatMap(([domain, definitions]) =>
    Object.entries<IndexDefinition>(definitions).map(
      ([name, definition]) => [name, { name, domain, ...definition } as IndexInfo] as const,
    ),
  ),
);

/** The unit, meaning, least length and source of an index. */
export function describeIndex(name: string): IndexInfo {
  const known = CATALOGUE.get(name);
  if (known) return structuredClone(known);
  const threshold = Number(/^pnn(\d.*)$/.exec(name)?.[1]);
  if (threshold > 0)
    return structuredClone({ name: `pnn${threshold}`, domain: 'time', ...pnnDefinition(threshold) });
  const extra = extraBandDefinition(name);
  if (extra) return structuredClone({ name: name as ExtraIndexName, domain: 'frequency', ...extra });
  const hint = suggestion(String(name), [...CATALOGUE.keys()]);
  throw new HRVError('NOT_FOUND', `There is no index ${quote(name)}.${hint} listIndices() shows them all.`);
}

/** `5 min` or `200 intervals`. */
export function formatLength(length: Length): string {
  return 'seconds' in length ? formatDuration(length.seconds) : formatCount(length.intervals, 'interval');
}

/** The catalogue: every index with its unit, meaning, least and advised recording length, and source. */
export function listIndices(): Table {
  return new Table(
    [...CATALOGUE.values()].map(({ name, label, domain, unit, meaning, least, advised, source }) => ({
      name,
      label,
      domain,
      unit,
      meaning,
      least: formatLength(least),
      advised: advised ? formatLength(advised) : null,
      source,
    })),
  );
}

/** Index values beside their units and meanings. */
export function tabulateIndices(indices: Indices): Table {
  return new Table(
    Object.entries(indices).map(([index, value]) => {
      const { unit, meaning } = describeIndex(index);
      return { index, value: value ?? null, unit, meaning };
    }),
    ['index', 'value', 'unit', 'meaning'],
  );
}
