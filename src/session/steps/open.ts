import { readList } from '../../beats/read-list.js';
import type { ListKind } from '../../beats/units.js';
import { readNumbers } from '../../core/column.js';
import { LabelColumn } from '../../core/label-column.js';
import { conflictingOptions, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { PROGRESS_OPTION, type ProgressOption } from '../../core/progress.js';
import { oneOf, orNull, satisfying, text } from '../../core/rules.js';
import { type ECGInput, openECG, type RateOption } from '../../ecg/input.js';
import { type Input, openContent, openPath } from '../../io/input.js';
import { READER_OPTIONS, type ReaderOptions, UNIT_OPTIONS, type UnitOptions } from '../../io/read-options.js';
import { type Format, FORMATS, readRecording } from '../../io/readers.js';
import { isSavedSession } from '../../io/saved-session.js';
import type { SessionState } from '../state.js';
import { detectRecording } from './ecg.js';
import { restore } from './restore.js';
import { start, START_OPTIONS, type StartOptions } from './start.js';

/** Options of `HRVData.load`. */
export interface LoadOptions extends ReaderOptions, StartOptions, ProgressOption {
  /** Default null: recognised from the content. */
  readonly format: Format | null;
}

/** Options of `HRVData.parse`. */
export interface ParseOptions extends LoadOptions {
  /** The name by which errors and plots call the content. Default null. */
  readonly name: string | null;
}

/** Options of `HRVData.fromRR` and `HRVData.fromBeats`. */
export interface ArrayOptions extends UnitOptions, StartOptions {
  /** A beat type for each value, such as `'N'` or `'V'`. An interval has that of the beat that ends it. */
  readonly labels: readonly string[] | LabelColumn | null;
}

/** Options of `HRVData.fromECG`. */
export interface FromECGOptions extends RateOption, StartOptions, ProgressOption {}

export const LOAD_OPTIONS: OptionSpecs<LoadOptions> = {
  format: option(orNull(oneOf(...FORMATS)), null, '', 'File format; null is recognised'),
  ...READER_OPTIONS,
  ...START_OPTIONS,
  ...PROGRESS_OPTION,
};

const PARSE_OPTIONS: OptionSpecs<ParseOptions> = {
  ...LOAD_OPTIONS,
  name: option(orNull(text), null, '', 'A name for the content'),
};

const isLabels = (value: unknown): boolean =>
  value instanceof LabelColumn || (Array.isArray(value) && value.every((label) => typeof label === 'string'));

const ARRAY_OPTIONS: OptionSpecs<ArrayOptions> = {
  ...UNIT_OPTIONS,
  labels: option(
    orNull(satisfying<readonly string[] | LabelColumn>("a list of beat types such as 'N'", isLabels)),
    null,
    '',
    'Beat types',
  ),
  ...START_OPTIONS,
};

function startFromInput(step: string, input: Input, { onProgress, ...options }: LoadOptions): SessionState {
  if (options.format === null && isSavedSession(input)) {
    const isGiven = ([name, value]: [string, unknown]): boolean =>
      name !== 'name' && !['null', '{}', '[]'].includes(JSON.stringify(value));
    const idle = Object.entries(options).find(isGiven)?.[0];
    if (idle)
      throw conflictingOptions(
        step,
        `a saved session opens as it was saved, so ${idle} has no effect. Leave it out.`,
      );
    const state = restore(input);
    onProgress?.(1, 1);
    return state;
  }
  return start(step, input.name, options, (hints, config) => {
    const recording = readRecording(input, options.format, { ...options, ...hints });
    if ('signal' in recording)
      return { ...detectRecording(recording, config, onProgress, input.name), format: recording.format };
    onProgress?.(1, 1);
    return recording;
  });
}

export function load(path: string, given?: Partial<LoadOptions>): SessionState {
  const options = resolveOptions('load', LOAD_OPTIONS, given);
  return startFromInput('load', openPath('load', path), options);
}

export function parse(
  content: string | Uint8Array | ArrayBuffer,
  given?: Partial<ParseOptions>,
): SessionState {
  const options = resolveOptions('parse', PARSE_OPTIONS, given);
  return startFromInput('parse', openContent('parse', content, options.name ?? undefined), options);
}

/** The decimal that a 32-bit number stands for. Its rounding noise would otherwise decide ties, as in pNN50. */
function shortestDecimal(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}

export function fromArray(
  step: string,
  kind: ListKind,
  numbers: unknown,
  given?: Partial<ArrayOptions>,
): SessionState {
  const { labels, ...options } = resolveOptions(step, ARRAY_OPTIONS, given);
  const values = readNumbers(numbers, kind === 'beats' ? 'beat times' : 'intervals', kind === 'intervals');
  return start(step, undefined, options, (hints) => ({
    ...readList(numbers instanceof Float32Array ? values.map(shortestDecimal) : values, {
      ...options,
      ...hints,
      kind,
      labels: labels && [...labels],
      locate: (index) => ({ index }),
    }),
    format: 'array',
  }));
}

export function fromECG(ecg: ECGInput, given?: Partial<FromECGOptions>): SessionState {
  const specs = { ...START_OPTIONS, ...PROGRESS_OPTION };
  const [signal, { onProgress, ...options }] = openECG<StartOptions & ProgressOption>(
    'fromECG',
    ecg,
    specs,
    given,
  );
  return start('fromECG', undefined, options, (_, config) => ({
    ...detectRecording({ signal, chosen: { fs: signal.fs }, notices: [] }, config, onProgress),
    format: 'array',
  }));
}
