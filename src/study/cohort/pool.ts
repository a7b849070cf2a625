import {
  bundledPath,
  countProcessors,
  fileExists,
  fileSize,
  openProgressBar,
  openThread,
} from '../../platform/node.js';
import { sum } from '../../math/descriptive.js';
import { type Job, type JobOutcome, runJob, toFailure } from './job.js';
import type { CohortPlan } from './options.js';

/** About a day of intervals as text. Less than this is done before a thread has started. */
const BYTES_PER_THREAD = 1_000_000;

/** A record counts as at least this much, since a small file may be the header of a large one. */
const LEAST_BYTES = 100_000;

function chooseThreads(jobs: readonly Job[]): number {
  const bytes = sum(jobs.map(({ path }) => Math.max(fileSize(path) ?? 0, LEAST_BYTES)));
  return Math.min(countProcessors(), Math.ceil(bytes / BYTES_PER_THREAD));
}

/** Runs a job here, after a turn of the event loop in which an abort can be heard. */
async function runHere(job: Job, signal: AbortSignal | null): Promise<JobOutcome> {
  await new Promise((resolve) => setTimeout(resolve));
  signal?.throwIfAborted();
  return runJob(job);
}

/** The outcome of each job, in the jobs' order whichever finishes first. */
export async function runJobs(
  jobs: readonly Job[],
  { jobs: asked, signal, onProgress }: Pick<CohortPlan, 'jobs' | 'signal' | 'onProgress'>,
): Promise<JobOutcome[]> {
  const script = bundledPath('dist', 'study', 'cohort', 'worker.js');
  // A program that has been bundled into one file has no script to give a thread.
  const count = fileExists(script) ? Math.min(asked ?? chooseThreads(jobs), jobs.length) : 1;
  const threads = count > 1 ? Array.from({ length: count }, () => openThread(script)) : [];
  const lanes: ((job: Job) => Promise<unknown>)[] = threads.map(
    ({ run }) =>
      (job) =>
        run(job).catch((error: unknown) => toFailure(error, job.path)),
  );
  if (lanes.length === 0) lanes.push((job) => runHere(job, signal));

  const bar = onProgress ? null : openProgressBar('records');
  const report = onProgress ?? bar?.show;
  const outcomes: JobOutcome[] = [];
  let [next, done, isOver] = [0, 0, false];
  const stop = (): Promise<unknown> => {
    isOver = true;
    return Promise.all(threads.map((thread) => thread.stop()));
  };
  const onAbort = (): void => void stop();
  const work = async (run: (job: Job) => Promise<unknown>): Promise<void> => {
    while (!isOver && next < jobs.length) {
      const position = next++;
      outcomes[position] = (await run(jobs[position]!)) as JobOutcome;
      if (!isOver) report?.(++done, jobs.length);
    }
  };
  signal?.addEventListener('abort', onAbort);
  try {
    signal?.throwIfAborted();
    bar?.show(0, jobs.length);
    await Promise.all(lanes.map(work));
    signal?.throwIfAborted();
    return outcomes;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    await stop();
    bar?.clear();
  }
}
