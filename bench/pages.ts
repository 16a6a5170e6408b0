import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from '../scripts/find-browser.mjs';
import { DATA_FOLDER } from '../scripts/evaluation/data';
import { startHost, type Host } from '../support/browser/host';

export const CHROMIUM = /^\S*chrom/;
export const PAGE_PROCESS = /--type=renderer/;

/** Serves a checkout's app with `user.ts` in it, as `bench`, and a data set for that to import. */
export function hostOf(checkout: string, zip?: string): Promise<Host> {
  return startHost({
    app: join(checkout, 'dist/app'),
    firstScript: readFileSync('dist/bench/user.js', 'utf8'),
    given: zip ? readFileSync(join(DATA_FOLDER, zip)) : undefined,
  });
}

/** A new Chromium, whose profile is on disk: a private one would keep its database in memory. */
export async function withPage<Result>(use: (page: Page) => Promise<Result>, flags: string[] = []) {
  const context = await chromium.launchPersistentContext('', {
    executablePath: findBrowser(),
    args: [...BROWSER_FLAGS, ...flags],
    viewport: { width: 390, height: 800 },
    hasTouch: true,
  });
  try {
    return await use(context.pages()[0]);
  } finally {
    await context.close();
  }
}

export async function slowDown(page: Page): Promise<void> {
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: 4 });
}
