import type { Progress } from '../core/progress.js';

/** A line that shows progress until it is cleared. */
export interface ProgressBar {
  readonly show: Progress;
  readonly clear: () => void;
}

const BAR_WIDTH = 24;

/** A bar on standard error that counts `noun`; null unless that is a terminal. */
export function openProgressBar(noun: string): ProgressBar | null {
  const { stderr } = process;
  if (!stderr.isTTY) return null;
  const write = (line: string): void =>
    void stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  return {
    show(done, total) {
      const filled = '#'.repeat(Math.floor((BAR_WIDTH * done) / total));
      write(`[${filled.padEnd(BAR_WIDTH, '.')}] ${done} of ${total} ${noun}`);
    },
    clear: () => write(''),
  };
}
