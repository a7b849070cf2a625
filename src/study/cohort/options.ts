import type { IndexName } from '../../analysis/catalogue.js';
import { applyOptions } from '../../config/config.js';
import { presetValues } from '../../config/presets/index.js';
import type { PresetName } from '../../config/presets/names.js';
import type { Settings } from '../../config/read-yaml.js';
import type { ConfigValues } from '../../config/sections.js';
import { mergeValues } from '../../config/values.js';
import { isList } from '../../core/column.js';
import { quote } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import {
  conflictingOptions,
  option,
  type OptionSpecs,
  required,
  resolveOptions,
} from '../../core/options.js';
import { PROGRESS_OPTION, type ProgressOption } from '../../core/progress.js';
import {
  either,
  flag,
  integer,
  listOf,
  oneOf,
  orNull,
  positive,
  type Rule,
  satisfying,
  text,
} from '../../core/rules.js';
import { type WindowCriteria, type WindowLayout, WINDOWS_SECTION } from '../../episodes/windows.js';
import { GROUP_TEST_OPTIONS, type GroupTestOptions } from '../../math/statistics/groups.js';
import { LOAD_EPISODES_OPTIONS, type LoadEpisodesOptions } from '../../session/steps/load-episodes.js';
import { LOAD_OPTIONS, type LoadOptions } from '../../session/steps/open.js';
import {
  chooseIndices,
  type IndexChoice,
  INDICES_OPTION,
  shortTermIndices,
  type SpectrumType,
} from '../calculations.js';
import { COMPARE_EPISODES_OPTIONS, type CompareEpisodesOptions } from '../compare-episodes.js';
import type { WindowTransform } from '../span-meter.js';
import { ANALYZE_WINDOWS_OPTIONS } from '../windows.js';
import { NONLINEAR_SET, RECORD_SET, RQA_SET } from './index-sets.js';

/** How the records of a cohort, or of one group, are read and prepared. */
export interface RecordOptions extends Omit<LoadOptions, 'onProgress'> {
  /** Whether to run `filterNIHR` on each record, with the configuration's options. Default true. */
  readonly clean: boolean;
  /** Changes the intervals of each window. It needs `windows`, and rules out `cache` and more than one job. Default null. */
  readonly transform: WindowTransform | null;
}

/** A folder, a pattern such as `'data/chf*.txt'`, a file, or a list of those. */
export type GroupFiles = string | readonly string[];

/** A group with options of its own, which replace the cohort's. Its `config` is laid over the cohort's. */
export interface GroupOptions extends Partial<RecordOptions> {
  /** Its recordings. */
  readonly files: GroupFiles;
}

/** Where each record's episodes are, and which to compare. */
export interface CohortEpisodeOptions
  extends Pick<CompareEpisodesOptions, 'tag' | 'against'>, Pick<LoadEpisodesOptions, 'initTime'> {
  /** From the record's folder, with `{name}` for its name less the extension: `'{name}.apn'`. Default null, in the record. */
  readonly file: string | null;
  /** The length of the windows on both sides, in s. Default 150. */
  readonly size: number;
}

/** Options of `cohort.withStatistics`. */
export interface CohortStatisticsOptions extends GroupTestOptions {
  /** The indices to test. Default null: all, but for settings and repeats of another, such as meanHR beside meanNN. */
  readonly tested: IndexChoice | null;
}

