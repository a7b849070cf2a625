import { HRVError, placePrefix } from '../../core/errors.js';
import { cached } from './cache.js';
import { analyzeRecord, type RecordResult, type RecordTask } from './record.js';

/** A record's task, and the folder of the cache. */
export interface Job extends RecordTask {
  readonly cache: string | null;
}

/** Why a record gave no result. */
export interface Failure {
  readonly code: string;
  readonly reason: string;
}

export type JobOutcome = RecordResult | Failure;

/** An error as a row of the table of failures, which names the file already. */
export function toFailure(error: unknown, path: string): Failure {
  if (!(error instanceof HRVError)) return { code: 'UNEXPECTED', reason: String(error) };
  const { code, message, file, line, index } = error;
  if (file !== path) return { code, reason: message };
  return { code, reason: placePrefix({ line, index }) + message.slice(placePrefix(error).length) };
}

/** Runs a job in this thread. Every result passes through JSON, so one from the cache is no different. */
export function runJob({ cache, ...task }: Job): JobOutcome {
  const compute = (): string => JSON.stringify(analyzeRecord(task));
  try {
    return JSON.parse(cache === null ? compute() : cached(cache, task, compute)) as RecordResult;
  } catch (error) {
    return toFailure(error, task.path);
  }
}
