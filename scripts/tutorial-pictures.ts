import type { Browser } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { expect } from '../support/browser/expect';
import type { App } from '../support/browser/pages/app';

const RUN_MS = 300_000;

/** Follows docs/tutorial.md with the simulator, so it fails where the app no longer goes as that page says. */
export async function takeTutorialPictures(app: App, browser: Browser): Promise<void> {
  const { page } = app;
  const take = async (name: string, of = page) => {
    await of.mouse.move(0, 0);
    await of.screenshot({ path: `docs/images/tutorial-${name}.png`, animations: 'disabled' });
  };

  await app.open();
  await app.live.startSimulator();
  await app.live.stop();
  await app.goTo('Record');
  await app.choose('Trials of each', '3');
  await take('record');
  await app.button(/^Start recording/).click();
  await expect(app.heading('Recording Walking')).toBeVisible({ timeout: RUN_MS });
  await page.waitForTimeout(4000);
  await take('trial');
  await expect(app.heading('Saved 9 trials')).toBeVisible({ timeout: RUN_MS });
  await take('saved');

  await app.button('Train my model').click();
  await app.training.heldOutAccuracy();
  await expect(app.button('Try it live')).toBeVisible();
  await expect(page.locator('.spinner')).toHaveCount(0);
  await take('score');
  await app.heading('Right for each activity').evaluate((heading) => {
    heading.scrollIntoView();
    scrollBy(0, -32);
  });
  await take('confusion');

  const report = await app.download(app.button('Export the report'));
  expect(report.name).toBe('kinemark-report.zip');
  const reader = await browser.newPage({ viewport: { width: 960, height: 640 } });
  await reader.setContent(strFromU8(unzipSync(report.buffer)['index.html']));
  await take('report', reader);

  await app.library.selectAll();
  expect((await app.library.export()).name).toBe('kinemark-plain-csv.zip');
}