/** Options of `analyzeCohort`. */
export interface CohortOptions extends RecordOptions, CohortStatisticsOptions, ProgressOption {
  /** The recordings of each group, by its name. */
  readonly groups: Readonly<Record<string, GroupFiles | GroupOptions>>;
  /** Default null: the standard time and frequency indices; with `windows`, those of `analyzeWindows`. */
  readonly indices: IndexChoice | null;
  /** Whether band powers come from `calculatePSD` (`'fourier'`, the default) or are means of wavelet power. */
  readonly typeAnalysis: SpectrumType;
  /** Whether to add the nonlinear indices, with automatic parameters. Default false. */
  readonly nonLinear: boolean;
  /** Whether to add the indices of recurrence quantification, with automatic parameters. Default false. */
  readonly doRQA: boolean;
  /** Makes a record's value the mean over its windows. Default null, for whole records. */
  readonly windows: Partial<WindowLayout & WindowCriteria> | null;
  /** Also compares inside against outside episodes, paired over the records. Default null. */
  readonly episodes: Partial<CohortEpisodeOptions> | null;
  /** How many records are analysed at once. Default null: one for each processor, where there is enough to do. */
  readonly jobs: number | null;
  /** A folder that keeps each record's result, so that a later run need not repeat it. Default null. */
  readonly cache: string | null;
  /** Stops the run, which then rejects with the signal's reason. Default null. */
  readonly signal: AbortSignal | null;
}

/** What is computed for every record. */
export interface CohortMethod extends Pick<CohortOptions, 'typeAnalysis' | 'windows'> {
  /** The indices, by name. */
  readonly indices: readonly IndexName[];
  /** The comparison of episodes, if any. */
  readonly episodes: CohortEpisodeOptions | null;
}

/** A group with all its options settled. */
export interface CohortGroup extends RecordOptions {
  /** Its key in `groups`. */
  readonly name: string;
  /** The folders, patterns and files that were given. */
  readonly files: readonly string[];
  /** The presets in force. */
  readonly preset: readonly PresetName[];
  /** The values set over them. */
  readonly config: ConfigValues;
}

/** The checked options of a run. */
export interface CohortPlan extends Pick<CohortOptions, 'jobs' | 'cache' | 'signal' | 'onProgress'> {
  readonly groups: readonly CohortGroup[];
  readonly method: CohortMethod;
  readonly statistics: CohortStatisticsOptions;
  /** Caveats from reading the configuration. */
  readonly notices: readonly Notice[];
}

export const CALL = 'analyzeCohort';

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !isList(value);
const objectRule = <Value>(expects: string): Rule<Value> => satisfying<Value>(expects, isObject);

// A cohort's progress is in records.
const { onProgress: _, ...READING_OPTIONS } = LOAD_OPTIONS;

const RECORD_OPTIONS: OptionSpecs<RecordOptions> = {
  ...READING_OPTIONS,
  clean: option(flag, true, '', 'Whether to filter each record'),
  transform: ANALYZE_WINDOWS_OPTIONS.transform,
};

const GROUP_OPTIONS: OptionSpecs<Required<GroupOptions>> = {
  files: required(
    { ...either(text, listOf(text)), expects: 'a folder, a pattern or a list of files' },
    '',
    'The recordings',
  ),
  ...RECORD_OPTIONS,
};

const EPISODE_OPTIONS: OptionSpecs<CohortEpisodeOptions> = {
  file: option(
    orNull(
      satisfying<string>(
        "a path with {name} in it, such as '{name}.apn'",
        (value) => typeof value === 'string' && value.includes('{name}'),
      ),
    ),
    null,
    '',
    "Where each record's episodes are",
  ),
  initTime: LOAD_EPISODES_OPTIONS.initTime,
  tag: COMPARE_EPISODES_OPTIONS.tag,
  against: COMPARE_EPISODES_OPTIONS.against,
  size: option(positive, 150, 's', 'Length of the windows on both sides'),
};

export const STATISTICS_OPTIONS: OptionSpecs<CohortStatisticsOptions> = {
  ...GROUP_TEST_OPTIONS,
  tested: { ...INDICES_OPTION, description: 'The indices to test' },
};

