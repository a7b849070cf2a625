import type { InputOptions, ListKind, Unit } from '../beats/units.js';
import { option, type OptionSpecs } from '../core/options.js';
import { either, integer, oneOf, orNull, positive, text } from '../core/rules.js';
import type { DecimalMark } from './text/numbers.js';

/** The unit of a list of intervals or beat times. */
export interface UnitOptions {
  /** Default null: recognised from the median interval, and refused if that is unclear. */
  readonly unit: Unit | null;
  /** The sampling rate in Hz, for `unit: 'samples'`. */
  readonly fs: number | null;
}

export const UNIT_OPTIONS: OptionSpecs<UnitOptions> = {
  unit: option(orNull(oneOf('ms', 's', 'samples')), null, '', 'Unit of the values; null is recognised'),
  fs: option(orNull(positive), null, 'Hz', 'Sampling rate, for values in samples'),
};

/** How a table is spelt. */
export interface TableOptions {
  /** The decimal mark of a text table. Default null: recognised, and refused if that is unclear. */
  readonly decimal: DecimalMark | null;
  /** The sheet of an xlsx workbook, by its name or its position from 0. Default null: the first with numbers. */
  readonly sheet: string | number | null;
}

export const TABLE_OPTIONS: OptionSpecs<TableOptions> = {
  decimal: option(orNull(oneOf('.', ',')), null, '', 'The decimal mark of a text table'),
  sheet: option(orNull(either(text, integer(0))), null, '', 'The sheet of a workbook'),
};

/** What a reader may need to be told. Null, the default of each, means "recognise it". */
export interface ReaderOptions extends UnitOptions, TableOptions {
  /** Whether a table holds `'intervals'` or beat times (`'beats'`). */
  readonly kind: ListKind | null;
  /** The table's column of intervals or beat times, by its header or by its position from 0. */
  readonly column: string | number | null;
  /** Whose beats to read: the extension of a WFDB annotation file, or the text of EDF+ annotations. */
  readonly annotator: string | null;
  /** The signal in which to detect beats, by its description or by its position from 0. */
  readonly channel: string | number | null;
}

export const READER_OPTIONS: OptionSpecs<ReaderOptions> = {
  ...UNIT_OPTIONS,
  ...TABLE_OPTIONS,
  kind: option(
    orNull(oneOf('intervals', 'beats')),
    null,
    '',
    'Whether a table holds intervals or beat times',
  ),
  column: option(orNull(either(text, integer(0))), null, '', 'The column that holds them'),
  annotator: option(orNull(text), null, '', 'The annotations that mark the beats'),
  channel: option(orNull(either(text, integer(0))), null, '', 'The signal in which to detect beats'),
};

/** What every reader is given: the call's options, and the configuration's section `input`. */
export type ReadContext = ReaderOptions & InputOptions & { readonly datetime: string | null };

/** What a reader of episodes knows of the call and of the recording. */
export interface EpisodeContext extends TableOptions, Pick<InputOptions, 'apneaShift'> {
  readonly initTime: string | null;
  /** The recording's clock at time 0. */
  readonly datetime: string | null;
  /** From its first beat to its last, in s, or wider if those are not known. */
  readonly span: readonly [first: number, last: number];
}
