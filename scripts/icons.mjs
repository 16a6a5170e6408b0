// Draws the PNG icons from public/icon.svg. Phones round the corners themselves, so these fill their square.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './find-browser.mjs';

const svg = readFileSync('public/icon.svg', 'utf8').replace(/ rx="\d+"/, '');
const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
for (const size of [180, 192, 512]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0; line-height: 0">${svg}</body>`);
  await page.screenshot({ path: `public/icon-${size}.png` });
}
await browser.close();
