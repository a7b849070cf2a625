import { nihrOf } from '../../beats/series.js';
import { rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { checkValue, option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { baseName, extensionOf } from '../../core/paths.js';
import { flag, orNull, text } from '../../core/rules.js';
import { openRaw } from '../../io/input.js';
import { encodeSession, isSavedSession } from '../../io/saved-session.js';
import { fileSize, writeAtomically } from '../../platform/node.js';
import type { SessionState } from '../state.js';

/** Options of `writeToFile` and `writeIntervals`. */
export interface WriteOptions {
  /** Whether to replace a file that exists. Default null: yes, unless it looks like a recording's own file. */
  readonly overwrite: boolean | null;
}

const WRITE_OPTIONS: OptionSpecs<WriteOptions> = {
  overwrite: option(orNull(flag), null, '', 'Whether to replace a file that exists'),
};

function checkCall(call: string, path: string, given: unknown): WriteOptions {
  checkValue(`${call}: the path`, text, path);
  return resolveOptions(call, WRITE_OPTIONS, given);
}

export function writeToFile(state: SessionState, path: string, given?: Partial<WriteOptions>): void {
  const { overwrite } = checkCall('writeToFile', path, given);
  const holdsOtherData = (): boolean => Boolean(fileSize(path)) && !isSavedSession(openRaw(path));
  writeAtomically(path, encodeSession(state, path), overwrite ?? !holdsOtherData());
}

export function writeIntervals(
  { record, source }: SessionState,
  path: string,
  given?: Partial<WriteOptions>,
): void {
  const { overwrite } = checkCall('writeIntervals', path, given);
  const extension = extensionOf(path);
  if (extension !== 'txt' && extension !== 'csv') {
    throw new HRVError(
      'UNSUPPORTED_FORMAT',
      'Intervals cannot be saved under this name. End it in .txt or .csv.',
      { file: path },
    );
  }
  const nihr = nihrOf(record);
  const [time, rr] = [rawValues(nihr.time), rawValues(nihr.rr)];
  const lines = Array.from(rr, (interval, i) =>
    extension === 'csv' ? `${time[i]},${interval}\n` : `${interval}\n`,
  );
  const content = (extension === 'csv' ? 'time_s,rr_ms\n' : '') + lines.join('');
  writeAtomically(path, content, overwrite ?? baseName(path) !== source.name);
}
