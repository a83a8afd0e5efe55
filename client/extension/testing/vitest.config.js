import { defineConfig } from 'vitest/config';
import { ROOT } from '../../../tools/build/paths.js';

// The tests in a real VS Code. For one file: npm run test:editor -- flows
export default defineConfig({
  root: ROOT,
  test: {
    include: ['client/**/testing/*.e2e.ts'],
    exclude: process.env.ALLOC_CITY ? [] : ['**/city.e2e.ts'],
    globalSetup: 'client/extension/testing/global-setup.js',
    fileParallelism: false,
    // Guards against hangs only.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
  },
});
