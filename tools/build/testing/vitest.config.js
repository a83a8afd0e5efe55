import { defineConfig } from 'vitest/config';
import { ROOT } from '../paths.js';

// The tests that install Alloc as a user would. They need the npm registry.
export default defineConfig({
  root: ROOT,
  // A guard against hangs only.
  test: { include: ['tools/build/testing/*.install.ts'], testTimeout: 400_000 },
});
