import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** Runs the built command, as a user would. `npm test` builds first. */
export function runCli(...args: string[]) {
  return spawnSync(process.execPath, [resolve(__dirname, '../../dist/cli/main.js'), ...args], {
    encoding: 'utf8',
  });
}
