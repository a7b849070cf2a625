import { HRVError } from '../core/errors.js';

/** The error for a file that breaks its own format. `cause` is a sentence without its full stop. */
export function damaged(cause: string, file: string | undefined, line?: number): HRVError {
  return new HRVError(
    'INVALID_DATA',
    `${cause}, so the file is damaged or cut short. Copy or export it again.`,
    { file, line },
  );
}
