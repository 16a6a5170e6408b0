import type { Page } from '@playwright/test';
import type { Row } from '../scripts/evaluation/table';
import { sum } from '../src/core/math/arrays';
import { App } from '../support/browser/pages/app';
import { Phone } from '../support/browser/phone';
import { madeUpRecording } from '../support/motion';
import { hostOf, slowDown, withPage } from './pages';
import { CHECKOUTS } from './release';
import type * as User from './user';

declare const bench: typeof User;
declare const watched: { tasks: number[]; samples: number[] };

const ZIP = 'six-activities.zip';
const WATCH_SECONDS = 10;
const SAMPLE_MS = 1000 / 60;
const SCREENS = ['/record', '/library', '/train', '/models', '/timeline', '/settings', '/'];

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

async function visitScreens(page: Page): Promise<void> {
  for (const route of SCREENS) {
    await page.evaluate((to) => void (location.hash = to), route);
    await page.waitForTimeout((1000 * WATCH_SECONDS) / SCREENS.length);
  }
}

async function appRows(page: Page): Promise<Row[]> {
  const host = await hostOf(CHECKOUTS[0], ZIP);
  const phone = await Phone.attach(page);
  await page.addInitScript(watchPage);
  const app = await new App(page, host.url).open();
  await page.evaluate((zip) => bench.importGiven(zip), ZIP);
  await app.goTo('Train');
  await slowDown(page);
  const wait = () => page.waitForTimeout(1000 * WATCH_SECONDS);

  // Playwright's own searches run on the page's thread, so none is made while it is watched.
  const training = await watch(page, () => page.evaluate(() => bench.tap('Train$').then(bench.scored)));
  phone.play(madeUpRecording('walking'));
  await app.live.start();
  const live = await watch(page, wait);
  const touring = await watch(page, () => visitScreens(page));
  await app.live.stop();
  const idle = await watch(page, wait);
  await app.record.begin('Walking');
  const recording = await watch(page, wait);
  phone.stop();
  host.close();
  return [
    appRow('training', training),
    appRow('live', live, idle),
    appRow('live, opening each screen', touring, idle),
    appRow('recording', recording, idle),
  ];
}

export const stallRows = () => withPage(appRows);
