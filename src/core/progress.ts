import { option, type OptionSpecs } from './options.js';
import { orNull, satisfying } from './rules.js';

/** Told how far long work has come: `done` of `total` units. */
export type Progress = (done: number, total: number) => void;

/** Lets a long call report how far it has come. */
export interface ProgressOption {
  /** Called now and then, and at the end. It is kept in neither the result nor the history. Default null. */
  readonly onProgress: Progress | null;
}

export const PROGRESS_OPTION: OptionSpecs<ProgressOption> = {
  onProgress: option(
    orNull(satisfying<Progress>('a function (done, total)', (value) => typeof value === 'function')),
    null,
    '',
    'Told how far the work has come',
  ),
};
