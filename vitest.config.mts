import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // No test is about speed, so a busy machine must not fail one.
    testTimeout: 120_000,
    // The library has no global state, and loading it once for each worker saves most of the run.
    isolate: false,
  },
});
