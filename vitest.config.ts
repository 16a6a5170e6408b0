import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'],
    // No test is timed. This only ends one that hangs, and leaves room for a slow or busy machine.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
