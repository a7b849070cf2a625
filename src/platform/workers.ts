import { availableParallelism } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';

/** A thread that takes one task at a time. */
export interface Thread {
  /** The script's answer. If the thread dies on the task, this rejects and the next task gets a new one. */
  readonly run: (task: unknown) => Promise<unknown>;
  readonly stop: () => Promise<void>;
}

/** How many threads can run at once. */
export function countProcessors(): number {
  return availableParallelism();
}

/** A thread that runs a script which calls {@link serveTasks}. It starts with its first task. */
export function openThread(script: string): Thread {
  let worker: Worker | null = null;
  let pending: { resolve: (answer: unknown) => void; reject: (error: Error) => void } | undefined;
  const start = (): Worker => {
    // The script is built, so it needs none of the loaders, such as ts-node's, that its parent runs under.
    const started = new Worker(script, { execArgv: [] });
    const fail = (error: Error): void => {
      if (worker !== started) return;
      worker = null;
      pending?.reject(error);
    };
    return started
      .on('message', (answer) => pending?.resolve(answer))
      .on('error', fail)
      .on('exit', (code) => fail(new Error(`The worker thread stopped with code ${code}.`)));
  };
  return {
    run: (task) =>
      new Promise((resolve, reject) => {
        pending = { resolve, reject };
        (worker ??= start()).postMessage(task);
      }),
    stop: async () => void (await worker?.terminate()),
  };
}

/** In a worker thread, answers each task that comes. */
export function serveTasks<Task>(answer: (task: Task) => unknown): void {
  parentPort?.on('message', (task: Task) => parentPort!.postMessage(answer(task)));
}
