import { defineConfig } from '@playwright/test';

// Playwright only runs the tests here. The browsers are Debian's, and have drivers of their own.
export default defineConfig({
  outputDir: '../../test-results/engines',
  // Most of a test is spent waiting for motion to play in real time, so two fit even a small machine.
  workers: 2,
  // No test is timed. This only ends one that hangs.
  timeout: 480_000,
  forbidOnly: true,
  reporter: 'list',
  projects: [{ name: 'webkit' }, { name: 'firefox' }],
});
