// Makes the pictures of the README and the tutorial from the built app, with made-up motion. With --tutorial it makes
// only the tutorial's. With a folder as its argument, it saves every screen there instead, at four sizes and in both
// themes.
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { startHost } from '../support/browser/host';
import { App } from '../support/browser/pages/app';
import { tour } from '../support/browser/tour';
import { BROWSER_FLAGS, findBrowser } from './find-browser.mjs';
import { takeTutorialPictures } from './tutorial-pictures';

const IN_README = ['live', 'record', 'train', 'timeline'];
const PHONE = { width: 360, height: 740 };
const SIZES = {
  sideways: { width: 740, height: 360 },
  tablet: { width: 820, height: 1100 },
  laptop: { width: 1360, height: 820 },
  phone: PHONE,
};

const { values, positionals } = parseArgs({
  options: { tutorial: { type: 'boolean' } },
  allowPositionals: true,
});
const folder = positionals.at(0);
const host = await startHost();
const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
const newPhone = () =>
  browser.newPage({
    viewport: PHONE,
    deviceScaleFactor: folder ? 1 : 1.5,
    locale: 'en-GB',
    serviceWorkers: 'block',
  });
const page = await newPhone();
const app = new App(page, host.url);

async function everyWay(stop: string): Promise<void> {
  for (const [size, viewport] of Object.entries(SIZES)) {
    await page.setViewportSize(viewport);
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: `${folder}/${size}-${colorScheme}-${stop}.png`, animations: 'disabled' });
    }
  }
  await page.screenshot({ path: `${folder}/whole-${stop}.png`, fullPage: true, animations: 'disabled' });
}

async function fillTheMinute(): Promise<void> {
  for (const activity of ['Running', 'Standing', 'Running', 'Walking']) {
    await app.live.simulate(activity);
    await page.waitForTimeout(9000);
  }
}

async function visit(stop: string): Promise<void> {
  if (!folder && !IN_README.includes(stop)) return;
  if (!folder && stop === 'live') await fillTheMinute();
  await app
    .button('Dismiss')
    .evaluateAll((buttons) => buttons.forEach((button) => (button as HTMLElement).click()));
  await page.evaluate('scrollTo(0, 0)');
  await page.mouse.move(0, 0);
  await page.waitForTimeout(300);
  if (folder) await everyWay(stop);
  else await page.screenshot({ path: `docs/images/${stop}.png`, animations: 'disabled' });
}

try {
  if (!values.tutorial) await tour(app, visit);
  await page.close();
  if (!folder) await takeTutorialPictures(new App(await newPhone(), host.url), browser);
} finally {
  await browser.close();
  host.close();
}
