import { defineConfig } from 'vitest/config';

// These need Python and R, so they have a script of their own: `npm run test:python`.
export default defineConfig({
  test: { include: ['test/python/*.check.ts'], testTimeout: 600_000, hookTimeout: 600_000 },
});
