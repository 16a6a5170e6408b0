import { join } from 'node:path';
import { chromium, type Browser, type Page } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from '../scripts/find-browser.mjs';
import { DATA_FOLDER, dataSet } from '../scripts/study/data';
import type { Row } from '../scripts/study/table';
import { sum } from '../src/core/math/arrays';
import { startHost } from '../support/browser/host';
import { App } from '../support/browser/pages/app';
import { Phone } from '../support/browser/phone';
import { madeUpRecording } from '../support/motion';
import type * as InPage from './in-page';
import { describeTimes } from './timing';

declare const bench: typeof InPage;
declare const watched: { tasks: number[]; samples: number[] };

const SLOWDOWN = 4;
const ROUNDS = 5;
const WATCH_SECONDS = 10;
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
  const row = (work: string, times: number[]) => [work, describeTimes(times), '', ''];
  return [
    row('Slowed: training on six-activities', trained),
    row('Slowed: with its five folds and charts', evaluated),
    row('Slowed: a live window', live),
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

interface Watched {
  tasks: number[];
  dropped: number;
  samples: number;
}

/** A sample counts as dropped for each whole period that passes with none. */
async function watch(page: Page, during: () => Promise<unknown>): Promise<Watched> {
  await page.waitForTimeout(1000);
  await page.evaluate(() => void (watched.tasks.length = watched.samples.length = 0));
  await during();
  const { tasks, samples } = await page.evaluate(() => watched);
  const dropped = sum(
    samples.slice(1).map((time, i) => Math.max(0, Math.floor((time - samples[i]) / SAMPLE_MS) - 1)),
  );
  return { tasks, dropped, samples: samples.length + dropped };
}

function describe({ tasks, dropped, samples }: Watched): string {
  const long = tasks.length === 0 ? 'no long task' : `long tasks of ${tasks.join(', ')} ms`;
  return samples > 0 ? `${long}, ${dropped} of ${samples} samples dropped` : long;
}

function appRow(work: string, seen: Watched, idle?: Watched): Row {
  return [`Slowed: the app while ${work}`, describe(seen), idle ? `an idle page: ${describe(idle)}` : '', ''];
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
  const training = await watch(page, () =>
    button!.evaluate((element: HTMLElement) => element.click()).then(wait),
  );
  await app.training.heldOutAccuracy();
  phone.play(madeUpRecording('walking'));
  await app.live.start();
  const live = await watch(page, wait);
  await app.live.stop();
  const idle = await watch(page, wait);
  await app.record.begin('Walking');
  const recording = await watch(page, wait);
  phone.stop();
  host.close();
  return [appRow('training', training), appRow('live', live, idle), appRow('recording', recording, idle)];
}

export async function browserRows(): Promise<Row[]> {
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
  try {
    return [...(await coreRows(browser)), ...(await appRows(browser))];
  } finally {
    await browser.close();
  }
}
