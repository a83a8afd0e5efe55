import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{language,server,client,syntaxes,examples,tools}/**/*.test.{ts,tsx}'],
    maxWorkers: '100%',
    // A guard against hangs only: speed is measured by the benchmark.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
