import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Row } from '../scripts/evaluation/table';
import { counted } from '../src/core/base/wording';
import { uploadOf } from '../support/browser/files';
import { App } from '../support/browser/pages/app';
import { madeUpRecording } from '../support/motion';
import { hostOf, withPage } from './pages';
import { CHECKOUTS } from './release';

declare const longTasks: number[];

const HOURS = Number(process.env.KINEMARK_HOURS ?? 4);
const LABEL_SECONDS = 16;
const LABELS = ['walking', 'standing', 'running', 'cycling'];
const [STEPS, STEP_MS] = [120, 16];

function writeRecording(path: string): void {
  const seconds = 3600 * HOURS;
  const spans = Array.from({ length: Math.floor(seconds / LABEL_SECONDS) }, (_, i) => ({
    label: LABELS[i % LABELS.length],
    start: i * LABEL_SECONDS,
    end: (i + 1) * LABEL_SECONDS,
  }));
  writeFileSync(path, uploadOf([{ ...madeUpRecording('walking', { seconds, rateHz: 50 }), spans }]).buffer);
}

async function longTasksIn(page: Page, step: (i: number) => Promise<unknown>): Promise<string> {
  await page.waitForTimeout(1000);
  await page.evaluate(() => void (longTasks.length = 0));
  for (let i = 0; i < STEPS; i++) await Promise.all([step(i), page.waitForTimeout(STEP_MS)]);
  const tasks = await page.evaluate(() => longTasks);
  return tasks.length === 0
    ? 'no long task'
    : `${counted(tasks.length, 'long task')}, of up to ${Math.max(...tasks)} ms`;
}

async function rowsIn(page: Page, path: string): Promise<Row[]> {
  const host = await hostOf(CHECKOUTS[0]);
  await page.setViewportSize({ width: 1280, height: 900 });
  await page.addInitScript(`window.longTasks = [];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)))
      .observe({ type: 'longtask' })`);
  const app = await new App(page, host.url).open();
  await app.library.import(path);
  await app.button(/^Walking/).click();
  await app.library.open('long.csv');
  await app.button('Show all').click();
  await page.getByTestId('drag-area').hover();
  const idle = `an idle page: ${await longTasksIn(page, async () => undefined)}`;
  const rows: Row[] = [];
  for (const share of ['a half', '1/32', '1/512']) {
    await page.mouse.wheel(0, share === 'a half' ? -250 : -1000);
    const panning = await longTasksIn(page, (i) => page.mouse.wheel(i < STEPS / 2 ? 8 : -8, 0));
    rows.push([`Panning ${HOURS} hours at 50 Hz, with ${share} in view`, panning, idle, '']);
  }
  host.close();
  return rows;
}

export async function panningRows(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'kinemark-panning-'));
  try {
    writeRecording(join(folder, 'long.csv'));
    return await withPage((page) => rowsIn(page, join(folder, 'long.csv')));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
