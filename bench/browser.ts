import { join } from 'node:path';
import { chromium, type Browser, type Page } from '@playwright/test';
import { App } from '../e2e/pages/app';
import { startHost } from '../e2e/support/host';
import { Phone } from '../e2e/support/phone';
import { BROWSER_FLAGS, findBrowser } from '../scripts/find-browser.mjs';
import { DATA_FOLDER, dataSet } from '../scripts/study/data';
import type { Row } from '../scripts/study/table';
import { madeUpRecording } from '../src/core/testing/motion';
import type * as InPage from './in-page';
import { describeTimes, median, verdict } from './timing';

declare const bench: typeof InPage;
declare const watched: { tasks: number[]; samples: number[] };

const SLOWDOWN = 4;
const ROUNDS = 5;
const WATCH_SECONDS = 15;
const LONG_TASK_MS = 50;
const SAMPLE_MS = 1000 / 60;

async function slowDown(page: Page): Promise<void> {
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
}

async function coreRows(browser: Browser): Promise<Row[]> {
  const plain = (_: string, value: unknown) => (value instanceof Float64Array ? [...value] : value);
  const json = JSON.stringify(await dataSet('six-activities'), plain);
  const [trained, evaluated, live]: number[][] = [[], [], []];
  for (let round = 0; round < 2 * ROUNDS; round++) {
    const page = await browser.newPage();
    await page.addScriptTag({ path: 'dist/bench/in-page.js' });
    if (round % 2 === 0) await page.evaluate((text) => bench.receive(text), json);
    await slowDown(page);
    if (round % 2 === 0) {
      const times = await page.evaluate(() => bench.training());
      trained.push(times.trained);
      evaluated.push(times.evaluated);
    } else live.push(await page.evaluate(() => bench.live()));
    await page.close();
  }
  const row = (work: string, times: number[], most: number, target: string) => [
    work,
    describeTimes(times),
    '',
    '',
    verdict(target, median(times) < most),
  ];
  return [
    row('Slowed: training on six-activities', trained, 2000, '2 s'),
    row('Slowed: with its five folds and charts', evaluated, 4000, '4 s'),
    row('Slowed: a live window', live, 2, '2 ms'),
  ];
}

/** Notes the page's long tasks, and when each motion sample was taken. */
function watchPage(): void {
  const seen = { tasks: [] as number[], samples: [] as number[] };
  Object.assign(globalThis, { watched: seen });
  const note = (list: PerformanceObserverEntryList) =>
    seen.tasks.push(...list.getEntries().map(({ duration }) => duration));
  new PerformanceObserver(note).observe({ type: 'longtask' });
  addEventListener('devicemotion', ({ timeStamp }) => seen.samples.push(timeStamp));
}

async function watch(page: Page, work: string, during: () => Promise<unknown>): Promise<Row> {
  await page.evaluate(() => void (watched.tasks.length = watched.samples.length = 0));
  await during();
  const { tasks, samples } = await page.evaluate(() => watched);
  const dropped = Math.max(0, Math.round((samples.at(-1)! - samples[0]) / SAMPLE_MS) + 1 - samples.length);
  const long =
    tasks.length === 0 ? 'no long task' : `${tasks.length} long tasks, up to ${Math.max(...tasks)} ms`;
  const result = `${long}; ${dropped} of ${samples.length + dropped} samples dropped`;
  return [
    `Slowed: the app while ${work}`,
    result,
    '',
    '',
    verdict(`${LONG_TASK_MS} ms, none`, tasks.length === 0 && dropped === 0),
  ];
}

async function appRows(browser: Browser): Promise<Row[]> {
  const host = await startHost();
  const page = await browser.newPage({ serviceWorkers: 'block', viewport: { width: 390, height: 800 } });
  const phone = await Phone.attach(page);
  await page.addInitScript(watchPage);
  const app = await new App(page, host.url).open();
  await app.library.import(join(DATA_FOLDER, 'six-activities.zip'));
  await slowDown(page);
  const wait = () => page.waitForTimeout(1000 * WATCH_SECONDS);

  await app.goTo('Train');
  const button = await app.button('Train').elementHandle();
  // Playwright's own searches run on the page's thread, so none is made while it is watched.
  const rows = [
    await watch(page, 'training', () =>
      button!.evaluate((element: HTMLElement) => element.click()).then(wait),
    ),
  ];
  await app.training.heldOutAccuracy();
  phone.play(madeUpRecording('walking'));
  await app.live.start();
  rows.push(await watch(page, 'live', wait));
  await app.live.stop();
  await app.record.begin('Walking');
  rows.push(await watch(page, 'recording', wait));
  phone.stop();
  host.close();
  return rows;
}

export async function browserRows(): Promise<Row[]> {
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
  try {
    return [...(await coreRows(browser)), ...(await appRows(browser))];
  } finally {
    await browser.close();
  }
}
