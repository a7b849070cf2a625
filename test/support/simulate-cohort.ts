import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './helpers.js';
import { toneIntervals } from './simulate.js';

/** The amplitude in ms of the tone at 0.1 Hz in record k of each group. */
export const AMPLITUDES = { low: (k: number) => 10 + k, high: (k: number) => 30 + 1.5 * k };

/** The folders of two groups of five simulated records, s0.txt to s4.txt, in s. */
export function simulateCohort(seconds = 620) {
  const root = scratchFolder();
  for (const [group, amplitude] of Object.entries(AMPLITUDES)) {
    mkdirSync(join(root, group));
    for (let k = 0; k < 5; k++) {
      const intervals = toneIntervals(seconds, [
        [amplitude(k), 0.1],
        [10 + k, 0.25],
      ]);
      writeFileSync(join(root, group, `s${k}.txt`), intervals.map((rr) => (rr / 1000).toFixed(6)).join('\n'));
    }
  }
  return { root, groups: { low: join(root, 'low'), high: join(root, 'high') } };
}
