import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './scripts/find-browser.mjs';

export default defineConfig({
  testDir: 'e2e',
  testIgnore: 'engines/**',
  // Most of a test is spent waiting for motion to play in real time, so two fit even a small machine.
  workers: 2,
  fullyParallel: true,
  // No test is timed. These only end one that hangs.
  timeout: 180_000,
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 360, height: 740 },
    locale: 'en-GB',
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    // Storing the whole app takes a while, so only the tests of working offline and of updates allow it.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS },
  },
});
