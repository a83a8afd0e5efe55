import { defaultExclude, defineConfig } from 'vitest/config';

/** The tests that replace a module, and so cannot share loaded modules with the others. */
const MOCKING = ['language/data/**/limits.test.ts'];

// No test uses the network, and with this set each process that a test starts first reads the certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

// The timeouts guard against hangs only: speed is measured by the benchmark.
const shared = { maxWorkers: '100%', testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: 'alloc',
          include: ['{language,server,client,syntaxes,examples,tools}/**/*.test.{ts,tsx}'],
          exclude: [...defaultExclude, ...MOCKING],
          isolate: false,
        },
      },
      { test: { ...shared, name: 'mocking', include: MOCKING } },
    ],
  },
});
