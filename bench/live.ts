import type { Page } from '@playwright/test';
import type { Row } from '../scripts/evaluation/table';
import { Phone } from '../support/browser/phone';
import { madeUpRecording } from '../support/motion';
import { CHROMIUM, hostOf, PAGE_PROCESS, withPage } from './pages';
import { describeBytes, memoryOf, processes, processorMs } from './processes';
import { CHECKOUTS, inTurns, releaseRow } from './release';
import { describeTimes } from './timing';
import type * as User from './user';

declare const bench: typeof User;

const SETTLE_MS = 5000;
const WATCH_MS = 20_000;
const HASTE = 60;
const MINUTES = [2, 10, 30, 60];

/** Processor time a minute, in the page's process and in all. */
async function spent(page: Page): Promise<{ own: number; all: number }> {
  const ids = [PAGE_PROCESS, CHROMIUM].map(processes);
  const before = ids.map(processorMs);
  await page.waitForTimeout(WATCH_MS);
  const [own, all] = ids.map((some, i) => ((processorMs(some) - before[i]) * 60_000) / WATCH_MS);
  return { own, all };
}

/** Counts what is painted, and each frame that is drawn, as an animation's are without any painting. */
async function drawn(page: Page, during: () => Promise<unknown>): Promise<number> {
  const browser = page.context().browser()!;
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline.frame'],
  });
  await during();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as {
    traceEvents: { name: string }[];
  };
  return traceEvents.filter(({ name }) => name === 'Paint' || name === 'DrawFrame').length;
}

async function minuteOf(checkout: string, page: Page) {
  const host = await hostOf(checkout);
  const phone = await Phone.attach(page);
  await page.goto(host.url);
  phone.play(madeUpRecording('walking', { seconds: 120 }));
  await page.evaluate(() => bench.tap('Start').then(bench.labelled));
  await page.waitForTimeout(SETTLE_MS);
  const open = await spent(page);
  await page.evaluate(() => bench.tap('Pocket lock'));
  await page.waitForTimeout(1000);
  const drawings = await drawn(page, () => page.waitForTimeout(SETTLE_MS));
  phone.stop();
  host.close();
  return { ...open, drawings };
}

export async function minuteRows(): Promise<Row[]> {
  const runs = await inTurns(1, (checkout) => withPage((page) => minuteOf(checkout, page)));
  const each = (figure: 'own' | 'all' | 'drawings') => runs.map((own) => own.map((run) => run[figure]));
  return [
    releaseRow("A minute of Live: the page's threads", each('own'), describeTimes),
    releaseRow('A minute of Live: the whole browser', each('all'), describeTimes),
    releaseRow('Drawings in 5 s of pocket lock', each('drawings'), String).with(3, ''),
  ];
}

/** What is still held after a collection of garbage in the page and its workers. */
async function held(page: Page): Promise<{ heap: number; resident: number }> {
  for (const place of [page, ...page.workers()]) await (place as Page).evaluate('gc(); gc()');
  const heap = await page.evaluate<number>('performance.memory.usedJSHeapSize');
  return { heap, resident: memoryOf(processes(PAGE_PROCESS)).rss };
}

async function hourOf(page: Page): Promise<Row[]> {
  const host = await hostOf(CHECKOUTS[0]);
  await page.goto(host.url);
  await page.evaluate(() => bench.tap('Start'));
  const looks = [];
  for (const [i, minute] of MINUTES.entries()) {
    const seconds = 60 * (minute - (MINUTES[i - 1] ?? 0));
    await page.evaluate(([seconds, haste]) => bench.hurry(seconds, haste), [seconds, HASTE]);
    await page.evaluate(() => bench.labelled());
    await page.waitForTimeout(1000);
    looks.push(await held(page));
  }
  host.close();
  const work = `Live after ${MINUTES.join(', ')} minutes`;
  return [
    [`${work}: the page's heap`, `${looks.map(({ heap }) => (heap / 1e6).toFixed(1)).join(', ')} MB`, '', ''],
    [`${work}: its process`, looks.map(({ resident }) => describeBytes([resident])).join(', '), '', ''],
  ];
}

export const hourRows = () => withPage(hourOf, ['--js-flags=--expose-gc', '--enable-precise-memory-info']);
