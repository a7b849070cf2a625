import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

it('opens a prompt with a sample, which takes lines that end in a comment', { timeout: 120_000 }, () => {
  const input = 'const [first] = hrv.episodes; // as in the manual\nfirst?.tag\n';
  const { stdout } = spawnSync(process.execPath, ['.tools/repl.mjs'], { input, encoding: 'utf8' });
  expect(stdout).toContain("'APNEA'");
  expect(stdout).not.toContain('Uncaught');
});
