import puppeteer from 'puppeteer-core';
import { findEngines } from '../../scripts/find-browser.mjs';
import type { Engine } from './engine';

/** Headless, over WebDriver BiDi. */
export async function startFirefox(): Promise<Engine> {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findEngines().firefox,
    defaultViewport: { width: 360, height: 740 },
    timeout: 120_000,
  });
  const page = await browser.newPage();
  return {
    visit: async (url) => void (await page.goto(url)),
    reload: async () => void (await page.reload()),
    evaluate: (expression) => page.evaluate(expression) as Promise<never>,
    async press({ x, y }, holdMs) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await new Promise((resolve) => setTimeout(resolve, holdMs));
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}
