import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

// Apart from the other tests, so that `npm test` needs no browser.
export default defineConfig({
  root: resolve(import.meta.dirname, '../..'),
  test: {
    include: ['test/browser/*.browser.ts'],
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 15_000 } },
    fileParallelism: false,
  },
});