const COHORT_OPTIONS: OptionSpecs<CohortOptions> = {
  groups: required(
    objectRule("recordings by group, as in { control: 'data/control' }"),
    '',
    'The recordings of each group',
  ),
  indices: INDICES_OPTION,
  typeAnalysis: option(oneOf('fourier', 'wavelet'), 'fourier', '', 'Where band powers come from'),
  nonLinear: option(flag, false, '', 'Whether to add the nonlinear indices'),
  doRQA: option(flag, false, '', 'Whether to add recurrence quantification'),
  windows: option(orNull(objectRule('an object such as { size: 300 }')), null, '', 'Windows to average over'),
  episodes: option(
    orNull(objectRule("an object such as { file: '{name}.apn' }")),
    null,
    '',
    'Episodes to compare',
  ),
  jobs: option(orNull(integer(1, 1024)), null, '', 'How many records are analysed at once'),
  cache: option(orNull(text), null, '', 'A folder for the result of each record'),
  signal: option(
    orNull(satisfying<AbortSignal>('an AbortSignal', (value) => value instanceof AbortSignal)),
    null,
    '',
    'Stops the run',
  ),
  ...PROGRESS_OPTION,
  ...STATISTICS_OPTIONS,
  ...RECORD_OPTIONS,
};

/** The part of some options that a declaration covers. */
function pick<Options>(specs: OptionSpecs<Options>, from: Partial<NoInfer<Options>>): Options {
  return Object.fromEntries(Object.entries(from).filter(([name]) => name in specs)) as Options;
}

/** A configuration file is read here, once, so that the cache and the settings go by what it holds. */
function settleGroup(
  name: string,
  given: GroupFiles | GroupOptions,
  asked: CohortOptions,
  shared: Settings,
): [CohortGroup, readonly Notice[]] {
  const own = isObject(given) ? given : { files: given };
  const inherited = { ...pick(RECORD_OPTIONS, asked), preset: null, config: {} };
  const { files, ...options } = resolveOptions(
    `${CALL}, group ${quote(name)}`,
    GROUP_OPTIONS,
    own,
    inherited,
  );
  const { preset, overrides, notices } = applyOptions(options, shared);
  return [{ name, files: [files].flat(), ...options, preset, config: overrides }, notices];
}

export function planCohort(given: unknown): CohortPlan {
  const asked = resolveOptions(CALL, COHORT_OPTIONS, given);
  const { typeAnalysis, cache, signal, onProgress } = asked;
  const shared = applyOptions(asked);
  const config = mergeValues(presetValues(shared.preset), shared.overrides);
  const settled = Object.entries(asked.groups).map(([name, group]) =>
    settleGroup(name, group, asked, shared),
  );
  const groups = settled.map(([group]) => group);
  const notices = [...shared.notices, ...settled.flatMap(([, own]) => own)];
  if (groups.length === 0) throw conflictingOptions(CALL, 'groups must name at least one group.');

  const windows =
    asked.windows && resolveOptions(`${CALL}: windows`, WINDOWS_SECTION, asked.windows, config.windows);
  const episodes = asked.episodes && resolveOptions(`${CALL}: episodes`, EPISODE_OPTIONS, asked.episodes);
  const indices = chooseIndices(CALL, [
    ...[asked.indices ?? (windows ? shortTermIndices(windows.size) : RECORD_SET)].flat(),
    ...(asked.nonLinear ? NONLINEAR_SET : []),
    ...(asked.doRQA ? RQA_SET : []),
  ]);

  const hasTransform = groups.some(({ transform }) => transform !== null);
  if (hasTransform && (!windows || cache !== null || (asked.jobs ?? 1) > 1)) {
    throw conflictingOptions(
      CALL,
      'transform needs windows, and goes with neither cache nor more than one job: a function cannot be stored or sent to a thread.',
    );
  }
  const statistics = resolveOptions(
    CALL,
    STATISTICS_OPTIONS,
    pick(STATISTICS_OPTIONS, given as object),
    config.statistics,
  );
  const jobs = hasTransform ? 1 : asked.jobs;
  return {
    groups,
    method: { indices, typeAnalysis, windows, episodes },
    statistics,
    notices,
    jobs,
    cache,
    signal,
    onProgress,
  };
}
